// Groups of nodes on a ring that do not cross, written as balanced brackets. The node at place i
// has the points 2i and 2i + 1, and the pairs of brackets trace the outline of each group:
// three lone nodes are ()()(), and one group of three is (()()).

/** Bit p is 1 if point p opens a bracket. It can have over 32 bits, so shifts will not do. */
export type Word = number;

/** The most nodes on a ring. Their groupings take 3,645 MB. */
export const WIDEST_RING = 18;

export const BIT = Float64Array.from({ length: 2 * WIDEST_RING + 1 }, (_, point) => 2 ** point);

/** 1 if the point opens a bracket, and 0 if it closes one. */
export function opens(word: Word, point: number): number {
  return Math.floor(word / BIT[point]) & 1;
}

/** The point with the matching bracket. */
export function partner(word: Word, point: number): number {
  const direction = 2 * opens(word, point) - 1;
  let other = point;
  for (let depth = direction; depth !== 0; depth += 2 * opens(word, other) - 1) other += direction;
  return other;
}

function withPair(word: Word, a: number, b: number): Word {
  const first = Math.min(a, b);
  const last = Math.max(a, b);
  return word + (1 - opens(word, first)) * BIT[first] - opens(word, last) * BIT[last];
}

/**
 * Pairs two neighbouring points, and their former partners with each other. Between two nodes
 * that joins their groups. Within one node it takes the node out of its group.
 */
export function tied(word: Word, a: number, b: number): Word {
  return withPair(withPair(word, a, b), partner(word, a), partner(word, b));
}

/** With a new node at `place`, in a group of its own. */
export function withLoneNode(word: Word, place: number): Word {
  const before = word % BIT[2 * place];
  return before + BIT[2 * place] + 4 * (word - before);
}

/** All of `width` nodes in one group. */
export function oneGroup(width: number): Word {
  let word = 1;
  for (let place = 0; place < width - 1; place++) word += BIT[2 * place + 1];
  return word;
}
