// Waits span from one step to billions, so a series in time is held on nested grids. Grid g has
// cells of 2^g steps, and all grids have the same number of cells: grid 0 holds the first steps one
// by one, and each further grid reaches twice as far.
//
// The mass of a step that lies between two cells is shared among the six nearest by Lagrange's
// weights. That keeps the moments up to the fifth, so sums, means and convolutions stay right even
// where the series has a jump. Where it is smooth, a cell holds its value times the cell's width.
import type { Spend } from "../../../base/work.js";

/** How many cells share the mass of one step. */
export const STENCIL = 6;
const BUFFER_BYTES = 2 ** 14;

/** The first of the cells that share the mass at a position. None lies before time 0. */
export function stencilStart(position: number): number {
  return Math.max(0, Math.floor(position) - (STENCIL / 2 - 1));
}

/** Lagrange's weights of the cells from `stencilStart(position)` on. */
export function stencilWeights(position: number): number[] {
  const offset = position - stencilStart(position);
  return Array.from({ length: STENCIL }, (_, cell) => {
    let weight = 1;
    for (let other = 0; other < STENCIL; other++) {
      if (other !== cell) weight *= (offset - other) / (cell - other);
    }
    return weight;
  });
}

const HALFWAY = Array.from({ length: STENCIL / 2 }, (_, cell) => stencilWeights(cell + 0.5));

/** The weights of the position halfway between this cell and the next. */
export function halfwayWeights(cell: number): readonly number[] {
  return HALFWAY[Math.min(cell, HALFWAY.length - 1)];
}

/** Rises from 0 to 1, with three derivatives that vanish at both ends. */
function smoothStep(x: number): number {
  return x ** 4 * (35 - 84 * x + 70 * x ** 2 - 20 * x ** 3);
}

export class Grids {
  /** The first cell that a coarse grid works out for itself. It inherits those before. */
  readonly firstOwn: number;
  /** How many of its mean waits a series is followed for. Finer grids also look further. */
  readonly meansCovered: number;
  /** How many series have been stored, each of `cells` numbers. */
  stored = 0;
  /** The share of its own value in each cell from `firstOwn` on, until that share is 1. */
  private readonly ownShares: Float64Array;
  private readonly scratches: Float64Array[] = [];
  private buffer = new ArrayBuffer(0);
  private free = 0;

  /** `cells` is a power of 2 from 32 on, or any even number from 32 to 128. */
  constructor(
    readonly cells: number,
    /** Hears of the bytes of each new series. */
    private readonly spend?: Spend,
  ) {
    this.firstOwn = Math.floor(cells / 4);
    this.meansCovered = 5 * Math.log2(cells) - 10;
    const length = (cells - STENCIL) / 2 + 1 - this.firstOwn;
    this.ownShares = Float64Array.from({ length }, (_, at) => smoothStep((at + 1) / (length + 1)));
  }

  series(): Float64Array {
    const bytes = this.cells * Float64Array.BYTES_PER_ELEMENT;
    this.spend?.(bytes);
    this.stored++;
    // A search makes millions of short series, and a buffer for each would take half of its time.
    if (this.free < bytes) {
      this.buffer = new ArrayBuffer(Math.max(bytes, BUFFER_BYTES));
      this.free = this.buffer.byteLength;
    }
    this.free -= bytes;
    return new Float64Array(this.buffer, this.free, this.cells);
  }

  /** The finest grid that reaches this step. */
  reaching(step: number): number {
    return Math.max(0, Math.ceil(Math.log2(step / (this.cells - STENCIL))));
  }

  /** A series on the next grid, taken as 0 beyond its own. */
  coarsen(fine: Float64Array, coarse: Float64Array = this.series()): Float64Array {
    for (let cell = 0; 2 * cell < fine.length; cell++) {
      coarse[cell] += fine[2 * cell];
      const between = fine[2 * cell + 1];
      if (between === 0) continue;
      const start = stencilStart(cell);
      const weights = halfwayWeights(cell);
      for (let at = 0; at < STENCIL; at++) coarse[start + at] += weights[at] * between;
    }
    return coarse;
  }

  /**
   * Replaces the early cells of a series by what the finer grid knows. The two spread a jump
   * differently, so a sharp seam between them would lose mass.
   */
  inherit(own: Float64Array, fine: Float64Array): void {
    const { firstOwn, ownShares } = this;
    const inherited = this.coarsen(fine, this.scratch(0));
    for (let cell = 0; cell < firstOwn; cell++) own[cell] = inherited[cell];
    for (let at = 0; at < ownShares.length; at++) {
      const cell = firstOwn + at;
      own[cell] = inherited[cell] + ownShares[at] * (own[cell] - inherited[cell]);
    }
  }

  /** A series of zeros that is only valid until the same slot is asked for again. */
  scratch(slot: number): Float64Array {
    this.scratches[slot] ??= this.series();
    return this.scratches[slot].fill(0);
  }
}
