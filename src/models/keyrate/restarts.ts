// When a pair arrives, if every attempt that fails is followed by another.
import { LimitError } from "../../base/errors.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import type { Waiting } from "./curve.js";

/** The chances that the first pair arrives at a step, and by then. */
export type Arrival = (step: number) => { probability: number; cumulative: number };

/** The limits of `afterFailedSwaps`: on the steps, and on those times the steps of an attempt. */
const MOST_STEPS = 10_000_000;
const MOST_PRODUCTS = 2e9;

/** With certain swaps, a pair arrives at step kc + t after k attempts of c steps and one of t. */
export function afterCutoffs(waiting: Waiting, cutoff: number): Arrival {
  const success = Math.min(1, waiting.attempt(cutoff)[0]);
  return (step) => {
    const within = ((step - 1) % cutoff) + 1;
    const logAllFailed = step > cutoff ? ((step - within) / cutoff) * Math.log1p(-success) : 0;
    const allFailed = Math.exp(logAllFailed);
    return {
      probability: allFailed * waiting.chanceAt(within),
      cumulative: Math.min(1, allFailed * waiting.attempt(within)[0] - Math.expm1(logAllFailed)),
    };
  };
}

function checkReach(last: number, longest: number): void {
  const most = Math.floor(
    Math.min(MOST_STEPS, Math.max(MOST_PRODUCTS / longest, MOST_PRODUCTS ** 0.5)),
  );
  if (last <= most) return;
  throw new LimitError(
    `The waiting times reach to step ${formatNumber(last, 3)}, but where swaps can fail they are ` +
      `listed for at most ${formatCount(most, "step")} at this cut-off. List earlier ones with the ` +
      'option "steps" in a program, or take the mean waiting time of the result (leave out --waiting-times).',
  );
}

/**
 * A failed swap can end an attempt at any step, so the arrivals up to step `last` are summed one
 * by one, as a renewal equation.
 */
export function afterFailedSwaps(
  waiting: Waiting,
  lossAt: (step: number) => number,
  cutoff: number,
  last: number,
): Arrival {
  const longest = Math.min(cutoff, waiting.horizon, last);
  checkReach(last, longest);
  const arrivals = new Float64Array(last + 1);
  const failures = new Float64Array(longest + 1);
  let ended = 0;
  for (let step = 1; step <= longest; step++) {
    arrivals[step] = waiting.chanceAt(step);
    failures[step] = lossAt(step);
    ended += arrivals[step] + failures[step];
  }
  if (longest === cutoff) failures[cutoff] += Math.max(0, 1 - ended);

  const cumulative = new Float64Array(last + 1);
  for (let step = 1; step <= last; step++) {
    let sum = arrivals[step];
    for (let first = Math.min(longest, step - 1); first > 0; first--) {
      sum += failures[first] * arrivals[step - first];
    }
    arrivals[step] = sum;
    cumulative[step] = Math.min(1, cumulative[step - 1] + sum);
  }
  return (step) => ({ probability: arrivals[step], cumulative: cumulative[step] });
}
