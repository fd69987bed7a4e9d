import type { Cell, Row, Table } from "../base/table.js";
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

const ROUNDED_ONE = "1 (rounded)";
const roundedColumns = new WeakMap<Row, readonly string[]>();

/**
 * Marks columns of chances whose complements are not known to their last digits. A 1 in them is then
 * shown as rounded, in the cells for which `applies`.
 */
export function mayRoundToOne(
  table: Table,
  columns: readonly string[],
  applies: (row: Row, column: string) => boolean = () => true,
): Table {
  for (const row of table.rows) {
    const marked = columns.filter((column) => applies(row, column));
    roundedColumns.set(row, marked);
  }
  return table;
}

/** A row's cell for people. A chance that is all nines takes its digits from its complement's column. */
export function shownCell(row: Row, column: string): Cell {
  const works = Object.hasOwn(row, column) ? (row[column] ?? null) : null;
  if (typeof works !== "number" || Math.abs(1 - works) > NEARLY_CERTAIN) return works;
  const partners = COMPLEMENTS.map(([one, other]) => one === column && row[other]);
  const fails = [row[`1 − ${column}`], ...partners].find((cell) => typeof cell === "number");
  if (fails !== undefined) return formatChance({ works, fails });
  return works >= 1 && roundedColumns.get(row)?.includes(column) ? ROUNDED_ONE : works;
}
