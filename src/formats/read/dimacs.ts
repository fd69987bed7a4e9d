// DIMACS: "c" starts a comment, "p edge 4 5" counts, and "e 1 2" or "a 1 2" is an edge or an arc.
import { InputError, quote } from "../../base/errors.js";
import { withCounts, type Counts } from "../layout/counted.js";
import { allRows, SPACES, type TextRow } from "../table/rows.js";
import { rowItem } from "../table/table.js";
import { append, lineError, type RawEdge, type RawGraph } from "./raw.js";

/** A comment is free text, in which a quotation mark need not be closed. */
const COMMENTS = /^[ \t]*c(?:[ \t].*)?$/gm;

function readCounts({ cells, line }: TextRow): Counts {
  const [nodes, edges] = cells.slice(2, 4);
  if (/^\d+$/.test(nodes) && /^\d+$/.test(edges)) {
    return { line, nodes: Number(nodes), edges: Number(edges) };
  }
  throw lineError(line, `Found ${quote(cells.join(" "))} where DIMACS needs "p edge NODES EDGES".`);
}

export function readDimacs(text: string): RawGraph {
  const rows = allRows(text.replace(COMMENTS, ""), SPACES).filter((row) => !row.comment);
  if (rows[0]?.cells[0] !== "p") {
    throw new InputError('A DIMACS file starts with a line such as "p edge 4 5".');
  }
  const counts = readCounts(rows[0]);
  const columns = ["source", "target"];
  const items: RawEdge[] = [];
  const warnings: string[] = [];
  for (const row of rows.slice(1)) {
    const [kind] = row.cells;
    if (kind === "n") {
      warnings[0] ??= `The lines that describe nodes are ignored, from line ${row.line}.`;
      continue;
    }
    // The PACE challenges leave out the letter.
    const cells = kind === "e" || kind === "a" ? row.cells.slice(1) : row.cells;
    const [source, target] = cells;
    if (!/^\d+$/.test(source) || !/^\d+$/.test(target)) {
      throw lineError(
        row.line,
        `Found ${quote(row.cells.join(" "))} where DIMACS needs an edge such as "e 1 2".`,
      );
    }
    while (columns.length < cells.length) columns.push(`column ${columns.length + 1}`);
    const { line, fields } = rowItem({ ...row, cells }, columns, [0, 1]);
    append(items, { source, target, directed: kind === "a", line, fields }, "edges");
  }
  const edges = { items, table: { columns, delimiter: SPACES } };
  return withCounts({ nodes: { items: [] }, edges, bothWays: "perhaps", warnings }, counts);
}
