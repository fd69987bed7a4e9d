// The forms in which `plot` takes its data, each turned into a table.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { Table, type Cell, type Row } from "../../base/table.js";
import { formatCount } from "../../numeric/format.js";
import { isCell, isRecord } from "../../numeric/result-rows.js";
import { isEstimate } from "../../numeric/simulation/estimate.js";
import { SweepTable } from "../../numeric/sweep.js";
import { checkData } from "../columns.js";

/** A table, and for each column of estimates the columns with the ends of their intervals. */
export interface PlotData {
  readonly table: Table;
  readonly intervals: ReadonlyMap<string, readonly [string, string]>;
}

/** Rows may hold estimates, as the points of a simulation do. Each gives its value and interval. */
export function fromRows(data: Table | readonly object[]): PlotData {
  const table = checkData(data as Table | readonly Row[], "plot");
  if (table instanceof SweepTable) return { table, intervals: table.intervals };
  const estimated = table.columns.filter((name) => table.rows.some((row) => isEstimate(row[name])));
  const intervals = new Map(
    estimated.map((name) => [name, [`${name} low`, `${name} high`] as const]),
  );
  if (intervals.size === 0) return { table, intervals };
  const rows = table.rows.map((row) => {
    const cells = { ...row };
    for (const [name, [low, high]] of intervals) {
      const cell: unknown = row[name];
      if (!isEstimate(cell)) continue;
      cells[name] = cell.value;
      [cells[low], cells[high]] = cell.interval;
    }
    return cells;
  });
  return {
    table: new Table(rows, [...table.columns, ...[...intervals.values()].flat()]),
    intervals,
  };
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Whether a value is a list of positions, as opposed to a list of rows. */
export function isPositions(value: unknown): value is ArrayLike<Cell> {
  return isList(value) && value.length > 0 && isCell(value[0]);
}

function seriesValues(xs: readonly Cell[], name: string, series: unknown): unknown[] {
  if (typeof series === "function") return xs.map((x) => series(x));
  const what = `The series ${quote(name)} of plot`;
  if (!isList(series)) throw refusal(series, what, "a list of numbers, or a function of x");
  if (series.length === xs.length) return Array.from(series);
  throw new InputError(
    `${what} has ${formatCount(series.length, "value")}, but x has ${xs.length}. ` +
      "They must be equally long.",
  );
}

/** Rows from the arguments of `plot(xs, ys)`, and the names of their columns. */
export function fromLists(
  positions: ArrayLike<Cell>,
  ys: unknown,
): { rows: object[]; x: string; y: string[] } {
  const series = isRecord(ys) ? Object.entries(ys) : [["y", ys] as const];
  if (ys === undefined || series.length === 0) {
    const rule = "the y values, as in plot([1, 2, 3], [1, 4, 9])";
    throw refusal(ys, "After a list of x values, the second argument of plot", rule);
  }
  const xs = Array.from(positions);
  const y = series.map(([name]) => name);
  let x = "x";
  while (y.includes(x)) x += " ";
  const columns = series.map(([name, values]) => seriesValues(xs, name, values));
  const rows = xs.map((position, row) => {
    const cells = y.map((name, at) => [name, columns[at][row]]);
    return Object.fromEntries([[x, position], ...cells]);
  });
  return { rows, x, y };
}
