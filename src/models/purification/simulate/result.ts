import {
  meanEstimate,
  proportionEstimate,
  type Estimate,
} from "../../../numeric/simulation/estimate.js";

/** What a result needs beside the totals. It is plain JSON, so that shards can carry it. */
export interface SimulationSettings {
  readonly system: string;
  readonly isLink: boolean;
  readonly times: readonly number[];
  readonly samples: number;
  readonly seed: number;
}

/** A tally holds these shares of a run's long-run inspections, then the runs down at each time. */
export const SHARES = ["down", "failed", "purifying"] as const;
/** Each share has its sum, its sum of squares, and the runs in which it was above 0 and below 1. */
export const SUMS_PER_SHARE = 4;
export const FIRST_TIME = SHARES.length * SUMS_PER_SHARE;

const FEWEST_RUNS = 30;

function opposite(estimate: Estimate): Estimate {
  const [low, high] = estimate.interval;
  return Object.freeze({
    ...estimate,
    value: 1 - estimate.value,
    interval: [1 - high, 1 - low] as const,
  });
}

/** The simulated state of a link or network at one time after a fresh start. */
export interface TransientEstimate {
  /** The time. */
  readonly t: number;
  readonly availability: Estimate;
  readonly downtime: Estimate;
}

/** Estimates from independent runs of a purified link or network. */
export class PurificationSimulation {
  /** What was simulated. */
  readonly system: string;
  /** The share of time that it is down in the long run. */
  readonly downtime: Estimate;
  /** The share of time that it works. */
  readonly availability: Estimate;
  /** For a single link: the share of time that it is failed. */
  readonly failureDowntime?: Estimate;
  /** For a single link: the share of time that it is being purified. */
  readonly purificationDowntime?: Estimate;
  /** One for each of the `times` asked for, in their order. */
  readonly points: readonly TransientEstimate[];
  /** The number of runs. */
  readonly samples: number;
  /** The seed that repeats the result. */
  readonly seed: number;
  readonly method: "exact" | "simulate" = "simulate";
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    settings: SimulationSettings,
    totals: readonly number[],
    warnings: readonly string[],
  ) {
    const [down, failed, purifying] = SHARES.map((_, at) => {
      const [sum, squares, seen, missed] = totals.slice(at * SUMS_PER_SHARE);
      // Runs that all agree have no spread, but do not prove that the other state never occurs.
      return seen === 0 || missed === 0
        ? proportionEstimate(sum, settings)
        : meanEstimate(sum, squares, settings, [0, 1]);
    });
    this.system = settings.system;
    this.downtime = down;
    this.availability = opposite(down);
    if (settings.isLink) {
      this.failureDowntime = failed;
      this.purificationDowntime = purifying;
    }
    this.points = Object.freeze(
      settings.times.map((t, at) => {
        const downtime = proportionEstimate(totals[FIRST_TIME + at], settings);
        return Object.freeze({ t, availability: opposite(downtime), downtime });
      }),
    );
    this.samples = settings.samples;
    this.seed = settings.seed;
    const [, , seen, missed] = totals;
    const rare =
      `Only ${Math.min(seen, missed)} of ${settings.samples} runs found it ` +
      `${seen < missed ? "down" : "working"}, so the long-run estimate is rough. Take more samples.`;
    this.warnings = Object.freeze([
      ...warnings,
      ...(Math.min(seen, missed) < FEWEST_RUNS ? [rare] : []),
    ]);
    Object.freeze(this);
  }
}
