// What edge lists and node tables share: a header, and rows that must fit it.
import { quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { lineError, Numeral, setField, type RawItem } from "../read/raw.js";
import { SPACES, type TextRow } from "./rows.js";

/** Rows, with what is known of the text that they were split from. A sheet has no delimiter. */
export interface Grid {
  readonly rows: readonly TextRow[];
  readonly delimiter: string;
  /** Whether the last row has no line end, so that it may be cut off. */
  readonly isOpenEnded: boolean;
}

/** A table, with what messages call it and what was noticed while it was split. */
export interface NamedGrid {
  readonly fileName: string;
  readonly grid: Grid;
  readonly warnings: readonly string[];
}

export function isNumeric(cell: string): boolean {
  return /^[+-]?[.,]?\d[\d.,/e+-]*\s?%?$/i.test(cell);
}

/** A column without a name is called by its number. Two of one name must never disagree. */
export function nameColumns(
  { cells, line }: Pick<TextRow, "cells" | "line">,
  rows: readonly TextRow[],
): string[] {
  const names = cells.map((cell, at) => cell.replace(/\s+/g, " ") || `column ${at + 1}`);
  const repeated = names.find((name, at) => {
    const first = names.indexOf(name);
    return first < at && rows.some((row) => row.cells[at] && row.cells[at] !== row.cells[first]);
  });
  if (repeated === undefined) return names;
  throw lineError(line, `Two columns are named ${quote(repeated)}. Rename one of them.`);
}

/** The rows of data under a header, if there is one, with warnings about those left out. */
export function dataRows(
  rows: readonly TextRow[],
  header: TextRow | undefined,
  warnings: string[],
): TextRow[] {
  const skipped = new Map<string, number[]>();
  const skip = (what: string, { line }: TextRow): false => {
    if (!skipped.has(what)) skipped.set(what, []);
    skipped.get(what)?.push(line);
    return false;
  };
  const top = header ?? rows.find((row) => !row.comment);
  const data = rows.filter((row) => {
    if (header && row.line <= header.line) {
      return row !== header && !row.comment && skip("above the header", row);
    }
    if (row.comment) {
      const likeData = row.cells.length === top?.cells.length && row.line > top.line;
      return likeData && skip("marked as a comment", row);
    }
    const repeats = header?.cells.every((cell, at) => cell === row.cells[at]);
    return !repeats || skip("with the header again", row);
  });
  for (const [what, lines] of skipped) {
    warnings.push(`Skipped ${formatCount(lines.length, "row")} ${what}, from line ${lines[0]}.`);
  }
  return data;
}

/** Refuses rows whose cells may have slipped into the wrong columns. */
export function checkWidths(
  rows: readonly TextRow[],
  width: number,
  { isOpenEnded, delimiter }: Grid,
  warnings: string[],
): void {
  const counted = (row: TextRow): string =>
    `The row has ${formatCount(row.cells.length, "cell")}, but the table has ${width} columns.`;
  const even = rows.every((row) => row.cells.length === rows[0].cells.length);
  const long = rows.find(
    ({ cells }) => cells.length > width && (!even || cells.slice(width).some(Boolean)),
  );
  if (long) {
    const culprit = delimiter === SPACES ? "a space" : quote(delimiter);
    const advice = `Put a name or a number that contains ${culprit} in quotation marks.`;
    throw lineError(long.line, `${counted(long)} ${advice}`);
  }
  const short = rows.filter((row) => row.cells.length < width);
  if (short.length === 0) return;
  if (short[0] === rows.at(-1) && isOpenEnded) {
    throw lineError(short[0].line, `${counted(short[0])} Is the file cut off?`);
  }
  warnings.push(
    `Found ${formatCount(short.length, "row")} with fewer cells than columns, from line ` +
      `${short[0].line}. The cells at the end are taken to be empty.`,
  );
}

/** A row's filled cells, other than those at the `taken` positions. */
export function rowItem(row: TextRow, columns: readonly string[], taken: number[]): RawItem {
  const item = { line: row.line, fields: new Map() };
  row.cells.forEach((cell, at) => {
    if (cell === "" || taken.includes(at)) return;
    setField(item, columns[at], row.numeric?.[at] ? new Numeral(cell) : cell);
  });
  return item;
}
