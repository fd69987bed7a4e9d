// The steps of a scan for pairs. Unlike those for terminals, they give every junction a step and a
// slot of its own, since the sites of a strand need both of its ends on the frontier at once.
import { both, CERTAIN, type Chance } from "../../numeric/chance.js";
import { expectedStates, frontierTooWide } from "../budget.js";
import { EDGE, NODE, SLOTS, type Step } from "../frontier/frontier.js";
import { riskGroups, type RiskGroup } from "../frontier/risk-groups.js";
import { isNearlyComplete } from "../frontier/schedule.js";
import { graphEdge, incidence, subgraph, type Graph, type GraphEdge } from "../graph.js";
import { orderEdges } from "../order/edge-order.js";
import { strandsOf, type Strand } from "./strand.js";

/**
 * How a site can hang on the frontier: on both ends of a strand that works, or on only one end of
 * one that has failed, the first or the last. A junction is on both ends of its own step.
 */
export const PORTS = 3;
export const BOTH_ENDS = 0;
export const FIRST_END = 1;

export interface Site {
  readonly node: number;
  /** Given that it works: the chance of each port. */
  readonly ports: readonly number[];
  /** The chance that it reaches neither end. */
  readonly adrift: number;
}

export interface Decision {
  /** For a strand, slot `a` holds its first junction. */
  readonly step: Step;
  readonly chance: Chance;
  /** The slots that hold nodes during the step. */
  readonly nodeSlots: number;
  /** The sites that arrive with it: a junction, or the inner nodes of `strand`. */
  readonly sites: readonly Site[];
  readonly strand?: Strand;
  /** The groups to expect, over all states before the step. */
  readonly expectedGroups: number;
}

/** Measured on backbone networks: the cost of a state's groups, and that of each target. */
const STATE_COST = 100;
const TARGET_COST = 1.5;
/** Nodes that can fail multiply the states by at least about this much. */
const FAILED_NODE_STATES = 4;

const PLAIN_STEP = { arriving: 0, leaving: 0, risks: 0, allArrived: false };

function sitesOf({ inner, reaches }: Strand): Site[] {
  return reaches.map(({ toFirst, toLast }, at) => ({
    node: inner[at],
    ports: [
      toFirst.works * toLast.works,
      toFirst.works * toLast.fails,
      toFirst.fails * toLast.works,
    ],
    adrift: toFirst.fails * toLast.fails,
  }));
}

/** Sums over the number of the `fallible` nodes that have failed. About half of the rest lead a group. */
function groupsToExpect(width: number, fallible: number, dense: boolean): number {
  let groups = 0;
  let choices = 1;
  for (let failed = 0; failed <= fallible; failed++) {
    groups += (choices * expectedStates(width - failed, 0, dense) * (width - failed + 1)) / 2;
    choices *= (fallible - failed) / (failed + 1);
  }
  return groups;
}

/** The strands in the order of a scan. An edge's value is the position of its strand. */
function orderStrands(
  strands: readonly Strand[],
  stateCost: number,
): [GraphEdge<number>[], dense: boolean] {
  const edges = strands.map(({ first, last, risks }, at) => {
    const named = risks?.map(({ id }) => ({ id, value: id }));
    return graphEdge(first, last, at, named);
  });
  const skeleton = subgraph(edges, () => ({ terminal: true, value: undefined }));
  return [orderEdges(skeleton, stateCost), isNearlyComplete(skeleton)];
}

/** What a state costs against one of a plain scan, which tells how long to search for an order. */
function stateCostOf({ nodes }: Graph<Chance>, targets: number): number {
  const fallible = nodes.filter(({ value }) => value).length / nodes.length;
  return (STATE_COST + TARGET_COST * targets) * FAILED_NODE_STATES ** fallible;
}

/**
 * The steps that decide a connected graph, up which `targets` sites will be carried. Throws a
 * `BudgetError` if its frontier is too wide.
 */
export function decisionsOf(graph: Graph<Chance>, targets: number): Decision[] {
  const unordered = strandsOf(graph);
  const [order, dense] = orderStrands(unordered, stateCostOf(graph, targets));
  const strands = order.map(({ value }) => unordered[value]);
  const risks = riskGroups(
    strands.map(({ first, last, through, risks }) => graphEdge(first, last, through, risks)),
  );
  const undecided = incidence(graph).map((edges) => edges.length);
  const free = Array.from({ length: SLOTS }, (_, slot) => SLOTS - 1 - slot);
  const nodeSlots = new Map<number, number>();
  const riskSlots = new Map<RiskGroup<Chance>, number>();
  const decisions: Decision[] = [];

  const place = <Key>(slots: Map<Key, number>, key: Key): number => {
    const slot = free.pop();
    if (slot === undefined) throw frontierTooWide(riskSlots.size > 0);
    slots.set(key, slot);
    return slot;
  };
  const release = <Key>(slots: Map<Key, number>, key: Key): void => {
    free.push(slots.get(key) as number);
    slots.delete(key);
  };
  const mask = <Key>(slots: Map<Key, number>, keys: readonly Key[]): number =>
    keys.reduce((bits, key) => bits | (1 << (slots.get(key) as number)), 0);
  const decide = (step: Step, chance: Chance, sites: readonly Site[], strand?: Strand): void => {
    const nodes = [...nodeSlots.keys()];
    const fallible = nodes.filter((node) => graph.nodes[node].value).length;
    const expectedGroups = groupsToExpect(nodes.length, fallible, dense) * 2 ** riskSlots.size;
    const held = mask(nodeSlots, nodes);
    decisions.push({ step, chance, nodeSlots: held, sites, strand, expectedGroups });
  };
  const arrival = (slot: number): Step => ({ kind: NODE, a: slot, b: slot, ...PLAIN_STEP });

  strands.forEach((strand, position) => {
    const groups = risks[position] ?? [];
    const ends = [strand.first, strand.last];
    for (const node of ends.filter((end) => !nodeSlots.has(end))) {
      const site = { node, ports: [1, 0, 0], adrift: 0 };
      decide(arrival(place(nodeSlots, node)), graph.nodes[node].value ?? CERTAIN, [site]);
    }
    for (const group of groups.filter(({ first }) => first === position)) {
      decide(arrival(place(riskSlots, group)), group.values.reduce(both), []);
    }

    for (const node of ends) undecided[node]--;
    const finished = ends.filter((node) => undecided[node] === 0);
    const closing = groups.filter(({ last }) => last === position);
    const [a, b] = ends.map((node) => nodeSlots.get(node) as number);
    const leaving = mask(nodeSlots, finished) | mask(riskSlots, closing);
    const step: Step = { kind: EDGE, a, b, ...PLAIN_STEP, leaving, risks: mask(riskSlots, groups) };
    decide(step, strand.through, sitesOf(strand), strand);
    for (const node of finished) release(nodeSlots, node);
    for (const group of closing) release(riskSlots, group);
  });
  return decisions;
}
