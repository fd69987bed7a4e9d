// A circuit is a tree whose blocks make their gates on demand. So it is counted in the time of
// one round of each block, however many gates it has.
import { controlCount, inverseGate, type QuantumGate } from "./gates.js";

/** A part of a circuit that runs for some rounds. Rounds differ only in their qubits and angles. */
export interface CircuitBlock {
  /** How many rounds it runs. */
  readonly rounds: number;
  /** The steps of one round, counted from 0. */
  body(round: number): readonly CircuitStep[];
  /** Whether every round is the very same, so that it can be written as a loop. */
  readonly loop?: boolean;
  /** Whether it runs backwards, with every gate inverted. */
  readonly inverted?: boolean;
  /** Its box in a drawing: a label with `_` before a subscript, on the qubits `first` to `last`. */
  readonly symbol?: {
    readonly label: string;
    readonly first: number;
    readonly last: number;
    readonly controls?: readonly number[];
  };
}

/** A gate, or a block of them. */
export type CircuitStep = QuantumGate | CircuitBlock;

/** Neighbouring qubits with one purpose. */
export interface QubitRegister {
  /** Its name in OpenQASM. */
  readonly name: "edge" | "node" | "ancilla" | "history" | "counter" | "label" | "work";
  /** The number of its first qubit. */
  readonly start: number;
  /** How many qubits it has. */
  readonly size: number;
  /** The names of the edges or nodes that its qubits stand for. */
  readonly parts?: readonly string[];
}

/** How many gates of each kind a circuit has, as it stands. */
export interface GateCounts {
  /** All operations, with measurements and resets. */
  readonly gates: number;
  /** NOT gates with one control. */
  readonly cnot: number;
  /** T and T† gates. The synthesis of rotations is not included. */
  readonly t: number;
  /** Hadamard gates. */
  readonly hadamard: number;
  /** Rotations about y. */
  readonly rotations: number;
  /** Gates with two or more controls. None is left after `decompose()`. */
  readonly multiControlled: number;
  /** Measurements in mid-circuit. */
  readonly measurements: number;
}

export function isBlock(step: CircuitStep): step is CircuitBlock {
  return "rounds" in step;
}

export function forEach(rounds: number, body: CircuitBlock["body"]): CircuitBlock {
  return { rounds, body };
}

export function group(
  steps: readonly CircuitStep[],
  symbol?: CircuitBlock["symbol"],
): CircuitBlock {
  return { rounds: 1, body: () => steps, symbol };
}

export function repeat(rounds: number, steps: readonly CircuitStep[]): CircuitBlock {
  return { rounds, body: () => steps, loop: true };
}

export function inverse(block: CircuitBlock): CircuitBlock {
  return { ...block, inverted: !block.inverted };
}

/** The steps of the round that runs at position `at`, in the order and sense in which they run. */
export function roundOf(block: CircuitBlock, at: number): readonly CircuitStep[] {
  if (!block.inverted) return block.body(at);
  const steps = block.body(block.rounds - 1 - at);
  return steps.map((step) => (isBlock(step) ? inverse(step) : inverseGate(step))).reverse();
}

/** Visits every gate in the order in which it runs. */
export function walk(steps: readonly CircuitStep[], visit: (gate: QuantumGate) => void): void {
  for (const step of steps) {
    if (!isBlock(step)) visit(step);
    else for (let at = 0; at < step.rounds; at++) walk(roundOf(step, at), visit);
  }
}

/** Visits the first round of each block only, and tells how many gates each gate stands for. */
export function survey(
  steps: readonly CircuitStep[],
  visit: (gate: QuantumGate, times: number) => void,
  times: number = 1,
): void {
  for (const step of steps) {
    if (!isBlock(step)) visit(step, times);
    else if (step.rounds > 0) survey(step.body(0), visit, times * step.rounds);
  }
}

export function countGates(steps: readonly CircuitStep[]): GateCounts {
  const count = (matches: (gate: QuantumGate) => boolean): number => {
    let total = 0;
    survey(steps, (gate, times) => {
      if (matches(gate)) total += times;
    });
    return total;
  };
  return Object.freeze({
    gates: count(() => true),
    cnot: count((gate) => gate.name === "x" && controlCount(gate) === 1),
    t: count(({ name }) => name === "t" || name === "tdg"),
    hadamard: count(({ name }) => name === "h"),
    rotations: count(({ name }) => name === "ry"),
    multiControlled: count((gate) => controlCount(gate) > 1),
    measurements: count(({ name }) => name === "measure"),
  });
}

export function qubitCount(registers: readonly QubitRegister[]): number {
  return registers.reduce((sum, { size }) => sum + size, 0);
}

export function registerOf(registers: readonly QubitRegister[], qubit: number): QubitRegister {
  return registers.find(({ start, size }) => qubit < start + size) as QubitRegister;
}
