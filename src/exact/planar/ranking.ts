import { BIT, type Word } from "./brackets.js";

/** The brackets that a first half leaves open, or −1 if it closes one that it never opened. */
function depthAfter(half: number, width: number): number {
  let depth = 0;
  for (let point = 0; point < width && depth >= 0; point++) depth += 2 * ((half >> point) & 1) - 1;
  return depth;
}

/** Read backwards, a first half is a second half that closes as many brackets as it left open. */
function mirrored(half: number, width: number): number {
  let mirror = 0;
  for (let point = 0; point < width; point++) mirror = (mirror << 1) | (~(half >> point) & 1);
  return mirror;
}

/**
 * Numbers the words of a ring without gaps. Two halves make a word if the second closes as many
 * brackets as the first leaves open. So the words of each such depth fill a square, with a row for
 * each first half and a column for each second half.
 */
export class Ranking {
  readonly width: number;
  readonly size: number = 0;
  /** The halves of each square. A second half is given in its place, so a word is their sum. */
  readonly squares: { readonly firsts: Word[]; readonly seconds: Word[] }[] = [];
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;

  constructor(width: number) {
    this.width = width;
    this.rows = new Int32Array(BIT[width]);
    this.columns = new Int32Array(BIT[width]);
    const byDepth = Array.from({ length: width + 1 }, (): number[] => []);
    for (let half = 0; half < BIT[width]; half++) {
      const depth = depthAfter(half, width);
      if (depth >= 0) byDepth[depth].push(half);
    }
    for (const firsts of byDepth.filter((halves) => halves.length > 0)) {
      const seconds = firsts.map((half) => mirrored(half, width));
      for (let at = 0; at < firsts.length; at++) {
        this.rows[firsts[at]] = this.size + at * firsts.length;
        this.columns[seconds[at]] = at;
      }
      this.squares.push({ firsts, seconds: seconds.map((half) => half * BIT[width]) });
      this.size += firsts.length ** 2;
    }
  }

  /** The rank at which the word's row starts. */
  row(word: Word): number {
    return this.rows[word & (BIT[this.width] - 1)];
  }

  column(word: Word): number {
    return this.columns[Math.floor(word / BIT[this.width])];
  }
}
