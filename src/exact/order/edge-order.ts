// The order of a scan's edges. Real networks are mostly strands of nodes with two edges, which
// would blind the search, so it orders the strands and each is then walked from end to end.
import {
  graphEdge,
  incidence,
  membersOfRisks,
  otherEnd,
  subgraph,
  type Graph,
  type GraphEdge,
} from "../graph.js";
import { adjacencyOf, orderNodes } from "./node-order.js";
import type { RiskSpan } from "./open-risks.js";

/** Consecutive edges, each leading from `a` to `b`. */
type Strand<Value> = readonly GraphEdge<Value>[];

function strandsOf<Value>(graph: Graph<Value>): Graph<Strand<Value>> {
  const incident = incidence(graph);
  const allTerminal = graph.nodes.every((node) => node.terminal);
  const isJunction = graph.nodes.map(
    ({ terminal }, node) => node === 0 || incident[node].length !== 2 || (terminal && !allTerminal),
  );
  const walked = new Uint8Array(graph.edges.length);
  const strands: GraphEdge<Strand<Value>>[] = [];
  for (const start of [...isJunction.keys()].filter((node) => isJunction[node])) {
    for (const first of incident[start]) {
      const strand: GraphEdge<Value>[] = [];
      let end = start;
      for (let edge = first; !walked[edge];) {
        walked[edge] = 1;
        const { value, risks } = graph.edges[edge];
        const next = otherEnd(graph.edges[edge], end);
        strand.push(graphEdge(end, next, value, risks));
        end = next;
        if (!isJunction[end]) edge = incident[end][incident[end][0] === edge ? 1 : 0];
      }
      // A strand that returns to its start is cut in two, since the search knows no loops.
      for (const value of end === start ? [strand.slice(0, 1), strand.slice(1)] : [strand]) {
        if (value.length > 0) strands.push({ a: value[0].a, b: value[value.length - 1].b, value });
      }
    }
  }
  return subgraph(strands, (node) => ({ terminal: graph.nodes[node].terminal, value: undefined }));
}

function reversed<Value>(strand: Strand<Value>): Strand<Value> {
  return strand.map(({ a, b, value, risks }) => graphEdge(b, a, value, risks)).reverse();
}

/** For each set of two or more strands that share a risk, the ends of those strands. */
function spansOfRisks<Value>({ edges }: Graph<Strand<Value>>): RiskSpan[] {
  const strands = edges.map(({ value }) => ({ risks: value.flatMap(({ risks }) => risks ?? []) }));
  const sets = [...membersOfRisks(strands).values()].map(({ members }) => [...new Set(members)]);
  const distinct = new Map(sets.map((members) => [members.join(), members]));
  return [...distinct.values()]
    .filter((members) => members.length > 1)
    .map((members) => members.map((strand) => [edges[strand].a, edges[strand].b]));
}

/** Each node brings its strands from earlier nodes, first those that let an earlier node leave. */
export function orderEdges<Value>(graph: Graph<Value>, stateCost?: number): GraphEdge<Value>[] {
  const skeleton = strandsOf(graph);
  const incident = incidence(skeleton);
  const undecided = incident.map((strands) => strands.length);
  const placed = new Uint8Array(skeleton.nodes.length);
  const adjacency = { ...adjacencyOf(skeleton), risks: spansOfRisks(skeleton) };
  return orderNodes(adjacency, stateCost).flatMap((node) => {
    placed[node] = 1;
    const arrivals = incident[node]
      .map((at) => ({ from: otherEnd(skeleton.edges[at], node), strand: skeleton.edges[at] }))
      .filter(({ from }) => placed[from]);
    for (const { from } of arrivals) undecided[from]--;
    undecided[node] -= arrivals.length;
    return arrivals
      .sort((x, y) => undecided[x.from] - undecided[y.from] || x.from - y.from)
      .flatMap(({ strand }) => (strand.b === node ? strand.value : reversed(strand.value)));
  });
}
