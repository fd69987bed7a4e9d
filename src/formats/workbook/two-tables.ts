// A sheet may hold the edges and the nodes, side by side or one table above the other.
import { recognise } from "../../network/attributes/names.js";
import type { NetworkFileOptions } from "../options.js";
import { isNodeHeader } from "../read/node-table.js";
import { findHeader, namedEnds } from "../table/edge-header.js";
import type { TextRow } from "../table/rows.js";
import { isNumeric } from "../table/table.js";
import { cropRows, trimRows } from "./sheet.js";

export interface Tables {
  readonly edges: readonly TextRow[];
  readonly nodes?: readonly TextRow[];
}

function namesIds(row: TextRow, options: NetworkFileOptions): boolean {
  return (
    !row.cells.some(isNumeric) && isNodeHeader(row, options.columns?.id) && !namedEnds(row, options)
  );
}

/** Whether a row names the column of the ids, and beside it some attribute of nodes. */
export function headsNodes(row: TextRow, options: NetworkFileOptions): boolean {
  if (!namesIds(row, options)) return false;
  const asked = Object.values(options.columns ?? {});
  const isKnown = (name: string): boolean =>
    recognise(name, "node") !== undefined ||
    asked.includes(name) ||
    isNodeHeader({ ...row, cells: [name] }, undefined);
  return row.cells.filter(isKnown).length >= 2;
}

/** The runs of columns between those that are empty from the header down. */
function columnRuns(rows: readonly TextRow[], header: TextRow): [number, number][] {
  const body = rows.filter(({ line }) => line >= header.line);
  const runs: [number, number][] = [];
  header.cells.forEach((_, column) => {
    if (!body.some(({ cells }) => cells[column])) return;
    const last = runs.at(-1);
    if (last?.[1] === column) last[1]++;
    else runs.push([column, column + 1]);
  });
  return runs;
}

function sideBySide(
  rows: readonly TextRow[],
  header: TextRow,
  options: NetworkFileOptions,
): Tables | undefined {
  const ends = namedEnds(header, options) ?? [0, 1];
  const width = header.cells.length;
  for (const [from, to] of columnRuns(rows, header)) {
    if (to > Math.min(...ends) && from <= Math.max(...ends)) continue;
    const nodes = cropRows(rows, from, to);
    if (!nodes.slice(0, 10).some((row) => headsNodes(row, options))) continue;
    const edges = to <= Math.min(...ends) ? cropRows(rows, to, width) : cropRows(rows, 0, from);
    return { edges: trimRows(edges), nodes };
  }
  return undefined;
}

function stacked(
  rows: readonly TextRow[],
  header: TextRow,
  options: NetworkFileOptions,
): Tables | undefined {
  const edgesAt = rows.indexOf(header);
  const followsGap = (at: number): boolean => at === 0 || rows[at].line > rows[at - 1].line + 1;
  // A caption such as "Nodes" belongs to the table below it.
  const isCaption = (at: number): boolean =>
    rows[at].cells.filter(Boolean).length === 1 && followsGap(at);
  const startsTable = (at: number): boolean => followsGap(at) || isCaption(at - 1);
  const nodesAt = rows.findIndex(
    (row, at) =>
      headsNodes(row, options) || (at > edgesAt && startsTable(at) && namesIds(row, options)),
  );
  if (nodesAt < 0) return undefined;
  const second = Math.max(nodesAt, edgesAt);
  const hasCaption = isCaption(second - 1);
  const upper = trimRows(rows.slice(0, hasCaption ? second - 1 : second));
  const lower = trimRows(rows.slice(second));
  return edgesAt < nodesAt ? { edges: upper, nodes: lower } : { edges: lower, nodes: upper };
}

/** The header of a sheet's edges. Under a long table of nodes it lies far down. */
export function edgeHeader(
  rows: readonly TextRow[],
  options: NetworkFileOptions,
): TextRow | undefined {
  const header = findHeader(rows, { ...options, header: undefined });
  if (header || !rows.slice(0, 10).some((row) => headsNodes(row, options))) return header;
  return rows.find((row) => !row.cells.some(isNumeric) && namedEnds(row, options));
}

export function separateTables(rows: readonly TextRow[], options: NetworkFileOptions): Tables {
  const header = edgeHeader(rows, options);
  const tables = header && (sideBySide(rows, header, options) ?? stacked(rows, header, options));
  return tables ?? { edges: rows };
}
