import { bindMethods } from "../../base/bind-methods.js";
import { checkChoice, checkInteger, checkOptions } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { warnOnConsole } from "../../base/ignored-keys.js";
import type { Table } from "../../base/table.js";
import { withAdvice } from "../../exact/advice.js";
import { BudgetError, withinBudget } from "../../exact/budget.js";
import type { System } from "../../network/system.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import { PREVIOUS_STATES, type PreviousState } from "./exact/previous-step.js";
import type { RepairMeasures, RepairQuestions } from "./measures.js";
import { estimateNote, planEstimates, planMeasures, settle } from "./method.js";
import type { RepairOptions } from "./parts.js";
import { MOST_OBSERVED_STEPS, parseConditional, parsePattern } from "./pattern.js";
import { RepairProcess } from "./process.js";
import { ALL_QUANTITIES, QUANTITIES, valueOf, type Quantity } from "./quantities.js";
import { RepairSimulation } from "./simulate/result.js";
import { checkLags, planHistories, type RepairSimulationOptions } from "./simulate/simulation.js";
import { RepairTimeline, type RepairTimelineOptions } from "./simulate/timeline.js";
import {
  estimatedCorrelations,
  estimatedPatterns,
  exactCorrelations,
  exactPatterns,
} from "./tables.js";
import { workingConnections } from "./working-connections.js";

/**
 * A system whose parts break and are repaired, in its stationary state. Times are in steps. Each
 * value is computed on first use: exactly, or by an estimate if `method` says so.
 */
export class Repair {
  /** The name of the system. */
  readonly system: string;
  /** The longest τ of any part that breaks, in steps: the scale on which the system remembers. */
  readonly longestRepairTime: number;
  readonly #process: RepairProcess;
  #standard: RepairMeasures | undefined;

  /** @internal */
  constructor(system: System, options: RepairOptions = {}) {
    this.#process = new RepairProcess(system, options);
    this.system = system.name;
    this.longestRepairTime = this.#process.longestRepairTime();
    // As own properties, the measures reach JSON.stringify and the columns of a sweep.
    for (const name of ["method", ...ALL_QUANTITIES, "undefinedReason", "warnings"]) {
      const getter = Object.getOwnPropertyDescriptor(Repair.prototype, name);
      Object.defineProperty(this, name, { ...getter, enumerable: true });
    }
    Object.freeze(this);
  }

  /** @internal What other models build on. */
  get process(): RepairProcess {
    return this.#process;
  }

  /**
   * It is "simulate" if the system is too large for three exact steps. Whatever does not fit is then
   * estimated, and `measures` tells which values those are, with their intervals.
   */
  get method(): "exact" | "simulate" {
    const process = this.#process;
    return process.method ?? (process.obstacle() === undefined ? "exact" : "simulate");
  }

  /** Options that had no effect and, once measures have been estimated, why. */
  get warnings(): readonly string[] {
    return this.#standard?.warnings ?? Object.freeze([...this.#process.warnings]);
  }

  /** The chance that the system works at a given step. */
  get availability(): number {
    return this.#definedMeasure("availability");
  }

  /** The chance that it is broken at a given step, to full relative precision. */
  get unavailability(): number {
    return this.#definedMeasure("unavailability");
  }

  /** Outages that begin, per step: the chance of the pattern "+-". */
  get outageFrequency(): number {
    return this.#definedMeasure("outageFrequency");
  }

  /** The mean number of steps that an outage lasts. */
  get meanOutageLength(): number | null {
    return this.#measure("meanOutageLength");
  }

  /** The mean number of steps from the end of an outage to the start of the next. */
  get meanUptime(): number | null {
    return this.#measure("meanUptime");
  }

  /** The mean number of steps from the start of an outage to the start of the next. */
  get meanTimeBetweenOutages(): number | null {
    return this.#measure("meanTimeBetweenOutages");
  }

  /** Cor(t₁, t₂), the correlation of consecutive steps. */
  get cor12(): number | null {
    return this.#measure("cor12");
  }

  /** Cor(t₁, t₃), the correlation of two steps with one between them. */
  get cor13(): number | null {
    return this.#measure("cor13");
  }

  /** C₃, the absolute joint cumulant of three consecutive steps. */
  get c3(): number {
    return this.#definedMeasure("c3");
  }

  /** D₃, the distance in bits from three consecutive steps to the nearest pairwise model. */
  get d3(): number {
    return this.#definedMeasure("d3");
  }

  /** Why the correlations and mean times are null, such as "the system never fails"; else null. */
  get undefinedReason(): string | null {
    const process = this.#process;
    // Only simulated histories can see too few outages for a measure.
    const hasDiagram = process.method !== "simulate" && withinBudget(process.compiled);
    if (hasDiagram || process.method === "exact") return process.constancy();
    return this.measures().undefinedReason;
  }

  /**
   * All of the measures above, the patterns of three steps, and the answers to these questions. Each
   * is a number where it is exact, and else an estimate with its interval.
   */
  measures(questions: RepairQuestions = {}): RepairMeasures {
    checkOptions(questions, "measures", ["pattern", "given", "lags"]);
    const measure = (): RepairMeasures => settle(planMeasures(this.#process, questions));
    if (Object.values(questions).some((value) => value !== undefined)) return measure();
    this.#standard ??= measure();
    return this.#standard;
  }

  /**
   * The chance of a pattern of consecutive steps: `+` works, `-` is broken, `*` is either. A count in
   * braces repeats a sign, as in "+*{1000}-". Up to 15 steps may be `+` or `-`.
   */
  pattern(pattern: string): number {
    return this.#answer(
      () => this.#process.probability(parsePattern(pattern)),
      () => this.#probability({ pattern }) as number,
    );
  }

  /** The chance of a pattern right after the pattern `given`. Null if that past is impossible. */
  conditional(pattern: string, options: { readonly given: string }): number | null {
    checkOptions(options, "conditional", ["given"]);
    const { given } = options;
    return this.#answer(
      () => this.#process.conditional(...parseConditional(pattern, given)),
      () => this.#probability({ pattern, given }),
    );
  }

  /**
   * Every pattern of `length` steps, in the columns `pattern` and `probability`. Estimates add `low`
   * and `high`.
   */
  patterns(length: number = 3): Table {
    checkInteger(length, "The length of the patterns", 1, MOST_OBSERVED_STEPS);
    const exact = (): Table => exactPatterns(this.#process, length);
    if (length === 3) return this.#answer(exact, () => estimatedPatterns(this.measures()));
    return withAdvice(
      exact,
      "Ask for single patterns, with measures({ pattern }), which can estimate them.",
    );
  }

  /** The correlation of the system's states at two steps `lag` apart. */
  correlation(lag: number = 1): number | null {
    checkInteger(lag, "The lag", 0);
    if (lag === 1 || lag === 2) return lag === 1 ? this.cor12 : this.cor13;
    return this.correlations([lag]).rows[0].correlation as number | null;
  }

  /** The correlation at several lags, in the columns `lag` and `correlation`. Estimates add `low` and `high`. */
  correlations(lags: readonly number[]): Table {
    const checked = checkLags(lags);
    return this.#answer(
      () => exactCorrelations(this.#process, checked),
      () => estimatedCorrelations(this.#process, checked),
    );
  }

  /**
   * How many connections of each edge work, given that the system was "up" or "down" a step earlier.
   * The columns are `part`, `working` and `probability`. A node or a risk that can break has one
   * connection. A table of over 100,000 rows leaves out the counts whose chance reads as 0.
   */
  workingConnections(options: { readonly previous: PreviousState }): Table {
    checkOptions(options, "workingConnections", ["previous"]);
    const previous = checkChoice(options.previous, "The previous state", PREVIOUS_STATES);
    return workingConnections(this.#process, previous);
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

  /** A model whose method is "exact" never gives an estimate as a bare number. */
  #answer<Value>(exact: () => Value, estimated: () => Value): Value {
    if (this.#process.method === "simulate") return estimated();
    try {
      return exact();
    } catch (error) {
      if (!(error instanceof BudgetError) || this.method === "exact") throw error;
      const note = estimateNote(this.#process.obstacle() ?? error.reason);
      warnOnConsole(`${note} The model's measures() has their intervals.`);
      return estimated();
    }
  }

  #probability(question: RepairQuestions): number | null {
    const { answers } = settle(planEstimates(this.#process, { ...question, standard: false }));
    return valueOf(answers.probability);
  }

  #measure(quantity: Quantity): number | null {
    return this.#answer(
      () => this.#process.measure(quantity),
      () => valueOf(this.measures()[quantity]),
    );
  }

  #definedMeasure(quantity: Quantity): number {
    const value = this.#measure(quantity);
    if (value !== null) return value;
    throw new LimitError(
      `There is no estimate of ${QUANTITIES[quantity]}: ${this.undefinedReason}. Take more ` +
        '"samples", or ask for measures(), which gives the others.',
    );
  }
}

bindMethods(Repair);
