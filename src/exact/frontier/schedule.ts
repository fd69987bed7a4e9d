// Turns an order of edges into steps on the frontier's slots.
import { expectedStates, frontierTooWide, statesWithFailures } from "../budget.js";
import { incidence, type Graph, type GraphEdge } from "../graph.js";
import { orderEdges } from "../order/edge-order.js";
import { EDGE, HANDOVER, NODE, SLOTS, type Step } from "./frontier.js";
import { riskGroups, type RiskGroup } from "./risk-groups.js";

export interface ScheduledStep<Value> extends Step {
  /** That of the edge, node or risk which the step decides. */
  readonly value: Value;
  /** The states to expect if no node has failed, and if any may have. */
  readonly expectedStates: number;
  readonly statesWithFailures: number;
}

const NO_SLOTS: Pick<Step, "arriving" | "leaving" | "risks"> = {
  arriving: 0,
  leaving: 0,
  risks: 0,
};

function maskOf(slots: readonly number[]): number {
  return slots.reduce((bits, slot) => bits | (1 << slot), 0);
}

export function isNearlyComplete({ nodes: { length: size }, edges }: Graph<unknown>): boolean {
  const pairs = new Set(edges.map(({ a, b }) => Math.min(a, b) * size + Math.max(a, b)));
  return pairs.size > (0.75 * size * (size - 1)) / 2;
}

/** Hands out the slots, and collects the steps. */
class Scheduler<Value> {
  readonly steps: ScheduledStep<Value>[] = [];
  private readonly nodes: Graph<Value>["nodes"];
  private readonly undecided: number[];
  private readonly terminals: number;
  private readonly dense: boolean;
  private readonly slotOf: Int8Array;
  private readonly riskSlots = new Map<RiskGroup<Value>, number>();
  private readonly free = Array.from({ length: SLOTS }, (_, slot) => SLOTS - 1 - slot);
  /** The nodes on the frontier that may have failed. */
  private readonly failing = new Set<number>();
  private arrived = 0;

  constructor(graph: Graph<Value>) {
    this.nodes = graph.nodes;
    this.undecided = incidence(graph).map((edges) => edges.length);
    this.terminals = graph.nodes.filter((node) => node.terminal).length;
    this.dense = isNearlyComplete(graph);
    this.slotOf = new Int8Array(graph.nodes.length).fill(-1);
  }

  /** Decides an edge, after the risks and nodes that arrive with it. `position` is its place in the order. */
  addEdge({ a, b, value }: GraphEdge<Value>, position: number, risks: RiskGroup<Value>[]): void {
    const { slotOf, undecided } = this;
    for (const group of risks) if (group.first === position) this.openRisks(group);
    const arriving = [a, b].filter((node) => slotOf[node] < 0);
    undecided[a]--;
    undecided[b]--;
    const isHandover = slotOf[a] >= 0 && slotOf[b] < 0 && undecided[a] === 0 && undecided[b] > 0;
    if (isHandover) slotOf[b] = slotOf[a];
    else for (const node of arriving) this.placeNode(node);

    const newTerminals = arriving.filter((node) => this.nodes[node].terminal);
    const finished = isHandover ? [] : [a, b].filter((node) => undecided[node] === 0);
    const closing = risks.filter(({ last }) => last === position);
    const slotOfRisks = (group: RiskGroup<Value>): number => this.riskSlots.get(group) as number;
    const leaving = [...closing.map(slotOfRisks), ...finished.map((node) => slotOf[node])];
    this.arrived += newTerminals.length;
    this.push(isHandover ? HANDOVER : EDGE, value, slotOf[a], slotOf[b], {
      arriving: maskOf(newTerminals.map((node) => slotOf[node])),
      leaving: maskOf(leaving),
      risks: maskOf(risks.map(slotOfRisks)),
    });
    this.free.push(...leaving);
    for (const group of closing) this.riskSlots.delete(group);
    for (const node of [a, b]) if (undecided[node] === 0) this.failing.delete(node);
    if (isHandover) this.decideNode(b);
  }

  private takeSlot(): number {
    // Parallel edges and risks can need more slots than the order was chosen for.
    if (this.free.length === 0) throw frontierTooWide(this.riskSlots.size > 0);
    return this.free.pop() as number;
  }

  private openRisks(group: RiskGroup<Value>): void {
    const slot = this.takeSlot();
    this.riskSlots.set(group, slot);
    for (const value of group.values) this.push(NODE, value, slot, slot);
  }

  private placeNode(node: number): void {
    this.slotOf[node] = this.takeSlot();
    this.decideNode(node);
  }

  private decideNode(node: number): void {
    const { value } = this.nodes[node];
    if (value === undefined) return;
    this.failing.add(node);
    this.push(NODE, value, this.slotOf[node], this.slotOf[node]);
  }

  private push(kind: Step["kind"], value: Value, a: number, b: number, masks = NO_SLOTS): void {
    const { arrived, terminals } = this;
    const openRisks = this.riskSlots.size;
    const width = SLOTS - this.free.length - openRisks;
    const costly = terminals < this.nodes.length ? arrived : 0;
    this.steps.push({
      kind,
      a,
      b,
      arriving: masks.arriving,
      leaving: masks.leaving,
      risks: masks.risks,
      allArrived: arrived === terminals,
      value,
      expectedStates: expectedStates(width, costly, this.dense) * 2 ** openRisks,
      statesWithFailures:
        statesWithFailures(width, this.failing.size, costly, this.dense) * 2 ** openRisks,
    });
  }
}

/** The steps that decide a mesh's edges in this order. Its terminals cannot fail. */
export function scheduleInOrder<Value>(
  graph: Graph<Value>,
  edges: readonly GraphEdge<Value>[],
): ScheduledStep<Value>[] {
  const risks = riskGroups(edges);
  const scheduler = new Scheduler(graph);
  edges.forEach((edge, position) => scheduler.addEdge(edge, position, risks[position] ?? []));
  return scheduler.steps;
}

/** The same in the best order that is found. */
export function schedule<Value>(graph: Graph<Value>): ScheduledStep<Value>[] {
  return scheduleInOrder(graph, orderEdges(graph));
}

/** The expected states, summed over the steps. */
export function totalStates(steps: readonly ScheduledStep<unknown>[]): number {
  return steps.reduce((sum, step) => sum + step.expectedStates, 0);
}
