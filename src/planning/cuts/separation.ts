// What a branch of the search for cuts has decided, laid out on the graph. Near nodes stay connected
// to the first terminal, and far nodes to the terminal that is lost.
import type { Wiring } from "../wiring.js";

/** Parts that stay out of the cut, as a list that branches share. */
export interface Kept {
  readonly part: number;
  readonly earlier: Kept | undefined;
}

/** The minimal cuts that hold all of `failed` and none of `kept`. */
export interface Decisions {
  /** The place, in the order of the terminals, of the first one that they cut off. */
  readonly lost: number;
  readonly failed: readonly number[];
  readonly kept: Kept | undefined;
}

const NEAR = 1;
const FAR = 2;

export class Separation {
  /** The edges looked at so far. */
  work = 0;
  /** Per part: the weight that `pack` has not used. It is infinite for a part that cannot be cut. */
  readonly spare: Float64Array;
  /** Per edge: how many failed parts take it down. */
  private readonly down: Int32Array;
  private readonly side: Uint8Array;
  private far: number[] = [];
  /** Per node: the last walk that reached it, and by which edge. */
  private readonly visit: Int32Array;
  private readonly arrival: Int32Array;
  private readonly queue: Int32Array;
  private visits = 0;

  constructor(
    private readonly wiring: Wiring,
    private readonly terminals: readonly number[],
    private readonly weights: Float64Array,
  ) {
    const { nodes, ends } = wiring.shape;
    this.spare = new Float64Array(weights.length);
    this.down = new Int32Array(ends.length);
    this.side = new Uint8Array(nodes);
    [this.visit, this.arrival, this.queue] = [0, 1, 2].map(() => new Int32Array(nodes));
  }

  load({ lost, failed, kept }: Decisions): void {
    const { spare, down, side, terminals } = this;
    const { ends } = this.wiring.shape;
    spare.set(this.weights);
    down.fill(0);
    side.fill(0);
    this.work += (spare.length + lost) / 16;
    for (let at = 0; at < lost; at++) side[terminals[at]] = NEAR;
    for (let link = kept; link; link = link.earlier) {
      spare[link.part] = Infinity;
      // An edge is kept only after all else that it needs, and from a near node.
      if (link.part < ends.length) for (const node of ends[link.part]) side[node] = NEAR;
    }
    const far = new Set([terminals[lost]]);
    for (const part of failed) {
      for (const edge of this.wiring.takesDown[part]) down[edge]++;
      // An edge of a minimal cut leads to the lost terminal, or it need not have failed.
      for (const node of ends[part] ?? []) if (side[node] !== NEAR) far.add(node);
    }
    this.far = [...far];
    for (const node of this.far) side[node] = FAR;
  }

  /** The parts along a shortest path that is still up from the near nodes to the far ones. */
  openPath(least: number = 0): number[] | undefined {
    const { wiring, side, arrival } = this;
    let node = this.walk(this.far, least, NEAR, -1);
    if (node < 0) return undefined;
    const parts = new Set<number>();
    while (side[node] !== FAR) {
      for (const part of wiring.needs[arrival[node]]) parts.add(part);
      node = wiring.otherEnd(arrival[node], node);
    }
    return [...parts];
  }

  /**
   * A lower bound on the weight that a cut still lacks. It must break every path, so each path can
   * claim a share of the weight of all its parts, as long as no part gives more than it has.
   */
  pack(first: readonly number[]): number {
    const { spare } = this;
    let claimed = 0;
    let path: readonly number[] | undefined = first;
    while (path) {
      const share = path.reduce((least, part) => Math.min(least, spare[part]), Infinity);
      if (share === Infinity) return share;
      for (const part of path) spare[part] -= share;
      claimed += share;
      path = this.openPath(Number.MIN_VALUE);
    }
    return claimed;
  }

  /** False if no minimal cut can follow: a side has fallen apart, or a part has failed for nothing. */
  isPromising(failed: readonly number[]): boolean {
    const { wiring, side, visit, down, far } = this;
    const reached = (node: number): boolean => visit[node] === this.visits;
    const matters = (edge: number): boolean =>
      down[edge] === 1 && wiring.shape.ends[edge].some(reached);
    this.walk([far[0]], 0, -1, NEAR);
    if (!far.every(reached)) return false;
    if (!failed.every((part) => wiring.takesDown[part].some(matters))) return false;
    this.walk([this.terminals[0]], 0, -1, FAR);
    return side.every((own, node) => own !== NEAR || reached(node));
  }

  /**
   * Goes breadth first along edges whose parts all have `least` to spare, and never onto the side
   * `barred`. Returns the first node that it finds on the side `goal`, or −1.
   */
  private walk(starts: readonly number[], least: number, goal: number, barred: number): number {
    const { wiring, side, down, visit, arrival, queue } = this;
    this.visits++;
    queue.set(starts);
    for (const node of starts) visit[node] = this.visits;
    for (let head = 0, tail = starts.length; head < tail; head++) {
      const edges = wiring.incident[queue[head]];
      this.work += edges.length;
      for (const edge of edges) {
        const next = wiring.otherEnd(edge, queue[head]);
        if (visit[next] === this.visits || down[edge] > 0 || side[next] === barred) continue;
        if (least > 0 && !this.hasSpare(edge, least)) continue;
        visit[next] = this.visits;
        arrival[next] = edge;
        if (side[next] === goal) return next;
        queue[tail] = next;
        tail++;
      }
    }
    return -1;
  }

  private hasSpare(edge: number, least: number): boolean {
    for (const part of this.wiring.needs[edge]) if (this.spare[part] < least) return false;
    return true;
  }
}
