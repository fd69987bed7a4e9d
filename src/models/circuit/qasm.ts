import { LimitError } from "../../base/errors.js";
import { formatCount } from "../../numeric/format.js";
import type { CircuitData } from "./gates/circuit-data.js";
import { rotationAngle, type QuantumGate } from "./gates/gates.js";
import {
  isBlock,
  registerOf,
  roundOf,
  type CircuitStep,
  type QubitRegister,
} from "./gates/steps.js";

const MOST_STATEMENTS = 5_000_000;

/** A user's text in printable ASCII, so that no reader can see the end of a comment in it. */
function commentText(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[^ -~]/g, escape);
}

/** An angle near π is written by its distance from π, where a small chance of failing lies. */
function angleText({ cos, sin }: NonNullable<QuantumGate["halfAngle"]>): string {
  if (cos > 0.01) return String(rotationAngle({ cos, sin }));
  const gap = 2 * Math.asin(cos);
  return sin > 0 ? `pi - ${gap}` : `${gap} - pi`;
}

function operation({ name, controls, openControls, halfAngle }: QuantumGate): string {
  if (halfAngle) return `ry(${angleText(halfAngle)})`;
  if (openControls.length === 0 && controls.length <= (name === "x" ? 2 : 1)) {
    return "c".repeat(controls.length) + name;
  }
  const modifier = (word: string, { length }: readonly number[]): string => {
    if (length === 0) return "";
    return length === 1 ? `${word} @ ` : `${word}(${length}) @ `;
  };
  return modifier("ctrl", controls) + modifier("negctrl", openControls) + name;
}

function statement(gate: QuantumGate, registers: readonly QubitRegister[]): string {
  const operands = gate.controls.concat(gate.openControls, gate.target).map((qubit) => {
    const { name, start } = registerOf(registers, qubit);
    return `${name}[${qubit - start}]`;
  });
  return `${gate.name === "measure" ? "outcome = " : ""}${operation(gate)} ${operands.join(", ")};`;
}

function statementCount(steps: readonly CircuitStep[]): number {
  return steps.reduce((sum, step) => {
    if (!isBlock(step)) return sum + 1;
    if (step.rounds === 0) return sum;
    return sum + (step.loop ? 1 : step.rounds) * statementCount(step.body(0));
  }, 0);
}

export function writeQasm({ name, registers, steps, counts }: CircuitData): string {
  const statements = statementCount(steps);
  if (statements > MOST_STATEMENTS) {
    throw new LimitError(
      `The OpenQASM of ${name} has ${formatCount(statements, "statement")}, past the limit of ` +
        `${MOST_STATEMENTS}. The measured circuit, not decomposed, is the shortest.`,
    );
  }
  const lines = ["OPENQASM 3.0;", 'include "stdgates.inc";', `// ${commentText(name)}`, ""];
  for (const register of registers) {
    lines.push(`qubit[${register.size}] ${register.name};`);
    register.parts?.forEach((part, at) =>
      lines.push(`// ${register.name}[${at}]: ${commentText(part)}`),
    );
  }
  const labelled = registers.some((register) => register.name === "label");
  if (counts.measurements > 0) lines.push("bit outcome;");
  if (labelled) lines.push("bit works;");
  lines.push("");

  const write = (some: readonly CircuitStep[], depth: number): void => {
    const indent = "  ".repeat(depth);
    for (const step of some) {
      if (!isBlock(step)) lines.push(indent + statement(step, registers));
      else if (step.loop && step.rounds > 1) {
        lines.push(`${indent}for int round${depth} in [1:${step.rounds}] {`);
        write(roundOf(step, 0), depth + 1);
        lines.push(`${indent}}`);
      } else for (let at = 0; at < step.rounds; at++) write(roundOf(step, at), depth);
    }
  };
  write(steps, 0);
  if (labelled) lines.push("works = measure label[0];");
  return `${lines.join("\n")}\n`;
}
