// A cut's chance of failing is exp(−Σ strength), so the likeliest cut is a minimum cut. Making each
// cut that is found unbreakable brings out the next, which gives a family of disjoint cuts.
import type { Graph } from "../../../exact/graph.js";
import { FlowNetwork } from "../../../network/flow-network.js";

export interface Cut {
  /** Edges by position, and nodes by the number of edges plus their position. */
  readonly parts: readonly number[];
  readonly strength: number;
}

/** Cuts that are e^7, about 1,000, times less likely than the likeliest would hardly be drawn. */
export const STRENGTH_RANGE = 7;
/** In arcs looked at: about a second. Cuts that are missed cost precision, never correctness. */
export const MOST_EFFORT = 3e7;

/** `strengths` holds −ln(chance of failing) for the edges, then the nodes. */
export function likelyCuts(
  { nodes, edges }: Graph<unknown>,
  strengths: Float64Array,
  effort: number = MOST_EFFORT,
): Cut[] {
  // Node v becomes an arc from 2v to 2v + 1, so that it can be cut like an edge.
  const flow = new FlowNetwork(2 * nodes.length);
  edges.forEach(({ a, b }, edge) => {
    flow.addArc(2 * a + 1, 2 * b, strengths[edge]);
    flow.addArc(2 * b + 1, 2 * a, strengths[edge]);
  });
  nodes.forEach((_, node) => flow.addArc(2 * node, 2 * node + 1, strengths[edges.length + node]));
  // With their reverses, an edge has four consecutive arcs and a node two.
  const partOf = (arc: number): number =>
    arc < 4 * edges.length ? arc >> 2 : (arc >> 1) - edges.length;
  const arcsOf = (part: number): number[] =>
    part < edges.length ? [4 * part, 4 * part + 2] : [2 * (part + edges.length)];
  const [root, ...others] = nodes.flatMap(({ terminal }, node) => (terminal ? [node] : []));
  const isGoal = new Uint8Array(2 * nodes.length);
  const cuts: Cut[] = [];
  let weakest = Infinity;

  isGoal[2 * root + 1] = 1;
  for (const terminal of others) {
    for (let sent = 0; sent < weakest + STRENGTH_RANGE && flow.effort < effort;) {
      const result = flow.augment(2 * terminal, isGoal);
      if (typeof result === "number") {
        sent += result;
        continue;
      }
      const crossing = result
        .flatMap((node) => flow.outgoing[node])
        .filter((arc) => arc % 2 === 0 && !flow.reached(flow.head[arc]));
      const parts = [...new Set(crossing.map(partOf))];
      if (parts.length === 0) return [];
      const strength = parts.reduce((sum, part) => sum + strengths[part], 0);
      cuts.push({ parts, strength });
      weakest = Math.min(weakest, strength);
      for (const arc of parts.flatMap(arcsOf)) flow.residual[arc] = Infinity;
    }
    isGoal[2 * terminal + 1] = 1;
  }
  return cuts.filter((cut) => cut.strength < weakest + STRENGTH_RANGE);
}
