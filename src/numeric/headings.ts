// A column's name is a key for programs. Its heading is the same in words, for people.
import type { Table } from "../base/table.js";
import { SweepTable } from "./sweep.js";

/** The names that are not their own words run together. */
const WORDS = new Map([
  ["birnbaum", "Birnbaum importance"],
  ["cutoff", "cut-off"],
  ["failureDowntime", "downtime from failure"],
  ["mttf", "mean time to failure"],
  ["purificationDowntime", "downtime from purification"],
]);

/**
 * The headings of columns whose meaning shows only in company: `rate` is a key rate beside
 * `cutoff`, and could be any rate elsewhere. A group applies to a table that has all its columns.
 */
const GROUPS: readonly Readonly<Record<string, string>>[] = [
  { cutoff: "cut-off (steps)", rate: "key rate (bit/s)" },
  { successProbability: "success per attempt", waitingTime: "mean waiting time (s)" },
  { step: "step", time: "time (s)", cumulative: "cumulative probability" },
  { lag: "lag (steps)", correlation: "correlation" },
  {
    t: "age t",
    survival: "survival",
    density: "failure density (per unit of time)",
    hazard: "failure rate (per unit of time)",
  },
  { mttf: "mean time to failure (units of time)", deadAtStart: "chance dead at start" },
];

/** A symbol or a unit, such as pGen or kHz, starts with a single letter and is left alone. */
const RUN_TOGETHER = /^[a-z]{2,}(?:[A-Z][a-z]+)+$/;

function inWords(name: string): string {
  const known = WORDS.get(name);
  if (known) return known;
  if (!RUN_TOGETHER.test(name)) return name;
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** A column's heading: its name in words, with the unit where a model's table has one. */
export function headingOf(table: Table, column: string): string {
  const swept = table instanceof SweepTable ? table.parameters : [];
  // A group's first column may be swept. If another is, it is the user's own and has no known unit.
  const fits = (name: string, at: number): boolean =>
    table.columns.includes(name) && (at === 0 || !swept.includes(name));
  const group = GROUPS.find((one) => Object.hasOwn(one, column) && Object.keys(one).every(fits));
  return group?.[column] ?? column.split(" ").map(inWords).join(" ");
}
