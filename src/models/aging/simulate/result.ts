import { bindMethods } from "../../../base/bind-methods.js";
import type { Estimate } from "../../../numeric/simulation/estimate.js";
import { runPlan } from "../../../numeric/simulation/plan.js";
import type { AgingModel } from "../exact/structure.js";
import { estimateLifetimes, type LifetimeEstimates, type LifetimePoint } from "./estimates.js";
import { quantileEstimate } from "./quantiles.js";
import { planLifetimes, type LifetimeQuestion } from "./simulation.js";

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
export const MOST_LIFETIMES = 10_000_000;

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
    return quantileEstimate(share, this, (rank) => {
      const age = this.lifetimes[rank - 1];
      return [age, age, age];
    });
  }
}

bindMethods(LifetimeSimulation);

export function simulateLifetimes(
  model: AgingModel,
  options: LifetimeQuestion,
  warnings: readonly string[],
): LifetimeSimulation {
  const lifetimes: number[] = [];
  const plan = planLifetimes(model, options, MOST_LIFETIMES, (life) => lifetimes.push(life));
  const estimates = estimateLifetimes(plan.settings, runPlan(plan));
  return new LifetimeSimulation(
    estimates,
    Array.from(Float64Array.from(lifetimes).sort()),
    warnings,
  );
}
