// A mean outage or a share of outages is a ratio of two sums over independent samples.

/** A ratio takes this many places in a tally: Σx, Σx² and Σxy. Its denominator takes Σy and Σy². */
export const SUMS_PER_RATIO = 3;

export interface Ratio {
  readonly value: number;
  readonly standardError: number;
}

/** Adds one sample's numerator x, which goes with the denominator y, to the sums from `at` on. */
export function addToRatio(sums: Float64Array, at: number, x: number, y: number): void {
  sums[at] += x;
  sums[at + 1] += x * x;
  sums[at + 2] += x * y;
}

/** Σx / Σy with its error by the delta method, from the sums that start at `top` and at `bottom`. */
export function ratioOf(
  totals: readonly number[],
  top: number,
  bottom: number,
  samples: number,
): Ratio {
  const value = totals[top] / totals[bottom];
  const residual = totals[top + 1] - 2 * value * totals[top + 2] + value ** 2 * totals[bottom + 1];
  const variance = (Math.max(0, residual) * samples) / (samples - 1);
  return { value, standardError: Math.sqrt(variance) / totals[bottom] };
}

/** How many samples of equal size would make the sum at `at` as certain as it is. */
export function effectiveSamples(totals: readonly number[], at: number): number {
  return totals[at + 1] > 0 ? (totals[at] / totals[at + 1]) * totals[at] : 0;
}
