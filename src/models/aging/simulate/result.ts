import { bindMethods } from "../../../base/bind-methods.js";
import { checkOptions, checkProbability } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { Z_95, type Estimate } from "../../../numeric/simulation/estimate.js";
import { runPlan } from "../../../numeric/simulation/plan.js";
import type { AgingModel } from "../exact/structure.js";
import { estimateLifetimes, type LifetimeEstimates, type LifetimePoint } from "./estimates.js";
import { planLifetimes } from "./simulation.js";

/** The options of `Aging.simulate`. */
export interface LifetimeSimulationOptions {
  /** The number of lifetimes to draw, up to ten million. By default 100,000, or fewer for a large system. */
  readonly samples?: number;
  /** The seed is by default 1. */
  readonly seed?: number;
  /** The ages at which to estimate survival, density and failure rate. By default eleven that span a life. */
  readonly times?: readonly number[];
}

/** Every lifetime is kept. */
const MOST_SAMPLES = 10_000_000;

/** Simulated lifetimes of a system, and the estimates from them. */
export class LifetimeSimulation {
  /** The name of the system. */
  readonly system: string;
  /** The mean time to failure. Infinite, with no error, if the system may never fail. */
  readonly mttf: Estimate;
  /** Survival, density and failure rate at each of the chosen ages. */
  readonly points: readonly LifetimePoint[];
  /** Every lifetime, from the shortest up. It is 0 for a system that was dead at the start. */
  readonly lifetimes: readonly number[];
  /** The number of lifetimes. */
  readonly samples: number;
  /** The same seed gives the same lifetimes. */
  readonly seed: number;
  /** Its answers are sampled. */
  readonly method: "exact" | "simulate" = "simulate";
  /** Options that had no effect, and reasons to doubt the estimates. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    estimates: LifetimeEstimates,
    lifetimes: readonly number[],
    warnings: readonly string[],
  ) {
    this.system = estimates.system;
    this.mttf = estimates.mttf;
    this.points = estimates.points;
    this.lifetimes = Object.freeze(lifetimes);
    this.samples = estimates.mttf.samples;
    this.seed = estimates.mttf.seed;
    this.warnings = Object.freeze([...warnings, ...estimates.warnings]);
    Object.freeze(this);
  }

  /** The age by which a `share` of the systems has failed. Its interval assumes no distribution. */
  quantile(share: number): Estimate {
    const { lifetimes, samples, seed } = this;
    const rank = checkProbability(share, "The share of a quantile") * samples;
    const reach = Z_95 * Math.sqrt(rank * (1 - share));
    const first = Math.floor(rank - reach);
    const last = Math.ceil(rank + reach) + 1;
    if (first < 1 || last > samples) {
      throw new LimitError(
        `The quantile at ${share} lies too far in the tail for ${samples} samples to bound it. ` +
          "Take more samples, or ask the exact model.",
      );
    }
    const interval = [lifetimes[first - 1], lifetimes[last - 1]] as const;
    const standardError =
      interval[0] === interval[1] ? 0 : (interval[1] - interval[0]) / (2 * Z_95);
    const value = lifetimes[Math.ceil(rank) - 1];
    return Object.freeze({ method: "simulate", value, standardError, interval, samples, seed });
  }
}

bindMethods(LifetimeSimulation);

export function simulateLifetimes(
  model: AgingModel,
  options: LifetimeSimulationOptions,
  warnings: readonly string[],
): LifetimeSimulation {
  checkOptions(options, "simulate", ["samples", "seed", "times"]);
  const lifetimes: number[] = [];
  const plan = planLifetimes(model, options, MOST_SAMPLES, (life) => lifetimes.push(life));
  const estimates = estimateLifetimes(plan.settings, runPlan(plan));
  return new LifetimeSimulation(
    estimates,
    Array.from(Float64Array.from(lifetimes).sort()),
    warnings,
  );
}
