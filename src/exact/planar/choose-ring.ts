// Decides whether a mesh is scanned on a ring, and searches only as hard as hashing it would justify.
import type { Graph, GraphEdge } from "../graph.js";
import { planRing, type RingPlan } from "./ring-plan.js";

const DRAFTS = [4, 32, 128];
/** Placing one node in one draft takes about as long as hashing this many states. */
const STATES_PER_PLACEMENT = 150;
/** The search may take this share of the time that hashing would. */
const SEARCH_SHARE = 0.1;
/** A further search stays under about half a second, so that a refusal is quick. */
const MOST_PLACEMENTS = 40_000;
/** About this many ranked states take as long as one hashed state. */
const RANKED_PER_HASHED = 16;

/** A ring's states know only groups. By Euler's formula, a mesh with more edges is not planar. */
function suitsRing({ nodes, edges }: Graph<unknown>): boolean {
  return (
    edges.length <= 3 * nodes.length - 6 &&
    nodes.every(({ value }) => value === undefined) &&
    edges.every(({ risks }) => risks === undefined)
  );
}

/** A plan that follows the order of the edges, if one is found that beats so many `hashed` states. */
export function chooseRing(
  mesh: Graph<unknown>,
  order: readonly GraphEdge<unknown>[],
  hashed: number,
): RingPlan | undefined {
  if (!suitsRing(mesh)) return undefined;
  for (const drafts of DRAFTS) {
    const placements = drafts * mesh.nodes.length;
    if (placements * STATES_PER_PLACEMENT > SEARCH_SHARE * hashed) break;
    if (placements > MOST_PLACEMENTS && drafts > DRAFTS[0]) break;
    const arrivals = new Set(order.flatMap(({ a, b }) => [a, b]));
    const plan = planRing(mesh, [...arrivals], drafts);
    if (plan) return plan.cost <= RANKED_PER_HASHED * hashed ? plan : undefined;
  }
  return undefined;
}
