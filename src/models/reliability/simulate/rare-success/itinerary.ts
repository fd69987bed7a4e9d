// The order in which a population decides the edges of a mesh, and what lies ahead after each.
// Nodes come by their distance from a terminal, so that the likeliest paths run with the order.
import { incidence, membersOfRisks, otherEnd, type Graph } from "../../../../exact/graph.js";
import type { Chance } from "../../../../numeric/chance.js";

/** An edge between the nodes in two slots. There are as many slots as the frontier needs. */
export interface Leg {
  readonly a: number;
  readonly b: number;
  readonly chance: Chance;
  /** The nodes and risks that must work too, by their positions in `guards`. */
  readonly guards: readonly number[];
  /** The nodes that take a slot before it. An odd label marks a terminal. */
  readonly arrivals: readonly { readonly slot: number; readonly label: number }[];
  /** The slots that are in use are all below this. */
  readonly width: number;
  readonly allArrived: boolean;
  /** Per slot: the summed chances of its node's undecided edges, after this one. */
  readonly exits: Float64Array;
  /** Per slot: about the chance that its node leads to the next terminal. */
  readonly leads: Float64Array | undefined;
}

export interface Itinerary {
  readonly legs: readonly Leg[];
  readonly guards: readonly Chance[];
  readonly slots: number;
  readonly labels: number;
}

/** With more terminals one is always near, and it is enough that no group is cut off. */
const MOST_AIMED_AT = 32;

/** A mesh with, for each edge, the chance that it works together with its nodes and risks. */
class Terrain {
  readonly incident: number[][];
  readonly usable: number[];

  constructor(readonly graph: Graph<Chance>) {
    const halfOf = (node: number): number => Math.sqrt(graph.nodes[node].value?.works ?? 1);
    this.incident = incidence(graph);
    this.usable = graph.edges.map(({ a, b, value, risks = [] }) =>
      risks.reduce((all, risk) => all * risk.value.works, value.works * halfOf(a) * halfOf(b)),
    );
  }

  /** The nodes by the chance of their likeliest path from `start`. Each edge also counts a little. */
  nearestFirst(start: number): number[] {
    const distance = new Float64Array(this.graph.nodes.length).fill(Infinity);
    const waiting = new Set([start]);
    const order: number[] = [];
    distance[start] = 0;
    while (waiting.size > 0) {
      const node = [...waiting].reduce((x, y) => (distance[y] < distance[x] ? y : x));
      waiting.delete(node);
      order.push(node);
      for (const edge of this.incident[node]) {
        const next = otherEnd(this.graph.edges[edge], node);
        const through = distance[node] + 0.1 - Math.log(this.usable[edge] || Number.MIN_VALUE);
        if (through >= distance[next]) continue;
        distance[next] = through;
        waiting.add(next);
      }
    }
    return order;
  }

  /** Per node, the chance of reaching `goal` if its ways there failed independently. */
  nearness(goal: number): Float64Array {
    const chances = new Float64Array(this.graph.nodes.length);
    chances[goal] = 1;
    for (const node of this.nearestFirst(goal).slice(1)) {
      const ways = this.onward(this.incident[node], node, chances);
      chances[node] = -Math.expm1(-ways);
    }
    return chances;
  }

  /** The sum over these edges of a node, each weighted by the value at its other end. */
  onward(edges: Iterable<number>, node: number, values?: Float64Array): number {
    let sum = 0;
    for (const edge of edges) {
      sum += this.usable[edge] * (values?.[otherEnd(this.graph.edges[edge], node)] ?? 1);
    }
    return sum;
  }
}

/** Each node in turn brings its edges to the earlier nodes. */
function edgeOrder({ edges }: Graph<Chance>, nodes: readonly number[]): number[] {
  const rank = new Map(nodes.map((node, at) => [node, at]));
  const ranks = edges.map(({ a, b }) => [rank.get(a) ?? 0, rank.get(b) ?? 0].sort((x, y) => y - x));
  return [...edges.keys()].sort((x, y) => ranks[x][0] - ranks[y][0] || ranks[x][1] - ranks[y][1]);
}

/** The nodes and risks that can fail, and those of each edge. */
function guardsOf({ nodes, edges }: Graph<Chance>): { guards: Chance[]; ofEdges: number[][] } {
  const guards: Chance[] = [];
  const ofNodes = nodes.map(({ value }) => (value ? [guards.push(value) - 1] : []));
  const ofEdges = edges.map(({ a, b }) => [...ofNodes[a], ...ofNodes[b]]);
  for (const { value, members } of membersOfRisks(edges).values()) {
    for (const edge of members) ofEdges[edge].push(guards.length);
    guards.push(value);
  }
  return { guards, ofEdges };
}

export function itineraryOf(graph: Graph<Chance>): Itinerary {
  const terrain = new Terrain(graph);
  const isTerminal = (node: number): boolean => graph.nodes[node].terminal;
  const anyTerminal = graph.nodes.findIndex(({ terminal }) => terminal);
  const nodes = terrain.nearestFirst(
    terrain.nearestFirst(anyTerminal).findLast(isTerminal) as number,
  );
  const pending = new Set(nodes.filter(isTerminal));
  const aims = pending.size > MOST_AIMED_AT ? [] : [...pending];
  const nearness = new Map(aims.map((goal) => [goal, terrain.nearness(goal)]));
  const undecided = terrain.incident.map((edges) => new Set(edges));
  const { guards, ofEdges } = guardsOf(graph);
  const seated: number[] = [];
  const perSlot = (values?: Float64Array): Float64Array =>
    Float64Array.from(seated, (node) => terrain.onward(undecided[node], node, values));

  const legs = edgeOrder(graph, nodes).map((edge): Leg => {
    const { a, b, value } = graph.edges[edge];
    const arrivals = [a, b]
      .filter((node) => !seated.includes(node))
      .map((node) => {
        const vacant = seated.findIndex((other) => undecided[other].size === 0);
        const slot = vacant < 0 ? seated.length : vacant;
        seated[slot] = node;
        pending.delete(node);
        return { slot, label: 2 * node + Number(isTerminal(node)) };
      });
    undecided[a].delete(edge);
    undecided[b].delete(edge);
    const next = aims.find((goal) => pending.has(goal));
    return {
      a: seated.indexOf(a),
      b: seated.indexOf(b),
      chance: value,
      guards: ofEdges[edge],
      arrivals,
      width: seated.length,
      allArrived: pending.size === 0,
      exits: perSlot(),
      leads: next === undefined ? undefined : perSlot(nearness.get(next)),
    };
  });
  return { legs, guards, slots: seated.length, labels: 2 * graph.nodes.length };
}
