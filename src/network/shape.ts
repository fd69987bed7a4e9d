// A system as plain data, without names or values, so that it can go to a thread or into a digest.
import { BlockDiagram } from "./block-diagram.js";
import { DisjointSets } from "./disjoint-sets.js";
import { Route } from "./network.js";
import type { System } from "./system.js";

/** Its parts are the edges, and then the nodes. */
export interface RouteShape {
  readonly nodes: number;
  readonly ends: readonly (readonly [number, number])[];
  readonly terminals: readonly number[];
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

export function shapeOf(system: System): Shape {
  if (!(system instanceof Route)) return gateShape(system);
  const { network, terminals } = system;
  return { nodes: network.nodes.length, ends: network.edges.map(({ ends }) => ends), terminals };
}

/** The position among a route's parts of one of its nodes. */
export function nodePart({ ends }: RouteShape, node: number): number {
  return ends.length + node;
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
  return (working) => {
    sets.reset();
    for (let edge = 0; edge < edges; edge++) {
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
