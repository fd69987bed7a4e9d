import type { Chance } from "../../../numeric/chance.js";

/** One operation. Qubits are numbered from 0, through the circuit's registers in order. */
export interface QuantumGate {
  /** Its name in OpenQASM. Only `x` and `z` take controls. */
  readonly name: "x" | "z" | "h" | "t" | "tdg" | "ry" | "measure" | "reset";
  /** The qubit that it acts on. */
  readonly target: number;
  /** Qubits that must be 1 for it to act. */
  readonly controls: readonly number[];
  /** Qubits that must be 0 for it to act. */
  readonly openControls: readonly number[];
  /** Of `ry(θ)`: cos(θ/2) and sin(θ/2). Near π, θ itself would lose a small cosine. */
  readonly halfAngle?: { readonly cos: number; readonly sin: number };
  /** Whether its decomposition may give each basis state a phase of its own. */
  readonly relativePhase?: boolean;
}

const NONE: readonly number[] = Object.freeze([]);

export function gate(
  name: QuantumGate["name"],
  target: number,
  controls: readonly number[] = NONE,
): QuantumGate {
  return { name, target, controls, openControls: NONE };
}

export function cnot(control: number, target: number): QuantumGate {
  return gate("x", target, [control]);
}

/** A controlled NOT whose phases do not matter, or are undone later by its inverse. */
export function looseNot(
  target: number,
  controls: readonly number[],
  openControls: readonly number[] = NONE,
): QuantumGate {
  return { name: "x", target, controls, openControls, relativePhase: true };
}

/** Turns |0⟩ into √fails |0⟩ + √works |1⟩. */
export function rotation(target: number, { works, fails }: Chance): QuantumGate {
  return { ...gate("ry", target), halfAngle: { cos: Math.sqrt(fails), sin: Math.sqrt(works) } };
}

/** The θ of `ry(θ)`, in radians. */
export function rotationAngle({ cos, sin }: NonNullable<QuantumGate["halfAngle"]>): number {
  return 2 * Math.atan2(sin, cos);
}

export function controlCount({ controls, openControls }: QuantumGate): number {
  return controls.length + openControls.length;
}

export function inverseGate(original: QuantumGate): QuantumGate {
  const { name, halfAngle } = original;
  if (name === "measure" || name === "reset") throw new Error(`A ${name} has no inverse.`);
  if (halfAngle) return { ...original, halfAngle: { cos: halfAngle.cos, sin: -halfAngle.sin } };
  if (name === "t") return { ...original, name: "tdg" };
  return name === "tdg" ? { ...original, name: "t" } : original;
}
