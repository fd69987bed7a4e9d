// What a family of laws supplies to a fit, and what the families' intervals share.
//
// Every family has a free factor on its failure rate. The best factor makes the expected number of
// failures equal to the observed one, d, and u times that factor costs d·(u − 1 − ln u) of the
// log-likelihood. So a family searches only over the shape of its failure rate.
import { firstCrossing } from "../../../numeric/crossing.js";
import { maximize } from "../../../numeric/roots/search.js";
import { Z_95 } from "../../../numeric/simulation/estimate.js";
import type { LifetimeLaw } from "../../aging/laws/law.js";
import type { Sample } from "../sample.js";

export type Interval = readonly [low: number, high: number];

/** Where the likelihood is highest. */
export interface Peak {
  /** They are in the order of the law's own. */
  readonly parameters: readonly number[];
  readonly logLikelihood: number;
  /** Why it is no maximum, but only the edge of the search. It continues "cannot be fitted: ". */
  readonly obstacle?: string;
  /** Why AIC should not choose it. */
  readonly doubt?: string;
  readonly warnings?: readonly string[];
}

export interface Intervals {
  readonly parameters: readonly Interval[];
  readonly meanLife: Interval;
}

export interface Family {
  /** Its name in a sentence. */
  readonly title: string;
  /** A fit needs at least one failure for each parameter. */
  readonly parameterCount: number;
  /** Why these lifetimes cannot be searched at all, whatever their weights. */
  obstacle?(sample: Sample): string | undefined;
  peak(sample: Sample): Peak;
  /** The 95 % intervals by profile likelihood. */
  intervals(sample: Sample): Intervals;
  law(parameters: readonly number[]): LifetimeLaw;
  meanLife(parameters: readonly number[]): number;
}

/** A 95 % interval holds every value whose best log-likelihood is within this of the maximum. */
export const ALLOWED_DROP = Z_95 ** 2 / 2;

/** The factor on the best failure rate that costs `drop`: above 1 for the `side` 1, and below for −1. */
export function rateFactor(failures: number, drop: number, side: number): number {
  if (drop <= 0) return 1;
  const cost = drop / failures;
  const logarithm = firstCrossing(
    (x) => Math.expm1(side * x) - side * x - cost,
    Math.sqrt(2 * cost),
    (x) => side * Math.expm1(side * x),
  );
  return Math.exp(side * logarithm);
}

/** `maximize` stops at a billionth of the position, which this makes 1e-5 of the range. */
const OFFSET = 1e4;

/** The largest value in a range. A smooth peak needs only five digits of its position for ten of its own. */
export function highest(f: (x: number) => number, [low, high]: Interval, points: number): number {
  const shifted = (x: number): number => f(low * (OFFSET + 1 - x) + high * (x - OFFSET));
  return maximize(shifted, { from: OFFSET, to: OFFSET + 1, points }).value;
}
