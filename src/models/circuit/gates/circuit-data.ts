import type { CircuitStep, GateCounts, QubitRegister } from "./steps.js";

/** What the simulator and the exporter read of a circuit. */
export interface CircuitData {
  readonly name: string;
  readonly registers: readonly QubitRegister[];
  readonly qubits: number;
  readonly steps: readonly CircuitStep[];
  readonly counts: GateCounts;
  readonly uncertainEdges: number;
  readonly warnings: readonly string[];
}
