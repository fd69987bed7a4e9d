import { bindMethods } from "../../base/bind-methods.js";
import { Table } from "../../base/table.js";
import { Z_95 } from "../../numeric/simulation/estimate.js";
import { Algorithm, type Problem } from "./gates/algorithm.js";
import { decomposeSteps, workQubits } from "./gates/decompose.js";
import { countGates, qubitCount } from "./gates/steps.js";

/** What one way of finding the reliability costs in all, in CNOT and single-qubit gates. */
export interface CircuitCost {
  /** The qubits, with the work qubits of the decomposition. */
  readonly qubits: number;
  /** Passes through the reachability operator, either way. */
  readonly oracleCalls: number;
  /** CNOT gates. */
  readonly cnot: number;
  /** T gates, with 1.15·log₂(E/ε) for each rotation. */
  readonly t: number;
}

/** What it costs to find a reliability to within ±ε on a quantum computer. */
export class CircuitResources {
  /** The name of the circuit. */
  readonly circuit: string;
  /** Gates are counted, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** The absolute error ε. */
  readonly epsilon: number;
  /** Eq. 13 of Pabst and Nam as printed, unrounded. */
  readonly published: { readonly cnot: number; readonly t: number };
  /** The measured circuit, run often enough for ±ε at 95 % whatever the reliability. */
  readonly sampling: CircuitCost;
  /**
   * The reversible circuit with 1/ε Grover iterates, the budget of Eq. 13. A 95 % interval takes
   * a multiple of that, which `estimateAmplitude` reports.
   */
  readonly amplitudeEstimation: CircuitCost;
  /** The circuit's warnings. */
  readonly warnings: readonly string[];
  readonly #publishedQubits: number;

  /** @internal */
  constructor(circuit: string, problem: Problem, epsilon: number, warnings: readonly string[]) {
    const { network, terminals } = problem.route;
    const E = network.edges.length;
    const V = network.nodes.length;
    const T = problem.threshold ?? terminals.length;
    const perRotation = 1.15 * Math.log2(E / epsilon);
    const cost = (reversible: boolean, iterates: number, runs: number): CircuitCost => {
      const algorithm = new Algorithm({ ...problem, reversible });
      const steps = algorithm.whole(iterates);
      const qubits = qubitCount(algorithm.registers);
      const { cnot, t, rotations } = countGates(decomposeSteps(steps, qubits));
      return Object.freeze({
        qubits: qubits + workQubits(steps),
        oracleCalls: runs * (2 * iterates + 1),
        cnot: runs * cnot,
        t: runs * (t + rotations * perRotation),
      });
    };
    this.circuit = circuit;
    this.epsilon = epsilon;
    this.published = Object.freeze({
      cnot: ((14 * E * V + 6 * T - 12) * 2) / epsilon,
      t: ((perRotation + 16 * E * V + 8 * T - 17) * 2) / epsilon,
    });
    this.sampling = cost(false, 0, Math.ceil((Z_95 / (2 * epsilon)) ** 2));
    this.amplitudeEstimation = cost(true, Math.ceil(1 / epsilon), 1);
    this.#publishedQubits = E + V + 2;
    this.warnings = warnings;
    Object.freeze(this);
  }

  /** The three costs side by side, in all and per oracle call. */
  table(): Table {
    const costs = {
      "Eq. 13 as published": {
        qubits: this.#publishedQubits,
        oracleCalls: 2 / this.epsilon,
        ...this.published,
      },
      "sampling, measured": this.sampling,
      "1/ε iterates, reversible": this.amplitudeEstimation,
    };
    return new Table(
      Object.entries(costs).map(([route, { qubits, oracleCalls, cnot, t }]) => ({
        circuit: route,
        qubits,
        "oracle calls": Math.round(oracleCalls),
        "CNOT per call": Math.round(cnot / oracleCalls),
        "T per call": Math.round(t / oracleCalls),
        CNOT: Math.round(cnot),
        T: Math.round(t),
      })),
    );
  }
}

bindMethods(CircuitResources);
