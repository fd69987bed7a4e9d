import { refusal } from "../base/checks.js";
import { Table } from "../base/table.js";
import { DisjointSets } from "../network/disjoint-sets.js";
import { edgeLength } from "../network/lengths.js";
import { Network } from "../network/network.js";

/** What a network holds, and what was made of its file. */
export interface NetworkSummary {
  readonly name: string;
  /** The file's format, or `null` if the network came from no file. */
  readonly format: string | null;
  /** The file's encoding, or `null` if there was no file to decode. */
  readonly encoding: string | null;
  /** The number of nodes. */
  readonly nodes: number;
  /** The number of edges, without self loops. */
  readonly edges: number;
  /** Connected components. An isolated node is one. */
  readonly components: number;
  /** Nodes without an edge. */
  readonly isolatedNodes: number;
  /** Edges that join the same two nodes as an earlier edge. */
  readonly parallelEdges: number;
  /** The number of shared risks. Absent if there is none. */
  readonly risks?: number;
  /** Labels that several nodes share. Choose such nodes by their ids. */
  readonly repeatedLabels: readonly string[];
  /** Nodes with a latitude and a longitude. */
  readonly nodesWithCoordinates: number;
  /** Edges whose length is the great circle between their ends, as they have none of their own. */
  readonly lengthsFromCoordinates: number;
  /** Edges with no length from either source. */
  readonly edgesWithoutLength: number;
  /** Kilometres of fibre in all edges, or `null` if some edge has no length. */
  readonly totalLength: number | null;
  /** The file's attributes, with the columns of a `FileAttribute`. */
  readonly attributes: Table;
  readonly warnings: readonly string[];
}

function repeatedLabels({ nodes }: Network): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { label } of nodes) if (label) (seen.has(label) ? repeated : seen).add(label);
  return [...repeated];
}

/** What `qnr info` prints: counts, components, and the attributes that were used and ignored. */
export function summarizeNetwork(network: Network): NetworkSummary {
  if (!(network instanceof Network)) {
    throw refusal(network, "The network to summarize", "a Network");
  }
  const { name, nodes, edges, reading, warnings } = network;
  const sets = new DisjointSets(nodes.length);
  const merges = edges.filter(({ ends }) => sets.union(...ends)).length;
  const pairs = new Set(
    edges.map(({ ends }) => Math.min(...ends) * nodes.length + Math.max(...ends)),
  );
  const lengths = edges.flatMap((edge) => edgeLength(network, edge) ?? []);
  const placed = nodes.filter(
    (node) => node.latitude !== undefined && node.longitude !== undefined,
  );
  return Object.freeze({
    name,
    format: reading?.format ?? null,
    encoding: reading?.encoding ?? null,
    nodes: nodes.length,
    edges: edges.length,
    components: nodes.length - merges,
    isolatedNodes: nodes.length - new Set(edges.flatMap((edge) => edge.ends)).size,
    parallelEdges: edges.length - pairs.size,
    ...(network.risks.length > 0 && { risks: network.risks.length }),
    repeatedLabels: Object.freeze(repeatedLabels(network)),
    nodesWithCoordinates: placed.length,
    lengthsFromCoordinates:
      lengths.length - edges.filter((edge) => edge.length !== undefined).length,
    edgesWithoutLength: edges.length - lengths.length,
    totalLength: lengths.length < edges.length ? null : lengths.reduce((sum, km) => sum + km, 0),
    attributes: new Table(
      (reading?.attributes ?? []).map((attribute) => ({ ...attribute })),
      ["on", "name", "usedAs", "count"],
    ),
    warnings,
  });
}
