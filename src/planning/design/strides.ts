// Greedy steps for a large problem, where a pass for every connection would take minutes. One pass
// ranks all moves, and a share of the best is made at once. Edges that stand in for each other are
// then all changed where one would do, so the strides shorten as the goal comes near.
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import type { Counts, Designs } from "./designs.js";
import { margin, type Goal } from "./goal.js";

/** A stride makes this share of the moves that the slopes say are left. */
const SHARE = 1 / 4;
/** It makes no move whose worth for its price differs from the best one's by more than this factor. */
const SPREAD = 3;
/** A move changes this share of an edge's connections, and at least one. */
const MOVE_SHARE = 1 / 8;

/** Adding connections to an edge, or removing them. */
interface Move {
  readonly at: number;
  readonly size: number;
  readonly cost: number;
  /** The change in reliability if it is the only move. */
  readonly change: number;
  /** What it is worth for its price. */
  readonly value: number;
}

/** `sizeOf` gives the most connections that a move may add, or as a negative number remove. */
function movesFrom(
  space: Designs,
  counts: Counts,
  prices: readonly number[],
  chance: Chance,
  sizeOf: (at: number, usual: number) => number,
): Move[] {
  const moves: Move[] = [];
  counts.forEach((count, at) => {
    const size = sizeOf(at, Math.max(1, Math.floor(MOVE_SHARE * count)));
    if (size === 0) return;
    const fewer = Math.min(count, count + size);
    const gain = space.gain(at, fewer, fewer + Math.abs(size));
    const change = space.slopes[at] * gain;
    // Where the reliability has underflowed with all its slopes, every edge counts as in series.
    const worth = chance.works < SMALLEST_CHANCE ? gain / space.edgeWorks(at, fewer) : change;
    const cost = Math.abs(size) * space.choices[at].cost;
    moves.push({ at, size, cost, change, value: worth / (Math.abs(size) * prices[at]) });
  });
  return moves;
}

/** How many of the first moves fit within both amounts. */
function fitting(moves: readonly Move[], reliability: number, money: number): number {
  let count = 0;
  for (const { change, cost } of moves) {
    reliability -= change;
    money -= cost;
    if (reliability < 0 || money < 0) break;
    count++;
  }
  return count;
}

/** Adds connections until the target is met, or while the budget allows. */
export function growInStrides(
  space: Designs,
  goal: Goal,
  counts: Counts,
  prices: readonly number[],
): void {
  const { choices } = space;
  for (;;) {
    const chance = space.differentiate(counts);
    const missing = "target" in goal ? -margin(chance, goal.target) : Infinity;
    const money = "budget" in goal ? goal.budget - space.costOf(counts) : Infinity;
    if (missing <= 0 || money < 0) return;
    const moves = movesFrom(space, counts, prices, chance, (at, usual) =>
      Math.min(usual, choices[at].most - counts[at], Math.floor(money / choices[at].cost)),
    ).sort((a, b) => b.value - a.value);
    if (moves.length === 0) return;
    const length = Math.max(1, Math.floor(SHARE * fitting(moves, missing, money)));
    for (const { at, size, value } of moves.slice(0, length)) {
      if (value * SPREAD >= moves[0].value) counts[at] += size;
    }
  }
}

/** Removes connections while the target stays met, or until the budget is kept. */
export function shrinkInStrides(
  space: Designs,
  goal: Goal,
  counts: Counts,
  prices: readonly number[],
): void {
  const { choices } = space;
  let longest = Infinity;
  let last: Move[] = [];
  for (;;) {
    const excess = "budget" in goal ? space.costOf(counts) - goal.budget : Infinity;
    if (excess <= 0) return;
    const chance = space.differentiate(counts);
    const spare = "target" in goal ? margin(chance, goal.target) : Infinity;
    if (spare < 0) {
      // The moves were harmless one by one, but not together.
      for (const { at, size } of last) counts[at] -= size;
      if (last.length <= 1) return;
      longest = last.length >> 1;
      last = [];
      continue;
    }
    const moves = movesFrom(space, counts, prices, chance, (at, usual) => {
      const size = Math.min(usual, counts[at] - choices[at].least);
      const loss = space.slopes[at] * space.gain(at, counts[at] - size, counts[at]);
      return loss <= spare ? -size : -Math.min(size, 1);
    })
      .filter(({ change }) => change <= spare)
      .sort((a, b) => a.value - b.value);
    if (moves.length === 0) return;
    const length = Math.max(1, Math.floor(SHARE * fitting(moves, spare, excess)));
    last = moves.slice(0, Math.min(length, longest));
    for (const { at, size } of last) counts[at] += size;
    longest *= 2;
  }
}
