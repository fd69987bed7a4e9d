// CSV, TSV and edge lists with spaces between their columns.
import { InputError, quote } from "../../base/errors.js";
import { chooseLayout } from "../layout/choose.js";
import { takeCounts, withCounts } from "../layout/counted.js";
import { readMatrix } from "../layout/matrix.js";
import { readNeighbours } from "../layout/neighbours.js";
import { CHOICES, type NetworkFileOptions, type NetworkFormat } from "../options.js";
import { findColumn, missingColumn } from "../table/columns.js";
import { DELIMITERS, splitTable } from "../table/delimiter.js";
import {
  checkComments,
  checkHeaderless,
  checkSingleTable,
  findHeader,
  namedEnds,
} from "../table/edge-header.js";
import { addDictionary, pythonDelimiter } from "../table/python-text.js";
import { SPACES, type TextRow } from "../table/rows.js";
import { checkWidths, dataRows, nameColumns, rowItem, type Grid } from "../table/table.js";
import { append, lineError, type RawEdge, type RawGraph } from "./raw.js";

const DELIMITER_OF: Readonly<Partial<Record<NetworkFormat, NetworkFileOptions["delimiter"]>>> = {
  tsv: "tab",
  edgelist: "space",
};

function readEdge(row: TextRow, columns: readonly string[], ends: number[]): RawEdge {
  const [source, target] = ends.map((at, end) => {
    if (row.cells[at]) return row.cells[at];
    const content = quote(row.cells.filter(Boolean).join(" "));
    throw lineError(row.line, `The row ${content} has no ${end === 0 ? "source" : "target"}.`);
  });
  const item = rowItem(row, columns, ends);
  if (row.dictionary) addDictionary(item, row.dictionary);
  // Gephi gives each edge's direction in a column.
  const type = String(item.fields.get("Type") ?? item.fields.get("type"));
  return {
    line: row.line,
    fields: item.fields,
    source,
    target,
    directed: /^directed$/i.test(type),
  };
}

/** The ends' columns where no header names both: those given, or else the first two. */
function givenEnds(
  { cells }: TextRow,
  isHeader: boolean,
  { columns = {} }: NetworkFileOptions,
): number[] {
  const ends = (["source", "target"] as const).map((end, usual) => {
    const asked = columns[end];
    const at = asked ? findColumn(cells, asked) : usual;
    if (asked && at < 0) throw missingColumn(end, asked, cells);
    return at;
  });
  const named = [columns.source, columns.target].some(
    (column) => column && !/^\d+$/.test(String(column)),
  );
  if (isHeader || !named) return ends;
  throw new InputError(
    "Found no header with both ends. Give the columns of the source and the target.",
  );
}

function readEdgeRows(
  grid: Grid,
  header: TextRow | undefined,
  options: NetworkFileOptions,
): RawGraph {
  const { rows: all, delimiter } = grid;
  const warnings: string[] = [];
  const rows = dataRows(all, header, warnings);
  if (rows.length === 0) throw new InputError("The file lists no edges.");

  const columns = nameColumns(header ?? { line: 1, cells: rows[0].cells.map(() => "") }, rows);
  const ends =
    (header && namedEnds(header, options)) ??
    givenEnds(header ?? rows[0], header !== undefined, options);
  if (ends[0] === ends[1]) throw new InputError("The source and the target are the same column.");
  if (!header && options.header === undefined) {
    checkHeaderless(rows, ends, Boolean(options.columns?.source ?? options.columns?.target));
    if (delimiter !== SPACES && !rows[0].dictionary) {
      warnings.push(`Found no header, so line ${rows[0].line} is read as an edge.`);
    }
  }
  if (header) checkSingleTable(rows);
  checkComments(all, rows, ends);
  checkWidths(rows, columns.length, grid, warnings);

  const items: RawEdge[] = [];
  for (const row of rows) append(items, readEdge(row, columns, ends), "edges");
  const edges = { items, table: { columns, delimiter } };
  return { nodes: { items: [] }, edges, bothWays: "perhaps", warnings };
}

/** Reads a table in any layout. `usual` is the format to report if it is a plain list of edges. */
export function readGrid(
  grid: Grid,
  usual: NetworkFormat,
  options: NetworkFileOptions,
): [RawGraph, NetworkFormat] {
  const header = findHeader(grid.rows, options);
  const layout = chooseLayout(grid, header, options);
  if (layout === "matrix") return [readMatrix(grid, options), layout];
  if (layout === "neighbours") return [readNeighbours(grid), layout];
  if (layout !== "counted") return [readEdgeRows(grid, header, options), usual];
  const { counts, rows } = takeCounts(grid.rows);
  const rest = { ...options, header: options.header ?? header !== undefined };
  return [
    withCounts(readEdgeRows({ ...grid, rows }, findHeader(rows, rest), rest), counts),
    layout,
  ];
}

export function readEdgeList(text: string, options: NetworkFileOptions): [RawGraph, NetworkFormat] {
  const grid = splitTable(text, {
    isHeader: (row) => namedEnds(row, options) !== undefined,
    delimiter: options.delimiter ?? DELIMITER_OF[options.format ?? "csv"],
    python: pythonDelimiter(text),
  });
  const usual = CHOICES.format.find((name) => {
    const delimiter = DELIMITER_OF[name];
    return delimiter && DELIMITERS[delimiter] === grid.delimiter;
  });
  return readGrid(grid, usual ?? "csv", options);
}
