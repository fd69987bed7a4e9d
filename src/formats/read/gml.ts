import { InputError, quote } from "../../base/errors.js";
import { DECIMAL } from "../../numeric/parse.js";
import { withoutGroups } from "./groups.js";
import {
  append,
  lineError,
  Numeral,
  requireField,
  takeField,
  type RawEdge,
  type RawGraph,
  type RawNode,
} from "./raw.js";
import { Branch, flattenMember, TreeBuilder, type Tree } from "./tree.js";

const TOKEN = /\n|#[^\n]*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const SINGLE = ["id", "source", "target"];
/** NetworkX allows a word without quotation marks after these. */
const BARE_WORD_KEYS = [...SINGLE, "label"];

function parseGml(text: string, unescape: (text: string) => string): Branch {
  const tree = new TreeBuilder();
  let line = 1;
  let key: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "\n") line++;
    if (token === "\n" || token[0] === "#") continue;
    if (key === undefined) {
      if (token === "]" && tree.open.length > 1) tree.open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw lineError(line, `Found ${quote(token)} where GML needs a key.`);
      continue;
    }
    const name = /^(?:graph|node|edge|directed)$/i.test(key) ? key.toLowerCase() : key;
    if (token === "[") tree.add(name, new Branch(line), line);
    else if (token[0] === '"') {
      if (token.length < 2 || !token.endsWith('"')) {
        throw lineError(line, "A quotation mark is never closed. Is the file cut off?");
      }
      tree.add(name, unescape(token.slice(1, -1)), line);
      line += token.split("\n").length - 1;
    } else if (DECIMAL.test(token)) tree.add(name, new Numeral(token), line);
    else if (/^(?:[+-]?(?:nan|inf)|true|false|[+-]?\d[\d.,]*%?)$/i.test(token)) {
      tree.add(name, token, line);
    } else if (token !== "]" && BARE_WORD_KEYS.includes(key)) tree.add(name, token, line);
    else {
      throw lineError(
        line,
        `Found ${quote(token)} where ${quote(key)} needs a number, or text in quotation marks.`,
      );
    }
    key = undefined;
  }
  if (key === undefined && tree.open.length === 1) return tree.root;
  const opened = key === undefined ? tree.open[tree.open.length - 1].line : line;
  throw lineError(line, `The file ends within what starts on line ${opened}. Is it cut off?`);
}

/** GML writes a list by repeating a key, as NetworkX does for `pos`, and yEd for a line's points. */
function gatherLists(tree: Tree): Tree {
  if (!(tree instanceof Branch)) return tree;
  const flat = !tree.values.some((value) => value instanceof Branch);
  if (flat && new Set(tree.names).size === tree.names.length) return tree;
  const members = new Map<string, Branch>();
  tree.names.forEach((name, at) => {
    if (tree.values[at] instanceof Branch && ["graph", "node", "edge"].includes(name)) {
      throw lineError(tree.line, `Another ${name} lies within what starts here. Is a "]" missing?`);
    }
    const list = members.get(name) ?? new Branch(tree.line, true);
    members.set(name, list);
    list.values.push(gatherLists(tree.values[at]));
  });
  const gathered = new Branch(tree.line);
  for (const [name, list] of members) {
    const [first, second] = list.values;
    if (second !== undefined && SINGLE.includes(name)) {
      throw lineError(tree.line, `${quote(name)} appears twice in what starts here.`);
    }
    gathered.names.push(name);
    gathered.values.push(second === undefined ? first : list);
  }
  return gathered;
}

const isSet = (flag: unknown): boolean => /^(?:1|true)$/i.test(String(flag));

export async function readGml(text: string): Promise<RawGraph> {
  const entities = /&#?\w+;/.test(text) ? await import("entities/decode") : undefined;
  const root = parseGml(text, entities?.decodeHTMLStrict ?? String);
  const [graph, second] = root.all("graph");
  if (!(graph instanceof Branch)) throw new InputError('The file has no "graph [ … ]".');
  const stray = second ?? root.all("edge")[0] ?? root.all("node")[0];
  if (stray instanceof Branch) {
    throw lineError(stray.line, 'This lies outside the first "graph [ … ]". Keep one in a file.');
  }

  const nodes: RawNode[] = [];
  const groups = new Set<RawNode>();
  for (const tree of graph.all("node")) {
    const item = flattenMember(gatherLists(tree), "A node", graph);
    const node = { line: item.line, fields: item.fields, id: requireField(item, "node", "id") };
    if (isSet(takeField(node.fields, "isGroup"))) groups.add(node);
    append(nodes, node, "nodes");
  }
  const edges: RawEdge[] = [];
  const directed = isSet(graph.get("directed"));
  for (const tree of graph.all("edge")) {
    const item = flattenMember(gatherLists(tree), "An edge", graph);
    const [source, target] = ["source", "target"].map((end) => requireField(item, "edge", end));
    append(edges, { line: item.line, fields: item.fields, source, target, directed }, "edges");
  }
  return withoutGroups(
    { about: graph.scalars(), nodes: { items: nodes }, edges: { items: edges }, warnings: [] },
    groups,
  );
}
