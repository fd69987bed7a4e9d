import { bindMethods } from "../../base/bind-methods.js";
import { checkOptions } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import { decomposeSteps, workQubits } from "./gates/decompose.js";
import type { QuantumGate } from "./gates/gates.js";
import {
  countGates,
  qubitCount,
  walk,
  type CircuitStep,
  type GateCounts,
  type QubitRegister,
} from "./gates/steps.js";
import { writeQasm } from "./qasm.js";
import { CircuitRun, execute } from "./simulate/run.js";

const LONGEST_GATE_LIST = 2_000_000;

export type CircuitDefinition = Pick<
  QuantumCircuit,
  "name" | "registers" | "steps" | "uncertainEdges" | "warnings"
>;

export function decomposed(definition: CircuitDefinition): CircuitDefinition {
  const { registers, steps } = definition;
  const work = { name: "work", start: qubitCount(registers), size: workQubits(steps) } as const;
  return {
    ...definition,
    registers: work.size > 0 ? [...registers, work] : registers,
    steps: decomposeSteps(steps, work.start),
  };
}

export function runSeed(options: { readonly seed?: number }): number {
  checkOptions(options, "run", ["seed"]);
  return checkSeed(options.seed);
}

/** Gates on registers of qubits that all start in |0⟩. It displays as a drawing. */
export class QuantumCircuit {
  /** What it computes, in words. */
  readonly name: string;
  /** Its qubits, by purpose. */
  readonly registers: readonly QubitRegister[];
  /** How many qubits it has. */
  readonly qubits: number;
  /** @internal Its gates as a tree of blocks. `gates()` lists them. */
  readonly steps: readonly CircuitStep[];
  /** Its gates by kind, counted without listing them. */
  readonly counts: GateCounts;
  /** @internal How many of its edges may both work and fail. Each doubles the size of its state. */
  readonly uncertainEdges: number;
  /** What was noticed while it was built. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor({ name, registers, steps, uncertainEdges, warnings }: CircuitDefinition) {
    this.name = name;
    this.registers = Object.freeze(registers.map((register) => Object.freeze(register)));
    this.qubits = qubitCount(registers);
    this.steps = Object.freeze([...steps]);
    this.counts = countGates(steps);
    this.uncertainEdges = uncertainEdges;
    this.warnings = Object.freeze([...warnings]);
    if (new.target === QuantumCircuit) Object.freeze(this);
  }

  /** Every gate in order, up to two million. The closing measurement of the label is not among them. */
  gates(): QuantumGate[] {
    if (this.counts.gates > LONGEST_GATE_LIST) {
      throw new LimitError(
        `The circuit has ${formatCount(this.counts.gates, "gate")}, past the limit of ` +
          `${LONGEST_GATE_LIST} for a list. Its counts need no list.`,
      );
    }
    const gates: QuantumGate[] = [];
    walk(this.steps, (gate) => gates.push(Object.freeze(gate)));
    return gates;
  }

  /** The same circuit in CNOT and single-qubit gates, up to a phase on each basis state. */
  decompose(): QuantumCircuit {
    return new QuantumCircuit(decomposed(this));
  }

  /** Simulates it gate by gate. `seed` (by default 1) decides the measurements in mid-circuit. */
  run(options: { readonly seed?: number } = {}): CircuitRun {
    return new CircuitRun(this, execute(this, runSeed(options)));
  }

  /** An OpenQASM 3 program. If there is a label, it ends by measuring it into the bit `works`. */
  toQasm(): string {
    return writeQasm(this);
  }
}

bindMethods(QuantumCircuit);
