// A system's minimal paths as a list, for the models that treat each path on its own.
import { isEdge, isRisk } from "../network/attributes/assign.js";
import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import { withinBudget } from "./budget.js";
import type { Diagram } from "./diagram/diagram.js";
import { countSets, listSets, pathFamily } from "./walk/minimal-sets.js";

/** A family that needs more has far more paths than anyone lists. */
const LISTING_MB = 16;

/** The parts of a path between two terminals, as one meets them from the first, then its risks. */
function inWalkingOrder(route: Route, path: readonly number[]): number[] {
  const { edges } = route.network;
  const incident = new Map<number, number[]>();
  for (const edge of path.filter((part) => isEdge(route.parts[part]))) {
    for (const end of edges[edge].ends) incident.set(end, [...(incident.get(end) ?? []), edge]);
  }
  const risks = path.filter((part) => isRisk(route.parts[part])).sort((a, b) => a - b);
  const members = new Set(path);
  const walk: number[] = [];
  let node = route.terminals[0];
  let arrival: number | undefined;
  for (;;) {
    if (members.has(route.partOfNode(node))) walk.push(route.partOfNode(node));
    const onward = incident.get(node)?.find((edge) => edge !== arrival);
    if (onward === undefined) return [...walk, ...risks];
    const [a, b] = edges[onward].ends;
    walk.push(onward);
    arrival = onward;
    node = node === a ? b : a;
  }
}

/** The path of fewer parts comes first, and then the one whose first different part does. */
export function comparePaths(a: readonly number[], b: readonly number[]): number {
  const fork = a.findIndex((part, at) => part !== b[at]);
  return a.length - b.length || (fork < 0 ? 0 : a[fork] - b[fork]);
}

/**
 * The minimal paths in a system's diagram, as positions in `system.parts`. Between more than two
 * terminals they are trees. Undefined if there are more than `most`.
 */
export function listPaths(system: System, diagram: Diagram, most: number): number[][] | undefined {
  const family = withinBudget(() => pathFamily(diagram, LISTING_MB));
  if (!family || countSets(family) > most) return undefined;
  const walkable = system instanceof Route && system.terminals.length === 2;
  return listSets(family)
    .map((path) => (walkable ? inWalkingOrder(system, path) : path.sort((a, b) => a - b)))
    .sort(comparePaths);
}
