/** A directed network with residual capacities. Arc `2k + 1` is the reverse of arc `2k`. */
export class FlowNetwork {
  /** The arcs looked at so far, for callers that limit their effort. */
  effort = 0;
  /** A smaller residual is rounding. This value suits capacities that are sums of logarithms. */
  negligible = 1e-9;
  readonly outgoing: number[][];
  readonly head: number[] = [];
  readonly residual: number[] = [];
  private readonly arrival: Int32Array;
  private readonly visit: Int32Array;
  private visits = 0;

  constructor(size: number) {
    this.outgoing = Array.from({ length: size }, () => []);
    this.arrival = new Int32Array(size);
    this.visit = new Int32Array(size);
  }

  addArc(from: number, to: number, capacity: number): number {
    this.outgoing[from].push(this.head.length);
    this.outgoing[to].push(this.head.length + 1);
    this.head.push(to, from);
    return this.residual.push(capacity, 0) - 2;
  }

  /** Whether the latest search reached this node. */
  reached(node: number): boolean {
    return this.visit[node] === this.visits;
  }

  /**
   * Sends as much as one shortest path allows from `start` to any goal, and returns the amount. If
   * there is no path, returns the nodes that it reached: the near side of a minimum cut.
   */
  augment(start: number, isGoal: Uint8Array): number | number[] {
    const queue = [start];
    this.visits++;
    this.visit[start] = this.visits;
    for (const node of queue) {
      if (isGoal[node]) return this.send(start, node);
      this.effort += this.outgoing[node].length;
      for (const arc of this.outgoing[node]) {
        const next = this.head[arc];
        if (this.reached(next) || this.residual[arc] < this.negligible) continue;
        this.visit[next] = this.visits;
        this.arrival[next] = arc;
        queue.push(next);
      }
    }
    return queue;
  }

  private send(start: number, goal: number): number {
    const path: number[] = [];
    for (let node = goal; node !== start; node = this.head[this.arrival[node] ^ 1]) {
      path.push(this.arrival[node]);
    }
    const amount = path.reduce((least, arc) => Math.min(least, this.residual[arc]), Infinity);
    if (amount === Infinity) return amount;
    for (const arc of path) {
      this.residual[arc] -= amount;
      this.residual[arc ^ 1] += amount;
    }
    return amount;
  }
}
