import type { Cell, Row } from "../base/table.js";
import { formatChance, NEARLY_CERTAIN } from "./format.js";

const COMPLEMENTS = [
  ["reliability", "unreliability"],
  ["availability", "unavailability"],
  ["availability", "downtime"],
  ["survival", "failure"],
  ["survival", "failureProbability"],
  ["fidelity", "infidelity"],
  ["probability", "shortfall"],
].flatMap(([one, other]) => [
  [one, other],
  [other, one],
]);

/**
 * The cells for a chance that has no column for its complement. If it is all nines, the complement
 * goes along under a name that is no column's, for `shownCell` to find.
 */
export function chanceCells(column: string, works: number | null, fails: () => number): Row {
  const isNines = works !== null && 1 - works <= NEARLY_CERTAIN;
  const rest = isNines ? fails() : 0;
  return rest > 0 ? { [column]: works, [`1 − ${column}`]: rest } : { [column]: works };
}

/** A row's cell for people. A chance that is all nines takes its digits from its complement's column. */
export function shownCell(row: Row, column: string): Cell {
  const works = Object.hasOwn(row, column) ? (row[column] ?? null) : null;
  if (typeof works !== "number" || Math.abs(1 - works) > NEARLY_CERTAIN) return works;
  const partners = COMPLEMENTS.map(([one, other]) => one === column && row[other]);
  const fails = [row[`1 − ${column}`], ...partners].find((cell) => typeof cell === "number");
  return fails === undefined ? works : formatChance({ works, fails });
}
