import { isEstimate } from "../../numeric/simulation/estimate.js";
import { everyPattern } from "./pattern.js";
import { complementKey, lagKey, type Answers, type RepairMeasure } from "./quantities.js";
import type { RepairSimulationOptions } from "./simulate/simulation.js";

/** What `Repair.measures` answers beside the standard measures. */
export type RepairQuestions = Pick<RepairSimulationOptions, "pattern" | "given" | "lags">;

/** The measures of a system under repair. Each is a number where it is exact, and else an estimate. */
export class RepairMeasures {
  /** The name of the system. */
  readonly system: string;
  /** It is "simulate" if any measure is estimated. */
  readonly method: "exact" | "simulate";
  /** The chance that the system works at a given step. */
  readonly availability: RepairMeasure;
  /** The chance that it is broken. */
  readonly unavailability: RepairMeasure;
  /** Outages that begin, per step. */
  readonly outageFrequency: RepairMeasure;
  /** The mean number of steps that an outage lasts. */
  readonly meanOutageLength: RepairMeasure;
  /** Steps from the end of an outage to the start of the next. */
  readonly meanUptime: RepairMeasure;
  /** Steps from the start of an outage to the start of the next. */
  readonly meanTimeBetweenOutages: RepairMeasure;
  /** The correlation of consecutive steps. */
  readonly cor12: RepairMeasure;
  /** The correlation of two steps with one between them. */
  readonly cor13: RepairMeasure;
  /** The absolute joint cumulant of three consecutive steps. */
  readonly c3: RepairMeasure;
  /** D₃ in bits. */
  readonly d3: RepairMeasure;
  /** The chances of the patterns "+++" to "---". */
  readonly patterns: Readonly<Record<string, RepairMeasure>>;
  /** The option `pattern`, if there was one. */
  readonly pattern: string | undefined;
  /** The option `given`, if there was one. */
  readonly given: string | undefined;
  /** The chance of `pattern`, conditional on `given`. */
  readonly probability: RepairMeasure | undefined;
  /** The correlation at each of the option's `lags`. */
  readonly correlations: readonly { readonly lag: number; readonly correlation: RepairMeasure }[];
  /** If any measure is estimated: the number of samples. */
  readonly samples: number | undefined;
  /** If any measure is estimated: the seed that repeats it. */
  readonly seed: number | undefined;
  /** Why correlations or mean times are null; else null. */
  readonly undefinedReason: string | null;
  readonly warnings: readonly string[];
  readonly #answers: Answers;

  /** @internal */
  constructor(
    system: string,
    { pattern, given, lags = [] }: RepairQuestions,
    answers: Answers,
    notes: Pick<RepairMeasures, "undefinedReason" | "warnings">,
  ) {
    const estimate = Object.values(answers).find(isEstimate);
    this.#answers = answers;
    this.system = system;
    this.method = estimate ? "simulate" : "exact";
    this.availability = answers.availability;
    this.unavailability = answers.unavailability;
    this.outageFrequency = answers.outageFrequency;
    this.meanOutageLength = answers.meanOutageLength;
    this.meanUptime = answers.meanUptime;
    this.meanTimeBetweenOutages = answers.meanTimeBetweenOutages;
    this.cor12 = answers.cor12;
    this.cor13 = answers.cor13;
    this.c3 = answers.c3;
    this.d3 = answers.d3;
    this.patterns = Object.freeze(
      Object.fromEntries(everyPattern(3).map(([text]) => [text, answers[text]])),
    );
    this.pattern = pattern;
    this.given = given;
    this.probability = answers.probability;
    this.correlations = Object.freeze(
      lags.map((lag) => Object.freeze({ lag, correlation: answers[lagKey(lag)] })),
    );
    this.samples = estimate?.samples;
    this.seed = estimate?.seed;
    this.undefinedReason = notes.undefinedReason;
    this.warnings = Object.freeze([...notes.warnings]);
    Object.freeze(this);
  }

  /** @internal One minus a chance, by its key, if that is known to full precision. */
  complement(key: string): RepairMeasure | undefined {
    if (key === "availability") return this.unavailability;
    return key === "unavailability" ? this.availability : this.#answers[complementKey(key)];
  }
}
