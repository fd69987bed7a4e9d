// The step of an edge's first link is geometric: ⌈−ln u / intensity⌉ for a uniform u. Nearly always the
// leading bits of u decide it, so a table saves the logarithm, and further bits are seldom drawn.
import { RandomWords } from "../../../numeric/simulation/random-words.js";
import type { Random } from "../../../numeric/simulation/random.js";

/** All tables together, which should stay in the processor's cache. */
const MOST_CELLS = 1 << 18;
const LEAST_BITS = 10;
const MOST_BITS = 16;
/** Link times whose leading bits are drawn at once. */
export const CHUNK_LINKS = 4096;

/** Stands for a step that takes more bits. It is above every step of a table. */
export const OPEN = 0xffff;

/** Writes the step of each cell of u that lies within one. */
function tabulate(table: Uint16Array, intensity: number): void {
  let top = table.length;
  for (let step = 1; ; step++) {
    const bottom = table.length * Math.exp(-intensity * step);
    if (top - bottom < 1) return;
    table.fill(step, Math.ceil(bottom), Math.floor(top));
    top = bottom;
  }
}

/** The link times of a configuration, a chunk of runs at a time. */
export class LinkTimes {
  /** The runs in a chunk. */
  readonly chunk: number;
  /** 16 random bits for each run of the first edge, then of the next. */
  readonly bits: Uint16Array;
  /** An edge's step is `tables[offsets[edge] + (bits >> shift)]`, unless that is `OPEN`. */
  readonly tables: Uint16Array;
  readonly offsets: Int32Array;
  readonly shift: number;
  private readonly words: Int32Array;
  private readonly source: RandomWords;
  private readonly scales: Float64Array;

  /** `runs` is how many will be drawn, which decides how fine a table pays. */
  constructor(
    intensities: readonly number[],
    runs: number,
    private readonly random: Random,
  ) {
    const tabled = [...new Set(intensities)].slice(0, MOST_CELLS >> LEAST_BITS);
    const affordable = Math.min(MOST_CELLS, 4 * runs * intensities.length) / tabled.length;
    const width = Math.max(LEAST_BITS, Math.min(MOST_BITS, 31 - Math.clz32(affordable)));
    // The table at offset 0 stays open, for the intensities that get none.
    const offsets = new Map(tabled.map((intensity, at) => [intensity, (at + 1) << width]));
    this.tables = new Uint16Array((tabled.length + 1) << width).fill(OPEN);
    for (const [intensity, at] of offsets) {
      tabulate(this.tables.subarray(at, at + (1 << width)), intensity);
    }
    this.offsets = Int32Array.from(intensities, (intensity) => offsets.get(intensity) ?? 0);
    this.shift = MOST_BITS - width;
    this.scales = Float64Array.from(intensities, (intensity) => -1 / intensity);
    this.chunk = Math.max(1, Math.floor(CHUNK_LINKS / intensities.length));
    this.words = new Int32Array(Math.ceil((this.chunk * intensities.length) / 2));
    this.bits = new Uint16Array(this.words.buffer);
    this.source = new RandomWords(random);
  }

  nextChunk(): void {
    this.source.fill(this.words);
  }

  /** Writes each edge's step in one run of the chunk; Infinity for never. Call it once per run. */
  resolve(run: number, times: Float64Array): void {
    const { bits, tables, offsets, shift, scales, chunk } = this;
    for (let edge = 0, at = run; edge < times.length; edge++, at += chunk) {
      const step = tables[offsets[edge] + (bits[at] >> shift)];
      if (step !== OPEN) times[edge] = step;
      else if (scales[edge] === -Infinity) times[edge] = Infinity;
      else {
        times[edge] =
          Math.floor(Math.log((bits[at] + this.random()) / 2 ** MOST_BITS) * scales[edge]) + 1;
      }
    }
  }
}
