// Into CNOT and single-qubit gates, with the relative-phase Toffoli gates of Maslov,
// which Pabst and Nam use for their counts.
import { cnot, controlCount, gate, type QuantumGate } from "./gates.js";
import { forEach, group, inverse, isBlock, survey, type CircuitStep } from "./steps.js";

/** Adds each control to the target in turn, between T and T† gates that alternate. */
function phaseWalk(target: number, controls: readonly number[]): QuantumGate[] {
  return controls.flatMap((control, at) => [
    cnot(control, target),
    gate(at % 2 === 0 ? "t" : "tdg", target),
  ]);
}

/** A NOT with two controls (3 CNOT, 4 T) or three (6 CNOT, 8 T), right up to relative phases. */
function relativePhaseToffoli([a, b, c]: readonly number[], target: number): QuantumGate[] {
  const h = gate("h", target);
  const t = gate("t", target);
  const tdg = gate("tdg", target);
  if (c === undefined) return [h, tdg, ...phaseWalk(target, [b, a, b]), h];
  const turn = [h, t, cnot(c, target), tdg, h];
  return [...turn, ...phaseWalk(target, [a, b, a, b]), ...turn];
}

/** Exactly a Z with two controls, in 6 CNOT and 7 T. */
function doublyControlledZ(a: number, b: number, target: number): QuantumGate[] {
  const pair = [cnot(a, b), gate("tdg", b), cnot(a, b), gate("t", a), gate("t", b)];
  const t = gate("t", target);
  const tdg = gate("tdg", target);
  const fromA = cnot(a, target);
  const fromB = cnot(b, target);
  return [fromB, tdg, fromA, t, fromB, tdg, fromA, t, ...pair];
}

/**
 * Exactly an X or Z with k ≥ 2 controls, in 6k − 6 CNOT and 8k − 9 T. A ladder gathers all controls but
 * the last in clean work qubits, and its inverse takes its relative phases away again.
 */
function exactly(
  { name, target }: QuantumGate,
  controls: readonly number[],
  work: number,
): CircuitStep[] {
  const last = controls.length - 1;
  const gathered = (rungs: number): number => (rungs === 0 ? controls[0] : work + rungs - 1);
  const rung = (at: number): QuantumGate[] => {
    const next = controls.slice(2 * at + 1, Math.min(2 * at + 3, last));
    return relativePhaseToffoli([gathered(at), ...next], work + at);
  };
  const full = Math.floor((last - 1) / 2);
  const half = (last - 1) % 2;
  const ladder = group([forEach(full, rung), forEach(half, () => rung(full))]);
  const core = doublyControlledZ(gathered(full + half), controls[last], target);
  const turn = name === "x" ? [gate("h", target)] : [];
  return [ladder, ...turn, ...core, ...turn, inverse(ladder)];
}

function isLoose(original: QuantumGate): boolean {
  return original.relativePhase === true && controlCount(original) <= 3;
}

function decomposeGate(original: QuantumGate, work: number): CircuitStep[] {
  const { name, target, openControls } = original;
  const controls = original.controls.concat(openControls);
  if (controls.length === 0) return [original];
  const flips = openControls.map((qubit) => gate("x", qubit));
  if (controls.length === 1) {
    const turn = name === "z" ? [gate("h", target)] : [];
    return [...flips, ...turn, cnot(controls[0], target), ...turn, ...flips];
  }
  const core = isLoose(original)
    ? relativePhaseToffoli(controls, target)
    : exactly(original, controls, work);
  return [...flips, ...core, ...flips];
}

/** How many clean qubits the decomposition borrows. */
export function workQubits(steps: readonly CircuitStep[]): number {
  let most = 0;
  survey(steps, (original) => {
    if (!isLoose(original)) most = Math.max(most, Math.ceil(controlCount(original) / 2) - 1);
  });
  return most;
}

/**
 * The work qubits start at `work`. A block stays inverted, so that it undoes the very gates of its
 * forward twin, relative phases included.
 */
export function decomposeSteps(steps: readonly CircuitStep[], work: number): CircuitStep[] {
  return steps.flatMap((step) =>
    isBlock(step)
      ? [{ ...step, body: (round: number) => decomposeSteps(step.body(round), work) }]
      : decomposeGate(step, work),
  );
}
