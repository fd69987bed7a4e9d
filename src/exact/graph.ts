import type { Route } from "../network/network.js";
import { risksOfEdges, routeShape } from "../network/shape.js";

/** A shared risk that can fail. Each of its edges lists it. */
export interface GraphRisk<Value> {
  /** Its position in the route's parts. */
  readonly id: number;
  readonly value: Value;
}

export interface GraphEdge<Value> {
  readonly a: number;
  readonly b: number;
  readonly value: Value;
  /** The risks that take the edge down. Absent if there is none. */
  readonly risks?: readonly GraphRisk<Value>[];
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

/** An edge with these risks, which it lists only if there are any. */
export function graphEdge<Value>(
  a: number,
  b: number,
  value: Value,
  risks?: readonly GraphRisk<Value>[],
): GraphEdge<Value> {
  return risks && risks.length > 0 ? { a, b, value, risks } : { a, b, value };
}

/** For each risk by its id: its value, and the positions of its edges. */
export function membersOfRisks<Value>(
  edges: readonly Pick<GraphEdge<Value>, "risks">[],
): Map<number, { readonly value: Value; readonly members: number[] }> {
  const found = new Map<number, { value: Value; members: number[] }>();
  edges.forEach(({ risks }, edge) => {
    for (const { id, value } of risks ?? []) {
      const risk = found.get(id) ?? { value, members: [] };
      risk.members.push(edge);
      found.set(id, risk);
    }
  });
  return found;
}

/** The route with each part's position as its value. Only the `failing` nodes and risks can fail. */
export function graphOf(route: Route, failing: (part: number) => boolean): Graph<number> {
  const { edges, nodes, risks } = route.network;
  const ofEdges = risks.length > 0 ? risksOfEdges(routeShape(route)) : [];
  const risksOf = (edge: number): GraphRisk<number>[] | undefined =>
    ofEdges[edge]?.filter((part) => failing(part)).map((id) => ({ id, value: id }));
  return {
    edges: edges.map(({ ends }, edge) => graphEdge(ends[0], ends[1], edge, risksOf(edge))),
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
    edges: edges.map(({ a, b, value, risks }) => graphEdge(renumber(a), renumber(b), value, risks)),
  };
}
