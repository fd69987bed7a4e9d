// The circuits of Pabst and Nam, "A Quantum Algorithm for Network Reliability". An edge qubit is 1
// where the edge works, and a node qubit is 1 once the node is reached from the root.
import type { Route } from "../../../network/network.js";
import type { Chance } from "../../../numeric/chance.js";
import { cnot, gate, looseNot, rotation, type QuantumGate } from "./gates.js";
import {
  forEach,
  group,
  inverse,
  repeat,
  type CircuitBlock,
  type CircuitStep,
  type QubitRegister,
} from "./steps.js";

export interface Problem {
  readonly route: Route;
  /** The chance of each edge. */
  readonly chances: readonly Chance[];
  readonly reversible: boolean;
  /** The T of Eq. 12, or null where the named terminals count. */
  readonly threshold: number | null;
}

type RegisterName = QubitRegister["name"];

/** Two for each edge, in each of the V − 1 rounds. */
export function qcOrCount({ network }: Route): number {
  return 2 * network.edges.length * (network.nodes.length - 1);
}

/** A node is reached if it was already, or if the edge works and its other end is reached. */
export function qcOrGates(
  [edge, from, to, ancilla]: readonly number[],
  reversible: boolean,
): QuantumGate[] {
  const kept = [looseNot(ancilla, [edge, from], [to]), cnot(ancilla, to)];
  if (reversible) return kept;
  return [...kept, gate("h", ancilla), gate("measure", ancilla), gate("reset", ancilla)];
}

/** Makes the stages of the algorithm on the registers that are asked for, by default all. */
export class Algorithm {
  readonly registers: readonly QubitRegister[];
  private readonly problem: Problem;

  constructor(problem: Problem, wanted?: readonly RegisterName[]) {
    const { route, reversible, threshold } = problem;
    const { edges, nodes } = route.network;
    // The counter's top bit must turn on at the threshold, and stay on until all nodes are counted.
    const span = threshold === null ? 0 : Math.max(threshold, nodes.length - threshold + 1);
    const all: Omit<QubitRegister, "start">[] = [
      { name: "edge", size: edges.length, parts: edges.map(({ name }) => name) },
      { name: "node", size: nodes.length, parts: nodes.map(({ name }) => name) },
      reversible ? { name: "history", size: qcOrCount(route) } : { name: "ancilla", size: 1 },
      { name: "counter", size: span === 0 ? 0 : 1 + Math.ceil(Math.log2(span)) },
      { name: "label", size: 1 },
    ];
    let end = 0;
    this.problem = problem;
    this.registers = all
      .filter(({ name, size }) => size > 0 && (wanted?.includes(name) ?? true))
      .map((register) => {
        const start = end;
        end += register.size;
        return { ...register, start };
      });
  }

  /** Fig. 1, with some Grover iterates before the reachability operator. */
  whole(iterates: number = 0): CircuitStep[] {
    const amplify = iterates > 0 ? [repeat(iterates, this.iterate())] : [];
    return [...this.preparation(), ...amplify, ...this.readout()];
  }

  preparation(): CircuitStep[] {
    return [this.edges(), this.nodes()];
  }

  readout(): CircuitStep[] {
    const label = this.register("label").start;
    return [this.reachability(), ...this.whereWorking((qubits) => gate("x", label, qubits))];
  }

  /** Fig. 2. */
  edges(): CircuitBlock {
    const { start, size } = this.register("edge");
    const rotations = forEach(size, (at) => [rotation(start + at, this.problem.chances[at])]);
    return group([rotations], this.box("U_edge", "edge"));
  }

  /** Fig. 3. The root is the first terminal. */
  nodes(): CircuitBlock {
    const root = this.register("node").start + this.problem.route.terminals[0];
    return group([gate("x", root)], this.box("U_node", "node"));
  }

  /** Fig. 5. The reversible variant gives each qc-OR an ancilla of its own, and leaves it set. */
  reachability(): CircuitBlock {
    const { route, reversible } = this.problem;
    const { edges, nodes } = route.network;
    const spare = reversible ? "history" : "ancilla";
    const [edge, node, ancilla] = (["edge", "node", spare] as const).map(
      (name) => this.register(name).start,
    );
    const qcOr = (round: number, at: number, side: number): CircuitBlock => {
      const from = node + edges[at].ends[side];
      const to = node + edges[at].ends[1 - side];
      const own = reversible ? 2 * (round * edges.length + at) + side : 0;
      const symbol = { label: "OR", first: to, last: to, controls: [edge + at, from] };
      return group(qcOrGates([edge + at, from, to, ancilla + own], reversible), symbol);
    };
    const outer = forEach(nodes.length - 1, (round) => [
      forEach(edges.length, (at) => [qcOr(round, at, 0), qcOr(round, at, 1)]),
    ]);
    return group([{ ...outer, loop: !reversible }], this.box("C", "edge", spare));
  }

  /** Fig. 6: a minus sign where the system works. */
  oracle(): CircuitBlock {
    const steps = this.whereWorking(([last, ...others]) => gate("z", last, others));
    const counted = this.problem.threshold !== null;
    return group(steps, this.box("U_w", "node", counted ? "counter" : "node"));
  }

  /**
   * One Grover iterate. Undoing the reachability operator frees the edge register of all others,
   * so the reflection about the start need act on that register alone.
   */
  iterate(): CircuitStep[] {
    const reach = this.reachability();
    const edges = this.edges();
    const { start, size } = this.register("edge");
    const flips = forEach(size, (at) => [gate("x", start + at)]);
    const others = Array.from({ length: size - 1 }, (_, at) => start + 1 + at);
    const aboutZero = group([flips, gate("z", start, others), flips], this.box("S_0", "edge"));
    return [reach, this.oracle(), inverse(reach), inverse(edges), aboutZero, edges];
  }

  /** Applies `mark` to qubits that are all 1 exactly where the system works. */
  private whereWorking(mark: (qubits: number[]) => QuantumGate): CircuitStep[] {
    const { route, threshold } = this.problem;
    const node = this.register("node");
    if (threshold === null) return [mark(route.terminals.map((at) => node.start + at))];
    const { start, size } = this.register("counter");
    const bits = Array.from({ length: size }, (_, at) => start + at);
    const offset = 2 ** (size - 1) - threshold;
    const preset = bits.filter((_, at) => (offset >> at) & 1).map((bit) => gate("x", bit));
    const additions = forEach(node.size, (at) =>
      bits.map((bit, place) => looseNot(bit, [node.start + at, ...bits.slice(0, place)])).reverse(),
    );
    const count = group([...preset, additions], this.box("Σ", "node", "counter"));
    return [count, mark([start + size - 1]), inverse(count)];
  }

  private register(name: RegisterName): QubitRegister {
    return this.registers.find((register) => register.name === name) as QubitRegister;
  }

  private box(label: string, from: RegisterName, to: RegisterName = from): CircuitBlock["symbol"] {
    const { start, size } = this.register(to);
    return { label, first: this.register(from).start, last: start + size - 1 };
  }
}
