// From the totals of forced outages to estimates.
import { HOURS_PER_YEAR } from "../../../network/attributes/durations.js";
import { meanEstimate, Z_95 } from "../../../numeric/simulation/estimate.js";
import type { Tally } from "../../../numeric/simulation/lanes.js";
import { Reliability } from "../../reliability/result.js";
import { unseenShare } from "../../reliability/simulate/cut-guide.js";
import type { Interval, Intervals, Outages } from "../figures.js";
import { effectiveSamples, ratioOf, type Ratio } from "../ratio.js";
import { sampledShares } from "../shares.js";
import { ENDINGS, FIRST_PART, WEIGHT, type EndingSettings } from "./simulation.js";

/** With fewer samples that carry an estimate, a normal interval is not to be trusted. */
const FEWEST_EFFECTIVE = 30;

function doubts(subject: string, totals: Tally, at: number, samples: number): string[] {
  const effective = effectiveSamples(totals, at);
  if (effective >= FEWEST_EFFECTIVE) return [];
  return [
    `The estimate of ${subject} rests on about ${Math.round(effective)} of the ${samples} samples, ` +
      "so it and its interval are rough. Take more samples.",
  ];
}

export function chanceFromWeights(settings: EndingSettings, totals: Tally): Reliability {
  const { samples, seed, logUnit } = settings;
  const mean = meanEstimate(totals[WEIGHT], totals[WEIGHT + 1], settings);
  const unit = Math.exp(logUnit);
  const fails = Math.min(1, mean.value * unit);
  const standardError = Math.hypot(mean.standardError * unit, fails * unseenShare(samples));
  const warnings = doubts("the unavailability", totals, WEIGHT, samples);
  const run = { standardError, samples, seed };
  return new Reliability("", { works: 1 - fails, fails }, warnings, run);
}

/** The two estimates are independent, so their relative errors add in quadrature. */
function intervalsOf(chance: Reliability, length: Ratio, samples: number): Intervals {
  const { reliability: works, unreliability: fails, standardError = 0 } = chance;
  const ofLength = Math.hypot(length.standardError / length.value, unseenShare(samples));
  const around = (value: number, ofChance: number): Interval => {
    const factor = Math.exp(Z_95 * Math.hypot(ofLength, ofChance));
    return [value / factor, value * factor];
  };
  const frequency = fails / length.value;
  return {
    outageFrequency: around(frequency, standardError / fails),
    outagesPerYear: around(frequency * HOURS_PER_YEAR, standardError / fails),
    meanOutageLength: around(length.value, 0),
    meanUptime: around(works / frequency, standardError / (works * fails)),
  };
}

export function estimatedOutages(
  { samples, unit }: EndingSettings,
  totals: Tally,
  chance: Reliability,
): Outages {
  if (totals[ENDINGS] === 0 || Math.min(chance.reliability, chance.unreliability) === 0) {
    const undefinedReason = "the system changes its state too seldom for the samples to see it";
    return { frequency: null, shares: [], undefinedReason };
  }
  const { value, standardError } = ratioOf(totals, WEIGHT, ENDINGS, samples);
  const length = { value: value / unit, standardError: standardError / unit };
  return {
    frequency: chance.unreliability / length.value,
    shares: sampledShares(totals, FIRST_PART, ENDINGS, samples),
    intervals: intervalsOf(chance, length, samples),
    warnings: doubts("the outages", totals, ENDINGS, samples),
  };
}
