// GEXF, the format of Gephi.
import { InputError, quote } from "../../base/errors.js";
import { withoutGroups } from "./groups.js";
import {
  append,
  checkLimit,
  lineError,
  MOST_FIELDS,
  MOST_VALUES,
  setField,
  type RawEdge,
  type RawGraph,
  type RawItem,
  type RawNode,
  type Value,
} from "./raw.js";
import { parseXml, type XmlElement } from "./xml-tree.js";
import { typedValue } from "./xml.js";

interface Column {
  readonly name: string;
  readonly type: string;
  readonly fallback: Value | undefined;
}

/** Reads the nodes or the edges, with the attributes that are declared for them. */
class ItemReader {
  private readonly columns = new Map<string, Column>();
  private readonly defaults: Column[];
  private values = 0;

  constructor(graph: XmlElement, kind: "node" | "edge") {
    const lists = graph.all("attributes").filter(({ attributes }) => attributes.class === kind);
    for (const element of lists.flatMap((list) => list.all("attribute"))) {
      const id = element.require("id");
      if (this.columns.has(id)) {
        throw lineError(element.line, `Two attributes have the id ${quote(id)}.`);
      }
      const { title: name = id, type = "string" } = element.attributes;
      this.columns.set(id, {
        name,
        type,
        fallback: typedValue(element.textOf("default") ?? "", type),
      });
      checkLimit(this.columns.size, MOST_FIELDS, "attributes", element.line);
    }
    this.defaults = [...this.columns.values()].filter(({ fallback }) => fallback !== undefined);
  }

  read(element: XmlElement): RawItem {
    const item: RawItem = { line: element.line, fields: new Map() };
    for (const { attributes, line } of element.all("attvalues", "attvalue")) {
      const id = attributes.for ?? attributes.id;
      const column = this.columns.get(id);
      if (!column) throw lineError(line, `No <attribute> declares the id ${quote(id)}.`);
      const value = typedValue(attributes.value ?? "", column.type);
      if (value !== undefined) setField(item, column.name, value);
    }
    const offer = (name: string, value: Value | undefined): void => {
      if (value !== undefined && !item.fields.has(name)) item.fields.set(name, value);
    };
    const { label = "", weight = "" } = element.attributes;
    offer("label", typedValue(label, "string"));
    offer("weight", typedValue(weight, "double"));
    for (const { attributes } of element.all("position")) {
      for (const axis of ["x", "y"]) {
        offer(`position.${axis}`, typedValue(attributes[axis] ?? "", "double"));
      }
    }
    for (const { name, fallback } of this.defaults) offer(name, fallback);
    this.values += item.fields.size;
    checkLimit(this.values, MOST_VALUES, "values, counting defaults", item.line);
    return item;
  }
}

export async function readGexf(text: string): Promise<RawGraph> {
  const [graph, second] = (await parseXml(text, "gexf", "GEXF")).all("graph");
  if (!graph) throw new InputError("The file has no <graph>.");
  if (second) throw lineError(second.line, "A second graph starts here. Keep one in a file.");

  const nodes: RawNode[] = [];
  const groups = new Set<RawNode>();
  const nodeReader = new ItemReader(graph, "node");
  const elements = graph.descendants("node");
  const parents = new Set(elements.map(({ attributes }) => attributes.pid));
  for (const element of elements) {
    const node = { id: element.require("id"), ...nodeReader.read(element) };
    if (parents.has(node.id) || element.all("nodes", "node").length > 0) groups.add(node);
    append(nodes, node, "nodes");
  }

  const edges: RawEdge[] = [];
  const edgeReader = new ItemReader(graph, "edge");
  for (const element of graph.descendants("edge")) {
    const { line, fields } = edgeReader.read(element);
    const { id, type = graph.attributes.defaultedgetype } = element.attributes;
    if (id && !fields.has("id")) fields.set("id", id);
    const [source, target] = ["source", "target"].map((end) => element.require(end));
    append(edges, { source, target, directed: type === "directed", line, fields }, "edges");
  }

  const { mode, name = "" } = graph.attributes;
  const warnings =
    mode === "dynamic"
      ? ["The graph changes over time. Every node and edge is read, whenever it exists."]
      : [];
  const about = new Map([["name", name]]);
  return withoutGroups(
    { about, nodes: { items: nodes }, edges: { items: edges }, warnings },
    groups,
  );
}
