// A system as plain data, without names or values, so that it can go to a thread or into a digest.
import { BlockDiagram } from "./block-diagram.js";
import { DisjointSets } from "./disjoint-sets.js";
import { Route } from "./network.js";
import type { NetworkRisk } from "./risks.js";
import type { System } from "./system.js";

/** Its parts are the edges, then the nodes, then the risks. */
export interface RouteShape {
  readonly nodes: number;
  readonly ends: readonly (readonly [number, number])[];
  readonly terminals: readonly number[];
  /** The members of each shared risk. Absent if there is none. */
  readonly risks?: readonly Pick<NetworkRisk, "edges" | "nodes">[];
}

/** A gate works while `needed` of its inputs do. The last gate is the system. */
export interface GateShape {
  readonly parts: number;
  /** An input below `parts` is that part, and the numbers from there on are the earlier gates. */
  readonly gates: readonly { readonly needed: number; readonly inputs: readonly number[] }[];
}

export type Shape = RouteShape | GateShape;

/** Tells whether the system works, given a truthy entry for each of its parts that works. */
export type StructureFunction = (working: ArrayLike<number | boolean>) => boolean;

function gateShape(system: BlockDiagram): GateShape {
  const parts = system.parts.length;
  const gates: GateShape["gates"][number][] = [];
  const numbers = new Map<string | BlockDiagram, number>(
    system.parts.map(({ name }, at) => [name, at]),
  );
  const numberOf = (input: string | BlockDiagram): number => {
    if (typeof input !== "string" && !numbers.has(input)) {
      const inputs = input.inputs.map(numberOf);
      numbers.set(input, parts + gates.length);
      gates.push({ needed: input.needed, inputs });
    }
    return numbers.get(input) as number;
  };
  numberOf(system);
  return { parts, gates };
}

export function routeShape({
  network,
  terminals,
}: Pick<Route, "network" | "terminals">): RouteShape {
  const risks = network.risks.map(({ edges, nodes }) => ({ edges, nodes }));
  return {
    nodes: network.nodes.length,
    ends: network.edges.map(({ ends }) => ends),
    terminals,
    ...(risks.length > 0 && { risks }),
  };
}

export function shapeOf(system: System): Shape {
  return system instanceof Route ? routeShape(system) : gateShape(system);
}

/** The position among a route's parts of one of its nodes. */
export function nodePart({ ends }: RouteShape, node: number): number {
  return ends.length + node;
}

/** The position among a route's parts of one of its risks. */
export function riskPart(
  { ends, nodes }: Pick<RouteShape, "ends" | "nodes">,
  risk: number,
): number {
  return ends.length + nodes + risk;
}

/**
 * For each edge, the parts of the risks that take it down, in rising order. A node is of no use
 * without its edges, so a risk on a node counts as one on all of those.
 */
export function risksOfEdges(shape: RouteShape): number[][] {
  const ofEdge: number[][] = shape.ends.map(() => []);
  if (!shape.risks) return ofEdge;
  const ofNode: number[][] = Array.from({ length: shape.nodes }, () => []);
  shape.risks.forEach(({ edges, nodes }, risk) => {
    for (const edge of edges) ofEdge[edge].push(riskPart(shape, risk));
    for (const node of nodes) ofNode[node].push(riskPart(shape, risk));
  });
  return shape.ends.map(([a, b], edge) =>
    [...new Set([...ofEdge[edge], ...ofNode[a], ...ofNode[b]])].sort((x, y) => x - y),
  );
}

/** The blocks of a block diagram count as edges. */
export function isEdgePart(shape: Shape, part: number): boolean {
  return "gates" in shape || part < shape.ends.length;
}

function routeStructure(shape: RouteShape): StructureFunction {
  const { terminals } = shape;
  const edges = shape.ends.length;
  const firstNode = nodePart(shape, 0);
  const ends = Int32Array.from(shape.ends.flat());
  const sets = new DisjointSets(shape.nodes);
  const risks = shape.risks && risksOfEdges(shape);
  return (working) => {
    sets.reset();
    for (let edge = 0; edge < edges; edge++) {
      if (risks?.[edge].some((risk) => !working[risk])) continue;
      const a = ends[2 * edge];
      const b = ends[2 * edge + 1];
      if (working[edge] && working[firstNode + a] && working[firstNode + b]) sets.union(a, b);
    }
    const root = sets.find(terminals[0]);
    return terminals.every((terminal) => sets.find(terminal) === root);
  };
}

function gateStructure({ parts, gates }: GateShape): StructureFunction {
  const gateWorks = gates.map(() => false);
  return (working) => {
    for (let gate = 0; gate < gates.length; gate++) {
      let count = 0;
      for (const input of gates[gate].inputs) {
        if (input < parts ? working[input] : gateWorks[input - parts]) count++;
      }
      gateWorks[gate] = count >= gates[gate].needed;
    }
    return gateWorks[gates.length - 1];
  };
}

/** The system's definition, applied directly. Simulators use it, so they share nothing with the engine. */
export function structureFunction(subject: System | Shape): StructureFunction {
  const shape =
    subject instanceof Route || subject instanceof BlockDiagram ? shapeOf(subject) : subject;
  return "gates" in shape ? gateStructure(shape) : routeStructure(shape);
}
