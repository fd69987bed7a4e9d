// Partial sums of smooth sequences over billions of terms, from a few hundred evaluations. Past the
// first terms, each panel of the sequence is interpolated by a Chebyshev series, which the
// Euler–Maclaurin formula sums exactly: Σ f = (D/2) / sinh(D/2) ∫ f, between half-integers.

/** Writes the terms at `t` into `terms`. They must be non-negative, and smooth in a real `t` ≥ 2. */
export type Sequences = (t: number, terms: Float64Array) => void;

export interface SumOptions {
  /** How many sequences there are. */
  readonly count: number;
  /** The relative error allowed in every partial sum. */
  readonly tolerance: number;
  /** Whether everything after these terms is negligible. It must hold at last. */
  exhausted(terms: Float64Array): boolean;
}

/** The terms `start` + 1 to `start` + `width`. */
interface Panel {
  readonly start: number;
  readonly width: number;
  /** Per sequence, the sum up to `start`. */
  readonly before: readonly number[];
  /** Per sequence, the sum from there on as a Chebyshev series. A single term has none. */
  readonly series: readonly (readonly number[])[];
}

/** Sums smaller than this are not held to the tolerance, since their terms underflow. */
const FLOOR = 1e-300;

/** The coefficients of x², x⁴, … in (x/2) / sinh(x/2), as the reciprocal of a power series. */
const CORRECTIONS = [1];
for (let order = 1; order <= 10; order++) {
  let sum = 0;
  let term = 1;
  for (let k = 1; k <= order; k++) {
    term /= 4 * (2 * k) * (2 * k + 1);
    sum += term * CORRECTIONS[order - k];
  }
  CORRECTIONS.push(-sum);
}

/** cos(kθ) at the Chebyshev nodes θ, by k. */
function cosines(nodes: number): number[][] {
  const indices = Array.from({ length: nodes }, (_, index) => index);
  return indices.map((k) => indices.map((node) => Math.cos((Math.PI * k * (node + 0.5)) / nodes)));
}
const COARSE = cosines(10);
const FINE = cosines(20);

function valueAt(series: readonly number[], x: number): number {
  let next = 0;
  let afterNext = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const current = series[k] + 2 * x * next - afterNext;
    afterNext = next;
    next = current;
  }
  return series[0] + x * next - afterNext;
}

function derivative(series: readonly number[]): number[] {
  const result = new Array<number>(Math.max(series.length - 1, 1)).fill(0);
  for (let k = series.length - 1; k > 0; k--) {
    result[k - 1] = (k + 1 < result.length ? result[k + 1] : 0) + 2 * k * series[k];
  }
  result[0] /= 2;
  return result;
}

/** The partial sums of a series whose interval from −1 to 1 spans 2 × `scale` terms. */
function summed(series: readonly number[], scale: number): number[] {
  const sums = [0];
  for (let k = 1; k <= series.length; k++) {
    const above = k + 1 < series.length ? series[k + 1] : 0;
    sums.push((scale * ((k === 1 ? 2 : 1) * series[k - 1] - above)) / (2 * k));
  }
  let slope = derivative(series);
  for (let order = 1; 2 * order <= series.length; order++) {
    const factor = CORRECTIONS[order] / scale ** (2 * order - 1);
    for (let k = 0; k < slope.length; k++) sums[k] += factor * slope[k];
    slope = derivative(derivative(slope));
  }
  sums[0] -= valueAt(sums, -1);
  return sums;
}

/** The sums of several sequences from term 1 to any term. */
export class RunningSums {
  /** The term after which the sums no longer change. */
  readonly horizon: number;
  private readonly panels: Panel[] = [];
  private readonly totals: readonly number[];

  constructor(sequences: Sequences, { count, tolerance, exhausted }: SumOptions) {
    const basis = tolerance < 1e-6 ? FINE : COARSE;
    const terms = new Float64Array(count);
    let before = new Array<number>(count).fill(0);
    let start = 0;
    let width = 0;
    let growth = 2;
    while (start === 0 || !exhausted(terms)) {
      let series: number[][] | undefined;
      for (; width >= 1.5 * basis.length; width = Math.floor(width / 2)) {
        const fits = fit(sequences, start, width, basis, terms);
        const accurate = fits.every((one, index) => {
          const tail = Math.abs(one[basis.length - 1]) + Math.abs(one[basis.length - 2]);
          return tail * width <= tolerance * before[index] + FLOOR;
        });
        if (accurate) {
          series = fits.map((one) => summed(one, width / 2));
          break;
        }
        growth = 1;
      }
      const panel = { start, width: series ? width : 1, before, series: series ?? [] };
      this.panels.push(panel);
      start += panel.width;
      sequences(start, terms);
      before = before.map(
        (sum, index) => sum + (series ? Math.max(0, valueAt(series[index], 1)) : terms[index]),
      );
      // A failed fit is wasted, so after one the panels widen slowly for a while.
      growth = Math.min(2, growth + 0.05);
      width = series ? Math.min(Math.floor(growth * width), start) : width + 1;
    }
    this.horizon = start;
    this.totals = before;
  }

  /** The sums of the terms 1 to `last`. */
  upTo(last: number): readonly number[] {
    if (last >= this.horizon) return this.totals;
    let low = 0;
    let high = this.panels.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.panels[middle].start <= last) low = middle;
      else high = middle;
    }
    const { start, width, before, series } = this.panels[low];
    if (last === start) return before;
    const x = (2 * (last - start)) / width - 1;
    return before.map((sum, index) => sum + Math.max(0, valueAt(series[index], x)));
  }
}

/** Each sequence on one panel as a Chebyshev series. */
function fit(
  sequences: Sequences,
  start: number,
  width: number,
  basis: readonly (readonly number[])[],
  terms: Float64Array,
): number[][] {
  const fits = Array.from(terms, () => new Array<number>(basis.length).fill(0));
  basis[1].forEach((x, node) => {
    sequences(start + 0.5 + (width * (x + 1)) / 2, terms);
    fits.forEach((series, index) => {
      const share = (2 * terms[index]) / basis.length;
      for (let k = 0; k < basis.length; k++) series[k] += share * basis[k][node];
    });
  });
  for (const series of fits) series[0] /= 2;
  return fits;
}
