// From the totals of a simulation to an estimate.
import { balanced, both, type Chance } from "../../../numeric/chance.js";
import { Reliability } from "../result.js";
import { unseenShare } from "./cut-guide.js";
import { SCALE, SUMS_PER_MESH, type SimulationSettings } from "./simulation.js";

/** With fewer samples that carry the estimate, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 30;
const FEWEST_EFFECTIVE_BATCHES = 10;

interface MeshEstimate {
  readonly chance: Chance;
  readonly standardError: number;
  readonly effectiveSamples: number;
}

/** The smaller of the two chances is estimated from independent draws, and the other is its complement. */
function meanOf(sums: readonly number[], draws: number): MeshEstimate {
  const rarelyFails = sums[2] < sums[0];
  const [sum, squares] = rarelyFails ? sums.slice(2) : sums;
  const mean = sum / draws;
  const small = Math.min(1, mean / SCALE);
  return {
    chance: rarelyFails ? { works: 1 - small, fails: small } : { works: small, fails: 1 - small },
    standardError: Math.sqrt(Math.max(0, squares - sum * mean) / (draws - 1) / draws) / SCALE,
    effectiveSamples: squares > 0 ? (sum / squares) * sum : 0,
  };
}

function estimateMesh(sums: readonly number[], samples: number): MeshEstimate {
  const { chance, standardError, effectiveSamples } = meanOf(sums, samples);
  const unseen = unseenShare(samples);
  if (sums[2] < sums[0]) {
    return { chance, standardError: chance.fails > 0 ? standardError : unseen, effectiveSamples };
  }
  // Nothing guides single samples towards a success, so some kind of it may always be unseen.
  return {
    chance,
    standardError: Math.hypot(standardError, unseen),
    effectiveSamples: Math.min(effectiveSamples, chance.works * samples),
  };
}

function estimateFromBatches(
  sums: readonly number[],
  batches: number,
  samples: number,
): MeshEstimate {
  const estimate = meanOf(sums, batches);
  const { works, fails } = estimate.chance;
  // Guided samples that all agree may still have missed a way that adds this share.
  const unseen = Math.min(works, fails) * unseenShare(samples);
  const spread = estimate.standardError * widening(batches);
  return { ...estimate, standardError: Math.hypot(spread, unseen) };
}

/** Student's quantile over the normal one, by the first terms of its series in 1/(batches − 1). */
function widening(batches: number): number {
  const freedom = batches - 1;
  return 1 + 1.21 / freedom + 1.44 / freedom ** 2 + 2.83 / freedom ** 3;
}

function doubtAbout(effective: number, { samples, batches }: SimulationSettings): string[] {
  if (effective >= (batches ? FEWEST_EFFECTIVE_BATCHES : FEWEST_EFFECTIVE)) return [];
  const all = batches ? `${batches} batches of samples` : `${samples} samples`;
  return [
    `The rarer outcome rests on about ${Math.round(effective)} of the ${all}, so the estimate ` +
      "and its interval are rough. Take more samples.",
  ];
}

export function simulatedReliability(
  settings: SimulationSettings,
  totals: readonly number[],
  warnings: readonly string[],
): Reliability {
  const { system, samples, seed, exactFactor, batches } = settings;
  let chance = exactFactor;
  let standardError = 0;
  let effective = Infinity;
  for (let at = 0; at < totals.length; at += SUMS_PER_MESH) {
    const sums = totals.slice(at, at + SUMS_PER_MESH);
    const mesh = batches
      ? estimateFromBatches(sums, batches, samples)
      : estimateMesh(sums, samples);
    standardError = Math.hypot(
      standardError * mesh.chance.works,
      mesh.standardError * chance.works,
      standardError * mesh.standardError,
    );
    chance = both(chance, mesh.chance);
    effective = Math.min(effective, mesh.effectiveSamples);
  }
  const all = [...warnings, ...doubtAbout(effective, settings)];
  return new Reliability(system, balanced(chance), all, { standardError, samples, seed });
}
