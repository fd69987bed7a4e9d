// Given the step at which each edge gets its link: when a path is first whole, and which is used.
import type { Problem } from "../problem.js";

/** Searches from node 0 to node 1. It allocates nothing per search. */
export class PathSearch {
  /** A node's edges, in the network's order, are at `first[node]` up to `first[node + 1]`. */
  private readonly first: Int32Array;
  private readonly edge: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly cost: Float64Array;
  private readonly queue: Int32Array;
  private readonly keys: Float64Array;

  constructor({ nodes, ends }: Pick<Problem, "nodes" | "ends">) {
    const lists = Array.from({ length: nodes }, (): [number, number][] => []);
    ends.forEach(([a, b], edge) => {
      lists[a].push([edge, b]);
      lists[b].push([edge, a]);
    });
    this.first = new Int32Array(nodes + 1);
    lists.forEach((list, node) => {
      this.first[node + 1] = this.first[node] + list.length;
    });
    this.edge = Int32Array.from(lists.flat(), ([edge]) => edge);
    this.neighbour = Int32Array.from(lists.flat(), ([, node]) => node);
    this.cost = new Float64Array(nodes);
    this.queue = new Int32Array(2 * ends.length + 1);
    this.keys = new Float64Array(2 * ends.length + 1);
  }

  /** The first step at which some path is whole; Infinity if none ever is. */
  completion(times: Float64Array): number {
    return this.dijkstra(times, 0);
  }

  /** The least sum of link ages over the paths that are whole at step `now`. */
  freshestAge(times: Float64Array, now: number): number {
    return this.dijkstra(times, now);
  }

  /**
   * The sum of link ages on the whole path of fewest edges. Breadth first and in the edges' order,
   * a node is reached along the smallest sequence of edge positions.
   */
  shortestAge(times: Float64Array, now: number): number {
    const { first, edge, neighbour, cost, queue } = this;
    for (let node = 0; node < cost.length; node++) cost[node] = -1;
    cost[0] = 0;
    queue[0] = 0;
    for (let head = 0, tail = 1; head < tail && cost[1] < 0; head++) {
      const node = queue[head];
      for (let at = first[node]; at < first[node + 1]; at++) {
        const next = neighbour[at];
        if (cost[next] >= 0 || times[edge[at]] > now) continue;
        cost[next] = cost[node] + (now - times[edge[at]]);
        queue[tail] = next;
        tail++;
      }
    }
    return cost[1];
  }

  /** A path costs its latest link if `now` is 0, and else the ages of its links. */
  private dijkstra(times: Float64Array, now: number): number {
    const { first, edge, neighbour, cost, queue, keys } = this;
    for (let node = 0; node < cost.length; node++) cost[node] = Infinity;
    cost[0] = 0;
    queue[0] = 0;
    keys[0] = 0;
    let size = 1;
    while (size > 0 && keys[0] < cost[1]) {
      const node = queue[0];
      const reached = keys[0];
      size--;
      this.sink(size);
      if (reached > cost[node]) continue;
      for (let at = first[node]; at < first[node + 1]; at++) {
        const time = times[edge[at]];
        if (now > 0 && time > now) continue;
        const latest = time > reached ? time : reached;
        const total = now > 0 ? reached + (now - time) : latest;
        if (total >= cost[neighbour[at]]) continue;
        this.rise(size, neighbour[at], total);
        size++;
      }
    }
    return cost[1];
  }

  private rise(free: number, node: number, key: number): void {
    const { queue, keys } = this;
    let at = free;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; parent = (at - 1) >> 1) {
      queue[at] = queue[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    queue[at] = node;
    keys[at] = key;
    this.cost[node] = key;
  }

  /** Puts the entry at `size`, the heap's former last, in place of its top. */
  private sink(size: number): void {
    const { queue, keys } = this;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      queue[at] = queue[child];
      keys[at] = keys[child];
      at = child;
    }
    queue[at] = queue[size];
    keys[at] = key;
  }
}
