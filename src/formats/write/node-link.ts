import type { Network } from "../../network/network.js";
import { Numeral, type Value } from "../read/raw.js";
import { edgeRecords, nodeRecords } from "./records.js";

/** With "<" escaped, the text is safe within a page's <script> as well. */
function literal(value: Value): string {
  return value instanceof Numeral ? value.digits : JSON.stringify(value).replaceAll("<", "\\u003c");
}

function object(entries: readonly (readonly [string, Value])[]): string {
  return `{${entries.map(([name, value]) => `${literal(name)}: ${literal(value)}`).join(", ")}}`;
}

function list(items: readonly string[]): string {
  return `[${items.map((item) => `\n    ${item}`).join(",")}\n  ]`;
}

/** NetworkX's layout, with one node or edge on each line. */
export function toNodeLink(network: Network): string {
  const nodes = nodeRecords(network).rows.map((fields, at) =>
    object([["id", network.nodes[at].id], ...fields]),
  );
  const edges = edgeRecords(network).rows.map((fields, at) => {
    const { source, target } = network.edges[at];
    return object([["source", source], ["target", target], ...fields]);
  });
  return `{
  "directed": false,
  "multigraph": true,
  "graph": ${object([["name", network.name]])},
  "nodes": ${list(nodes)},
  "edges": ${list(edges)}
}
`;
}
