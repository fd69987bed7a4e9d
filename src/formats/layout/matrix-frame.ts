// Finds the square of entries in a table, and the names above it or beside it.
import { MISSING } from "../../numeric/number-text.js";
import { filledCells, type TextRow } from "../table/rows.js";
import { isNumeric } from "../table/table.js";

export interface Frame {
  /** The node of each row. They are numbered from 1 if the table does not name them. */
  readonly names: readonly string[];
  readonly rows: readonly TextRow[];
  /** The position among a row's cells of each node's column. */
  readonly columns: readonly number[];
  /** Whether a row of names stands above the entries. */
  readonly hasHeader: boolean;
  /** Whether the same names stand above and beside the entries, as in no list of edges. */
  readonly isLabelled: boolean;
}

const NO_EDGE = /^(?:[+-]?0*[.,]?0*(?:e[+-]?\d+)?\s?%?|\+?inf(?:inity)?|∞|false)$/i;

export function meansNoEdge(cell: string): boolean {
  return NO_EDGE.test(cell) || MISSING.test(cell);
}

export function entryAt({ rows, columns }: Frame, row: number, column: number): string {
  return rows[row].cells[columns[column]] ?? "";
}

export function isEntry(cell: string): boolean {
  return isNumeric(cell) || meansNoEdge(cell) || /^true$/i.test(cell);
}

function positions(count: number, first: number): number[] {
  return Array.from({ length: count }, (_, at) => first + at);
}

function fitsWidth(rows: readonly TextRow[], width: number): boolean {
  return rows.every((row) => filledCells(row).length <= width);
}

/** Whether the cells count up from 0 or from 1. */
function isNumbering(cells: readonly string[]): boolean {
  const first = cells[0] === "0" ? 0 : 1;
  return cells.every((cell, at) => cell === String(first + at));
}

/** Names above and beside the entries, in any order. R leaves out the cell in the corner. */
function labelledFrame([header, ...rows]: readonly TextRow[]): Frame | undefined {
  const cells = filledCells(header);
  if (cells.length !== rows.length && cells.length !== rows.length + 1) return undefined;
  const above = cells.slice(-rows.length);
  const names = rows.map((row) => row.cells[0]);
  const columns = names.map((name) => above.indexOf(name) + 1);
  if (columns.includes(0) || names.includes("") || new Set(names).size < names.length) {
    return undefined;
  }
  if (!fitsWidth(rows, rows.length + 1)) return undefined;
  const hasCorner = cells.length > rows.length;
  if (!hasCorner && rows.some((row) => row.cells.length <= rows.length)) return undefined;
  const entries = rows.flatMap((row) => row.cells.slice(1));
  // An entry may have a unit, as in "40 km".
  if (!entries.every((cell) => isEntry(cell) || /^(?:\d|x$)/i.test(cell))) return undefined;
  // Any symmetric matrix has the same numbers in its first row and its first column.
  if (hasCorner && isNumeric(cells[0]) && !isNumbering(above)) return undefined;
  // An empty corner is no entry if the diagonal is filled.
  const hasOwnCorner = cells[0] === "" && rows[0].cells[columns[0]] !== "";
  const isLabelled = hasOwnCorner || !names.every(isEntry);
  return { names, rows, columns, hasHeader: true, isLabelled };
}

function squareFrame(
  rows: readonly TextRow[],
  first: number,
  names?: readonly string[],
): Frame | undefined {
  const width = first + rows.length;
  const isFull = rows.every(
    ({ cells }) => cells.length >= width && cells.slice(first).every(isEntry),
  );
  if (!isFull || !fitsWidth(rows, width)) return undefined;
  const named = names ?? positions(rows.length, 1).map(String);
  if (named.includes("") || new Set(named).size !== rows.length) return undefined;
  const columns = positions(rows.length, first);
  return {
    names: named,
    rows,
    columns,
    hasHeader: names !== undefined && first === 0,
    isLabelled: false,
  };
}

/** Words name the columns, and so do 0, 1, 2 … as pandas writes them. */
function namesColumns(cells: readonly string[]): boolean {
  return isNumbering(cells) || !cells.some(isEntry);
}

/** A title, or the count of nodes, may stand alone in a row above the matrix. */
function withoutTitles(rows: readonly TextRow[]): readonly TextRow[] {
  const isTitle = (row: TextRow): boolean => {
    const { length } = filledCells(row);
    return length === 1 && (row.cells.length === 1 || !isEntry(row.cells[0]));
  };
  const first = rows.findIndex((row) => !isTitle(row));
  return rows.slice(Math.max(0, first));
}

/** Each way in which these rows are a matrix, the likeliest first. */
export function framesOf(all: readonly TextRow[]): Frame[] {
  const rows = withoutTitles(all);
  if (rows.length < 2 || rows.length > rows[0].cells.length + 1) return [];
  const above = filledCells(rows[0]);
  const beside = rows.map(({ cells }) => cells[0]);
  const frames = [
    labelledFrame(rows),
    squareFrame(rows, 0),
    namesColumns(above) && above.length === rows.length - 1 && squareFrame(rows.slice(1), 0, above),
    namesColumns(beside) && squareFrame(rows, 1, beside),
  ];
  return frames.flatMap((frame) => (frame && frame.names.length > 1 ? frame : []));
}
