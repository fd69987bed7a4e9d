import { bindMethods } from "../../base/bind-methods.js";
import { checkChoice, checkInteger, checkOptions } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import type { System } from "../../network/system.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import { PREVIOUS_STATES, type PreviousState } from "./exact/previous-step.js";
import type { RepairOptions } from "./parts.js";
import { everyPattern, MOST_OBSERVED_STEPS, parseConditional, parsePattern } from "./pattern.js";
import { LEAST_DIVISOR, RepairProcess } from "./process.js";
import { ALL_QUANTITIES } from "./quantities.js";
import { RepairSimulation } from "./simulate/result.js";
import { checkLags, planHistories, type RepairSimulationOptions } from "./simulate/simulation.js";
import { RepairTimeline, type RepairTimelineOptions } from "./simulate/timeline.js";

/**
 * A system whose parts break and are repaired, in its stationary state. Times are in steps. Each
 * exact value is computed on first use, so a system too large for them can still be simulated.
 */
export class Repair {
  /** The name of the system. */
  readonly system: string;
  readonly method = "exact";
  /** The longest τ of any part that breaks, in steps: the scale on which the system remembers. */
  readonly longestRepairTime: number;
  readonly warnings: readonly string[];
  readonly #process: RepairProcess;

  /** @internal */
  constructor(system: System, options: RepairOptions = {}) {
    this.#process = new RepairProcess(system, options);
    this.system = system.name;
    this.longestRepairTime = this.#process.longestRepairTime();
    this.warnings = Object.freeze([...this.#process.warnings]);
    // As own properties, the measures reach JSON.stringify and the columns of a sweep.
    for (const name of [...ALL_QUANTITIES, "undefinedReason"]) {
      const getter = Object.getOwnPropertyDescriptor(Repair.prototype, name);
      Object.defineProperty(this, name, { ...getter, enumerable: true });
    }
    Object.freeze(this);
  }

  /** @internal What other models build on. */
  get process(): RepairProcess {
    return this.#process;
  }

  /** The chance that the system works at a given step. */
  get availability(): number {
    return this.#process.chance().works;
  }

  /** The chance that it is broken at a given step, to full relative precision. */
  get unavailability(): number {
    return this.#process.chance().fails;
  }

  /** Outages that begin, per step: the chance of the pattern "+-". */
  get outageFrequency(): number {
    return this.#process.outageFrequency();
  }

  /** The mean number of steps that an outage lasts. */
  get meanOutageLength(): number | null {
    return this.#perOutage(this.unavailability);
  }

  /** The mean number of steps from the end of an outage to the start of the next. */
  get meanUptime(): number | null {
    return this.#perOutage(this.availability);
  }

  /** The mean number of steps from the start of an outage to the start of the next. */
  get meanTimeBetweenOutages(): number | null {
    return this.#perOutage(1);
  }

  /** Cor(t₁, t₂), the correlation of consecutive steps. */
  get cor12(): number | null {
    return this.correlation(1);
  }

  /** Cor(t₁, t₃), the correlation of two steps with one between them. */
  get cor13(): number | null {
    return this.correlation(2);
  }

  /** C₃, the absolute joint cumulant of three consecutive steps. */
  get c3(): number {
    return this.#process.c3();
  }

  /** D₃, the distance in bits from three consecutive steps to the nearest pairwise model. */
  get d3(): number {
    return this.#process.d3();
  }

  /** Why the correlations and mean times are null, such as "the system never fails"; else null. */
  get undefinedReason(): string | null {
    return this.#process.constancy();
  }

  /**
   * The chance of a pattern of consecutive steps: `+` works, `-` is broken, `*` is either. A count in
   * braces repeats a sign, as in "+*{1000}-". Up to 15 steps may be `+` or `-`.
   */
  pattern(pattern: string): number {
    return this.#process.probability(parsePattern(pattern));
  }

  /** The chance of a pattern right after the pattern `given`. Null if that past is impossible. */
  conditional(pattern: string, options: { readonly given: string }): number | null {
    checkOptions(options, "conditional", ["given"]);
    const [past, whole] = parseConditional(pattern, options.given);
    const condition = this.#process.probability(past);
    if (condition < LEAST_DIVISOR) return null;
    return Math.min(1, this.#process.probability(whole) / condition);
  }

  /** @internal One minus the chance of a pattern after a possible past, to full relative precision. */
  complement(pattern: string, given: string = "*"): number {
    const [past, whole] = parseConditional(pattern, given);
    return this.#process.deviation(whole, past.steps.length) / this.#process.probability(past);
  }

  /** Every pattern of `length` steps, in the columns `pattern` and `probability`. */
  patterns(length: number = 3): Table {
    checkInteger(length, "The length of the patterns", 1, MOST_OBSERVED_STEPS);
    const chances = this.#process.outcomes(length);
    return new Table(
      everyPattern(length).map(([pattern, outcome]) => ({
        pattern,
        probability: chances[outcome],
      })),
    );
  }

  /** The correlation of the system's states at two steps `lag` apart. */
  correlation(lag: number = 1): number | null {
    checkInteger(lag, "The lag", 0);
    if (this.undefinedReason !== null) return null;
    return lag === 0 ? 1 : this.#process.correlator()(lag);
  }

  /** The correlation at several lags, in the columns `lag` and `correlation`. */
  correlations(lags: readonly number[]): Table {
    const progress = trackProgress("Correlations");
    try {
      const rows = checkLags(lags).map((lag, done) => {
        progress(done / lags.length);
        return { lag, correlation: this.correlation(lag) };
      });
      return new Table(rows, ["lag", "correlation"]);
    } finally {
      progress(1);
    }
  }

  /**
   * How many connections of each edge work, given that the system was "up" or "down" a step earlier.
   * The columns are `part`, `working` and `probability`. A node that can break has one connection.
   */
  workingConnections(options: { readonly previous: PreviousState }): Table {
    checkOptions(options, "workingConnections", ["previous"]);
    const previous = checkChoice(options.previous, "The previous state", PREVIOUS_STATES);
    const { system, blocks } = this.#process;
    const step = this.#process.after(previous);
    if (step.probability < LEAST_DIVISOR) {
      throw new InputError(`The previous state cannot be "${previous}": ${this.undefinedReason}.`);
    }
    const rows = step.marginals().flatMap((chances, at) => {
      const { name, kind } = system.parts[at];
      if (kind !== "edge" && blocks[at].connection.breakProbability === 0) return [];
      return chances.map((probability, working) => ({ part: name, working, probability }));
    });
    return new Table(rows, ["part", "working", "probability"]);
  }

  /** Estimates from seeded step-by-step histories, with intervals that allow for autocorrelation. */
  simulate(options: RepairSimulationOptions = {}): RepairSimulation {
    const plan = planHistories(this.#process, options);
    return new RepairSimulation(plan.settings, runPlan(plan));
  }

  /** One seeded history of the system and its parts. */
  timeline(options: RepairTimelineOptions = {}): RepairTimeline {
    return new RepairTimeline(this.#process, options);
  }

  #perOutage(share: number): number | null {
    return this.undefinedReason === null ? Math.max(1, share / this.outageFrequency) : null;
  }
}

bindMethods(Repair);
