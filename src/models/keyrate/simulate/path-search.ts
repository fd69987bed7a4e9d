// Given the step at which each edge gets its link: when a path is first whole, and which is used.
import { INSTANT } from "../../hardware/links.js";
import type { Factors } from "../noise.js";
import type { Problem } from "../problem.js";

/** Of equally fresh paths the likelier to deliver is taken, by a weight too small to decide more. */
const TIE_BREAK = 1e-6;

function penaltyOf({ delivery, quality }: Factors, decay: number): number {
  const logOf = (factor: number): number => Math.min(INSTANT, -Math.log(factor));
  return logOf(quality) + TIE_BREAK * Math.min(decay || 1, 1e-3) * logOf(delivery);
}

/** Searches from node 0 to node 1. The searches allocate nothing. */
export class PathSearch {
  /** A node's edges, in the network's order, are at `first[node]` up to `first[node + 1]`. */
  private readonly first: Int32Array;
  private readonly edge: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly cost: Float64Array;
  private readonly queue: Int32Array;
  private readonly keys: Float64Array;
  /** Per node, the edge by which the latest search reached it. */
  private readonly via: Int32Array;
  private readonly ends: Problem["ends"];
  /** For the freshest path: what a step of a link's age costs, and what each edge costs by itself. */
  private readonly ageCost: number;
  private readonly penalties: Float64Array;

  constructor({ nodes, ends, noise, decay }: Problem) {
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
    this.via = new Int32Array(nodes);
    this.ends = ends;
    this.ageCost = noise ? decay : 1;
    this.penalties = Float64Array.from(ends, (_, edge) =>
      noise ? penaltyOf(noise[edge], decay) : 0,
    );
  }

  /** The first step at which some path is whole; Infinity if none ever is. */
  completion(times: Float64Array): number {
    return this.dijkstra(times, 0);
  }

  /** The sum of link ages on the path of highest visibility among those that are whole at step `now`. */
  freshestAge(times: Float64Array, now: number): number {
    this.dijkstra(times, now);
    let age = 0;
    for (let node = 1; node !== 0; node = this.before(node)) age += now - times[this.via[node]];
    return age;
  }

  /** The edges of the path whose age was asked last. */
  *path(): Generator<number> {
    for (let node = 1; node !== 0; node = this.before(node)) yield this.via[node];
  }

  private before(node: number): number {
    const ends = this.ends[this.via[node]];
    return ends[0] + ends[1] - node;
  }

  /**
   * The sum of link ages on the whole path of fewest edges. Breadth first and in the edges' order,
   * a node is reached along the smallest sequence of edge positions.
   */
  shortestAge(times: Float64Array, now: number): number {
    const { first, edge, neighbour, cost, queue, via } = this;
    for (let node = 0; node < cost.length; node++) cost[node] = -1;
    cost[0] = 0;
    queue[0] = 0;
    for (let head = 0, tail = 1; head < tail && cost[1] < 0; head++) {
      const node = queue[head];
      for (let at = first[node]; at < first[node + 1]; at++) {
        const next = neighbour[at];
        if (cost[next] >= 0 || times[edge[at]] > now) continue;
        cost[next] = cost[node] + (now - times[edge[at]]);
        via[next] = edge[at];
        queue[tail] = next;
        tail++;
      }
    }
    return cost[1];
  }

  /** A path costs its latest link if `now` is 0, and else the ages and the noise of its links. */
  private dijkstra(times: Float64Array, now: number): number {
    const { first, edge, neighbour, cost, queue, keys, via, ageCost, penalties } = this;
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
        const total = now > 0 ? reached + ageCost * (now - time) + penalties[edge[at]] : latest;
        if (total >= cost[neighbour[at]]) continue;
        via[neighbour[at]] = edge[at];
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
