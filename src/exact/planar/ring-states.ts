import { CERTAIN, type Chance } from "../../numeric/chance.js";
import { CATALAN } from "../budget.js";
import { arrivalBlocks, tieBlocks, type Block, type BlockMove, type Tie } from "./blocks.js";
import { oneGroup } from "./brackets.js";
import { Ranking } from "./ranking.js";

/** Moves the share `works` of each state's probability, and leaves the share `fails`. */
function transfer(
  source: Float64Array,
  target: Float64Array,
  { from, to }: BlockMove,
  { works, fails }: Chance,
): void {
  const fromColumns = from.columns;
  const toColumns = to.columns;
  for (let row = 0; row < from.rows.length; row++) {
    const fromRow = from.rows[row];
    const toRow = to.rows[row];
    for (let column = 0; column < fromColumns.length; column++) {
      const state = fromRow + fromColumns[column];
      const weight = source[state];
      source[state] = weight * fails;
      target[toRow + toColumns[column]] += weight * works;
    }
  }
}

/** Multiplies the block's probabilities by `kept`, and returns what their sum was. */
function scale(values: Float64Array, { rows, columns }: Block, kept: number): number {
  let sum = 0;
  for (const row of rows) {
    let rowSum = 0;
    for (let column = 0; column < columns.length; column++) {
      const state = row + columns[column];
      rowSum += values[state];
      values[state] *= kept;
    }
    sum += rowSum;
  }
  return sum;
}

function remembered<Value>(cache: Map<number, Value>, key: number, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** The probability of every grouping of a ring's nodes, in the order of their ranks. */
export class RingStates {
  private width = 1;
  private values: Float64Array;
  /** All zeros. It takes over when the ring grows or shrinks. */
  private spare: Float64Array;
  private readonly rankings: Ranking[];
  private readonly ties = new Map<number, Tie>();
  private readonly arrivals = new Map<number, BlockMove[]>();

  /** Starts with one node, and has room for `widest`. */
  constructor(widest: number) {
    // The arrays take turns, so one serves the even widths and the other the odd ones.
    const [large, small] = [widest, widest - 1].map((width) => new Float64Array(CATALAN[width]));
    [this.values, this.spare] = widest % 2 === 1 ? [large, small] : [small, large];
    this.values[0] = 1;
    this.rankings = Array.from({ length: widest + 1 }, (_, width) => new Ranking(width));
  }

  /** With this chance, joins the groups of the node at `place` and the next. */
  join(place: number, chance: Chance): void {
    this.tie(2 * place + 1, chance);
  }

  /** With this chance, takes the node at `place` out of its group. */
  isolate(place: number, chance: Chance): void {
    this.tie(2 * place, chance);
  }

  /** With this chance, drops the states in which the node is alone. Returns what was dropped. */
  dropAlone(place: number, { works, fails }: Chance): number {
    const { settled } = this.tieAt(2 * place);
    return works * settled.reduce((sum, block) => sum + scale(this.values, block, fails), 0);
  }

  /** Adds a lone node at `place`. */
  insert(place: number): void {
    const moves = this.arrivalAt(place);
    for (const move of moves) transfer(this.values, this.spare, move, CERTAIN);
    this.resize(this.width + 1);
  }

  /** Removes the node at `place`, which must be alone in every state. */
  remove(place: number): void {
    this.resize(this.width - 1);
    for (const { from, to } of this.arrivalAt(place)) {
      transfer(this.spare, this.values, { from: to, to: from }, CERTAIN);
    }
  }

  /** The probabilities that the nodes are one group, and that they are several. */
  connected(): Chance {
    const ranking = this.rankings[this.width];
    const word = oneGroup(this.width);
    const rank = ranking.row(word) + ranking.column(word);
    let fails = 0;
    for (let state = 0; state < ranking.size; state++) {
      if (state !== rank) fails += this.values[state];
    }
    return { works: this.values[rank], fails };
  }

  /** A state that is tied already keeps all it has, so only the others are touched, in any order. */
  private tie(point: number, chance: Chance): void {
    for (const move of this.tieAt(point).moves) transfer(this.values, this.values, move, chance);
  }

  private resize(width: number): void {
    this.width = width;
    [this.values, this.spare] = [this.spare, this.values];
  }

  // In both keys, the square of the width is above every key of a narrower ring.
  private tieAt(point: number): Tie {
    const { width, rankings } = this;
    return remembered(this.ties, width ** 2 + point, () => tieBlocks(rankings[width], point));
  }

  private arrivalAt(place: number): BlockMove[] {
    const { width, rankings } = this;
    return remembered(this.arrivals, width ** 2 + place, () =>
      arrivalBlocks(rankings[width], rankings[width + 1], place),
    );
  }
}
