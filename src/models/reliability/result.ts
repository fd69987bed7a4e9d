import type { Chance } from "../../numeric/chance.js";
import { normalEstimate } from "../../numeric/simulation/estimate.js";

/** Sums of many samples are rounded by about this share, which an interval must cover. */
const ROUNDING = 1e-13;

/** The chances that a system works and fails, each to full relative precision. */
export class Reliability {
  /** The name of the system. */
  readonly system: string;
  readonly reliability: number;
  readonly unreliability: number;
  readonly method: "exact" | "simulate";
  /** If simulated: the 95 % confidence interval of the reliability. */
  readonly interval?: readonly [number, number];
  /** If simulated: that of the unreliability, which keeps its digits when failures are rare. */
  readonly unreliabilityInterval?: readonly [number, number];
  /** If simulated: the standard error of either chance. */
  readonly standardError?: number;
  /** If simulated: the number of samples. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    system: string,
    { works, fails }: Chance,
    warnings: readonly string[],
    run?: { readonly standardError: number; readonly samples: number; readonly seed: number },
  ) {
    this.system = system;
    this.reliability = works;
    this.unreliability = fails;
    this.method = run ? "simulate" : "exact";
    this.warnings = Object.freeze([...warnings]);
    if (run) {
      this.standardError = Math.max(run.standardError, ROUNDING * Math.min(works, fails));
      this.interval = normalEstimate(works, this.standardError, run, [0, 1]).interval;
      this.unreliabilityInterval = normalEstimate(fails, this.standardError, run, [0, 1]).interval;
      this.samples = run.samples;
      this.seed = run.seed;
    }
    Object.freeze(this);
  }
}
