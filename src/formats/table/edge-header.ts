// Tells an edge list's header from its first edge.
import { quote } from "../../base/errors.js";
import { recognise, squash } from "../../network/attributes/names.js";
import type { NetworkFileOptions } from "../options.js";
import { lineError } from "../read/raw.js";
import { END_NAMES, findColumn, PLAIN_PAIRS } from "./columns.js";
import type { TextRow } from "./rows.js";
import { isNumeric } from "./table.js";

const ROWS_BEFORE_HEADER = 200;
const IF_NEIGHBOURS = "If the rows are lists of neighbours, give --format neighbours.";
const NAME_THE_ENDS =
  "Name the columns of the ends with --column source=NAME --column target=NAME, or say that " +
  'there is no header with --no-header (the options "columns" and "header").';

/** The positions of the source and the target, if this row is a header that names them. */
export function namedEnds(
  row: TextRow,
  { columns = {} }: NetworkFileOptions,
): number[] | undefined {
  const names = row.cells.map(squash);
  const asked = [columns.source, columns.target];
  // Any row has a column of a given number, so numbers alone prove no header.
  const byName = asked.some((column) => column && !/^\d+$/.test(String(column)));
  for (const pair of END_NAMES) {
    const usual = pair.map((name) => names.indexOf(name));
    const ends = asked.map((column, end) => (column ? findColumn(row.cells, column) : usual[end]));
    if (!ends.includes(-1) && (byName || !usual.includes(-1))) return ends;
  }
  return undefined;
}

function isCopy(row: TextRow, { cells }: TextRow): boolean {
  return cells.every((cell, at) => cell === row.cells[at]);
}

/** Whether another edge meets one of the nodes that this row would join. */
function meetsAnother(row: TextRow, rows: readonly TextRow[], ends: readonly number[]): boolean {
  const names = ends.map((at) => row.cells[at]);
  return rows.some(
    (other) =>
      !other.comment && ends.some((at) => names.includes(other.cells[at])) && !isCopy(other, row),
  );
}

export function findHeader(
  rows: readonly TextRow[],
  options: NetworkFileOptions,
): TextRow | undefined {
  if (options.header === false) return undefined;
  const top = rows.slice(0, ROWS_BEFORE_HEADER);
  const first = rows.find((row) => !row.comment);
  const fitsNext = (row: TextRow): boolean =>
    top.find((next) => next.line > row.line && !next.comment)?.cells.length === row.cells.length;
  const candidates = top.filter((row) => {
    const ends = namedEnds(row, options);
    if (!ends || !first) return false;
    // "# source target" is a header, and "# Links from A to B" is not.
    if (row.comment) return row.line < first.line && fitsNext(row) && ends[1] === ends[0] + 1;
    const plain = PLAIN_PAIRS.includes(ends.map((at) => squash(row.cells[at])).join(" "));
    return (row === first && (plain || options.header)) || !meetsAnother(row, rows, ends);
  });
  const plainRows = candidates.filter((row) => !row.comment);
  const header = plainRows.find(fitsNext) ?? plainRows[0] ?? candidates.at(-1);
  return header ?? (options.header ? first : undefined);
}

/** A row of words is a header if it stands above numbers, or joins nothing that others join. */
function looksLikeHeader(rows: readonly TextRow[], ends: readonly number[]): boolean {
  const [first, ...next] = rows.slice(0, 10);
  if (first.dictionary) return false;
  // pandas numbers the columns that have no names.
  const numbered = first.cells.every((cell, at) => cell === String(at));
  if (numbered) return next.length > 0 && !next.some((row) => isNumeric(row.cells[ends[0]] ?? ""));
  if (first.cells.some(isNumeric)) return false;
  const aboveNumbers = first.cells.some(
    (cell, at) =>
      cell !== "" && !ends.includes(at) && next.some((row) => isNumeric(row.cells[at] ?? "")),
  );
  return aboveNumbers || !meetsAnother(first, rows, ends);
}

/** Finds a row that names more than two nodes, as "Den Haag Delft", "A -- B" or a list of neighbours does. */
function rowWithThirdNode(rows: readonly TextRow[], ends: readonly number[]): TextRow | undefined {
  const nodes = new Set(rows.flatMap(({ cells }) => ends.map((at) => cells[at])));
  const isNode = (cell: string, at: number): boolean =>
    !ends.includes(at) && cell !== "" && nodes.has(cell) && !isNumeric(cell);
  // Only two ends come before NetworkX's dictionary, and half a tuple is no end.
  const isMisplaced = (cell: string, at: number): boolean =>
    at !== 2 && (/^\{(?:'|\}$)/.test(cell) || (ends.includes(at) && /^\([^)]*$/.test(cell)));
  return rows.find(
    ({ cells }) =>
      cells.some(isNode) || cells.some(isMisplaced) || /^<?[-=]+>?$/.test(cells[ends[1]]),
  );
}

/** Refuses a comment that starts with a node such as "#1", as skipping it would lose an edge. */
export function checkComments(
  all: readonly TextRow[],
  data: readonly TextRow[],
  ends: readonly number[],
): void {
  if (!ends.includes(0)) return;
  const names = data.flatMap(({ cells }) => ends.map((at) => cells[at]));
  const marked = new Map(
    names.filter((name) => /^[#%]+\S/.test(name)).map((name) => [name.replace(/^[#%]+/, ""), name]),
  );
  const doubtful = all.find(({ comment, cells }) => comment && marked.has(cells[0]));
  if (!doubtful) return;
  throw lineError(
    doubtful.line,
    `This row may be a comment or an edge of the node ${quote(marked.get(doubtful.cells[0]))}. ` +
      "Put the name in quotation marks, or remove the row.",
  );
}

/** Refuses a node table that follows the edges in the same file, as its rows would pass for edges. */
export function checkSingleTable(rows: readonly TextRow[]): void {
  const second = rows.find(
    ({ cells }) =>
      /^(?:id|node|name)$/i.test(cells[0]) &&
      recognise(cells[1] ?? "", "node") !== undefined &&
      cells[1].length > 1,
  );
  if (!second) return;
  throw lineError(
    second.line,
    'A table of nodes starts here. Put it in a file of its own, and give that as "nodes" (--nodes).',
  );
}

/** Without a known header, every row is an edge only if nothing suggests otherwise. */
export function checkHeaderless(
  rows: readonly TextRow[],
  ends: readonly number[],
  endsGiven: boolean,
): void {
  const [{ line, cells }] = rows;
  const shown = (row: readonly string[]): string => row.slice(0, 8).map(quote).join(", ");
  if (cells.length < 2 || looksLikeHeader(rows, ends)) {
    const advice = endsGiven
      ? 'Say which it is with --header or --no-header (the option "header").'
      : NAME_THE_ENDS;
    throw lineError(
      line,
      `Found no columns "source" and "target", and ${shown(cells)} may be a header rather than ` +
        `an edge. ${advice}`,
    );
  }
  const uneven = rows.find((row) => row.cells.length !== cells.length);
  if (uneven) {
    throw lineError(
      uneven.line,
      `This row has ${uneven.cells.length} cells and line ${line} has ${cells.length}, and no ` +
        "header says what they are. List one edge in each row, and put names with spaces in " +
        `quotation marks. ${IF_NEIGHBOURS}`,
    );
  }
  const crowded = endsGiven ? undefined : rowWithThirdNode(rows, ends);
  if (!crowded) return;
  throw lineError(
    crowded.line,
    `Cannot tell the ends of the edge among ${shown(crowded.cells)}. Put names with spaces in ` +
      "quotation marks, or give the columns by number, as in --column source=2 --column target=3. " +
      IF_NEIGHBOURS,
  );
}
