// Node-link JSON as NetworkX, graphology, D3 and Cytoscape write it.
import { InputError } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import type { NetworkColumns, NetworkFileOptions } from "../options.js";
import {
  append,
  lineError,
  Numeral,
  requireField,
  takeField,
  type RawEdge,
  type RawGraph,
  type RawItem,
  type RawNode,
} from "../read/raw.js";
import { Branch, flattenMember, treeText, type Tree } from "../read/tree.js";
import { endFields } from "../table/columns.js";
import { resolvePositions } from "./link-positions.js";

const ID_FIELDS = ["id", "key", "name"];
const USUAL_ENDS = [
  ["source", "from"],
  ["target", "to"],
];

/** `ids` are the fields that may hold its id. Without any, it goes by its position. */
function readNode(tree: Tree, index: number, parent: Branch, ids: readonly string[]): RawNode {
  if (typeof tree === "string" || tree instanceof Numeral) {
    return { id: String(tree), line: parent.line, fields: new Map() };
  }
  const item = flattenMember(tree, `Node ${index + 1}`, parent);
  return {
    line: item.line,
    fields: item.fields,
    id: ids.length === 0 ? String(index) : requireField(item, "node", ...ids),
  };
}

function readEdgeItem(tree: Tree, index: number, parent: Branch): RawItem {
  if (!(tree instanceof Branch && tree.isList && tree.values.length === 2)) {
    return flattenMember(tree, `Edge ${index + 1}`, parent);
  }
  const [source, target] = tree.values.map((end) => (end === null ? "" : treeText(end)));
  return { line: tree.line, fields: new Map(Object.entries({ source, target })) };
}

function edgeListName(graph: Branch): string {
  const names = ["edges", "links"].filter((name) => graph.get(name) !== undefined);
  if (names.length === 1) return names[0];
  throw new InputError(
    names.length === 0
      ? 'The JSON has no list "edges" or "links", so it is not a network in node-link form.'
      : 'The JSON has both "edges" and "links". Keep one of them.',
  );
}

function readNodes(graph: Branch, asked: NetworkColumns["id"]): RawNode[] {
  const nodes: RawNode[] = [];
  const list = graph.child("nodes") ?? graph;
  const trees = graph.list("nodes");
  // The user's choice may be meant for a table of nodes instead.
  const ids = asked ? [String(asked), ...ID_FIELDS] : ID_FIELDS;
  const anonymous = trees.every(
    (tree) => tree instanceof Branch && !tree.names.some((name) => [...ids, "data"].includes(name)),
  );
  trees.forEach((tree, at) =>
    append(nodes, readNode(tree, at, list, anonymous ? [] : ids), "nodes"),
  );
  return nodes;
}

/** The fields that hold an edge's ends. If it lacks one, the field that it should have. */
function endsOf({ fields, line }: RawItem, columns: NetworkColumns): string[] {
  const isAsked = Boolean(columns.source ?? columns.target);
  const usual = USUAL_ENDS.map((names) => names.find((name) => fields.has(name)) ?? names[0]);
  const present = usual.filter((name) => fields.has(name));
  if (!isAsked && present.length === 2) return usual;
  const found = endFields([...fields.keys()], columns);
  if (found) return found;
  if (isAsked || present.length > 0) {
    return [String(columns.source ?? usual[0]), String(columns.target ?? usual[1])];
  }
  throw lineError(
    line,
    'The edge has no "source". Name the fields of its ends with --column source=NAME --column ' +
      'target=NAME (the option "columns").',
  );
}

/** In a graph without parallel edges, a repeat only updates the edge, as it does in NetworkX. */
function withoutRepeats(edges: readonly RawEdge[], warnings: string[]): RawEdge[] {
  const kept = new Map<string, RawEdge>();
  const repeats: number[] = [];
  for (const edge of edges) {
    const ends = [edge.source, edge.target];
    const key = (edge.directed ? ends : ends.sort()).join("\0");
    const earlier = kept.get(key);
    if (!earlier) {
      kept.set(key, edge);
      continue;
    }
    repeats.push(edge.line);
    for (const [name, value] of edge.fields) earlier.fields.set(name, value);
  }
  if (repeats.length > 0) {
    warnings.push(
      `Dropped ${formatCount(repeats.length, "repeated edge")}, from line ${repeats[0]}, since the ` +
        'file says that it is no multigraph. The later values hold. For parallel edges, write "multigraph": true.',
    );
  }
  return [...kept.values()];
}

export function readNodeLink(root: Branch, { columns = {} }: NetworkFileOptions): RawGraph {
  const graph = root.child("elements") ?? root;
  const nodes = readNodes(graph, columns.id);
  const listName = edgeListName(graph);
  const edgeList = graph.child(listName) ?? graph;
  const type = root.child("options")?.get("type");
  const isDirected =
    /^(?:true|1)$/i.test(String(root.get("directed"))) || type === "directed" || type === "mixed";

  const listed: RawEdge[] = [];
  const sources: unknown[] = [];
  graph.list(listName).forEach((tree, at) => {
    const item = readEdgeItem(tree, at, edgeList);
    const ends = endsOf(item, columns);
    sources.push(ends[0] === "source" || columns.source ? item.fields.get(ends[0]) : undefined);
    const [source, target] = ends.map((end) => requireField(item, "edge", end));
    const directed = takeField(item.fields, "undirected") !== "true" && isDirected;
    append(listed, { line: item.line, fields: item.fields, source, target, directed }, "edges");
  });

  const warnings: string[] = [];
  const resolved = resolvePositions(root, nodes, listed, sources, warnings);
  const multigraph = root.get("multigraph") ?? root.child("options")?.get("multi");
  const edges = multigraph === false ? withoutRepeats(resolved, warnings) : resolved;
  const about = (root.child("graph") ?? root.child("attributes") ?? root).scalars();
  const bothWays = multigraph === undefined ? "perhaps" : undefined;
  return { about, nodes: { items: nodes }, edges: { items: edges }, bothWays, warnings };
}
