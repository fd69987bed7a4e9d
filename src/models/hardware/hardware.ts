// The parts that can carry a key, as plain data, so that they can go to a thread or into a shard.
import { InputError } from "../../base/errors.js";
import { withinBudget } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import type { Graph } from "../../exact/graph.js";
import { evaluate } from "../../exact/walk/upward.js";
import { numberedNetwork } from "../../network/built-ins.js";
import { DisjointSets } from "../../network/disjoint-sets.js";
import { riskPart } from "../../network/shape.js";
import type { Chance } from "../../numeric/chance.js";
import { canFail, total, type PartLaw } from "./states.js";

/** Only edges that lie on a path appear. Node 0 is the source and node 1 the target. */
export interface Hardware {
  readonly nodes: number;
  /** The ends of each edge, in the network's order. Empty if the terminals are never connected. */
  readonly ends: readonly (readonly [number, number])[];
  /** The laws of its parts: the edges, then the nodes, then the risks. */
  readonly laws: readonly PartLaw[];
  /** Per risk, the edges that it takes down, in the order of `membersOf`. Absent if no risk can fail. */
  readonly risks?: readonly (readonly number[])[];
  /** The side of each state's chance on which a mean is conditioned. */
  readonly previous: keyof Chance;
  /** The exact engine's budget in MB. */
  readonly memory: number;
}

/** A condition that is less likely than this has lost digits to underflow. */
const LEAST_CONDITION = 1e-280;

/** From each edge's risks to each risk's edges. Risks come by first mention, as a network orders them. */
export function membersOf(risksOfEdges: readonly (readonly number[])[]): Map<number, number[]> {
  const members = new Map<number, number[]>();
  risksOfEdges.forEach((risks, edge) => {
    for (const risk of new Set(risks)) {
      if (!members.has(risk)) members.set(risk, []);
      members.get(risk)?.push(edge);
    }
  });
  return members;
}

/** Per part, the edges that it takes down. */
export function edgesOfParts({ ends, nodes, risks = [] }: Hardware): (readonly number[])[] {
  const ofNodes = Array.from({ length: nodes }, (): number[] => []);
  ends.forEach((pair, edge) => {
    for (const node of pair) ofNodes[node].push(edge);
  });
  return [...ends.map((_, edge) => [edge]), ...ofNodes, ...risks];
}

/** Whether there is one configuration only. */
export function isFixed({ laws }: Hardware): boolean {
  return laws.every((law) => law.length === 1);
}

/** The edges and nodes, with their positions among the parts as values. */
export function graphOfHardware({ nodes, ends }: Hardware): Graph<number> {
  return {
    nodes: Array.from({ length: nodes }, (_, at) => ({
      terminal: at < 2,
      value: ends.length + at,
    })),
    edges: ends.map(([a, b], value) => ({ a, b, value })),
  };
}

/** Per edge, the connections that can be used in this state of every part: none at a failed node or risk. */
export function liveConnections(hardware: Hardware, parts: ArrayLike<number>): number[] {
  const { ends, risks } = hardware;
  const live = ends.map(([a, b], edge) =>
    parts[ends.length + a] && parts[ends.length + b] ? parts[edge] : 0,
  );
  risks?.forEach((edges, risk) => {
    if (parts[riskPart(hardware, risk)]) return;
    for (const edge of edges) live[edge] = 0;
  });
  return live;
}

/** Whether the edges with a positive value connect the terminals. */
export function connects({ nodes, ends }: Hardware, values: readonly number[]): boolean {
  const sets = new DisjointSets(nodes);
  ends.forEach(([a, b], edge) => {
    if (values[edge] > 0) sets.union(a, b);
  });
  return sets.find(0) === sets.find(1);
}

/** The diagram of whether the terminals are connected, over the hardware's parts. */
export function connectivity({ nodes, ends, laws, risks, memory }: Hardware): Diagram {
  const plain = numberedNetwork(nodes, ends);
  const members = risks?.map((edges, risk) => [
    `risk ${risk}`,
    edges.map((edge) => plain.edges[edge].name),
  ]);
  const network = members ? plain.withRisks(Object.fromEntries(members)) : plain;
  return compile(network.between(0, 1), (part) => canFail(laws[part]), memory);
}

/** The chance of the state that the system is said to have been in a step earlier. */
export function conditionChance(hardware: Hardware): number {
  const earlier = hardware.laws.map(total);
  if (earlier.every(({ fails }) => fails === 0)) return hardware.previous === "works" ? 1 : 0;
  return evaluate(connectivity(hardware), earlier)[hardware.previous];
}

/** Refuses a previous state that cannot be. */
export function checkCondition(hardware: Hardware): void {
  const chance = withinBudget(() => conditionChance(hardware));
  if (chance === undefined || chance >= LEAST_CONDITION) return;
  const previous = hardware.previous === "works" ? "up" : "down";
  throw new InputError(
    `The previous state is "${previous}", but the system is never ${previous}, or with a chance ` +
      `below ${LEAST_CONDITION}.`,
  );
}
