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
import type { Sampling } from "../../../numeric/simulation/random.js";
import type { ToSimulate } from "../method.js";
import { contractionSampler, type Sampler } from "./contraction.js";

/** All that turns the totals into a result. */
export interface SimulationSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  /** The part of the answer that needs no sampling. */
  readonly exactFactor: Chance;
}

/** Per mesh: the sum and the sum of squares for working, then for failing. */
export const SUMS_PER_MESH = 4;
/** Squares of chances down to 1e-298 stay in range after this, and so do those of 1. */
export const SCALE = 2 ** 480;

/** A network's reduced meshes, or a block diagram with the chances of its parts. */
type Sampled =
  | { readonly meshes: readonly Graph<Chance>[] }
  | { readonly shape: Shape; readonly chances: readonly Chance[] };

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

function samplersOf(sampled: Sampled): Sampler[] {
  if ("meshes" in sampled) return sampled.meshes.map(contractionSampler);
  const works = structureFunction(sampled.shape);
  const draw: Sampler = (random) =>
    works(sampled.chances.map((chance) => random() > chance.fails)) ? CERTAIN : IMPOSSIBLE;
  return [draw];
}

export function createSimulation(inputs: Sampled & Sampling): LaneSimulation {
  const samplers = samplersOf(inputs);
  return inLanes(splitIntoLanes(inputs.samples), inputs.seed, (count, random, advance) => {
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
  const inputs = { ...sampled, ...sampling };
  return {
    task: "Simulating",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { system: system.name, ...sampling, exactFactor },
    warnings,
  };
}
