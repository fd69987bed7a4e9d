// Node-link JSON as NetworkX, graphology, D3 and Cytoscape write it.
import { InputError } from "../../base/errors.js";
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
} from "./raw.js";
import { Branch, flattenMember, treeText, type Tree } from "./tree.js";

const ID_FIELDS = ["id", "key", "name"];

function readNode(tree: Tree, index: number, parent: Branch, anonymous: boolean): RawNode {
  if (typeof tree === "string" || tree instanceof Numeral) {
    return { id: String(tree), line: parent.line, fields: new Map() };
  }
  const item = flattenMember(tree, `Node ${index + 1}`, parent);
  return {
    line: item.line,
    fields: item.fields,
    id: anonymous ? String(index) : requireField(item, "node", ...ID_FIELDS),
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

export function readNodeLink(root: Branch): RawGraph {
  const graph = root.child("elements") ?? root;
  const nodes: RawNode[] = [];
  const nodeList = graph.child("nodes") ?? graph;
  const trees = graph.list("nodes");
  const anonymous = trees.every(
    (tree) =>
      tree instanceof Branch && !tree.names.some((name) => [...ID_FIELDS, "data"].includes(name)),
  );
  trees.forEach((tree, at) => append(nodes, readNode(tree, at, nodeList, anonymous), "nodes"));

  const listName = edgeListName(graph);
  const edgeList = graph.child(listName) ?? graph;
  const items = graph.list(listName).map((tree, at) => readEdgeItem(tree, at, edgeList));
  // D3 and early NetworkX point at a node by its position in the list.
  const byPosition =
    nodes.length > 0 &&
    nodes.every(({ id }) => Number.isNaN(Number(id))) &&
    items.every(({ fields }) => fields.get("source") instanceof Numeral);
  const type = root.child("options")?.get("type");
  const isDirected =
    /^(?:true|1)$/i.test(String(root.get("directed"))) || type === "directed" || type === "mixed";

  const edges: RawEdge[] = [];
  for (const item of items) {
    const ends = [
      requireField(item, "edge", "source", "from"),
      requireField(item, "edge", "target", "to"),
    ];
    const [source, target] = !byPosition
      ? ends
      : ends.map((end) => {
          const node = /^\d+$/.test(end) ? nodes[Number(end)] : undefined;
          if (node) return node.id;
          throw lineError(item.line, `The edge ends at position ${end}, where there is no node.`);
        });
    const directed = takeField(item.fields, "undirected") !== "true" && isDirected;
    append(edges, { line: item.line, fields: item.fields, source, target, directed }, "edges");
  }
  const about = (root.child("graph") ?? root.child("attributes") ?? root).scalars();
  return { about, nodes: { items: nodes }, edges: { items: edges }, warnings: [] };
}
