import type { BestProtocol } from "../best-result.js";
import type { ProtocolConfiguration } from "./configurations.js";
import { warnOfSearch } from "./means.js";
import type { Planned, Settled } from "./plan.js";

/** The mean rate of protocol trees over the states of the hardware, by two policies. */
export class MeanProtocolRate {
  /** The rate of the best protocol with everything working. */
  readonly fullRate: number;
  /**
   * The mean rate with one protocol throughout. Each path keeps the protocol that is best while all
   * its connections work, and the path in use is the surviving one that is best in that state.
   */
  readonly fixedRate: number;
  /** If simulated: its 95 % confidence interval. */
  readonly fixedRateInterval?: readonly [number, number];
  /** If simulated: its standard error. */
  readonly fixedRateError?: number;
  /** The mean rate with the best path and protocol for each configuration. It is never less. */
  readonly adaptedRate: number;
  /** If simulated: its 95 % confidence interval. */
  readonly adaptedRateInterval?: readonly [number, number];
  /** If simulated: its standard error. */
  readonly adaptedRateError?: number;
  /** Rates count secret bits, or with a least fidelity the pairs that have it on average. */
  readonly unit: "bit/s" | "pairs/s";
  /** The best protocol with everything working. */
  readonly best: BestProtocol;
  /** Whether the means are over all configurations, or over drawn ones. */
  readonly method: "exact" | "simulate";
  /** How the protocols were found once parts had failed. */
  readonly search: "thorough" | "quick";
  /** Whether the protocol of every configuration met is proved best. Else they are the best found. */
  readonly optimal: boolean;
  /** Of an exact mean over parts that can fail: the working configurations, likeliest first. */
  readonly configurations?: readonly ProtocolConfiguration[];
  /** If simulated: how many configurations were drawn. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  readonly warnings: readonly string[];

  /** @internal */
  constructor({ best, facts, warnings }: Planned, { means, configurations }: Settled) {
    this.fullRate = facts.fullRate;
    this.fixedRate = means.fixedRate;
    this.fixedRateInterval = means.fixedRateInterval;
    this.fixedRateError = means.fixedRateError;
    this.adaptedRate = means.adaptedRate;
    this.adaptedRateInterval = means.adaptedRateInterval;
    this.adaptedRateError = means.adaptedRateError;
    this.unit = facts.unit;
    this.best = best;
    this.method = means.method;
    this.search = facts.search;
    this.optimal = means.optimal;
    this.configurations = configurations;
    this.samples = means.samples;
    this.seed = means.seed;
    this.warnings = Object.freeze([...warnings, ...warnOfSearch(means)]);
    Object.freeze(this);
  }
}
