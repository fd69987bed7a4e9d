// CSV, TSV and edge lists with spaces between their columns.
import { InputError, quote } from "../../base/errors.js";
import { CHOICES, type NetworkFileOptions, type NetworkFormat } from "../options.js";
import { findColumn, missingColumn } from "../table/columns.js";
import {
  checkComments,
  checkHeaderless,
  checkSingleTable,
  findHeader,
  namedEnds,
} from "../table/edge-header.js";
import { addDictionary, pythonDelimiter } from "../table/python-text.js";
import { allRows, SPACES, type TextRow } from "../table/rows.js";
import {
  checkWidths,
  dataRows,
  findDelimiter,
  nameColumns,
  rowItem,
  takeDelimiterLine,
} from "../table/table.js";
import { append, lineError, type RawEdge, type RawGraph } from "./raw.js";

const DELIMITER_OF: Readonly<Partial<Record<NetworkFormat, string>>> = {
  tsv: "\t",
  edgelist: SPACES,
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

export function readEdgeList(
  content: string,
  options: NetworkFileOptions,
): [RawGraph, NetworkFormat] {
  const { text, stated } = takeDelimiterLine(content);
  const python = pythonDelimiter(text);
  const delimiter =
    DELIMITER_OF[options.format ?? "csv"] ??
    stated ??
    python ??
    findDelimiter(text, (row) => namedEnds(row, options) !== undefined);
  const all = allRows(text, delimiter, delimiter === python);
  const header = findHeader(all, options);
  const warnings: string[] = [];
  const rows = dataRows(all, header, warnings);
  if (rows.length === 0) throw new InputError("The file lists no edges.");

  const columns = nameColumns(header ?? { line: 1, cells: rows[0].cells.map(() => "") });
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
  checkWidths(rows, columns.length, { text, delimiter }, warnings);

  const items: RawEdge[] = [];
  for (const row of rows) append(items, readEdge(row, columns, ends), "edges");
  const edges = { items, table: { columns, delimiter } };
  const format = CHOICES.format.find((name) => DELIMITER_OF[name] === delimiter) ?? "csv";
  return [{ nodes: { items: [] }, edges, warnings }, format];
}
