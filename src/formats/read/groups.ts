import { quote } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { lineError, type RawGraph, type RawNode } from "./raw.js";

/** Drops the nodes that only frame others in a drawing. Kept, they would be isolated nodes. */
export function withoutGroups(graph: RawGraph, groups: ReadonlySet<RawNode>): RawGraph {
  if (groups.size === 0) return graph;
  const ids = new Set([...groups].map((group) => group.id));
  for (const { source, target, line } of graph.edges.items) {
    const end = [source, target].find((id) => ids.has(id));
    if (end === undefined) continue;
    throw lineError(
      line,
      `The edge ends at ${quote(end)}, which is a group of nodes. Attach it to one of them.`,
    );
  }
  const [first] = groups;
  const warning =
    `Dissolved ${formatCount(groups.size, "group")} of nodes, the first on line ${first.line}. ` +
    "The nodes and edges inside are kept.";
  return {
    ...graph,
    nodes: { items: graph.nodes.items.filter((node) => !groups.has(node)) },
    warnings: [...graph.warnings, warning],
  };
}
