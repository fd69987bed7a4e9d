// What edge lists and node tables share: a delimiter, a header, and rows that must fit it.
import { quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { lineError, setField, type RawItem } from "../read/raw.js";
import { previewRows, SPACES, type TextRow } from "./rows.js";

const DELIMITERS = ["\t", ";", ",", "|", SPACES];

/** Blanks the line "sep=;" with which a file tells Excel its delimiter. */
export function takeDelimiterLine(text: string): { text: string; stated?: string } {
  const match = /^"?sep=(.)"?\n/i.exec(text);
  return match ? { text: text.slice(match[0].length - 1), stated: match[1] } : { text };
}

export function isNumeric(cell: string): boolean {
  return /^[+-]?[.,]?\d[\d.,/e+-]*\s?%?$/i.test(cell);
}

/** The delimiter under which a header appears, or else the first that splits most rows. */
export function findDelimiter(text: string, isHeader: (row: TextRow) => boolean): string {
  const trials = DELIMITERS.map((delimiter) => {
    const rows = previewRows(text, delimiter);
    const header = rows.find(isHeader);
    const data = rows.filter((row) => !row.comment && row.line >= (header?.line ?? 0));
    const split = data.filter((row) => row.cells.filter(Boolean).length > 1);
    // In "A B 0,9" the comma is a decimal mark.
    const tail = split.every(({ cells }) => /\s/.test(cells[0]) && isNumeric(cells[1]));
    const splits = split.length > data.length / 2 && (header ? header.cells.length > 1 : !tail);
    return { delimiter, header, splits };
  });
  // A title such as "Links from A to B" has the words of a header, if split at spaces.
  const trial =
    trials.find(({ header, splits }) => header && splits) ??
    trials.find(({ header, delimiter }) => header && delimiter !== SPACES) ??
    trials.find(({ splits }) => splits) ??
    trials.find(({ header }) => header);
  return trial?.delimiter ?? ",";
}

/** A column without a name is called by its number. */
export function nameColumns({ cells, line }: Pick<TextRow, "cells" | "line">): string[] {
  const names = cells.map((cell, at) => cell.replace(/\s+/g, " ") || `column ${at + 1}`);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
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
  { text, delimiter }: { text: string; delimiter: string },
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
  if (short[0] === rows.at(-1) && !text.endsWith("\n")) {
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
    if (cell !== "" && !taken.includes(at)) setField(item, columns[at], cell);
  });
  return item;
}
