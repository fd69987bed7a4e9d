// Edges under the counts of nodes and edges, which stand in one row or in two.
import { InputError, quote } from "../../base/errors.js";
import { checkNetworkSize } from "../../network/input.js";
import { formatCount } from "../../numeric/format.js";
import { lineError, type RawEdge, type RawGraph, type RawNode } from "../read/raw.js";
import { filledCells, type TextRow } from "../table/rows.js";
import type { Verdict } from "./verdict.js";

export interface Counts {
  readonly line: number;
  readonly nodes: number;
  /** Some files count only their nodes. */
  readonly edges?: number;
}

const WHOLE = /^(?:0|[1-9]\d*)$/;

/** A row's cells, if all are whole numbers. Counts may have spaces where the edges have commas. */
function wholeNumbers(row: TextRow | undefined): number[] {
  const words = row ? filledCells(row).flatMap((cell) => cell.split(/\s+/)) : [];
  return words.every((word) => WHOLE.test(word)) ? words.map(Number) : [];
}

/** The counts, and the rows after them. */
export function takeCounts(all: readonly TextRow[]): { counts: Counts; rows: TextRow[] } {
  const rows = all.filter((row) => !row.comment);
  if (rows.length === 0) throw new InputError("The file lists no edges.");
  const { line } = rows[0];
  const [nodes, edges] = wholeNumbers(rows[0]);
  if (nodes === undefined) {
    const found = quote(filledCells(rows[0]).join(" "));
    throw lineError(line, `Found ${found} where the counts of nodes and edges must stand.`);
  }
  const second = wholeNumbers(rows[1]);
  if (edges === undefined && second.length === 1) {
    return { counts: { line, nodes, edges: second[0] }, rows: rows.slice(2) };
  }
  return { counts: { line, nodes, edges }, rows: rows.slice(1) };
}

/** A file that lists both directions may count each link once. */
function countsRows({ edges }: Counts, rows: number): boolean {
  return edges === undefined || edges === rows || 2 * edges === rows;
}

/** The number of the first node, if the names are among `count` numbers from 0 or from 1. */
function firstNumber(names: ReadonlySet<string>, count: number): number | undefined {
  const first = names.has("0") ? 0 : 1;
  const isInRange = (name: string): boolean => WHOLE.test(name) && Number(name) < first + count;
  return [...names].every(isInRange) ? first : undefined;
}

export function countsVerdict(all: readonly TextRow[]): Verdict {
  const width = wholeNumbers(all[0]).length;
  if (width === 0) return "no";
  const { counts, rows } = takeCounts(all);
  if (rows.length === 0 || rows.some((row) => filledCells(row).length < 2)) return "no";
  const names = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  if (counts.edges === undefined) return names.size === counts.nodes ? "certain" : "possible";
  if (filledCells(all[0]).length === 1) return "certain";
  const isNarrower = rows.every((row) => filledCells(row).length > width);
  if (isNarrower && width === 2) return "certain";
  const holdsNodes = names.size === counts.nodes || firstNumber(names, counts.nodes) !== undefined;
  if (counts.edges !== rows.length || !holdsNodes) return "no";
  return rows.every((row) => filledCells(row).length !== width) ? "certain" : "possible";
}

/** Numbered nodes are listed in full, as some may have no edge. Named ones are left to the edges. */
function countedNodes(edges: readonly RawEdge[], { line, nodes }: Counts): RawNode[] {
  const names = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const first = firstNumber(names, nodes);
  if (first !== undefined) {
    checkNetworkSize(nodes, "nodes");
    return Array.from({ length: nodes }, (_, at) => ({
      id: String(first + at),
      line,
      fields: new Map(),
    }));
  }
  if (names.size === nodes) return [];
  throw lineError(
    line,
    `This row counts ${formatCount(nodes, "node")}, but the edges name ${names.size}, which are ` +
      `not all numbered from 1 to ${nodes}. Correct the count, or remove the row.`,
  );
}

/** Holds a graph to its counts. */
export function withCounts(graph: RawGraph, counts: Counts): RawGraph {
  const { items } = graph.edges;
  if (!countsRows(counts, items.length)) {
    throw lineError(
      counts.line,
      `The file counts ${formatCount(counts.edges ?? 0, "edge")}, but lists ${items.length}. ` +
        "Is it cut off? If not, correct the count.",
    );
  }
  const nodes = countedNodes(items, counts);
  const joined = new Set(items.flatMap(({ source, target }) => [source, target]));
  const isolated = nodes.filter(({ id }) => !joined.has(id));
  const warnings = [...graph.warnings];
  if (isolated.length > 0) {
    warnings.push(
      `The count on line ${counts.line} leaves ${formatCount(isolated.length, "node")} without ` +
        `an edge, first ${quote(isolated[0].id)}.`,
    );
  }
  return { ...graph, nodes: { items: nodes }, warnings };
}
