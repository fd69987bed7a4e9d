// Each row names a node and then its neighbours.
import { InputError } from "../../base/errors.js";
import { append, lineError, type RawEdge, type RawGraph, type RawNode } from "../read/raw.js";
import type { TextRow } from "../table/rows.js";
import type { Grid } from "../table/table.js";
import type { Verdict } from "./verdict.js";

/** The node may end in a colon, as in "1: 2 3". */
function namesIn({ cells: [node, ...others] }: TextRow): string[] {
  return [node.replace(/:$/, ""), ...others.filter((cell) => cell !== "" && cell !== ":")];
}

/** Such lists are likely if each node has one row, and is named by every neighbour in turn. */
export function neighboursVerdict(rows: readonly TextRow[]): Verdict {
  const neighbours = new Map<string, Set<string>>();
  for (const row of rows) {
    const [node, ...others] = namesIn(row);
    if (neighbours.has(node)) return "no";
    neighbours.set(node, new Set(others));
  }
  const lists = [...neighbours];
  const isMutual = lists.every(([node, others]) =>
    [...others].every((other) => other !== node && neighbours.get(other)?.has(node)),
  );
  if (!isMutual || lists.every(([, others]) => others.size < 2)) return "no";
  return rows.every(({ cells }) => cells[0].endsWith(":")) ? "certain" : "possible";
}

/** An edge may be listed at one of its ends or at both. */
export function readNeighbours({ rows, delimiter }: Grid): RawGraph {
  const nodes: RawNode[] = [];
  const edges: RawEdge[] = [];
  const known = new Set<string>();
  const unanswered = new Map<string, number>();
  for (const row of rows.filter(({ comment }) => !comment)) {
    const { line } = row;
    const [source, ...targets] = namesIn(row);
    if (source === "") throw lineError(line, "The row does not start with a node.");
    for (const id of [source, ...targets]) {
      if (!known.has(id)) append(nodes, { id, line, fields: new Map() }, "nodes");
      known.add(id);
    }
    for (const target of targets) {
      const back = `${target}\0${source}`;
      const waiting = unanswered.get(back) ?? 0;
      if (waiting > 0) {
        unanswered.set(back, waiting - 1);
        continue;
      }
      const forth = `${source}\0${target}`;
      unanswered.set(forth, (unanswered.get(forth) ?? 0) + 1);
      append(edges, { source, target, directed: false, line, fields: new Map() }, "edges");
    }
  }
  if (edges.length === 0) throw new InputError("The file lists no edges.");
  const table = { columns: [], delimiter };
  return { nodes: { items: nodes }, edges: { items: edges, table }, warnings: [] };
}
