import { FAILS, WORKS, type Diagram } from "../../exact/diagram/diagram.js";
import { Route } from "../../network/network.js";
import type { System } from "../../network/system.js";
import { smallDiagram, tooLarge } from "./engine-polynomial.js";

const MOST_PATHS = 200;
const MOST_PARTS = 500;

function worksWith(diagram: Diagram, start: number, path: readonly number[]): boolean {
  let node = start;
  while (node !== FAILS && node !== WORKS) {
    node = (path.includes(diagram.part[node]) ? diagram.high : diagram.low)[node];
  }
  return node === WORKS;
}

/** The parts of a two-terminal path as one meets them from the source. */
function inWalkingOrder({ network, terminals }: Route, path: readonly number[]): number[] {
  const left = new Set(path.filter((part) => part < network.edges.length));
  const walk: number[] = [];
  for (let node = terminals[0]; ;) {
    if (path.includes(network.edges.length + node)) walk.push(network.edges.length + node);
    const edge = [...left].find((at) => network.edges[at].ends.includes(node));
    if (edge === undefined) return walk;
    left.delete(edge);
    walk.push(edge);
    node = network.edges[edge].ends[0] + network.edges[edge].ends[1] - node;
  }
}

function comparePaths(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
}

/**
 * The smallest sets of parts whose working keeps the system working, as positions in
 * `system.parts`. Between more than two terminals they are trees.
 */
export function minimalPaths(system: System, canFail: (part: number) => boolean): number[][] {
  const diagram = smallDiagram(system, canFail);
  if (diagram.order.length > MOST_PARTS) {
    throw tooLarge(`it has ${diagram.order.length} parts, past the limit of ${MOST_PARTS}`, true);
  }
  // A minimal path either does without a node's part, or needs it.
  const from: number[][][] = [[], [[]]];
  for (let node = 2; node < diagram.size; node++) {
    const [low, high] = [diagram.low[node], diagram.high[node]];
    const needing = from[high].filter((path) => !worksWith(diagram, low, path));
    from.push([...from[low], ...needing.map((path) => [...path, diagram.part[node]])]);
    if (from[node].length > MOST_PATHS) {
      throw tooLarge(`the system has more than the limit of ${MOST_PATHS} minimal paths`, true);
    }
  }
  const walkable = system instanceof Route && system.terminals.length === 2;
  return from[diagram.root]
    .map((path) => (walkable ? inWalkingOrder(system, path) : path.toSorted((a, b) => a - b)))
    .sort(comparePaths);
}
