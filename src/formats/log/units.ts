import { refusal } from "../../base/checks.js";
import { hoursIn } from "../../network/attributes/durations.js";
import { timeUnitOf } from "../../network/attributes/quantities.js";

/** A unit of time. A year has 365 days, and a month is a twelfth of that. */
export type TimeUnit =
  "millisecond" | "second" | "minute" | "hour" | "day" | "week" | "month" | "year";

/** The unit that a word such as "hrs" or "days" names. */
export function unitNamed(word: string): TimeUnit | undefined {
  return hoursIn(word) === undefined ? undefined : (timeUnitOf(word) as TimeUnit);
}

export function checkTimeUnit(value: unknown): TimeUnit {
  const unit = typeof value === "string" ? unitNamed(value.toLowerCase()) : undefined;
  if (unit) return unit;
  throw refusal(value, "The unit of time", 'one such as "hour", "day" or "year"');
}

export function convertTime(time: number, from: TimeUnit, to: TimeUnit): number {
  return from === to ? time : (time * (hoursIn(from) as number)) / (hoursIn(to) as number);
}
