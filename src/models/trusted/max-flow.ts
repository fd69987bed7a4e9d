// The most key that can pass from node 0 to node 1, when no edge carries more than its own rate.
import { FlowNetwork } from "../../network/flow-network.js";
import type { Hardware } from "../hardware/hardware.js";

/** A share of the flow below this is rounding. Rates may differ by hundreds of orders, so it is relative. */
export const ROUNDING = 1e-15;
/** A flow that falls short of a demand by less than this share meets it, as 0.1 + 0.7 meets 0.8. */
const SLACK = 1e-12;

export function meets(rate: number, demand: number): boolean {
  return rate >= demand * (1 - SLACK);
}

/** Each direction of an edge has its own arc, so that a small flow keeps its digits on a large edge. */
const ARCS_PER_EDGE = 4;

export class MaxFlow {
  /** The flow so far. It is Infinity if a path has no limit. */
  value = 0;
  private readonly network: FlowNetwork;
  private readonly isTarget: Uint8Array;
  /** One more node feeds the source, through an arc that limits the flow. */
  private readonly feed: number;
  private readonly feedArc: number;

  constructor({ nodes, ends }: Pick<Hardware, "nodes" | "ends">) {
    this.network = new FlowNetwork(nodes + 1);
    for (const [a, b] of ends) {
      this.network.addArc(a, b, 0);
      this.network.addArc(b, a, 0);
    }
    this.feed = nodes;
    this.feedArc = this.network.addArc(nodes, 0, 0);
    this.isTarget = new Uint8Array(nodes + 1);
    this.isTarget[1] = 1;
  }

  /** The arcs looked at so far. */
  get effort(): number {
    return this.network.effort;
  }

  /** The maximum flow with these capacities of the edges, or `limit` if that is less. */
  solve(capacities: readonly number[], limit: number = Infinity): number {
    this.network.residual.fill(0);
    this.network.residual[this.feedArc] = limit;
    this.value = 0;
    return this.widen(capacities);
  }

  /** Goes on from the present flow, with capacities that are no smaller. */
  widen(capacities: readonly number[]): number {
    const { network } = this;
    const { residual } = network;
    for (let edge = 0, arc = 0; edge < capacities.length; edge++, arc += ARCS_PER_EDGE) {
      residual[arc] = capacities[edge] - residual[arc + 1];
      residual[arc + 2] = capacities[edge] - residual[arc + 3];
    }
    while (this.value < Infinity) {
      network.negligible = Math.max(Number.MIN_VALUE, ROUNDING * this.value);
      const sent = network.augment(this.feed, this.isTarget);
      if (typeof sent !== "number") break;
      this.value += sent;
    }
    return this.value;
  }

  /** What an edge carries, in either direction. */
  through(edge: number): number {
    const { residual } = this.network;
    return Math.abs(residual[ARCS_PER_EDGE * edge + 1] - residual[ARCS_PER_EDGE * edge + 3]);
  }

  /** Whether a node lies on the source's side of the minimum cut that is nearest to the source. */
  isBeforeCut(node: number): boolean {
    return this.network.reached(node);
  }
}
