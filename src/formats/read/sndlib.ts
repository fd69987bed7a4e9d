// The networks of SNDlib, in XML and in its native text. Demands and capacity modules are left out.
import { InputError, quote } from "../../base/errors.js";
import {
  append,
  checkLimit,
  lineError,
  type Fields,
  type RawEdge,
  type RawGraph,
  type RawNode,
} from "./raw.js";
import { parseXml } from "./xml-tree.js";
import { typedValue } from "./xml.js";

type Texts = readonly (string | undefined)[];

const LINK_VALUES = ["preInstalledCapacity", "preInstalledCost", "routingCost", "setupCost"];
const DEGREES = ["longitude", "latitude"];
const PIXELS = ["x", "y"];
const LONGEST_LINE = 100_000;

function numberFields(names: readonly string[], texts: Texts): Fields {
  const fields: Fields = new Map();
  names.forEach((name, at) => {
    const value = typedValue(texts[at] ?? "", "double");
    if (value !== undefined) fields.set(name, value);
  });
  return fields;
}

/** The native format writes 0 for a value that the XML leaves out. */
function link(line: number, [id, source, target]: Texts, values: Texts): RawEdge {
  if (!source || !target) {
    throw lineError(line, `The link ${quote(id)} has no ${source ? "target" : "source"}.`);
  }
  const fields = numberFields(
    LINK_VALUES,
    values.map((text) => (Number(text) === 0 ? "" : text)),
  );
  if (id) fields.set("id", id);
  return { source, target, directed: false, line, fields };
}

function graphOf(nodes: RawNode[], edges: RawEdge[], warnings: string[]): RawGraph {
  if (edges.length === 0) {
    throw new InputError("The file lists no links. Does it hold only demands?");
  }
  return { nodes: { items: nodes }, edges: { items: edges }, bothWays: "perhaps", warnings };
}

async function readXml(text: string): Promise<RawGraph> {
  const root = await parseXml(text, "network", "a network of SNDlib");
  const nodes: RawNode[] = [];
  for (const list of root.all("networkStructure", "nodes")) {
    const axes = list.attributes.coordinatesType === "geographical" ? DEGREES : PIXELS;
    for (const node of list.all("node")) {
      const fields = numberFields(
        axes,
        PIXELS.map((axis) => node.textOf("coordinates", axis)),
      );
      append(nodes, { id: node.require("id"), line: node.line, fields }, "nodes");
    }
  }
  const edges: RawEdge[] = [];
  for (const element of root.all("networkStructure", "links", "link")) {
    const names = [element.attributes.id, element.textOf("source"), element.textOf("target")];
    const values = [
      element.textOf("preInstalledModule", "capacity"),
      element.textOf("preInstalledModule", "cost"),
      element.textOf("routingCost"),
      element.textOf("setupCost"),
    ];
    append(edges, link(element.line, names, values), "edges");
  }
  return graphOf(nodes, edges, []);
}

/** Calls `take` with the words of each line within a section such as `NODES ( … )`. */
function scanSections(
  text: string,
  take: (section: string, words: string[], line: number) => void,
): void {
  let section: { name: string; line: number } | undefined;
  let depth = 0;
  let line = 1;
  let end = 0;
  for (const { 0: source, index } of text.matchAll(/[^\n]+/g)) {
    line += index - end;
    end = index + source.length;
    checkLimit(source.length, LONGEST_LINE, "characters in a line", line);
    const words: string[] = source.replace(/#.*|^\s*\?.*/, "").match(/[()]|[^\s()]+/g) ?? [];
    if (words.length === 0) continue;
    if (depth === 0 && words[1] !== "(") {
      throw lineError(
        line,
        `Found ${quote(source.trim())} where a section such as "NODES (" must start.`,
      );
    }
    if (depth === 0) section = { name: words[0], line };
    else if (section && words[0] !== ")") take(section.name, words, line);
    for (const word of words) depth += Number(word === "(") - Number(word === ")");
    if (depth < 0) throw lineError(line, 'This ")" closes nothing.');
  }
  if (section && depth > 0) {
    throw lineError(
      section.line,
      `The section ${section.name} is never closed. Is the file cut off?`,
    );
  }
}

function readNative(text: string): RawGraph {
  const places: { id: string; line: number; pair: string[] }[] = [];
  const edges: RawEdge[] = [];
  scanSections(text, (section, words, line) => {
    if (section !== "NODES" && section !== "LINKS") return;
    const [id, open, first, second, close, ...values] = words;
    const hasPair = open === "(" && close === ")";
    if (!hasPair && (section === "LINKS" || words.length > 1)) {
      const form = section === "LINKS" ? "ID ( SOURCE TARGET )" : "ID ( LONGITUDE LATITUDE )";
      throw lineError(line, `Found ${quote(words.join(" "))} where SNDlib needs "${form}".`);
    }
    if (section === "NODES") {
      append(places, { id, line, pair: hasPair ? [first, second] : [] }, "nodes");
    } else append(edges, link(line, [id, first, second], values[0] === "(" ? [] : values), "edges");
  });

  const pairs = places.filter(({ pair }) => pair.length > 0).map(({ pair }) => pair.map(Number));
  const isDrawn = pairs.some(([x, y]) => Math.abs(x) > 180 || Math.abs(y) > 90);
  const nodes = places.map(({ id, line, pair }) => ({
    id,
    line,
    fields: numberFields(isDrawn ? PIXELS : DEGREES, pair),
  }));
  const note = isDrawn
    ? "The coordinates are not on Earth. They are read as places on a drawing, and give no lengths."
    : "The file does not say what its coordinates are. They are read as longitude and latitude.";
  return graphOf(nodes, edges, pairs.length > 0 ? [note] : []);
}

export async function readSndlib(text: string): Promise<RawGraph> {
  return text.trimStart().startsWith("<") ? readXml(text) : readNative(text);
}
