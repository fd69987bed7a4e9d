import { InputError, quote } from "../../base/errors.js";
import {
  append,
  checkLimit,
  lineError,
  MOST_FIELDS,
  MOST_VALUES,
  Numeral,
  setField,
  type RawEdge,
  type RawGraph,
  type RawItem,
  type RawNode,
  type Value,
} from "./raw.js";
import { scanXml, typedValue, type Attributes, type XmlListener } from "./xml.js";

interface Key {
  readonly name: string;
  readonly type: string;
  readonly scope: string;
  fallback?: Value;
}

/** An open element. */
interface Frame {
  readonly tag: string;
  readonly item?: RawItem;
  readonly key?: Key;
  readonly directed?: boolean;
  /** An edge's id, which may be a name that someone chose. */
  readonly id?: string;
  /** Whether it lies within <data> or <default>, where any markup may appear. */
  readonly foreign?: boolean;
  text: string;
}

const REFUSED: Readonly<Record<string, string>> = {
  hyperedge: "A hyperedge joins more than two nodes. Replace it by a node with an edge to each.",
  locator: "A <locator> points to another file, which is not followed. Put its content here.",
};

const STRUCTURE = /^(?:id|source|target|directed|sourceport|targetport|xmlns)$|[.:]/;

class GraphmlReader implements XmlListener {
  readonly groups = new Set<RawNode>();
  /** The keys of each id. Cytoscape declares one for nodes and another for edges. */
  private readonly keys = new Map<string, Key[]>();
  private readonly nodes: RawNode[] = [];
  private readonly edges: RawEdge[] = [];
  private readonly open: Frame[] = [];
  private graph: RawItem | undefined;
  private values = 0;

  start(tag: string, attributes: Attributes, line: number): void {
    const parent = this.open.at(-1);
    if (parent === undefined && tag !== "graphml") {
      throw lineError(line, `The document starts with <${tag}>, so it is not GraphML.`);
    }
    if (parent?.foreign) {
      if (tag === "Geometry") this.place(parent.item, attributes);
      this.open.push({ tag, item: parent.item, foreign: true, text: "" });
    } else {
      this.open.push({ tag, text: "", ...this.element(tag, attributes, line, parent) });
    }
  }

  text(text: string): void {
    const frame = this.open.at(-1);
    if (frame?.foreign) frame.text += text;
  }

  end(): void {
    const { tag, item, key, id, text } = this.open.pop() as Frame;
    if (id && !item?.fields.has("id")) item?.fields.set("id", id);
    if (key && tag === "default") key.fallback = typedValue(text, key.type);
    if (key && item) {
      const value = typedValue(text, key.type);
      if (value !== undefined) setField(item, key.name, value);
      this.values++;
      checkLimit(this.values, MOST_VALUES, "values", item.line);
    }
    // yEd keeps a label inside its own markup.
    if (item && /^(?:Node|Edge)Label$/.test(tag) && text.trim() && !item.fields.has("label")) {
      item.fields.set("label", text.trim());
    }
  }

  finish(): RawGraph {
    if (!this.graph) throw new InputError("The file has no <graph>.");
    this.applyDefaults("node", this.nodes);
    this.applyDefaults("edge", this.edges);
    const nodes = { items: this.nodes };
    const edges = { items: this.edges };
    const about = this.graph.fields;
    return { about, nodes, edges, warnings: [] };
  }

  private element(
    tag: string,
    attributes: Attributes,
    line: number,
    parent: Frame | undefined,
  ): Partial<Frame> {
    const required = (name: string): string => {
      if (attributes[name]) return attributes[name];
      throw lineError(line, `The <${tag}> has no ${quote(name)}.`);
    };
    if (Object.hasOwn(REFUSED, tag)) throw lineError(line, REFUSED[tag]);
    switch (tag) {
      case "key":
        return { key: this.declare(required("id"), attributes, line) };
      case "default":
        return { key: parent?.key, foreign: true };
      case "data": {
        const keys = this.keys.get(required("key"));
        const key = keys?.find(({ scope }) => scope === parent?.tag) ?? keys?.[0];
        if (key) return { key, item: parent?.item, foreign: true };
        throw lineError(line, `No <key> above declares the key ${quote(attributes.key)}.`);
      }
      case "graph":
        return {
          item: this.enterGraph(line, parent),
          directed: attributes.edgedefault === "directed",
        };
      case "node": {
        const item = { id: required("id"), line, fields: inlineFields(attributes) };
        append(this.nodes, item, "nodes");
        return { item };
      }
      case "edge": {
        const source = required("source");
        const target = required("target");
        const directed = /^(?:true|1)$/.test(attributes.directed ?? String(parent?.directed));
        const item = { source, target, directed, line, fields: inlineFields(attributes) };
        append(this.edges, item, "edges");
        return { item, id: attributes.id };
      }
      case "graphml":
      case "desc":
      case "port":
        return {};
      default:
        throw lineError(line, `GraphML has no element ${quote(tag)}. Values belong in <data>.`);
    }
  }

  private declare(id: string, attributes: Attributes, line: number): Key {
    const key = {
      name: attributes["attr.name"] ?? id,
      type: attributes["attr.type"] ?? "string",
      scope: attributes.for ?? "all",
    };
    const others = this.keys.get(id) ?? [];
    const twin = others.find(({ scope }) => scope === key.scope);
    if (twin?.name === key.name && twin.type === key.type) return twin;
    if (twin) throw lineError(line, `Two keys have the id ${quote(id)}.`);
    this.keys.set(id, [...others, key]);
    checkLimit(this.keys.size + others.length, MOST_FIELDS, "attributes", line);
    return key;
  }

  private enterGraph(line: number, parent: Frame | undefined): RawItem {
    const graph = { line, fields: new Map() };
    if (parent?.tag === "node") this.groups.add(parent.item as RawNode);
    else if (this.graph) throw lineError(line, "A second graph starts here. Keep one in a file.");
    this.graph ??= graph;
    return graph;
  }

  /** The centre of a shape in yEd, whose y points down. */
  private place(item: RawItem | undefined, { x, y, width = "0", height = "0" }: Attributes): void {
    const centre = { x: Number(x) + Number(width) / 2, y: -Number(y) - Number(height) / 2 };
    for (const [axis, value] of Object.entries(centre)) {
      if (Number.isFinite(value)) item?.fields.set(`graphics.${axis}`, new Numeral(String(value)));
    }
  }

  private applyDefaults(kind: string, items: readonly RawItem[]): void {
    const keys = [...this.keys.values()]
      .flat()
      .filter(
        ({ scope, fallback }) => fallback !== undefined && (scope === kind || scope === "all"),
      );
    this.values += keys.length * items.length;
    checkLimit(this.values, MOST_VALUES, "values, counting defaults", items.at(-1)?.line ?? 1);
    for (const { name, fallback } of keys) {
      for (const { fields } of items) if (!fields.has(name)) fields.set(name, fallback as Value);
    }
  }
}

/** Files written by hand may say `<edge length="5">`. */
function inlineFields(attributes: Attributes): Map<string, Value> {
  const fields = new Map<string, Value>();
  for (const name in attributes) {
    if (!STRUCTURE.test(name)) fields.set(name, attributes[name]);
  }
  return fields;
}

export async function readGraphml(text: string): Promise<RawGraph> {
  const reader = new GraphmlReader();
  await scanXml(text, reader);
  const graph = reader.finish();
  if (reader.groups.size === 0) return graph;
  return (await import("./groups.js")).withoutGroups(graph, reader.groups);
}
