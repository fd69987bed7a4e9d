import { bindMethods } from "../../../base/bind-methods.js";
import { checkInteger, refusal } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { trackProgress } from "../../../base/progress.js";
import { Table } from "../../../base/table.js";
import type { Chance } from "../../../numeric/chance.js";
import { formatNumber } from "../../../numeric/format.js";
import { mayRoundToOne } from "../../../numeric/shown-cell.js";
import { randomStream } from "../../../numeric/simulation/random.js";
import type { CircuitData } from "../gates/circuit-data.js";
import { survey, walk, type QubitRegister } from "../gates/steps.js";
import { SparseState } from "./sparse-state.js";

const MOST_UNCERTAIN_EDGES = 22;
const MOST_MEGABYTES = 1024;
const MOST_UPDATES = 2e10;
/** What a gate costs before it touches any amplitude, in amplitude updates. */
const GATE_OVERHEAD = 64;

/**
 * Refuses a circuit that the simulator cannot finish, before any work is done. `states` is how
 * many copies of the state are held at once.
 */
export function checkSimulable(
  circuit: CircuitData,
  { states = 1, advice = "" }: { readonly states?: number; readonly advice?: string } = {},
): void {
  const { name, uncertainEdges, qubits, counts } = circuit;
  const refuse = (cause: string): never => {
    const rest = "Its gate counts and its OpenQASM need no simulation.";
    throw new LimitError(`Cannot simulate ${name}: ${cause}. ${rest}`);
  };
  if (uncertainEdges > MOST_UNCERTAIN_EDGES) {
    refuse(
      `its ${uncertainEdges} edges that may work or fail need 2^${uncertainEdges} amplitudes, ` +
        `past the simulator's limit of ${MOST_UNCERTAIN_EDGES} edges`,
    );
  }
  const amplitudes = 2 ** uncertainEdges;
  const words = Math.ceil(qubits / 32);
  const megabytes = Math.ceil((states * 2 * amplitudes * (28 + 4 * words)) / 2 ** 20);
  if (megabytes > MOST_MEGABYTES) {
    refuse(`its state needs ${megabytes} MB, past the simulator's limit of ${MOST_MEGABYTES} MB`);
  }
  let passes = counts.gates;
  // These gates hash or move every word of every basis state.
  survey(circuit.steps, (gate, times) => {
    if (["h", "ry", "measure", "reset"].includes(gate.name)) passes += times * (words - 1);
  });
  const updates = passes * (amplitudes + GATE_OVERHEAD);
  if (updates > MOST_UPDATES) {
    const [needed, limit] = [updates, MOST_UPDATES].map((count) => count.toExponential(1));
    refuse(
      `its ${formatNumber(counts.gates)} gates need ${needed} updates of amplitudes, ` +
        `past the simulator's limit of ${limit}${advice}`,
    );
  }
}

export interface Execution {
  readonly state: SparseState;
  readonly outcomes: readonly number[];
  readonly seed: number;
}

/** Applies every gate, measurement and reset to the all-zero state. */
export function execute(circuit: CircuitData, seed: number): Execution {
  checkSimulable(circuit);
  const state = new SparseState(circuit.qubits);
  const random = randomStream(seed);
  const progress = trackProgress("Simulating the circuit");
  const outcomes: number[] = [];
  let done = 0;
  walk(circuit.steps, (gate) => {
    const outcome = state.apply(gate, random);
    if (outcome !== undefined) outcomes.push(outcome);
    progress(done / circuit.counts.gates);
    done++;
  });
  progress(1);
  return { state, outcomes, seed };
}

/** The state after one run of a circuit, before its label is measured. */
export class CircuitRun {
  /** The name of the circuit. */
  readonly circuit: string;
  /** Probabilities are read from the amplitudes, with no sampling error. */
  readonly method: "exact" | "simulate" = "exact";
  /** The seed that decided the measurements in mid-circuit. */
  readonly seed: number;
  /** What those measurements gave, 0 or 1, in order. */
  readonly outcomes: readonly number[];
  /** How many amplitudes are not zero. */
  readonly amplitudeCount: number;
  /** The most that were not zero at any time. */
  readonly peakAmplitudeCount: number;
  /** The circuit's warnings. */
  readonly warnings: readonly string[];
  private readonly registers: readonly QubitRegister[];
  private readonly state: SparseState;

  /** @internal */
  constructor(circuit: CircuitData, { state, outcomes, seed }: Execution) {
    this.circuit = circuit.name;
    this.seed = seed;
    this.outcomes = Object.freeze(outcomes);
    this.amplitudeCount = state.size;
    this.peakAmplitudeCount = state.peakSize;
    this.warnings = circuit.warnings;
    this.registers = circuit.registers;
    this.state = state;
    Object.defineProperty(this, "state", { enumerable: false });
    if (new.target === CircuitRun) Object.freeze(this);
  }

  /** The chances that a qubit reads 1 (`works`) and 0 (`fails`): `chanceOf("node", 2)`. */
  chanceOf(register: QubitRegister["name"], index: number = 0): Chance {
    const found = this.registers.find(({ name }) => name === register);
    if (!found) {
      const names = this.registers.map(({ name }) => name).join(", ");
      throw refusal(register, "The register", `one of ${names}`);
    }
    const what = `The index in the register "${register}"`;
    if (checkInteger(index, what, 0) >= found.size) {
      throw refusal(index, what, `below ${found.size}`);
    }
    return this.state.chance(found.start + index);
  }

  /**
   * The `count` likeliest basis states (by default 16). A column for each register has its bits,
   * first qubit first. Then come `real`, `imaginary` and `probability`.
   */
  amplitudes(count: number = 16): Table {
    checkInteger(count, "The number of amplitudes", 1, 100_000);
    const { state, registers } = this;
    const { real, imaginary, size } = state;
    const weights = real.slice(0, size).map((part, row) => part ** 2 + imaginary[row] ** 2);
    const least = weights.slice().sort()[Math.max(0, size - count)];
    const likeliest: number[] = [];
    weights.forEach((weight, row) => weight >= least && likeliest.push(row));
    likeliest.sort((a, b) => weights[b] - weights[a]);
    const bits = (row: number, { start, size: length }: QubitRegister): string =>
      Array.from({ length }, (_, at) => state.bit(row, start + at)).join("");
    const table = new Table(
      likeliest.slice(0, count).map((row) => ({
        ...Object.fromEntries(registers.map((register) => [register.name, bits(row, register)])),
        real: real[row] + 0,
        imaginary: imaginary[row] + 0,
        probability: weights[row],
      })),
    );
    return mayRoundToOne(table, ["probability"], () => size > 1);
  }
}

bindMethods(CircuitRun);

/** One run of a reliability circuit, with the reliability read from its label qubit. */
export class ReliabilityCircuitRun extends CircuitRun {
  /** The chance that the label reads 1. */
  readonly reliability: number;
  /** The chance that it reads 0, summed on its own and so to full relative precision. */
  readonly unreliability: number;

  /** @internal */
  constructor(circuit: CircuitData, execution: Execution) {
    super(circuit, execution);
    const { works, fails } = this.chanceOf("label");
    this.reliability = works;
    this.unreliability = fails;
    Object.freeze(this);
  }
}
