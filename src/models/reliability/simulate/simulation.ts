// Reliability by sampling. Whatever the reductions settle stays exact; each mesh that they leave
// is sampled on its own, and the product is taken afterwards.
import { checkInteger } from "../../../base/checks.js";
import { reduce } from "../../../exact/reductions/reductions.js";
import { weightedGraph } from "../../../exact/scan.js";
import { Route } from "../../../network/network.js";
import { structureFunction, type System } from "../../../network/system.js";
import { balanced, both, CERTAIN, IMPOSSIBLE, type Chance } from "../../../numeric/chance.js";
import { Z_95 } from "../../../numeric/simulation/estimate.js";
import { splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import { checkSeed, randomStream } from "../../../numeric/simulation/random.js";
import { Reliability } from "../result.js";
import { contractionSampler, type Sampler } from "./contraction.js";
import { LARGEST_WEIGHT } from "./cut-guide.js";

/** All that turns the totals into a result. */
export interface SimulationSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  /** The part of the answer that needs no sampling. */
  readonly exactFactor: Chance;
}

/** Per mesh: the sum and the sum of squares for working, then for failing. */
const SUMS_PER_MESH = 4;
/** Squares of chances down to 1e-298 stay in range after this, and so do those of 1. */
const SCALE = 2 ** 480;
const MOST_SAMPLES = 1e12;
/** With fewer samples that carry the estimate, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 30;

/** A few seconds' work, whatever the size. */
function defaultSamples(system: System): number {
  return Math.min(20_000, Math.max(1000, 1000 * Math.round(25_000 / system.parts.length)));
}

function samplersOf(system: System, chances: readonly Chance[]): [Sampler[], Chance] {
  if (!(system instanceof Route)) {
    const works = structureFunction(system);
    const draw: Sampler = (random) =>
      works(chances.map((chance) => random() > chance.fails)) ? CERTAIN : IMPOSSIBLE;
    return [[draw], CERTAIN];
  }
  const graph = weightedGraph(system, chances);
  const factors = reduce(graph);
  if (!factors) return [[], IMPOSSIBLE];
  if (factors.graphs.length > 0) {
    return [factors.graphs.map(contractionSampler), factors.required.reduce(both, CERTAIN)];
  }
  // Whoever simulates a network that reduces to nothing wants a check on the exact value.
  return [factors.required.length > 0 ? [contractionSampler(graph)] : [], CERTAIN];
}

export interface Run {
  readonly samples: number;
  readonly seed: number;
}

export function checkRun(
  system: System,
  { samples = defaultSamples(system), seed }: Partial<Run>,
): Run {
  return {
    samples: checkInteger(samples, "The number of samples", 2, MOST_SAMPLES),
    seed: checkSeed(seed),
  };
}

export function planSimulation(
  system: System,
  chances: readonly Chance[],
  { samples, seed }: Run,
): { readonly simulation: LaneSimulation; readonly settings: SimulationSettings } {
  const [samplers, exactFactor] = samplersOf(system, chances);
  const lanes = splitIntoLanes(samples);
  const runLane: LaneSimulation["runLane"] = (lane, advance) => {
    const random = randomStream(seed, lane);
    const sums = new Float64Array(SUMS_PER_MESH * samplers.length);
    for (let sample = 1; sample <= lanes[lane]; sample++) {
      samplers.forEach((draw, mesh) => {
        const { works, fails } = draw(random);
        const at = SUMS_PER_MESH * mesh;
        sums[at] += works * SCALE;
        sums[at + 1] += (works * SCALE) ** 2;
        sums[at + 2] += fails * SCALE;
        sums[at + 3] += (fails * SCALE) ** 2;
      });
      advance?.(sample);
    }
    return [...sums];
  };
  return {
    simulation: { lanes, runLane },
    settings: { system: system.name, samples, seed, exactFactor },
  };
}

interface MeshEstimate {
  readonly chance: Chance;
  readonly standardError: number;
  readonly effectiveSamples: number;
}

/** The smaller of the two chances is estimated, and the other is its complement. */
function estimateMesh(sums: readonly number[], samples: number): MeshEstimate {
  const rarelyFails = sums[2] < sums[0];
  const [sum, squares] = rarelyFails ? sums.slice(2) : sums;
  const mean = sum / samples;
  const spread = Math.sqrt(Math.max(0, squares - sum * mean) / (samples - 1) / samples) / SCALE;
  // An outcome that was never seen can still be this likely, at the interval's confidence.
  const unseen = (-Math.log(0.025) * LARGEST_WEIGHT) / samples / Z_95;
  const small = Math.min(1, mean / SCALE);
  const effectiveSamples = squares > 0 ? (sum / squares) * sum : 0;
  if (rarelyFails) {
    const chance = { works: 1 - small, fails: small };
    return { chance, standardError: sum > 0 ? spread : unseen, effectiveSamples };
  }
  // Nothing guides the samples towards a rare success, so some kind of it may always be unseen.
  return {
    chance: { works: small, fails: 1 - small },
    standardError: Math.hypot(spread, unseen),
    effectiveSamples: Math.min(effectiveSamples, small * samples),
  };
}

export function summarise(
  { system, samples, seed, exactFactor }: SimulationSettings,
  totals: readonly number[],
  warnings: readonly string[],
): Reliability {
  let chance = exactFactor;
  let standardError = 0;
  let effective = Infinity;
  for (let at = 0; at < totals.length; at += SUMS_PER_MESH) {
    const mesh = estimateMesh(totals.slice(at, at + SUMS_PER_MESH), samples);
    standardError = Math.hypot(
      standardError * mesh.chance.works,
      mesh.standardError * chance.works,
      standardError * mesh.standardError,
    );
    chance = both(chance, mesh.chance);
    effective = Math.min(effective, mesh.effectiveSamples);
  }
  const doubt =
    `The rarer outcome rests on about ${Math.round(effective)} of the ${samples} samples, so the ` +
    "estimate and its interval are rough. Take more samples.";
  const all = effective < FEWEST_EFFECTIVE ? [...warnings, doubt] : warnings;
  return new Reliability(system, balanced(chance), all, { standardError, samples, seed });
}
