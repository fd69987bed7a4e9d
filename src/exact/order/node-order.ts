// Chooses the order of a scan, and searches only as hard as the scan's own cost justifies.
import { frontierTooWide } from "../budget.js";
import { incidence, otherEnd, type Graph } from "../graph.js";
import { beamSearch, type Adjacency, type NodeOrder } from "./beam-search.js";

const BEAM_WIDTHS = [8, 64, 512, 4096];
/** Extending one partial order by one node takes about as long as scanning this many states. */
const STATES_PER_EXTENSION = 150;
/** The search may take this share of the time that the best order so far would. */
const SEARCH_SHARE = 0.25;
/** In states: about a second's search, or several seconds' while wider beams still gain clearly. */
const SHORT_SEARCH = 4e7;
const LONG_SEARCH = 3e8;
const CLEAR_GAIN = 0.9;

/** The nodes by their distance from `start`. */
function breadthFirst({ neighbours }: Adjacency, start: number): number[] {
  const reached = new Set([start]);
  for (const node of reached) for (const next of neighbours[node]) reached.add(next);
  return [...reached];
}

function cheaper(a: NodeOrder | undefined, b: NodeOrder | undefined): NodeOrder | undefined {
  return a && (!b || a.cost <= b.cost) ? a : b;
}

export function adjacencyOf(graph: Graph<unknown>): Adjacency {
  const allTerminal = graph.nodes.every((node) => node.terminal);
  return {
    neighbours: incidence(graph).map((edges, node) => [
      ...new Set(edges.map((edge) => otherEnd(graph.edges[edge], node))),
    ]),
    costly: graph.nodes.map((node) => node.terminal && !allTerminal),
  };
}

/**
 * An order of a connected graph's nodes that keeps the frontier narrow. `stateCost` is the work of a
 * state against that in a plain scan.
 */
export function orderNodes(adjacency: Adjacency, stateCost: number = 1): readonly number[] {
  const share = SEARCH_SHARE * stateCost;
  const size = adjacency.neighbours.length;
  const farEnd = breadthFirst(adjacency, 0)[size - 1];
  const fromFarEnd = breadthFirst(adjacency, farEnd);
  let best = beamSearch(adjacency, [farEnd], 1);
  if (!best || best.cost * share > size * STATES_PER_EXTENSION) {
    best = cheaper(best, beamSearch(adjacency, [fromFarEnd[size - 1]], 1));
  }
  let patience = SHORT_SEARCH;
  for (const width of BEAM_WIDTHS) {
    // Each extension also copies an array as long as the graph.
    const effort = width * size * (STATES_PER_EXTENSION + size / 50);
    if (effort > Math.min(patience, (best?.cost ?? Infinity) * share)) break;
    const found = beamSearch(adjacency, fromFarEnd, width);
    if (found && best) patience = found.cost < CLEAR_GAIN * best.cost ? LONG_SEARCH : SHORT_SEARCH;
    best = cheaper(best, found);
  }
  if (!best) throw frontierTooWide(Boolean(adjacency.risks?.length));
  return best.nodes;
}
