import { checkInteger } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { checkNetworkSize, type NodeInput } from "./input.js";
import { Network, type Route } from "./network.js";

/** Nodes "0", "1", … and edges "e1", "e2", …, from the first node to the last. */
function numbered(
  name: string,
  places: readonly (readonly [number, number])[],
  pairs: readonly (readonly [number, number])[],
): Route {
  const nodes = places.map(([x, y], index) => ({ id: String(index), x, y }));
  const edges = pairs.map(([a, b], index) => ({
    name: `e${index + 1}`,
    source: String(a),
    target: String(b),
  }));
  return new Network({ name, nodes, edges }).between(0, nodes.length - 1);
}

/** A network of the nodes "0", "1", …, with an edge between each pair of numbers. */
export function numberedNetwork(
  nodes: number,
  pairs: readonly (readonly [number, number])[],
): Network {
  const ids = Array.from({ length: nodes }, (_, node) => String(node));
  return new Network({ nodes: ids, edges: pairs.map(([a, b]) => [ids[a], ids[b]] as const) });
}

/** A repeater chain of `edges` edges in a row, from end to end. */
export function chain(edges: number): Route {
  refuseSymbol(edges, "The number of edges in a chain", "length");
  checkNetworkSize(checkInteger(edges, "The number of edges in a chain", 1) + 1, "nodes");
  const places = Array.from({ length: edges + 1 }, (_, index) => [index, 0] as const);
  const pairs = Array.from({ length: edges }, (_, index) => [index, index + 1] as const);
  return numbered(`chain:${edges}`, places, pairs);
}

/** A grid of nodes, from corner to opposite corner. Each node's right edge precedes its down edge. */
export function grid(rows: number, columns: number): Route {
  checkInteger(rows, "The number of rows in a grid", 1);
  checkInteger(columns, "The number of columns in a grid", rows === 1 ? 2 : 1);
  checkNetworkSize(rows * columns, "nodes");
  const places: [number, number][] = [];
  const pairs: [number, number][] = [];
  for (let node = 0; node < rows * columns; node++) {
    const row = Math.floor(node / columns);
    const column = node % columns;
    places.push([column, rows - 1 - row]);
    if (column + 1 < columns) pairs.push([node, node + 1]);
    if (row + 1 < rows) pairs.push([node, node + columns]);
  }
  return numbered(`grid:${rows}x${columns}`, places, pairs);
}

/** An edge between every pair of `nodes` nodes, from the first node to the last. */
export function complete(nodes: number): Route {
  checkInteger(nodes, "The number of nodes in a complete network", 2);
  checkNetworkSize((nodes * (nodes - 1)) / 2, "edges");
  const places: [number, number][] = [];
  const pairs: [number, number][] = [];
  for (let a = 0; a < nodes; a++) {
    const angle = (2 * Math.PI * a) / nodes;
    places.push([Math.sin(angle), Math.cos(angle)]);
    for (let b = a + 1; b < nodes; b++) pairs.push([a, b]);
  }
  return numbered(`complete:${nodes}`, places, pairs);
}

const BRIDGE_NODES: readonly NodeInput[] = [
  { id: "Delft", x: 0, y: 0 },
  { id: "R", x: 1, y: 0.7 },
  { id: "S", x: 1, y: -0.7 },
  { id: "T", x: 2, y: 0 },
];
const BRIDGE_EDGES = [
  { name: "a", source: "Delft", target: "R" },
  { name: "b", source: "Delft", target: "S" },
  { name: "c", source: "R", target: "S" },
  { name: "d", source: "R", target: "T" },
  { name: "e", source: "S", target: "T" },
];

/** The square with a diagonal of Weinbrenner et al., Fig. 7: edges a to e, from Delft to T. */
export function bridge(): Route {
  const network = new Network({ name: "bridge", nodes: BRIDGE_NODES, edges: BRIDGE_EDGES });
  return network.between("Delft", "T");
}

/** The network of Weinbrenner et al., Figs. 3(b) and 7: the bridge, then edge f to Groningen. */
export function delftGroningen(): Route {
  return new Network({
    name: "delft-groningen",
    nodes: [...BRIDGE_NODES, { id: "Groningen", x: 3.2, y: 0 }],
    edges: [...BRIDGE_EDGES, { name: "f", source: "T", target: "Groningen" }],
  }).between("Delft", "Groningen");
}

/** A count that is a symbol, or a formula, is an error that says where symbols are taken. */
export function refuseSymbol(count: unknown, what: string, option: string): void {
  const name = typeof count === "string" ? count : Object(count).symbols?.[0];
  if (typeof name !== "string" || !/^\p{L}/u.test(name)) return;
  throw new InputError(
    `${what} is ${quote(name)}, but it must be a whole number. For formulas with a symbol in its ` +
      `place, use chainFormulas({ ${option}: ${quote(name)} }).`,
  );
}
