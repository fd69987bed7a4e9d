// From the moments of simulated runs to rates with intervals. A rate is a function of three means,
// so its error is that of its linearisation, a + bT + cV + dD for each run (the delta method).
import { formatCount } from "../../../numeric/format.js";
import { proportionEstimate, Z_95 } from "../../../numeric/simulation/estimate.js";
import type { RateCurve, Reading, Waiting } from "../curve.js";
import { keyBalance, keyPerStep, secretFraction, type Attempt } from "../protocol.js";
import { lastStepOf, rowAt } from "./bins.js";
import { momentCount } from "./runs.js";

/** A cut-off beats having none by this many standard errors, since hundreds are compared. */
export const CONVINCING = 3.5;
/** With fewer successes than this, the normal approximation gives way to bounds. */
const FEW = 50;

type Moments = readonly number[];
type Line = readonly [
  constant: number,
  perStep: number,
  perVisibility: number,
  perDelivery: number,
];

function sumOfSquares([a, b, c, e]: Line, moments: Moments): number {
  const [n, t, v, tt, tv, vv, d = 0, dd = 0, dt = 0, dv = 0] = moments;
  const withCertainSwaps =
    a * a * n + b * b * tt + c * c * vv + 2 * (a * b * t + a * c * v + b * c * tv);
  return withCertainSwaps + e * (e * dd + 2 * (a * d + b * dt + c * dv));
}

function minus<List extends readonly number[]>(a: List, b: List): List {
  return a.map((value, at) => value - b[at]) as readonly number[] as List;
}

export class RunSums implements Waiting {
  readonly horizon: number;
  readonly samples: number;
  /** Per bin, the moments of the runs that have ended by then. */
  readonly rows: Moments[] = [];
  readonly lossAt?: (step: number) => number;

  constructor(
    totals: readonly number[],
    readonly lossy: boolean,
  ) {
    const moments = momentCount(lossy);
    let sums = new Array<number>(moments).fill(0);
    for (let at = 0; at < totals.length; at += moments) {
      sums = sums.map((sum, moment) => sum + totals[at + moment]);
      this.rows.push(sums);
    }
    this.samples = sums[0];
    this.horizon = lastStepOf(this.rows.length - 1);
    const endedBy = (step: number): number => (step > 0 ? rowAt(this.rows, step)[0] : 0);
    const endsAt = (step: number): number => (endedBy(step) - endedBy(step - 1)) / this.samples;
    if (lossy) this.lossAt = (step) => Math.max(0, endsAt(step) - this.chanceAt(step));
  }

  attempt(cutoff: number): Attempt {
    const { samples } = this;
    const row = rowAt(this.rows, cutoff);
    const lost = Math.min(cutoff, this.horizon) * (samples - row[0]);
    const delivered = row[this.lossy ? 6 : 0];
    return [delivered / samples, row[2] / samples, (row[1] + lost) / samples];
  }

  chanceAt(step: number): number {
    return this.attempt(step)[0] - (step > 1 ? this.attempt(step - 1)[0] : 0);
  }
}

/** The rate before negative values are cut to 0, and what a run adds to it if it succeeds or not. */
function linearise(sums: RunSums, cutoff: number): { key: number; hit: Line; miss: Line } {
  const [success, weighted, duration] = sums.attempt(cutoff);
  const visibility = success > 0 ? weighted / success : 1;
  const balance = keyBalance(visibility);
  const slope = visibility < 1 ? Math.log2((1 + visibility) / (1 - visibility)) : 0;
  const key = (balance * success) / duration;
  const perPair = (balance - visibility * slope) / duration;
  const [constant, perDelivery] = sums.lossy ? [0, perPair] : [perPair, 0];
  return {
    key,
    hit: [constant, -key / duration, slope / duration, perDelivery],
    miss: [(-key * Math.min(cutoff, sums.horizon)) / duration, 0, 0, 0],
  };
}

/** The standard error of the rate at a cut-off, less the line `baseline`. */
function errorOf(sums: RunSums, cutoff: number, baseline: Line = [0, 0, 0, 0]): number {
  const { hit, miss } = linearise(sums, cutoff);
  const ended = rowAt(sums.rows, cutoff);
  const squares =
    sumOfSquares(minus(hit, baseline), ended) +
    sumOfSquares(minus(miss, baseline), minus(rowAt(sums.rows, Infinity), ended));
  return Math.sqrt(Math.max(0, squares)) / sums.samples;
}

/** Wilson's interval for the chance of success, with Hoeffding's for the visibility. */
function boundsFromFew(sums: RunSums, cutoff: number, successes: number): [number, number] {
  const [success, weighted, duration] = sums.attempt(cutoff);
  const [least, most] = proportionEstimate(successes, { samples: sums.samples, seed: 0 }).interval;
  if (success === 0) return [0, most / duration];
  const delivery = sums.lossy ? (success * sums.samples) / successes : 1;
  const margin = Math.sqrt(Math.log(2 / 0.05) / (2 * successes));
  return [
    (secretFraction(Math.max(0, weighted / success - margin)) * least * delivery) / duration,
    (secretFraction(weighted / success + margin) * most * delivery) / duration,
  ];
}

function read(sums: RunSums, cutoff: number): Reading {
  const { key } = linearise(sums, cutoff);
  const standardError = errorOf(sums, cutoff);
  const [successes] = rowAt(sums.rows, cutoff);
  const reach = Z_95 * standardError;
  const interval: [number, number] =
    successes < FEW
      ? boundsFromFew(sums, cutoff, successes)
      : [Math.max(0, key - reach), Math.max(0, key + reach)];
  return { key: Math.max(0, key), standardError, interval };
}

export function runCurve(totals: readonly number[], lossy: boolean): RateCurve {
  const sums = new RunSums(totals, lossy);
  const none = linearise(sums, Infinity);
  let best: number | null = none.key > 0 ? Infinity : null;
  let record = Math.max(0, none.key) * (1 + 1e-10);
  for (let bin = 0; bin < sums.rows.length - 1; bin++) {
    const cutoff = lastStepOf(bin);
    const key = keyPerStep(sums.attempt(cutoff));
    if (key <= record) continue;
    if (none.key > 0 && key - none.key < CONVINCING * errorOf(sums, cutoff, none.hit)) continue;
    best = cutoff;
    record = key;
  }
  const successes = best === null ? Infinity : rowAt(sums.rows, best)[0];
  const warning =
    `The best rate rests on ${formatCount(successes, "successful run")}, so it and its cut-off ` +
    "are rough. Take more samples.";
  return {
    horizon: sums.horizon,
    best,
    read: (cutoff) => read(sums, cutoff),
    waiting: sums,
    warnings: successes < 2 * FEW ? [warning] : [],
  };
}
