// D3, and NetworkX before 2.0, point at a node by its position in the list, and not by its id.
import { lineError, Numeral, type RawEdge, type RawNode } from "../read/raw.js";
import type { Branch } from "../read/tree.js";

function isAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, at) => at === 0 || numbers[at - 1] <= number);
}

/** Whether the ends are positions although the ids are numbers too, and a warning if one is due. */
function judgeNumbers(
  root: Branch,
  nodes: readonly RawNode[],
  edges: readonly RawEdge[],
  warnings: string[],
): boolean {
  if (!root.names.includes("links")) return false;
  const ends = edges.flatMap(({ source, target }) => [source, target]);
  const meant = ends.map((end) => (/^\d+$/.test(end) ? nodes[Number(end)]?.id : undefined));
  if (meant.includes(undefined) || meant.every((id, at) => id === ends[at])) return false;

  const positions = new Map(nodes.map(({ id }, at) => [id, at]));
  // Only early NetworkX wrote the graph's attributes as a list.
  if (root.child("graph")?.isList || !ends.every((end) => positions.has(end))) {
    warnings.push(
      "The links are read as positions in the list of nodes, counted from 0, as D3 and NetworkX 1 write them.",
    );
    return true;
  }
  // NetworkX lists the links in the order of their sources.
  const fitsIds = isAscending(edges.map(({ source }) => positions.get(source) ?? 0));
  if (!fitsIds && isAscending(edges.map(({ source }) => Number(source)))) {
    warnings.push(
      "The links are read by the ids of the nodes, but may mean positions in their list, as in " +
        'NetworkX 1. If so, write "graph": [] in the file.',
    );
  }
  return false;
}

/** The edges with ids at their ends. `sources` are the edges' sources as the file types them. */
export function resolvePositions(
  root: Branch,
  nodes: readonly RawNode[],
  edges: readonly RawEdge[],
  sources: readonly unknown[],
  warnings: string[],
): readonly RawEdge[] {
  if (nodes.length === 0 || !sources.every((source) => source instanceof Numeral)) return edges;
  const hasNumberedIds = nodes.some(({ id }) => !Number.isNaN(Number(id)));
  if (hasNumberedIds && !judgeNumbers(root, nodes, edges, warnings)) return edges;
  return edges.map((edge) => {
    const [source, target] = [edge.source, edge.target].map((end) => {
      const node = /^\d+$/.test(end) ? nodes[Number(end)] : undefined;
      if (node) return node.id;
      throw lineError(edge.line, `The edge ends at position ${end}, where there is no node.`);
    });
    return { ...edge, source, target };
  });
}
