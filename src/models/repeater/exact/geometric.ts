// A geometric series with a start and an end: a link's waiting time, the memory's decay up to a
// cut-off, or a plain delay. On every grid it stays geometric, but for a few cells at each end.
import { halfwayWeights, STENCIL, stencilStart } from "./grid.js";

/** The head holds the cells that the start disturbs, and one more. */
const HEAD = STENCIL + 1;

function addDelayed(
  sums: Float64Array,
  first: number,
  series: Float64Array,
  weight: number,
  delay: number,
): void {
  if (weight === 0) return;
  for (let cell = Math.max(first, delay); cell < sums.length; cell++) {
    sums[cell] += weight * series[cell - delay];
  }
}

export class Geometric {
  private next: Geometric | undefined;

  private constructor(
    private readonly head: readonly number[],
    /** The series falls by exp(−decay) per cell between the head and the tail. */
    private readonly decay: number,
    private readonly tailStart: number,
    private readonly tail: readonly number[],
  ) {}

  /** `valueAt` gives the steps up to `last`, which may be Infinity. From step 1 on they fall by `decay`. */
  static of(valueAt: (step: number) => number, decay: number, last: number): Geometric {
    const head: number[] = [];
    for (let step = 0; step < HEAD; step++) head.push(step <= last ? valueAt(step) : 0);
    const hasTail = last >= HEAD && last < Infinity;
    return new Geometric(head, decay, Math.max(HEAD, last), hasTail ? [valueAt(last)] : []);
  }

  at(cell: number): number {
    if (cell < HEAD) return this.head[cell];
    if (cell < this.tailStart) {
      return this.head[STENCIL] * Math.exp(-this.decay * (cell - STENCIL));
    }
    return cell - this.tailStart < this.tail.length ? this.tail[cell - this.tailStart] : 0;
  }

  /** The same series on a grid whose cells are 2^grid times as wide. */
  onGrid(grid: number): Geometric {
    if (grid === 0) return this;
    this.next ??= this.coarsen();
    return this.next.onGrid(grid - 1);
  }

  /** Adds the convolution with `series` to the cells of `sums` from `first` on. */
  convolve(series: Float64Array, sums: Float64Array, first: number): Float64Array {
    const { head, tail, tailStart } = this;
    for (let at = 0; at < HEAD; at++) addDelayed(sums, first, series, head[at], at);
    // V8 indexes quickly only by what it knows to be a small whole number.
    const end = Math.min(tailStart, sums.length) | 0;
    for (let at = 0; at < tail.length && end + at < sums.length; at++) {
      addDelayed(sums, first, series, tail[at], end + at);
    }
    if (end === HEAD || head[STENCIL] === 0) return sums;

    // Between head and tail the sum is a sliding window.
    const ratio = Math.exp(-this.decay);
    const entering = this.at(HEAD);
    const leaving = ratio * this.at(end - 1);
    let window = 0;
    for (let cell = HEAD; cell < sums.length; cell++) {
      window = ratio * window + entering * series[cell - HEAD];
      if (cell >= end) window -= leaving * series[cell - end];
      sums[cell] += window;
    }
    return sums;
  }

  private coarseCell(cell: number): number {
    let sum = this.at(2 * cell);
    const first = cell < STENCIL ? 0 : cell - STENCIL / 2;
    for (let before = first; before < cell + STENCIL / 2; before++) {
      sum += halfwayWeights(before)[cell - stencilStart(before)] * this.at(2 * before + 1);
    }
    return sum;
  }

  private coarsen(): Geometric {
    const head: number[] = [];
    for (let cell = 0; cell < HEAD; cell++) head.push(this.coarseCell(cell));
    const tailStart = Math.max(HEAD, Math.ceil((this.tailStart - STENCIL + 1) / 2));
    const tailEnd = Math.floor((this.tailStart + this.tail.length + STENCIL) / 2);
    const tail: number[] = [];
    for (let cell = tailStart; cell < tailEnd; cell++) tail.push(this.coarseCell(cell));
    return new Geometric(head, 2 * this.decay, tailStart, tail);
  }
}
