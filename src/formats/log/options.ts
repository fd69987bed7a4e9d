import { checkChoice, checkOptions, refusal } from "../../base/checks.js";
import { checkFileOptions, type NetworkFileOptions } from "../options.js";
import { checkTimeUnit, type TimeUnit } from "./units.js";

/** What a column of a log can hold. */
export const ROLES = ["time", "failed", "status", "installed", "until", "count"] as const;
export type Role = (typeof ROLES)[number];

export const DATE_STYLES = ["dmy", "mdy", "ymd", "serial"] as const;
export type DateStyle = (typeof DATE_STYLES)[number];

/** How to read a log of failures. Each is needed only where the file does not tell. */
export interface FailureLogOptions extends Pick<
  NetworkFileOptions,
  "encoding" | "decimal" | "delimiter"
> {
  /** Columns with names of their own, or by number from 1: `{ time: "Run" }`. `null` leaves one unread. */
  readonly columns?: Readonly<
    Partial<
      Record<"time" | "failed" | "status" | "installed" | "until" | "count", string | number | null>
    >
  >;
  /** The date on which observation ended, for the devices that have none of their own. */
  readonly until?: string | Date;
  /** The order of day, month and year in a date such as 03/04/21, or "serial" for a spreadsheet's day numbers. */
  readonly dates?: "dmy" | "mdy" | "ymd" | "serial";
  /** The entry, or entries, that mark a failure. With any other the device was still working. */
  readonly failedValue?: string | number | readonly (string | number)[];
  /** The unit to convert the lifetimes to, and that of numbers without one. By default the heading's, or hours for dates. */
  readonly timeUnit?: TimeUnit;
  /** The sheet of a workbook that has the log: its name, or its number from 1. */
  readonly sheet?: string | number;
}

const OPTIONS = [
  ...["columns", "until", "dates", "failedValue", "timeUnit"],
  ...["encoding", "decimal", "delimiter", "sheet"],
];

/** `instanceof` fails for a date that another realm made, such as a notebook's cell. */
export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

export function checkLogOptions(options: FailureLogOptions, caller: string): void {
  checkOptions(options, caller, OPTIONS);
  const { columns = {}, until, dates, failedValue, timeUnit, ...shared } = options;
  checkFileOptions(shared, caller);
  if (dates !== undefined) checkChoice(dates, 'The option "dates"', DATE_STYLES);
  if (timeUnit !== undefined) checkTimeUnit(timeUnit);
  const isMoment = isDate(until) ? Number.isFinite(until.getTime()) : typeof until === "string";
  if (until !== undefined && !isMoment) {
    throw refusal(until, 'The option "until"', 'a date such as "2025-12-31"');
  }
  const marks: unknown[] = [failedValue ?? ""].flat();
  if (marks.length === 0 || marks.some((mark) => !["string", "number"].includes(typeof mark))) {
    throw refusal(failedValue, 'The option "failedValue"', "a text or a number, or a list of them");
  }
  checkOptions(columns, '"columns"', ROLES);
  for (const [role, column] of Object.entries(columns)) {
    if (column === undefined || column === null || Number.isInteger(column)) continue;
    if (typeof column === "string" && column !== "") continue;
    throw refusal(column, `The column for ${role}`, "a name, a number from 1, or null");
  }
}
