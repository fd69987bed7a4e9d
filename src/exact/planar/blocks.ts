// A step changes millions of words, but each half of a word learns little from the other. Among
// halves of one kind, the new row depends only on the old row, and the new column on the old
// column. So a step is worked out for some thousands of halves, and applied to whole blocks.
import { opens, partner, tied, withLoneNode, type Word } from "./brackets.js";
import type { Ranking } from "./ranking.js";

/** The ranks that are the sum of one of these rows and one of these columns. */
export interface Block {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** Each state of one block becomes the state in the same position of the other. */
export interface BlockMove {
  readonly from: Block;
  readonly to: Block;
}

interface Change {
  apply(word: Word): Word;
  /** All that the other half needs to know of the word's first half, or of its second. */
  kind(word: Word, first: boolean): number;
}

function groupBy(halves: readonly Word[], kind: (half: Word) => number): Word[][] {
  const groups = new Map<number, Word[]>();
  for (const half of halves) {
    const key = kind(half);
    const group = groups.get(key);
    if (group) group.push(half);
    else groups.set(key, [half]);
  }
  return [...groups.values()];
}

function blockOf(ranking: Ranking, firsts: Word[], seconds: Word[], apply: Change["apply"]): Block {
  const rows = new Int32Array(firsts.length);
  const columns = new Int32Array(seconds.length);
  for (let at = 0; at < rows.length; at++) rows[at] = ranking.row(apply(firsts[at] + seconds[0]));
  for (let at = 0; at < columns.length; at++) {
    columns[at] = ranking.column(apply(firsts[0] + seconds[at]));
  }
  return { rows, columns };
}

function blockMoves(before: Ranking, after: Ranking, { apply, kind }: Change): BlockMove[] {
  return before.squares.flatMap(({ firsts, seconds }) => {
    const rowKinds = groupBy(firsts, (half) => kind(half + seconds[0], true));
    const columnKinds = groupBy(seconds, (half) => kind(firsts[0] + half, false));
    return rowKinds.flatMap((rows) =>
      columnKinds.map((columns) => ({
        from: blockOf(before, rows, columns, (word) => word),
        to: blockOf(after, rows, columns, apply),
      })),
    );
  });
}

/** What tying two points does to all states. */
export interface Tie {
  /** The states in which the two are partners already. Every move ends in one of them. */
  readonly settled: readonly Block[];
  readonly moves: readonly BlockMove[];
}

// The kinds of half under a tie. A half whose tied points all have their partners in the other
// half changes that one too, and its kind is the position of such a partner.
const UNSEEN = -1;
const PARTNERS = -2;

/** Ties a point to the next one round the ring. */
export function tieBlocks(ranking: Ranking, a: number): Tie {
  const { width } = ranking;
  const b = (a + 1) % (2 * width);
  const kind = (word: Word, first: boolean): number => {
    const isHere = (point: number): boolean => point < width === first;
    if (!isHere(a) && !isHere(b)) return UNSEEN;
    const one = partner(word, isHere(a) ? a : b);
    const other = partner(word, isHere(b) ? b : a);
    if (!isHere(one) && !isHere(other)) return one;
    return one === b && other === a ? PARTNERS : UNSEEN;
  };
  const all = blockMoves(ranking, ranking, { apply: (word) => tied(word, a, b), kind });
  const stays = ({ from, to }: BlockMove): boolean =>
    from.rows[0] === to.rows[0] && from.columns[0] === to.columns[0];
  return {
    settled: all.filter(stays).map(({ from }) => from),
    moves: all.filter((move) => !stays(move)),
  };
}

/** Adds a lone node at `place`. That shifts the middle, so one point may change halves. */
export function arrivalBlocks(narrow: Ranking, wide: Ranking, place: number): BlockMove[] {
  return blockMoves(narrow, wide, {
    apply: (word) => withLoneNode(word, place),
    kind: (word, first) => opens(word, first ? narrow.width - 1 : narrow.width),
  });
}
