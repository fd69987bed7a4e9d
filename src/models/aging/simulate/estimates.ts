// From the totals of a lifetime simulation to its estimates.
import {
  meanEstimate,
  normalEstimate,
  proportionEstimate,
  Z_95,
  type Estimate,
} from "../../../numeric/simulation/estimate.js";
import { binnedAges, quantileEstimate } from "./quantiles.js";
import {
  CANDIDATES,
  EXPOSED,
  FATAL,
  FATAL_SQUARES,
  HUGE,
  SUMS_PER_AGE,
  UNBOUNDED,
  WORKING,
  type LifetimeSettings,
} from "./simulation.js";

/** The estimates at one age. */
export interface LifetimePoint {
  /** The age. */
  readonly t: number;
  /** S(t). */
  readonly survival: Estimate;
  /** −dS/dt. Null where a connection's own failure rate is infinite, and with under 30 samples. */
  readonly density: Estimate | null;
  /** μ(t), from the samples that still work. Null as `density` is, and with under 30 of them. */
  readonly hazard: Estimate | null;
}

/** What a lifetime simulation estimates from its sums. */
export interface LifetimeEstimates {
  /** The name of the system. */
  readonly system: string;
  /** The mean time to failure. Infinite, with no error, if the system may never fail. */
  readonly mttf: Estimate;
  /** One for each age. */
  readonly points: readonly LifetimePoint[];
  /** The age by which each of the wanted shares has failed. */
  readonly quantiles?: readonly { readonly share: number; readonly t: Estimate }[];
  /** Reasons to doubt the estimates. */
  readonly warnings: readonly string[];
}

/** With fewer lifetimes that carry the mean, as under a heavy tail, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 100;

/** With fewer samples behind a rate, its interval would miss too often. */
const FEWEST_SAMPLES = 30;

function rescaled({ value, standardError, samples, seed }: Estimate, factor: number): Estimate {
  return normalEstimate(value * factor, standardError * factor, { samples, seed }, [0, Infinity]);
}

function rateEstimate(
  sums: readonly number[],
  samples: number,
  ceiling: number,
  { seed, unit }: LifetimeSettings,
): Estimate | null {
  // What one fatal failure would add. A redundant system may have had no part at risk in any sample.
  const weight = sums[EXPOSED] > 0 ? sums[CANDIDATES] / sums[EXPOSED] : ceiling;
  if (sums[UNBOUNDED] > 0 || weight > HUGE || samples < FEWEST_SAMPLES) return null;
  const mean = meanEstimate(sums[FATAL], sums[FATAL_SQUARES], { samples, seed });
  // A fatal failure that was never picked can still be this likely, at the interval's confidence.
  const unseen = (-Math.log(0.025) * weight) / samples / Z_95;
  return rescaled({ ...mean, standardError: Math.hypot(mean.standardError, unseen) }, 1 / unit);
}

export function estimateLifetimes(
  settings: LifetimeSettings,
  totals: readonly number[],
): LifetimeEstimates {
  const { system, samples, times, unit, ceilings, mayLastForever } = settings;
  const points = times.map((t, age) => {
    const sums = totals.slice(2 + SUMS_PER_AGE * age, 2 + SUMS_PER_AGE * (age + 1));
    return Object.freeze({
      t,
      survival: proportionEstimate(sums[WORKING], settings),
      density: rateEstimate(sums, samples, ceilings[age], settings),
      hazard: rateEstimate(sums, sums[WORKING], ceilings[age], settings),
    });
  });
  const mttf = mayLastForever
    ? normalEstimate(Infinity, 0, settings)
    : rescaled(meanEstimate(totals[0], totals[1], settings), unit);
  const effective = totals[1] > 0 ? totals[0] ** 2 / totals[1] : 0;
  const doubt =
    totals[0] === 0
      ? `All ${samples} sampled systems were dead at the start, so the mean's interval says nothing.`
      : `The mean rests on about ${Math.round(effective)} of the ${samples} lifetimes, so it and its ` +
        "interval are rough. Take more samples; if that does not help, the mean may be infinite.";
  const warnings = !mayLastForever && effective < FEWEST_EFFECTIVE ? [doubt] : [];
  const ageOf = binnedAges(totals.slice(2 + SUMS_PER_AGE * times.length), unit);
  const quantiles = settings.quantiles?.map((share) => ({
    share,
    t: quantileEstimate(share, settings, ageOf),
  }));
  return { system, mttf, points: Object.freeze(points), quantiles, warnings };
}
