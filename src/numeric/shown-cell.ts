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

/** A row's cell for people. A chance that is all nines takes its digits from its complement's column. */
export function shownCell(row: Row, column: string): Cell {
  const works = Object.hasOwn(row, column) ? (row[column] ?? null) : null;
  if (typeof works !== "number" || Math.abs(1 - works) > NEARLY_CERTAIN) return works;
  const fails = COMPLEMENTS.map(([one, other]) => one === column && row[other]).find(
    (cell) => typeof cell === "number",
  );
  return fails === undefined ? works : formatChance({ works, fails });
}
