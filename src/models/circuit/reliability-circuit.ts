import { bindMethods } from "../../base/bind-methods.js";
import { checkChoice, checkInteger, checkOptions } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import type { Route } from "../../network/network.js";
import type { Chance } from "../../numeric/chance.js";
import { formatCount } from "../../numeric/format.js";
import { proportionEstimate, type Estimate } from "../../numeric/simulation/estimate.js";
import { checkSeed, randomStream } from "../../numeric/simulation/random.js";
import { Algorithm, qcOrCount, type Problem } from "./gates/algorithm.js";
import { decomposeSteps } from "./gates/decompose.js";
import { STAGE_TITLES, stageOf, type CircuitStage } from "./gates/stages.js";
import { qubitCount, walk, type CircuitStep } from "./gates/steps.js";
import {
  checkEpsilon,
  checkProblem,
  describeProblem,
  type ReliabilityCircuitOptions,
} from "./problem.js";
import { decomposed, QuantumCircuit, runSeed, type CircuitDefinition } from "./quantum-circuit.js";
import { CircuitResources } from "./resources.js";
import {
  AmplitudeEstimate,
  countOnes,
  mostIterates,
  searchAmplitude,
} from "./simulate/amplitude-estimation.js";
import { checkSimulable, execute, ReliabilityCircuitRun } from "./simulate/run.js";
import { SparseState } from "./simulate/sparse-state.js";

const DEFAULT_SHOTS = 10_000;
const MOST_SHOTS = 100_000_000;
/** Stream 0 of a seed decides the measurements in mid-circuit. */
const SHOT_STREAM = 1;

function define(
  problem: Problem,
  warnings: readonly string[],
  elementary: boolean,
  name: string,
  gates: Pick<CircuitDefinition, "registers" | "steps">,
): CircuitDefinition {
  const uncertainEdges = problem.chances.filter(({ works, fails }) => works && fails).length;
  const definition = { name, uncertainEdges, warnings, ...gates };
  return elementary ? decomposed(definition) : definition;
}

function whole(problem: Problem, iterates: number): Pick<CircuitDefinition, "registers" | "steps"> {
  const algorithm = new Algorithm(problem);
  return { registers: algorithm.registers, steps: algorithm.whole(iterates) };
}

/** The circuit whose label qubit reads 1 with the reliability of a network. */
export class ReliabilityCircuit extends QuantumCircuit {
  /** Whether it keeps an ancilla for each qc-OR, and so has an inverse. */
  readonly reversible: boolean;
  /** Whether it is in CNOT and single-qubit gates. */
  readonly decomposed: boolean;
  /** How many qc-OR operations it has: 2E(V − 1). */
  readonly qcOr: number;
  private readonly problem: Problem;

  /** @internal */
  constructor(problem: Problem, warnings: readonly string[], elementary: boolean) {
    super(define(problem, warnings, elementary, describeProblem(problem), whole(problem, 0)));
    this.reversible = problem.reversible;
    this.decomposed = elementary;
    this.qcOr = qcOrCount(problem.route);
    this.problem = problem;
    Object.freeze(this);
  }

  /** The same circuit in CNOT and single-qubit gates, up to a phase on each basis state. */
  override decompose(): ReliabilityCircuit {
    return new ReliabilityCircuit(this.problem, this.warnings, true);
  }

  /** Simulates it gate by gate and reads the reliability, which is the same for every `seed`. */
  override run(options: { readonly seed?: number } = {}): ReliabilityCircuitRun {
    return new ReliabilityCircuitRun(this, execute(this, runSeed(options)));
  }

  /**
   * The reliability from `samples` shots of the label (by default 10 000). All are drawn from one
   * run's final state, since the measurements in mid-circuit change its phases only.
   */
  simulate(options: { readonly samples?: number; readonly seed?: number } = {}): Estimate {
    checkOptions(options, "simulate", ["samples", "seed"]);
    const { samples = DEFAULT_SHOTS } = options;
    checkInteger(samples, "The number of samples", 1, MOST_SHOTS);
    const seed = checkSeed(options.seed);
    const label = this.run({ seed }).chanceOf("label");
    const ones = countOnes(label, samples, randomStream(seed, SHOT_STREAM));
    return proportionEstimate(ones, { samples, seed });
  }

  /** One part of the algorithm, as a circuit of its own. */
  stage(stage: CircuitStage): QuantumCircuit {
    checkChoice(stage, "The stage", Object.keys(STAGE_TITLES));
    const name = `${this.name}: ${STAGE_TITLES[stage]}`;
    const gates = stageOf(this.problem, stage);
    const definition = define(this.problem, this.warnings, this.decomposed, name, gates);
    // Only the edge register's own stage puts edges in superposition.
    return new QuantumCircuit(
      stage === "edges" ? definition : { ...definition, uncertainEdges: 0 },
    );
  }

  /** With k Grover iterates, after which the label reads 1 with chance sin²((2k + 1)·arcsin √R). */
  amplified(iterates: number): QuantumCircuit {
    this.checkReversible("A Grover iterate");
    checkInteger(iterates, "The number of iterates", 0);
    return this.withIterates(
      iterates,
      `${this.name}, after ${formatCount(iterates, "Grover iterate")}`,
    );
  }

  /**
   * The reliability to within ±`epsilon` (by default 0.01), by iterative amplitude estimation.
   * Every Grover iterate is simulated gate by gate. The circuit must be reversible.
   */
  estimateAmplitude(
    options: { readonly epsilon?: number; readonly seed?: number } = {},
  ): AmplitudeEstimate {
    checkOptions(options, "estimateAmplitude", ["epsilon", "seed"]);
    this.checkReversible("Amplitude estimation");
    const epsilon = checkEpsilon(options.epsilon);
    const seed = checkSeed(options.seed);
    const most = mostIterates(epsilon);
    const longest = this.withIterates(most, `${this.name} to ±${epsilon}`);
    checkSimulable(longest, { states: 2, advice: ". A larger epsilon needs fewer iterates" });

    const algorithm = new Algorithm(this.problem);
    const end = qubitCount(algorithm.registers);
    const [preparation, iterate, readout] = [
      algorithm.preparation(),
      algorithm.iterate(),
      algorithm.readout(),
    ].map((steps) => (this.decomposed ? decomposeSteps(steps, end) : steps));
    const random = randomStream(seed, SHOT_STREAM);
    const advance = (state: SparseState, steps: readonly CircuitStep[]): SparseState => {
      walk(steps, (gate) => state.apply(gate, random));
      return state;
    };
    const progress = trackProgress("Simulating Grover iterates");
    const state = advance(new SparseState(longest.qubits), preparation);
    let done = 0;
    const labelAfter = (iterates: number): Chance => {
      for (; done < iterates; done++) {
        advance(state, iterate);
        progress(done / most);
      }
      return advance(state.copy(), readout).chance(end - 1);
    };
    const stages = searchAmplitude(labelAfter, epsilon, random);
    progress(1);
    return new AmplitudeEstimate(this.name, stages, seed, this.warnings);
  }

  /** What both variants cost for an error of ±`epsilon` (by default 0.01), at any network size. */
  resources(options: { readonly epsilon?: number } = {}): CircuitResources {
    checkOptions(options, "resources", ["epsilon"]);
    const epsilon = checkEpsilon(options.epsilon);
    return new CircuitResources(this.name, this.problem, epsilon, this.warnings);
  }

  private withIterates(iterates: number, name: string): QuantumCircuit {
    const gates = whole(this.problem, iterates);
    return new QuantumCircuit(define(this.problem, this.warnings, this.decomposed, name, gates));
  }

  private checkReversible(subject: string): void {
    if (this.reversible) return;
    throw new InputError(
      `${subject} needs the inverse of the circuit, and the measured qc-OR has none. Build the ` +
        "circuit with the option reversible: true.",
    );
  }
}

bindMethods(ReliabilityCircuit);

/** The quantum circuit of Pabst and Nam for the reliability of a network whose edges can fail. */
export function reliabilityCircuit(
  route: Route,
  options: ReliabilityCircuitOptions = {},
): ReliabilityCircuit {
  const { warnings, ...problem } = checkProblem(route, options);
  return new ReliabilityCircuit(problem, warnings, false);
}
