// Real networks are mostly strands: runs of nodes with two edges between junctions. A scan decides
// a whole strand in one step, and the nodes inside it are answered from the ways they reach its ends.
import { both, CERTAIN, either, type Chance } from "../../numeric/chance.js";
import { incidence, otherEnd, type Graph, type GraphRisk } from "../graph.js";

/** The chances that a working node reaches the first and the last junction of its strand. */
export interface Reach {
  readonly toFirst: Chance;
  readonly toLast: Chance;
}

export class Strand {
  /** The chance that it works from end to end. */
  readonly through: Chance;
  /** For each inner node. */
  readonly reaches: readonly Reach[];

  /** `links` are the chances of its edges, and `relays` those of the `inner` nodes between them. */
  constructor(
    readonly first: number,
    readonly last: number,
    readonly inner: readonly number[],
    readonly risks: readonly GraphRisk<Chance>[] | undefined,
    private readonly links: readonly Chance[],
    private readonly relays: readonly Chance[],
  ) {
    const forward = this.onwardFrom(-1);
    const backward = this.backFrom(inner.length);
    this.through = forward[inner.length];
    this.reaches = inner.map((_, at) => ({ toFirst: forward[at], toLast: backward[at] }));
  }

  /**
   * The chances from one inner node to each. `around` is the chance that both junctions work and
   * are connected without the strand.
   */
  rowOf(from: number, around: Chance): Chance[] {
    const direct = [...this.backFrom(from), CERTAIN, ...this.onwardFrom(from)];
    return this.inner.map((_, to) => {
      const { toFirst } = this.reaches[Math.min(from, to)];
      const { toLast } = this.reaches[Math.max(from, to)];
      return either(direct[to], both(both(toFirst, toLast), around));
    });
  }

  /** The chances along the strand from a position to each later one, up to the last junction. */
  private onwardFrom(from: number): Chance[] {
    const chances = [this.links[from + 1]];
    for (let at = from + 1; at < this.relays.length; at++) {
      chances.push(both(both(chances[chances.length - 1], this.relays[at]), this.links[at + 1]));
    }
    return chances;
  }

  /** The same to each earlier inner node, in their own order. */
  private backFrom(from: number): Chance[] {
    const chances: Chance[] = [];
    let passed = CERTAIN;
    for (let at = from - 1; at >= 0; at--) {
      const reached = both(passed, this.links[at + 1]);
      chances.push(reached);
      passed = both(reached, this.relays[at]);
    }
    return chances.reverse();
  }
}

/** The strands of a connected graph. Both ends of an edge with a risk are junctions. */
export function strandsOf(graph: Graph<Chance>): Strand[] {
  const { nodes, edges } = graph;
  const incident = incidence(graph);
  const isJunction = incident.map((own) => own.length !== 2 || own.some((at) => edges[at].risks));
  if (!isJunction.includes(true)) {
    // A ring has no junction of its own.
    isJunction[edges[0].a] = true;
    isJunction[edges[0].b] = true;
  }

  const walked = new Uint8Array(edges.length);
  const walk = (first: number, start: number): Strand => {
    const inner: number[] = [];
    const path = [start];
    let end = otherEnd(edges[start], first);
    while (!isJunction[end]) {
      const [one, other] = incident[end];
      const next = one === path[path.length - 1] ? other : one;
      inner.push(end);
      path.push(next);
      end = otherEnd(edges[next], end);
    }
    for (const edge of path) walked[edge] = 1;
    const links = path.map((edge) => edges[edge].value);
    const relays = inner.map((node) => nodes[node].value ?? CERTAIN);
    return new Strand(first, end, inner, edges[start].risks, links, relays);
  };

  const strands: Strand[] = [];
  incident.forEach((own, node) => {
    if (!isJunction[node]) return;
    for (const edge of own) if (!walked[edge]) strands.push(walk(node, edge));
  });
  return strands;
}
