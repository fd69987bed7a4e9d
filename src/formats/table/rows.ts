// Splits text into rows of cells.
import { LARGEST_NETWORK } from "../../network/input.js";
import Papa from "papaparse";
import { checkLimit, lineError, MOST_FIELDS, MOST_VALUES } from "../read/raw.js";
import { unguard } from "./csv-text.js";

/** The delimiter that stands for any run of white space. */
export const SPACES = " ";

export interface TextRow {
  readonly line: number;
  /** The cells, without the spaces around them. */
  readonly cells: readonly string[];
  /** Whether the line starts with "#" or "%". The mark is no part of the first cell. */
  readonly comment: boolean;
  /** In a workbook: which cells are numbers, whose point is a decimal point in any language. */
  readonly numeric?: readonly boolean[];
  /** Why the cells cannot be trusted. */
  readonly fault?: string;
  /** The dictionary with which NetworkX ends a line of an edge list. */
  readonly dictionary?: string;
}

/** Comments and a title come on top of the largest network. */
export const MOST_ROWS = LARGEST_NETWORK + 1000;
const LONGEST_LINE = 1_000_000;
/** A spreadsheet may end in a million empty rows. */
const MOST_LINES = 2_000_000;
const COMMENT = /^[ \t]*[#%]+/;
// Quoted text, a closing comment, a dictionary, a tuple, or anything else up to a space.
const WORD = /"[^"]*"|#\s.*|\{.*|\([^()]*,[^(),]*\)(?!\S)|\S+/g;
const QUOTE_FAULT = "A quotation mark is not closed at the end of its cell.";

function tidy(cell: string): string {
  const text = cell.trim();
  // After a space the parser no longer sees a quotation mark as one.
  const quoted = cell[0] === " " && /^"[^"]*"$/.test(text);
  return unguard(quoted ? text.slice(1, -1).trim() : text);
}

/** Is called with each row, until it returns false. */
type Take = (row: TextRow) => boolean;

function splitDelimited(text: string, delimiter: string, take: Take, python: boolean): void {
  let start = 0;
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const source = text.slice(start, meta.cursor);
      const comment = COMMENT.test(source);
      if (comment) data[0] = data[0].replace(COMMENT, "");
      const fault = errors.length > 0 ? QUOTE_FAULT : undefined;
      const hasDictionary = python && data[2]?.trimStart()[0] === "{";
      const dictionary = hasDictionary ? data.splice(2).join(delimiter).trim() : undefined;
      if (!take({ line, cells: data.map(tidy), comment, dictionary, fault })) parser.abort();
      for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) line++;
      start = meta.cursor;
    },
  });
}

function splitAtSpaces(text: string, take: Take): void {
  let line = 1;
  let end = 0;
  for (const { 0: source, index } of text.matchAll(/[^\n]+/g)) {
    line += index - end;
    end = index + source.length;
    const words: string[] = source.replace(COMMENT, "").match(WORD) ?? [];
    if (/^#\s/.test(words.at(-1) ?? "")) words.pop();
    const dictionary = words.length === 3 && words[2][0] === "{" ? words.pop() : undefined;
    const comment = COMMENT.test(source);
    const unclosed = !comment && words.some((word) => word[0] === '"' && !/.+"$/y.test(word));
    const cells = words.map((word) => (word[0] === '"' ? word.slice(1, -1).trim() : word));
    const fault = unclosed ? QUOTE_FAULT : undefined;
    if (!take({ line, cells, comment, dictionary, fault })) return;
  }
}

function split(text: string, delimiter: string, take: Take, python = false): void {
  const takeFilled = (row: TextRow): boolean => !row.cells.some(Boolean) || take(row);
  if (delimiter === SPACES) splitAtSpaces(text, takeFilled);
  else splitDelimited(text, delimiter, takeFilled, python);
}

/** The first rows that are not empty, as a trial of a delimiter. */
export function previewRows(text: string, delimiter: string): TextRow[] {
  const rows: TextRow[] = [];
  split(text.slice(0, 2 ** 16), delimiter, (row) => rows.push(row) < 200);
  return rows;
}

/** Comes before the parser, which would first split a huge line into all of its cells. */
function checkLines(text: string): void {
  for (let line = 1, start = 0; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    checkLimit(end - start, LONGEST_LINE, "characters in a line", line);
    checkLimit(line, MOST_LINES, "lines", line);
    start = end;
  }
}

/** Every row that is not empty. With `python`, a dictionary may hold the delimiter. */
export function allRows(text: string, delimiter: string, python: boolean = false): TextRow[] {
  const rows: TextRow[] = [];
  let cells = 0;
  checkLines(text);
  const take: Take = (row) => {
    if (row.fault) throw lineError(row.line, row.fault);
    checkLimit(rows.push(row), MOST_ROWS, "rows", row.line);
    checkLimit(row.cells.length, MOST_FIELDS, "columns", row.line);
    cells += row.cells.length;
    checkLimit(cells, MOST_VALUES, "values", row.line);
    return true;
  };
  split(text, delimiter, take, python);
  return rows;
}

/** A row's cells up to the last that is filled. */
export function filledCells({ cells }: TextRow): readonly string[] {
  return cells.at(-1) ? cells : cells.slice(0, cells.findLastIndex(Boolean) + 1);
}
