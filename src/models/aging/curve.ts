// The table of a life over many ages.
import { checkInteger, checkOptions, checkPositive } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import { momentAt, type Moment } from "./exact/evaluate.js";
import { evenAges } from "./exact/lifetime.js";
import type { Structure } from "./exact/structure.js";
import { checkAges } from "./laws/law.js";

/** The ages of a curve: a list, or `points` of them from 0 to `until`. */
export interface AgingCurveOptions {
  /** The ages. */
  readonly times?: readonly number[];
  /** The last age. By default a round one by which nearly all systems have failed. */
  readonly until?: number;
  /** The number of ages. By default 101. */
  readonly points?: number;
}

const MOST_POINTS = 100_000;

export function densityOf({ hazard, logSurvival }: Moment): number {
  if (hazard === null) return 0;
  // A rate that has overflowed late in life belongs to a survival that is smaller still.
  if (hazard === Infinity) return logSurvival < -1e200 ? 0 : hazard;
  return logSurvival > -700
    ? hazard * Math.exp(logSurvival)
    : Math.exp(Math.log(hazard) + logSurvival);
}

/** `usualEnd` gives the last age if the options name none. */
export function agesOf(options: AgingCurveOptions, usualEnd: () => number): number[] {
  checkOptions(options, "curve", ["times", "until", "points"]);
  const { times, until, points } = options;
  if (times === undefined) {
    const count = checkInteger(points ?? 101, "The number of points", 2, MOST_POINTS);
    const last = until ?? usualEnd();
    return evenAges(checkPositive(last, "The last age"), count);
  }
  if (until === undefined && points === undefined) return checkAges(times, MOST_POINTS);
  throw new InputError('The option "times" excludes "until" and "points": give one or the other.');
}

/** The structure is asked for only if there is an age to evaluate it at. */
export function exactCurve(structure: () => Structure, times: readonly number[]): Table {
  const progress = trackProgress("Aging curve");
  const rows = times.map((t, done) => {
    progress(done / times.length);
    const moment = momentAt(structure(), t);
    const { works: survival, fails: failureProbability, hazard } = moment;
    return { t, survival, failureProbability, density: densityOf(moment), hazard };
  });
  progress(1);
  return new Table(rows, ["t", "survival", "failureProbability", "density", "hazard"]);
}
