// Looks for a way to keep the frontier on a ring, so that each edge is decided while its ends are
// neighbours there. Groups then never cross. That takes a planar mesh. Terminals stay on the ring
// to the end, unless every node is one, so they must also lie round one face.
import { CATALAN } from "../budget.js";
import { incidence, otherEnd, type Graph } from "../graph.js";
import { WIDEST_RING } from "./brackets.js";

/** What happens at a place of the ring, which has `width` nodes meanwhile. */
export type RingStep = { readonly place: number; readonly width: number } & (
  | { readonly kind: "arrive" | "leave" }
  /** An edge to the next node, or the node's last edge, to a newcomer that takes its place. */
  | { readonly kind: "edge" | "handover"; readonly edge: number }
);

/** The steps start from a ring of one node. */
export interface RingPlan {
  readonly steps: readonly RingStep[];
  readonly widest: number;
  /** The states, summed over the steps. */
  readonly cost: number;
}

interface Trail {
  readonly step: RingStep;
  readonly before: Trail | undefined;
}

interface Draft {
  readonly ring: number[];
  /** Undecided edges with both ends on the ring, which wait for the nodes between to leave. */
  readonly waiting: number[];
  trail: Trail | undefined;
  cost: number;
}

function record(draft: Draft, step: RingStep): void {
  draft.trail = { step, before: draft.trail };
  draft.cost += CATALAN[step.width];
}

/** The same for drafts that differ only in where their ring starts, or which way it runs. */
function signature({ ring, waiting }: Draft): string {
  const start = ring.indexOf(Math.min(...ring));
  const rest = [...ring.slice(start + 1), ...ring.slice(0, start)];
  if (rest[0] > rest[rest.length - 1]) rest.reverse();
  return `${ring[start]} ${rest.join()} ${waiting.join()}`;
}

/** Which side of its neighbour a node belongs on shows only later, so several drafts are kept. */
class RingSearch {
  private readonly graph: Graph<unknown>;
  private readonly incident: number[][];
  private readonly allTerminal: boolean;
  /** Per node: its edges to nodes that have not arrived. */
  private readonly onward: number[];
  private readonly arrived = new Set<number>();

  constructor(graph: Graph<unknown>) {
    this.graph = graph;
    this.incident = incidence(graph);
    this.allTerminal = graph.nodes.every((node) => node.terminal);
    this.onward = this.incident.map((edges) => edges.length);
  }

  run([first, ...others]: readonly number[], drafts: number): Draft | undefined {
    let beam: Draft[] = [{ ring: [first], waiting: [], trail: undefined, cost: 0 }];
    this.admit(first);
    for (const node of others) {
      const edges = this.admit(node);
      const offers = beam.flatMap((draft) => this.placements(draft, node, edges));
      offers.sort((x, y) => x.waiting.length - y.waiting.length || x.cost - y.cost);
      const distinct = new Map<string, Draft>();
      for (const offer of offers) {
        const key = signature(offer);
        if (!distinct.has(key)) distinct.set(key, offer);
        if (distinct.size === drafts) break;
      }
      beam = [...distinct.values()];
      if (beam.length === 0) return undefined;
    }
    return beam.find(({ waiting }) => waiting.length === 0);
  }

  /** Returns the node's edges to those that arrived before it. */
  private admit(node: number): number[] {
    const neighbour = (edge: number): number => otherEnd(this.graph.edges[edge], node);
    const edges = this.incident[node].filter((edge) => this.arrived.has(neighbour(edge)));
    for (const edge of edges) this.onward[neighbour(edge)]--;
    this.onward[node] -= edges.length;
    this.arrived.add(node);
    return edges;
  }

  /** The drafts with the node in the place of a neighbour that it retires, or on either side of one. */
  private placements(before: Draft, node: number, edges: readonly number[]): Draft[] {
    const drafts: Draft[] = [];
    const width = before.ring.length;
    const waiting = [...before.waiting, ...edges];
    const gaps = new Set<number>();
    for (const edge of edges) {
      const neighbour = otherEnd(this.graph.edges[edge], node);
      const place = before.ring.indexOf(neighbour);
      const others = waiting.filter((other) => other !== edge);
      if (this.mayLeave(neighbour, others)) {
        const draft = { ...before, ring: before.ring.with(place, node), waiting: others };
        record(draft, { kind: "handover", place, width, edge });
        drafts.push(draft);
      } else if (width < WIDEST_RING) gaps.add(place).add((place + 1) % width);
    }
    for (const place of gaps) {
      const ring = before.ring.toSpliced(place, 0, node);
      const draft = { ...before, ring, waiting: [...waiting] };
      record(draft, { kind: "arrive", place, width: width + 1 });
      drafts.push(draft);
    }
    for (const draft of drafts) this.settle(draft);
    return drafts;
  }

  /** Takes every step that is possible, since none can stand in the way of a later one. */
  private settle(draft: Draft): void {
    let changed = true;
    while (changed) changed = this.retireNode(draft) || this.decideEdge(draft);
  }

  private mayLeave(node: number, waiting: readonly number[]): boolean {
    const { nodes, edges } = this.graph;
    if (this.onward[node] > 0 || (nodes[node].terminal && !this.allTerminal)) return false;
    return waiting.every((edge) => edges[edge].a !== node && edges[edge].b !== node);
  }

  /** Lets one node leave, and says whether any could. */
  private retireNode(draft: Draft): boolean {
    const { ring, waiting } = draft;
    const place = ring.findIndex((node) => this.mayLeave(node, waiting));
    if (place < 0 || ring.length === 1) return false;
    record(draft, { kind: "leave", place, width: ring.length });
    ring.splice(place, 1);
    return true;
  }

  /** Decides one edge between neighbours, and says whether there was any. */
  private decideEdge(draft: Draft): boolean {
    const { ring, waiting } = draft;
    const width = ring.length;
    for (const edge of waiting) {
      const { a, b } = this.graph.edges[edge];
      const placeOfA = ring.indexOf(a);
      const placeOfB = ring.indexOf(b);
      const aLeads = (placeOfA + 1) % width === placeOfB;
      if (!aLeads && (placeOfB + 1) % width !== placeOfA) continue;
      record(draft, { kind: "edge", place: aLeads ? placeOfA : placeOfB, width, edge });
      waiting.splice(waiting.indexOf(edge), 1);
      return true;
    }
    return false;
  }
}

/**
 * A plan in which the nodes arrive in this order, each after one of its neighbours. Undefined if
 * a search that keeps so many `drafts` finds none.
 */
export function planRing(
  graph: Graph<unknown>,
  order: readonly number[],
  drafts: number,
): RingPlan | undefined {
  const found = new RingSearch(graph).run(order, drafts);
  if (!found) return undefined;
  const steps: RingStep[] = [];
  for (let trail = found.trail; trail; trail = trail.before) steps.push(trail.step);
  const widest = steps.reduce((most, { width }) => Math.max(most, width), 1);
  return { steps: steps.reverse(), widest, cost: found.cost };
}
