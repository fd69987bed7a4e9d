// exp(Qt) by uniformisation over a short step, then repeated squaring. Only sums and products of
// non-negative numbers occur, so every entry keeps its relative precision however stiff Q is.
import { checkInteger, checkNonNegative, checkOptions, refusal } from "../../../base/checks.js";
import { InputError } from "../../../base/errors.js";
import { linspace } from "../../../numeric/ranges.js";
import { sum } from "../../../numeric/sum.js";
import { FRESH, lossRate, normalised, type LinkRates, type LinkStates } from "./states.js";

type Matrix = readonly (readonly number[])[];

/** With at most half a jump expected in a step, later terms are below rounding in every entry. */
const TAYLOR_TERMS = 18;
const MOST_TIMES = 100_000;
const IDENTITY: Matrix = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((to) => Number(row === to)));

/** The rates between states. A purification that takes no time is a jump straight to its outcome. */
function jumpRates(rates: LinkRates): Matrix {
  const { repairRate, agingRate, failureRate, scheduleRate, duration, success } = rates;
  const instant = duration === 0;
  return [
    [0, agingRate, 0, 0],
    instant
      ? [success.works * scheduleRate, 0, 0, lossRate(rates)]
      : [0, 0, scheduleRate, failureRate],
    instant ? [0, 0, 0, 0] : [success.works / duration, 0, 0, success.fails / duration],
    [repairRate, 0, 0, 0],
  ];
}

function multiply(left: Matrix, [a, b, c, d]: Matrix): Matrix {
  return left.map(([w, x, y, z]) =>
    a.map((_, to) => w * a[to] + x * b[to] + y * c[to] + z * d[to]),
  );
}

/** Rows that sum to 1. Without this, each squaring would double the rounding in their sums. */
function stochastic(matrix: Matrix): Matrix {
  return matrix.map((row) => {
    const total = sum(row);
    return row.map((entry) => entry / total);
  });
}

/** The chances of the states at a time after a fresh start. */
export function statesAt(rates: LinkRates, time: number): LinkStates {
  const jumps = jumpRates(rates);
  const exits = jumps.map(sum);
  const pace = sum(exits);
  let step = time;
  let squarings = 0;
  for (; step * pace > 0.5; step /= 2) squarings++;
  // Q + pace·I, whose diagonal is the sum of the other states' exit rates.
  const shifted = jumps.map((row, from) =>
    row.with(from, sum(exits.with(from, 0))).map((rate) => rate * step),
  );
  let matrix = IDENTITY;
  for (let term = TAYLOR_TERMS; term > 0; term--) {
    matrix = multiply(shifted, matrix).map((row, from) =>
      row.map((entry, to) => IDENTITY[from][to] + entry / term),
    );
  }
  matrix = stochastic(matrix);
  for (; squarings > 0; squarings--) matrix = stochastic(multiply(matrix, matrix));
  const [fresh, prone, purifying, failed] = matrix[FRESH];
  return normalised(fresh, prone, purifying, failed);
}

/** A time in which a link forgets its start, give or take a factor e: the stays of a longest cycle. */
export function settlingTime(rates: LinkRates): number {
  const { repairRate, agingRate, failureRate, scheduleRate, duration } = rates;
  if (agingRate === 0) return 0;
  const leaving = failureRate + scheduleRate;
  const loss = lossRate(rates);
  if (leaving === 0) return 1 / agingRate;
  const working = 1 / agingRate + 1 / leaving + (scheduleRate > 0 ? duration : 0);
  if (loss === 0) return working;
  return repairRate > 0 ? working + 1 / repairRate : (working * leaving) / loss;
}

/** The times of a curve of availability, in the unit of the rates. */
export interface TransientOptions {
  /** These times exactly. */
  readonly times?: readonly number[];
  /** Or evenly from 0 to this time. By default until the curve has nearly settled. */
  readonly until?: number;
  /** How many times there are up to `until`. By default 101. */
  readonly points?: number;
}

export function checkTimes(times: unknown): number[] {
  if (!Array.isArray(times)) throw refusal(times, 'The option "times"', "a list of times");
  checkInteger(times.length, "The number of times", 0, MOST_TIMES);
  return Array.from(times, (time, at) => checkNonNegative(time, `Time ${at + 1}`));
}

export function curveTimes(options: TransientOptions, links: readonly LinkRates[]): number[] {
  checkOptions(options, "curve", ["times", "until", "points"]);
  const { times, until, points } = options;
  if (times !== undefined) {
    if (until === undefined && points === undefined) return checkTimes(times);
    throw new InputError(
      'The option "times" excludes "until" and "points": give one or the other.',
    );
  }
  const settled = links.reduce((longest, link) => Math.max(longest, settlingTime(link)), 0);
  const end = until ?? Math.min(settled || 1, Number.MAX_VALUE);
  const count = checkInteger(points ?? 101, "The number of points", 2, MOST_TIMES);
  return linspace(0, checkNonNegative(end, 'The option "until"'), count);
}
