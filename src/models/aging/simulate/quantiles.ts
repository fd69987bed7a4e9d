// Quantiles from the ranks of simulated lifetimes, so that their intervals assume no distribution.
// Threads and shards return only sums, so there the lifetimes are counted in narrow bins.
import { checkProbability } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { Z_95, type Estimate } from "../../../numeric/simulation/estimate.js";
import type { Sampling } from "../../../numeric/simulation/random.js";

/** A bin is about half a percent wide. Those of the first and last age reach to 0 and to infinity. */
const BINS_PER_DOUBLING = 128;
const DOUBLINGS_BELOW_UNIT = 40;
const DOUBLINGS_ABOVE_UNIT = 16;
const LAST_BIN = BINS_PER_DOUBLING * (DOUBLINGS_BELOW_UNIT + DOUBLINGS_ABOVE_UNIT) + 1;
export const BINS = LAST_BIN + 1;

/** The lifetime of a rank, counted from 1, and the bounds within which it is known. */
type AgeOfRank = (rank: number) => readonly [least: number, likely: number, most: number];

/** The ranks of the low end of a quantile's interval, of the quantile, and of the high end. */
export function quantileRanks(share: number, samples: number): [number, number, number] {
  const rank = checkProbability(share, "The share of a quantile") * samples;
  const reach = Z_95 * Math.sqrt(rank * (1 - share));
  const first = Math.floor(rank - reach);
  const last = Math.ceil(rank + reach) + 1;
  if (first >= 1 && last <= samples) return [first, Math.ceil(rank), last];
  throw new LimitError(
    `The quantile at ${share} lies too far in the tail for ${samples} samples to bound it. ` +
      "Take more samples, or a share that is less extreme.",
  );
}

export function quantileEstimate(
  share: number,
  { samples, seed }: Sampling,
  ageOf: AgeOfRank,
): Estimate {
  const [[low], [, value], [, , high]] = quantileRanks(share, samples).map(ageOf);
  const standardError = low === high ? 0 : (high - low) / (2 * Z_95);
  const interval = [low, high] as const;
  return Object.freeze({ method: "simulate", value, standardError, interval, samples, seed });
}

/** The bin of a lifetime that is given in the simulation's unit. */
export function binOf(lifetime: number): number {
  const bin = Math.ceil(BINS_PER_DOUBLING * (Math.log2(lifetime) + DOUBLINGS_BELOW_UNIT));
  return Math.max(0, Math.min(LAST_BIN, bin));
}

/** Reads ranks from the counts of the bins. */
export function binnedAges(counts: readonly number[], unit: number): AgeOfRank {
  const endOf = (bin: number): number =>
    unit * 2 ** (bin / BINS_PER_DOUBLING - DOUBLINGS_BELOW_UNIT);
  return (rank) => {
    let bin = 0;
    let before = 0;
    for (; before + counts[bin] < rank; bin++) before += counts[bin];
    if (bin === 0) return [0, 0, endOf(0)];
    if (bin === LAST_BIN) return [endOf(bin - 1), Infinity, Infinity];
    return [endOf(bin - 1), endOf(bin - 1 + (rank - before) / counts[bin]), endOf(bin)];
  };
}
