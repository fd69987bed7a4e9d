// Simulated times are tallied in bins: one per step up to 256, then 128 per doubling. So memory
// grows with the logarithm of the longest attempt, and not with the number of samples.
const PER_DOUBLING = 128;
const SINGLE = 2 * PER_DOUBLING;

/** `binOf` below 2³¹ steps, in whole numbers. */
function smallBinOf(steps: number): number {
  const shift = 24 - Math.clz32((steps - 1) | (SINGLE - 1));
  return PER_DOUBLING * shift + ((steps - 1) >> shift);
}

/** The bin of a whole number of steps, 1 or more. */
export function binOf(steps: number): number {
  if (steps < 2 ** 31) return smallBinOf(steps | 0);
  const before = steps - 1;
  const shift = Math.floor(Math.log2(before)) - 7;
  return PER_DOUBLING * shift + Math.floor(before / 2 ** shift);
}

/** The most steps that fall in a bin. */
export function lastStepOf(bin: number): number {
  if (bin < SINGLE) return bin + 1;
  const shift = Math.floor(bin / PER_DOUBLING) - 1;
  return (bin - PER_DOUBLING * shift + 1) * 2 ** shift;
}

/** The row of a cut-off among rows that hold at the ends of bins, linear in between. */
export function rowAt(rows: readonly (readonly number[])[], cutoff: number): readonly number[] {
  if (cutoff >= lastStepOf(rows.length - 1)) return rows[rows.length - 1];
  const bin = Math.min(binOf(cutoff), rows.length - 1);
  const from = lastStepOf(bin - 1);
  const to = lastStepOf(bin);
  if (cutoff === to) return rows[bin];
  const share = (cutoff - from) / (to - from);
  return rows[bin - 1].map((low, at) => low + share * (rows[bin][at] - low));
}

/** Sums in a list that grows as far as it is used. */
export class GrowingTally {
  sums: Float64Array = new Float64Array(4096);
  length = 0;

  /** Makes room for this many sums, which may replace `sums`. */
  reach(length: number): void {
    if (length <= this.length) return;
    this.length = length;
    if (length <= this.sums.length) return;
    const longer = new Float64Array(2 * length);
    longer.set(this.sums);
    this.sums = longer;
  }

  toArray(): number[] {
    return Array.from(this.sums.subarray(0, this.length));
  }
}
