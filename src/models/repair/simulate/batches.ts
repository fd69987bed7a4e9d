// Estimates from counts in independent batches. Steps within a batch are correlated, so errors come
// from how an estimate moves when one batch is left out: the jackknife.
import { proportionEstimate, type Estimate } from "../../../numeric/simulation/estimate.js";
import { BATCHES, type SimulationSettings } from "./simulation.js";

/** Student's quantile of a two-sided 95 % interval, for `BATCHES − 1` degrees of freedom. */
const T_95 = 1.998340542520741;

/** A function of the counts. Where it is undefined it gives NaN or an infinity. */
export type Statistic = (counts: readonly number[]) => number;

export class Batches {
  /** The counts, summed over the batches. */
  readonly counts: readonly number[];
  private readonly leftOut: readonly (readonly number[])[];
  private readonly settings: SimulationSettings;

  constructor(totals: readonly number[], settings: SimulationSettings) {
    const width = totals.length / BATCHES;
    const batches = Array.from({ length: BATCHES }, (_, at) =>
      totals.slice(at * width, (at + 1) * width),
    );
    this.counts = batches.reduce((sum, batch) => sum.map((count, at) => count + batch[at]));
    this.leftOut = batches.map((batch) => this.counts.map((count, at) => count - batch[at]));
    this.settings = settings;
  }

  /** The estimate is null if the statistic is undefined, or rests on a single batch. */
  estimate(statistic: Statistic, least: number, most: number = Infinity): Estimate | null {
    const { samples, seed } = this.settings;
    const value = statistic(this.counts);
    const others = this.leftOut.map(statistic);
    const mean = others.reduce((sum, other) => sum + other) / BATCHES;
    const squares = others.reduce((sum, other) => sum + (other - mean) ** 2, 0);
    const standardError = Math.sqrt((squares * (BATCHES - 1)) / BATCHES);
    if (!Number.isFinite(value + standardError)) return null;
    const reach = T_95 * standardError;
    const interval = [Math.max(least, value - reach), Math.min(most, value + reach)] as const;
    return Object.freeze({ method: "simulate", value, standardError, interval, samples, seed });
  }

  /**
   * A share, with Wilson's interval for as many independent trials as would scatter as much. With no
   * hit or no miss there is no scatter to go by, and two repair times count as one trial.
   */
  share(hits: Statistic, trials: Statistic): Estimate | null {
    const estimate = this.estimate((counts) => hits(counts) / trials(counts), 0, 1);
    if (!estimate) return null;
    const { value, standardError, seed } = estimate;
    const tried = trials(this.counts);
    const { samples, longestRepair } = this.settings;
    const independent =
      standardError > 0
        ? (value * (1 - value)) / standardError ** 2
        : Math.max(tried / (2 * longestRepair), (BATCHES * tried) / samples);
    const { interval } = proportionEstimate(value * independent, { samples: independent, seed });
    return Object.freeze({ ...estimate, interval });
  }
}
