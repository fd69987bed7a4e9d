import { checkChoice, checkOptions } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import type { Table } from "../../base/table.js";
import { FailureLog } from "../../formats/log/failure-log.js";
import { checkTimeUnit, type TimeUnit } from "../../formats/log/units.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { sum } from "../../numeric/sum.js";
import {
  bestCandidate,
  FAMILIES,
  FAMILY_NAMES,
  fitCandidate,
  isFitted,
  type Candidate,
  type Fitted,
  type LawFamily,
} from "./candidates.js";
import { FittedLaw } from "./result.js";
import { exposureOf, toSample, type Lifetime, type Sample } from "./sample.js";

/** The options of `fitLaw`. */
export interface FitOptions {
  /** The kind of law. By default the one with the lowest AIC. */
  readonly law?: LawFamily;
  /** The unit of lifetimes that come from code. A log that was read knows its own. */
  readonly timeUnit?: TimeUnit;
}

/** With fewer failures, the intervals' coverage falls noticeably short. */
const FEW_FAILURES = 10;

function noFailures(sample: Sample, unit: TimeUnit | null): InputError {
  // No failure has a chance of 5 % at this rate.
  const bound = Math.log(20) / exposureOf(sample);
  return new InputError(
    `Too few failures: there are none among ${formatCount(sum(sample.censored), "device")}, so ` +
      "no law can be fitted. With 95 % confidence, a constant failure rate is below " +
      `${formatNumber(bound, 3)} per ${unit ?? "unit of time"}, which gives a cautious law.`,
  );
}

function choose(candidates: readonly Candidate[], law: LawFamily | undefined): Fitted {
  const best = bestCandidate(candidates);
  const chosen = candidates.find(({ family }) => family === law) ?? best;
  if (isFitted(chosen)) return chosen;
  throw new InputError(
    `The ${FAMILIES[chosen.family].title} law cannot be fitted: ${chosen.obstacle}. ` +
      `A law that can be is ${quote(best.family)} (the option "law", --law).`,
  );
}

function unitOf(log: FailureLog | undefined, given: unknown): TimeUnit | null {
  const unit = given === undefined ? null : checkTimeUnit(given);
  if (!log?.timeUnit || unit === null || unit === log.timeUnit) {
    return unit ?? log?.timeUnit ?? null;
  }
  throw new InputError(
    `The option "timeUnit" is ${quote(given)}, but the log is in ${log.timeUnit}s. To convert ` +
      "the log, give that option to readFailureLog.",
  );
}

/**
 * Fits a lifetime law by maximum likelihood, counting the devices that still work as right-censored:
 * `fitLaw(await readFailureLog("log.csv"))`. A plain number in a list is an age at failure.
 */
export function fitLaw(
  lifetimes: Table | ArrayLike<number | Lifetime>,
  options: FitOptions = {},
): FittedLaw {
  const sample = toSample(lifetimes);
  checkOptions(options, "fitLaw", ["law", "timeUnit"]);
  if (options.law !== undefined) checkChoice(options.law, 'The option "law"', FAMILY_NAMES);
  const log = lifetimes instanceof FailureLog ? lifetimes : undefined;
  const timeUnit = unitOf(log, options.timeUnit);
  const failures = sum(sample.failed);
  if (failures === 0) throw noFailures(sample, timeUnit);

  const candidates = FAMILY_NAMES.map((name) => fitCandidate(name, sample));
  const chosen = choose(candidates, options.law);
  const warnings = [...(log?.warnings ?? []), ...(chosen.peak.warnings ?? [])];
  if (failures < FEW_FAILURES) {
    warnings.push(
      `The fit rests on only ${formatCount(failures, "failure")}, so its intervals are too narrow ` +
        "and AIC can hardly tell the laws apart.",
    );
  }
  return new FittedLaw({ sample, candidates, chosen, timeUnit, warnings });
}
