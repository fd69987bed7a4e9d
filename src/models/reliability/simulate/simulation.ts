// Reliability by sampling. Whatever the reductions settle stays exact; each mesh that they leave
// is sampled on its own, and the product is taken afterwards.
import type { Graph } from "../../../exact/graph.js";
import { reduce } from "../../../exact/reductions/reductions.js";
import { weightedGraph } from "../../../exact/scan.js";
import { Route } from "../../../network/network.js";
import { shapeOf, structureFunction, type Shape } from "../../../network/shape.js";
import type { System } from "../../../network/system.js";
import { both, CERTAIN, IMPOSSIBLE, type Chance } from "../../../numeric/chance.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { NotedPlan } from "../../../numeric/simulation/plan.js";
import { randomStream, type Sampling } from "../../../numeric/simulation/random.js";
import type { ToSimulate } from "../method.js";
import { contractionSampler, type Sampler } from "./contraction.js";
import { populationSampler } from "./rare-success/population.js";

/** All that turns the totals into a result. */
export interface SimulationSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  /** The part of the answer that needs no sampling. */
  readonly exactFactor: Chance;
  /** If successes are rare: the number of independent batches in which the samples were drawn. */
  readonly batches?: number;
}

/** Per mesh: the sum and the sum of squares for working, then for failing. */
export const SUMS_PER_MESH = 4;
/** Squares of chances down to 1e-298 stay in range after this, and so do those of 1. */
export const SCALE = 2 ** 480;

/** A network's reduced meshes, or a block diagram with the chances of its parts. */
type Sampled =
  | { readonly meshes: readonly Graph<Chance>[] }
  | { readonly shape: Shape; readonly chances: readonly Chance[] };

/** Samples that look for a rare success help each other, so only whole batches are independent. */
interface Batching {
  readonly batches: number;
  readonly batchSize: number;
  /** For each mesh, whether it seldom works. */
  readonly seldomWorks: readonly boolean[];
}

const FEWEST_BATCHES = 20;
const LARGEST_BATCH = 2000;
/** A mesh seldom works if this many trial samples do not add up to one success. */
const TRIAL_SAMPLES = 200;

function seldomWorks(mesh: Graph<Chance>): boolean {
  const draw = contractionSampler(mesh);
  const random = randomStream(0);
  let successes = 0;
  for (let trial = 0; trial < TRIAL_SAMPLES && successes < 1; trial++) {
    successes += draw(random).works;
  }
  return successes < 1;
}

function batchingOf(sampled: Sampled, samples: number): Batching | undefined {
  const seldom = "meshes" in sampled ? sampled.meshes.map(seldomWorks) : [];
  if (!seldom.includes(true)) return undefined;
  const batches = Math.min(samples, Math.max(FEWEST_BATCHES, Math.ceil(samples / LARGEST_BATCH)));
  return { batches, batchSize: Math.floor(samples / batches), seldomWorks: seldom };
}

/** What must be sampled, and the factor of the answer that need not be. */
function splitProblem(system: System, chances: readonly Chance[]): [Sampled, Chance] {
  if (!(system instanceof Route)) return [{ shape: shapeOf(system), chances }, CERTAIN];
  const graph = weightedGraph(system, chances);
  const factors = reduce(graph);
  if (!factors) return [{ meshes: [] }, IMPOSSIBLE];
  if (factors.graphs.length > 0) {
    return [{ meshes: factors.graphs }, factors.required.reduce(both, CERTAIN)];
  }
  // Whoever simulates a network that reduces to nothing wants a check on the exact value.
  return [{ meshes: factors.required.length > 0 ? [graph] : [] }, CERTAIN];
}

/** Draws the mean of one batch. */
function batchSampler(mesh: Graph<Chance>, size: number, isRare: boolean): Sampler {
  if (isRare) {
    const estimate = populationSampler(mesh, size);
    return (random) => {
      const works = estimate(random);
      return { works, fails: 1 - works };
    };
  }
  const draw = contractionSampler(mesh);
  return (random) => {
    const draws = Array.from({ length: size }, () => draw(random));
    const mean = (side: keyof Chance): number =>
      draws.reduce((sum, one) => sum + one[side], 0) / size;
    return { works: mean("works"), fails: mean("fails") };
  };
}

function samplersOf(sampled: Sampled, batching?: Batching): Sampler[] {
  if ("meshes" in sampled) {
    if (!batching) return sampled.meshes.map(contractionSampler);
    const { batchSize, seldomWorks } = batching;
    return sampled.meshes.map((mesh, at) => batchSampler(mesh, batchSize, seldomWorks[at]));
  }
  const works = structureFunction(sampled.shape);
  const draw: Sampler = (random) =>
    works(sampled.chances.map((chance) => random() > chance.fails)) ? CERTAIN : IMPOSSIBLE;
  return [draw];
}

export function createSimulation(
  inputs: Sampled & Sampling & { batching?: Batching },
): LaneSimulation {
  const samplers = samplersOf(inputs, inputs.batching);
  const lanes = splitIntoLanes(inputs.batching?.batches ?? inputs.samples);
  return inLanes(lanes, inputs.seed, (count, random, advance) => {
    const sums = new Float64Array(SUMS_PER_MESH * samplers.length);
    for (let sample = 1; sample <= count; sample++) {
      samplers.forEach((draw, mesh) => {
        const { works, fails } = draw(random);
        const at = SUMS_PER_MESH * mesh;
        sums[at] += works * SCALE;
        sums[at + 1] += (works * SCALE) ** 2;
        sums[at + 2] += fails * SCALE;
        sums[at + 3] += (fails * SCALE) ** 2;
      });
      advance(sample);
    }
    return [...sums];
  });
}

export function planSimulation({
  system,
  chances,
  sampling,
  warnings,
}: ToSimulate): NotedPlan<SimulationSettings> {
  const [sampled, exactFactor] = splitProblem(system, chances);
  const batching = batchingOf(sampled, sampling.samples);
  const inputs = { ...sampled, ...sampling, ...(batching && { batching }) };
  const batched = batching && {
    batches: batching.batches,
    samples: batching.batches * batching.batchSize,
  };
  return {
    task: "Simulating",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { system: system.name, ...sampling, exactFactor, ...batched },
    warnings,
  };
}
