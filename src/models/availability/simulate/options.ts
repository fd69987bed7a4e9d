// The options of the event simulator, checked, with a default size that is a few seconds' work.
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkPositive,
  refusal,
} from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import {
  HOURS_PER_YEAR,
  toHours,
  toPositiveHours,
  type Duration,
} from "../../../network/attributes/durations.js";
import { toChance, type Chance } from "../../../numeric/chance.js";
import { formatNumber } from "../../../numeric/format.js";
import { fromPercent, splitUnit } from "../../../numeric/number-text.js";
import { parseChance } from "../../../numeric/parse.js";
import { checkSampling, type Sampling } from "../../../numeric/simulation/random.js";
import { returnRate } from "../connection.js";
import type { AvailabilityParts } from "../parts.js";
import { REPAIR_LAWS, type RepairLaw } from "./repair-laws.js";

/** An availability, as 0.9999 or "99.99 %", or the downtime allowed in a period, as "4 h". */
export type ServiceLevel = number | string;

/** The options of `Availability.simulate`. */
export interface DowntimeOptions {
  /** One service level or several. By default two to five nines. */
  readonly serviceLevel?: ServiceLevel | readonly ServiceLevel[];
  /** The time over which downtime is added up. By default a year. */
  readonly period?: Duration;
  /** The repair times are by default "exponential". Their mean is always the MTTR. */
  readonly repairLaw?: RepairLaw;
  /** For "lognormal": the standard deviation of the time's natural logarithm. By default 1. */
  readonly repairSpread?: number;
  /** A period starts by default in the "steady" state. A "fresh" one starts with everything working. */
  readonly start?: "steady" | "fresh";
  /** The number of periods. By default 100,000, and fewer where each holds many failures. */
  readonly samples?: number;
  /** The seed is by default 1. */
  readonly seed?: number;
}

export interface DowntimeQuestion extends Sampling {
  /** Each as the shares of a period for which the system must work, and may fail. */
  readonly levels: readonly Chance[];
  readonly period: number;
  readonly repairLaw: RepairLaw;
  readonly repairSpread: number;
  readonly start: "steady" | "fresh";
  readonly warnings: readonly string[];
}

const OPTIONS = ["serviceLevel", "period", "repairLaw", "repairSpread", "start", "samples", "seed"];
const USUAL_LEVELS = [0.99, 0.999, 0.9999, 0.99999];
const MOST_LEVELS = 1000;
/** Past this, most of the mean lies in repairs so rare that no simulation sees one. */
const WIDEST_SPREAD = 3;
const MOST_SAMPLES = 1e12;

/** Work is counted in parts looked at, which takes some 5 ns each. */
const WORK_PER_FAILURE = 30;
const USUAL_WORK = 6e8;
const MOST_WORK_PER_PERIOD = 6e7;

export function levelOf(level: ServiceLevel, period: number): Chance {
  const what = "The service level";
  // A contract says 99.99 or 4, and leaves its unit to the reader.
  if ((typeof level === "number" || typeof level === "string") && Number(level) > 1) {
    const rule = 'a share from 0 to 1, or have its unit, as in "99.99%" or "4h"';
    throw refusal(Number(level), what, rule);
  }
  if (typeof level !== "string") return toChance(level, what);
  const { digits, unit } = splitUnit(level);
  if (unit === "") return toChance(parseChance(level, what), what);
  if (unit === "%") return toChance(parseChance(fromPercent(digits), what), `${what} of ${level}`);
  const allowed = Math.min(period, toHours(level, "The downtime that the service level allows"));
  return { works: (period - allowed) / period, fails: allowed / period };
}

function workPerPeriod(parts: AvailabilityParts, period: number, isSteady: boolean): number {
  const { times, multiplicities, connections, chances } = parts;
  let work = WORK_PER_FAILURE + times.length;
  times.forEach((own, part) => {
    const count = multiplicities[part];
    const failures = (count * period) / own.mtbf + (isSteady ? count * connections[part].fails : 0);
    const timesDown = chances[part].fails * returnRate(own, count) * period;
    work += WORK_PER_FAILURE * failures + times.length * timesDown;
  });
  return work;
}

function usualSamples(work: number): number {
  const affordable = Number((USUAL_WORK / work).toPrecision(1));
  return Math.min(100_000, affordable);
}

export function downtimeQuestion(
  parts: AvailabilityParts,
  options: DowntimeOptions,
): DowntimeQuestion {
  checkOptions(options, "simulate", OPTIONS);
  const period = toPositiveHours(options.period ?? HOURS_PER_YEAR, "The period");
  const start = checkChoice(options.start ?? "steady", "The start", ["steady", "fresh"]);
  const repairLaw = checkChoice(options.repairLaw ?? "exponential", "The repair law", REPAIR_LAWS);
  const repairSpread = checkPositive(options.repairSpread ?? 1, "The spread of the repair times");
  if (repairSpread > WIDEST_SPREAD) {
    throw new LimitError(
      `The spread of the repair times is ${repairSpread}, past the limit of ${WIDEST_SPREAD}. It ` +
        "is the standard deviation of their natural logarithm, not a time.",
    );
  }
  const levels = [options.serviceLevel ?? USUAL_LEVELS].flat();
  checkInteger(levels.length, "The number of service levels", 0, MOST_LEVELS);
  const work = workPerPeriod(parts, period, start === "steady");
  if (!(work <= MOST_WORK_PER_PERIOD)) {
    const isCrowded = workPerPeriod(parts, 0, start === "steady") > MOST_WORK_PER_PERIOD / 2;
    throw new LimitError(
      `A period of ${formatNumber(period)} h holds ${formatNumber(work / MOST_WORK_PER_PERIOD, 2)} ` +
        'times as many events as can be simulated. Give a shorter "period" (--period)' +
        (isCrowded ? ', and a fresh "start" (--start fresh).' : "."),
    );
  }
  const isIdle = options.repairSpread !== undefined && repairLaw !== "lognormal";
  return {
    levels: levels.map((level) => levelOf(level, period)),
    period,
    repairLaw,
    repairSpread,
    start,
    ...checkSampling(options, usualSamples(work), { most: MOST_SAMPLES }),
    warnings: isIdle ? ["The spread has no effect: the repair times are not lognormal."] : [],
  };
}
