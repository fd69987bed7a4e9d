// From the totals of a simulation to an estimate.
import { balanced, both, type Chance } from "../../../numeric/chance.js";
import { Z_95 } from "../../../numeric/simulation/estimate.js";
import { Reliability } from "../result.js";
import { LARGEST_WEIGHT } from "./cut-guide.js";
import { SCALE, SUMS_PER_MESH, type SimulationSettings } from "./simulation.js";

/** With fewer samples that carry the estimate, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 30;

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

export function simulatedReliability(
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
