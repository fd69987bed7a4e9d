// A swap or a distillation of two elementary links has a closed form. The searches also use it as a
// first guess for any two subtrees, as if each were a link with its mean wait and visibility.
import { INSTANT } from "../../hardware/links.js";
import type { JoinTree, Means } from "../tree.js";

/** Sums over one attempt. None of them falls as the cut-off grows. */
export interface AttemptSums {
  readonly success: number;
  /** E[w; success]. */
  readonly weight: number;
  readonly duration: number;
}

/** Σ exp(−rate · d) over d from 0 to count − 1. */
function geometricSum(rate: number, count: number): number {
  return count === 0 ? 0 : Math.expm1(-rate * count) / Math.expm1(-rate);
}

export function twoLinkAttempt(join: JoinTree, left: Means, right: Means): AttemptSums {
  const { cutoff } = join;
  const a = Math.min(1, 1 / left.steps);
  const b = Math.min(1, 1 / right.steps);
  const either = a + b - a * b;
  /** The chance that this link comes first and the other in time, times the decay meanwhile. */
  const waits = (own: number, other: number, decay: number): number => {
    const intensity = Math.min(INSTANT, -Math.log1p(-other));
    const first = (own * (1 - other)) / either;
    return first * other * Math.exp(-decay) * geometricSum(intensity + decay, cutoff);
  };
  const tie = (a * b) / either;
  const leftFirst = waits(a, b, 0);
  const rightFirst = waits(b, a, 0);
  const leftDecayed = waits(a, b, join.left.decay);
  const rightDecayed = waits(b, a, join.right.decay);

  const duration = 1 / either + leftFirst / b + rightFirst / a;
  const met = tie + leftFirst + rightFirst;
  const product = left.visibility * right.visibility * (tie + leftDecayed + rightDecayed);
  if (join.kind === "swap") {
    return { success: join.success * met, weight: join.success * join.noise * product, duration };
  }
  const ofLeft = left.visibility * (tie + leftDecayed + rightFirst);
  const ofRight = right.visibility * (tie + leftFirst + rightDecayed);
  return { success: (met + product) / 2, weight: (ofLeft + ofRight + 4 * product) / 6, duration };
}

export function meansOfAttempt({ success, weight, duration }: AttemptSums): Means {
  return { steps: duration / success, visibility: weight / success };
}
