// The lifetime simulation as lanes of sums, and the estimates that follow from their totals.
import { checkInteger } from "../../../base/checks.js";
import {
  meanEstimate,
  normalEstimate,
  proportionEstimate,
  Z_95,
  type Estimate,
} from "../../../numeric/simulation/estimate.js";
import {
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import { checkSeed, randomStream } from "../../../numeric/simulation/random.js";
import { evenAges, roundUp } from "../exact/lifetime.js";
import type { AgingModel } from "../exact/structure.js";
import { checkAges } from "../laws/law.js";
import { LifetimeSampler } from "./sampler.js";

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
  /** Reasons to doubt the estimates. */
  readonly warnings: readonly string[];
}

/** All that turns the totals into estimates. */
export interface LifetimeSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  readonly times: readonly number[];
  /** The unit of time of the sums, so that their squares stay in range. */
  readonly unit: number;
  /** For each age, the highest rate that a sample can report, in that unit and capped above `HUGE`. */
  readonly ceilings: readonly number[];
  readonly mayLastForever: boolean;
}

/** The totals are the lifetimes' sum and sum of squares, then these for each age. */
const [WORKING, FATAL, FATAL_SQUARES, EXPOSED, CANDIDATES, UNBOUNDED] = [0, 1, 2, 3, 4, 5];
const SUMS_PER_AGE = 6;
/** Sums of squares of larger numbers could overflow. */
const HUGE = 1e140;
const MOST_TIMES = 1000;
/** With fewer lifetimes that carry the mean, as under a heavy tail, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 100;
/** With fewer samples behind a rate, its interval would miss too often. */
const FEWEST_SAMPLES = 30;
const PILOT_SAMPLES = 200;
const PILOT_STREAM = 2 * MOST_LANES;

/** A round age that few lifetimes pass, from a short run that the estimates do not use. */
function pilotAge(sampler: LifetimeSampler, seed: number): number {
  const random = randomStream(seed, PILOT_STREAM);
  const lives = Array.from({ length: PILOT_SAMPLES }, () => sampler.draw(random))
    .filter((life) => life > 0 && life < 1e300)
    .sort((a, b) => a - b);
  return roundUp(lives[Math.floor(0.97 * lives.length)] ?? 1);
}

/** `record` hears every lifetime. */
export function planLifetimes(
  model: AgingModel,
  options: {
    readonly samples?: number;
    readonly seed?: number;
    readonly times?: readonly number[];
  },
  mostSamples: number,
  record?: (lifetime: number) => void,
): { readonly simulation: LaneSimulation; readonly settings: LifetimeSettings } {
  const sampler = new LifetimeSampler(model);
  const affordable = Math.min(100_000, 1000 * Math.ceil(1500 / sampler.size));
  const samples = checkInteger(
    options.samples ?? affordable,
    "The number of samples",
    2,
    mostSamples,
  );
  const seed = checkSeed(options.seed);
  const unit = pilotAge(sampler, seed);
  const times = checkAges(options.times ?? evenAges(unit, 11), MOST_TIMES);
  const probes = times.map((t) => sampler.probeAt(t));
  const lanes = splitIntoLanes(samples);
  const runLane: LaneSimulation["runLane"] = (lane, advance) => {
    // A stream of its own for the probes keeps the lifetimes the same whatever the times.
    const [random, probing] = [randomStream(seed, lane), randomStream(seed, MOST_LANES + lane)];
    const sums = new Float64Array(2 + SUMS_PER_AGE * times.length);
    for (let sample = 1; sample <= lanes[lane]; sample++) {
      const lifetime = sampler.draw(random);
      record?.(lifetime);
      const scaled = lifetime < Infinity ? Math.min(lifetime / unit, HUGE) : 0;
      sums[0] += scaled;
      sums[1] += scaled ** 2;
      for (let age = 0, at = 2; age < times.length; age++, at += SUMS_PER_AGE) {
        if (lifetime <= times[age]) continue;
        const probe = probes[age](probing);
        const rate = probe.rate * unit;
        sums[at + WORKING]++;
        if (rate > 0) sums[at + EXPOSED]++;
        if (rate > HUGE) sums[at + UNBOUNDED]++;
        else sums[at + CANDIDATES] += rate;
        if (!probe.fatal || rate > HUGE) continue;
        sums[at + FATAL] += rate;
        sums[at + FATAL_SQUARES] += rate ** 2;
      }
      if (sample % 64 === 0) advance?.(sample);
    }
    return [...sums];
  };
  const ceilings = times.map((t) => Math.min(sampler.highestRateAt(t) * unit, 2 * HUGE));
  const mayLastForever = sampler.mayLastForever();
  return {
    simulation: { lanes, runLane },
    settings: { system: model.system.name, samples, seed, times, unit, ceilings, mayLastForever },
  };
}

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
  return { system, mttf, points: Object.freeze(points), warnings };
}
