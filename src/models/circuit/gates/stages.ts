// The parts of the algorithm that the paper draws, each as a circuit on the qubits that it needs.
import type { CircuitDefinition } from "../quantum-circuit.js";
import { Algorithm, qcOrGates, type Problem } from "./algorithm.js";

/** A part of a reliability circuit. In this order they are Figs. 2 to 6 of Pabst and Nam. */
export type CircuitStage = "edges" | "nodes" | "qc-or" | "reachability" | "oracle";

export const STAGE_TITLES: Readonly<Record<CircuitStage, string>> = {
  edges: "the edge register",
  nodes: "the node register",
  "qc-or": "one qc-OR",
  reachability: "the reachability operator",
  oracle: "the Grover oracle",
};

const REGISTERS = {
  edges: ["edge"],
  nodes: ["node"],
  reachability: ["edge", "node", "ancilla", "history"],
  oracle: ["node", "counter"],
} as const;

export function stageOf(
  problem: Problem,
  stage: CircuitStage,
): Pick<CircuitDefinition, "registers" | "steps"> {
  if (stage !== "qc-or") {
    const algorithm = new Algorithm(problem, REGISTERS[stage]);
    return { registers: algorithm.registers, steps: algorithm[stage]().body(0) };
  }
  const { edges, nodes } = problem.route.network;
  return {
    registers: [
      { name: "edge", start: 0, size: 1, parts: [edges[0].name] },
      { name: "node", start: 1, size: 2, parts: edges[0].ends.map((end) => nodes[end].name) },
      { name: problem.reversible ? "history" : "ancilla", start: 3, size: 1 },
    ],
    steps: qcOrGates([0, 1, 2, 3], problem.reversible),
  };
}
