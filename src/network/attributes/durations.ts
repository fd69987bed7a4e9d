// Times that are converted, so that their units may mix. A bare number is in hours.
import { refusal } from "../../base/checks.js";
import { splitUnit } from "../../numeric/number-text.js";
import { parseNumber } from "../../numeric/parse.js";
import { TIME, timeUnitOf, type Quantity } from "./quantities.js";

/** A number of hours, or a time with its unit, such as "12 h" or "3 years". */
export type Duration = number | string;

/** A year has 365 days, as on data sheets and in service levels. */
export const HOURS_PER_YEAR = 8760;

const HOURS_IN: Readonly<Record<string, number>> = {
  millisecond: 1 / 3_600_000,
  second: 1 / 3600,
  minute: 1 / 60,
  hour: 1,
  day: 24,
  week: 168,
  month: HOURS_PER_YEAR / 12,
  year: HOURS_PER_YEAR,
};

const RULE = 'a number of hours, or a time such as "12 h" or "3 years"';

/** The hours in one of a unit such as "min" or "years". Undefined if it is no unit of time. */
export function hoursIn(unit: string): number | undefined {
  return TIME.test(unit) ? HOURS_IN[timeUnitOf(unit) as string] : undefined;
}

function converted(digits: string, unit: string, text: string, what: string): number {
  const factor = unit === "" ? 1 : hoursIn(unit);
  if (factor === undefined || !/^[+-]?[\d.]/.test(digits)) throw refusal(text, what, RULE);
  return parseNumber(digits, what) * factor;
}

function fromText(text: string, what: string): number {
  const { digits, unit } = splitUnit(text);
  return converted(digits, unit, text, what);
}

/** A time of 0 or more in hours. `what` starts a refusal. */
export function toHours(value: unknown, what: string): number {
  const number = typeof value === "string" ? fromText(value, what) : value;
  if (typeof number !== "number" || Number.isNaN(number)) throw refusal(value, what, RULE);
  if (number < 0 || number === Infinity) throw refusal(value, what, "a finite time of 0 or more");
  return number;
}

/** The same for a time that cannot be 0. */
export function toPositiveHours(value: unknown, what: string): number {
  const number = typeof value === "string" ? fromText(value, what) : value;
  if (typeof number === "number" && number <= 0) throw refusal(value, what, "a time above 0");
  return toHours(value, what);
}

/** A time above 0. Files and flags give hours, and a program may give any `Duration`. */
export const hours: Quantity<Duration> = {
  check: toPositiveHours,
  parse: toPositiveHours,
  read({ digits, unit, text, what }, column) {
    const number = converted(digits, unit || column.unit, text, what);
    if (number <= 0) throw refusal(text, what, "a time above 0");
    return toHours(number, what);
  },
  isUnit: (unit) => hoursIn(unit) !== undefined,
};
