import type { Route } from "../network/network.js";

export interface GraphEdge<Value> {
  readonly a: number;
  readonly b: number;
  readonly value: Value;
}

export interface GraphNode<Value> {
  readonly terminal: boolean;
  /** The value is undefined for a node that cannot fail. */
  readonly value: Value | undefined;
}

/** A connectivity problem whose parts carry values: chances to multiply, or names to branch on. */
export interface Graph<Value> {
  readonly nodes: readonly GraphNode<Value>[];
  readonly edges: readonly GraphEdge<Value>[];
}

/** A problem as independent conditions, all of which must hold. */
export interface Factors<Value> {
  /** Single parts that must work. */
  readonly required: readonly Value[];
  /** Graphs whose terminals, which cannot fail, must be connected. */
  readonly graphs: readonly Graph<Value>[];
}

/** The route with each part's position as its value, and only the `failing` nodes able to fail. */
export function graphOf(route: Route, failing: (part: number) => boolean): Graph<number> {
  const { edges, nodes } = route.network;
  return {
    edges: edges.map(({ ends }, value) => ({ a: ends[0], b: ends[1], value })),
    nodes: nodes.map((_, node) => {
      const part = route.partOfNode(node);
      return { terminal: route.parts[part].terminal, value: failing(part) ? part : undefined };
    }),
  };
}

/** For each node, the positions of its edges. */
export function incidence(graph: Graph<unknown>): number[][] {
  const incident: number[][] = graph.nodes.map(() => []);
  graph.edges.forEach(({ a, b }, edge) => {
    incident[a].push(edge);
    incident[b].push(edge);
  });
  return incident;
}

export function otherEnd(edge: GraphEdge<unknown>, node: number): number {
  return edge.a === node ? edge.b : edge.a;
}

/** The graph of these edges, their ends and the `kept` nodes, numbered afresh. */
export function subgraph<Value>(
  edges: readonly GraphEdge<Value>[],
  nodeAt: (node: number) => GraphNode<Value>,
  kept: Iterable<number> = [],
): Graph<Value> {
  const numbers = new Map<number, number>();
  const nodes: GraphNode<Value>[] = [];
  const renumber = (node: number): number => {
    if (!numbers.has(node)) numbers.set(node, nodes.push(nodeAt(node)) - 1);
    return numbers.get(node) as number;
  };
  for (const node of kept) renumber(node);
  return {
    nodes,
    edges: edges.map(({ a, b, value }) => ({ a: renumber(a), b: renumber(b), value })),
  };
}
