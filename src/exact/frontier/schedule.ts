// Turns an order of edges into steps on the frontier's slots.
import { expectedStates, frontierTooWide } from "../budget.js";
import { incidence, type Graph } from "../graph.js";
import { orderEdges } from "../order/edge-order.js";
import { EDGE, HANDOVER, NODE, SLOTS, type Step } from "./frontier.js";

export interface ScheduledStep<Value> extends Step {
  /** That of the edge or node which the step decides. */
  readonly value: Value;
  readonly expectedStates: number;
}

function isNearlyComplete({ nodes: { length: size }, edges }: Graph<unknown>): boolean {
  const pairs = new Set(edges.map(({ a, b }) => Math.min(a, b) * size + Math.max(a, b)));
  return pairs.size > (0.75 * size * (size - 1)) / 2;
}

/** The steps that decide a mesh, whose terminals cannot fail. */
export function schedule<Value>(graph: Graph<Value>): ScheduledStep<Value>[] {
  const { nodes } = graph;
  const undecided = incidence(graph).map((edges) => edges.length);
  const terminals = nodes.filter((node) => node.terminal).length;
  const dense = isNearlyComplete(graph);
  const slotOf = new Int8Array(nodes.length).fill(-1);
  const free = Array.from({ length: SLOTS }, (_, slot) => SLOTS - 1 - slot);
  const steps: ScheduledStep<Value>[] = [];
  let arrived = 0;

  const push = (
    kind: Step["kind"],
    value: Value,
    a: number,
    b: number,
    arriving: number[],
    leaving: number[],
  ): void => {
    const mask = (members: number[]): number =>
      members.reduce((bits, node) => bits | (1 << slotOf[node]), 0);
    const newTerminals = arriving.filter((node) => nodes[node].terminal);
    arrived += newTerminals.length;
    steps.push({
      kind,
      a: slotOf[a],
      b: slotOf[b],
      arriving: mask(newTerminals),
      leaving: mask(leaving),
      allArrived: arrived === terminals,
      value,
      expectedStates: expectedStates(
        SLOTS - free.length,
        terminals < nodes.length ? arrived : 0,
        dense,
      ),
    });
    for (const node of leaving) free.push(slotOf[node]);
  };
  const decideNode = (node: number): void => {
    const { value } = nodes[node];
    if (value !== undefined) push(NODE, value, node, node, [], []);
  };

  for (const { a, b, value } of orderEdges(graph)) {
    const arriving = [a, b].filter((node) => slotOf[node] < 0);
    undecided[a]--;
    undecided[b]--;
    const leaving = [a, b].filter((node) => undecided[node] === 0);
    if (slotOf[a] >= 0 && slotOf[b] < 0 && undecided[a] === 0 && undecided[b] > 0) {
      slotOf[b] = slotOf[a];
      push(HANDOVER, value, a, b, arriving, []);
      decideNode(b);
      continue;
    }
    for (const node of arriving) {
      // Parallel edges can need one slot more than the order was chosen for.
      if (free.length === 0) throw frontierTooWide();
      slotOf[node] = free.pop() as number;
      decideNode(node);
    }
    push(EDGE, value, a, b, arriving, leaving);
  }
  return steps;
}
