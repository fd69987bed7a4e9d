// What a search maximises. A rate is 0 wherever the visibility is too low, which gives a search
// nothing to climb. So there the score is negative, and rises with the visibility.
import { keyBalance } from "../../keyrate/protocol.js";
import { fidelityOf, type Means, type Tree } from "../tree.js";

/** Positive where the goal is met, and then a rate per step. It never falls with better means. */
export type Score = (means: Means) => number;

export interface Scored {
  readonly tree: Tree;
  readonly score: number;
}

/** Rounding must not fail a pair that has just the least fidelity. */
const ROUNDING = 1e-12;

/** Secret bits per step, or with a least fidelity the pairs per step that have it on average. */
export function scoreFor(leastFidelity?: number): Score {
  return ({ steps, visibility }) => {
    if (steps === Infinity) return -Infinity;
    if (leastFidelity === undefined) {
      const balance = keyBalance(visibility);
      return balance > 0 ? balance / steps : balance;
    }
    const surplus = fidelityOf(visibility) - leastFidelity + ROUNDING;
    return surplus >= 0 ? 1 / steps : surplus;
  };
}

/** Whether a score is higher by more than this share. */
export function beats(score: number, other: number, share: number): boolean {
  return other === -Infinity ? score > other : score > other + share * Math.abs(other);
}

/** The first of those with the highest score. */
export function bestOf<One extends { readonly score: number }>(all: readonly One[]): One {
  return all.reduce((best, one) => (one.score > best.score ? one : best));
}

/** Whether a visibility meets the goal, however long the wait. */
export function suffices(visibility: number, score: Score): boolean {
  return score({ steps: 1, visibility }) > 0;
}

/** Sorts the highest score first. */
export function byScore(a: { score: number }, b: { score: number }): number {
  return Number(b.score > a.score) - Number(a.score > b.score);
}
