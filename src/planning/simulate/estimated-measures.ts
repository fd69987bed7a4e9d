// From the totals of a simulation to the measures of importance and their intervals.
import { Reliability } from "../../models/reliability/result.js";
import { UNGUIDED_SHARE } from "../../models/reliability/simulate/cut-guide.js";
import { SCALE } from "../../models/reliability/simulate/simulation.js";
import { opposite, type Chance } from "../../numeric/chance.js";
import { Z_95 } from "../../numeric/simulation/estimate.js";
import { NEVER_FAILS, type ImportanceMeasures } from "../importance-measures.js";
import { SUMS_PER_PART, SYSTEM_SUMS, type ImportanceSettings } from "./importance.js";

type Interval = readonly [number, number];

/** A chance of this many unguided cuts is taken to rest on the guided ones. */
const UNGUIDED_CUTS = 300;
/** Sums of many samples are rounded by about this share, which an interval must cover. */
const ROUNDING = 1e-12;

const NO_FAILURE = "no sample failed, so the ratio is 0/0";
const NO_OTHER_FAILURE = "no sample failed in spite of the part, so there is nothing to divide by";

/** The weights of the samples in which something happened, as a chance and as a share of the failures. */
class Tallied {
  readonly mean: number;
  /** What the samples may have missed, on top of their standard error. */
  readonly unseen: number;

  /** `failures` is the part of the system's unreliability that a mean of 1 would stand for. */
  constructor(
    readonly sum: number,
    readonly squares: number,
    private readonly settings: ImportanceSettings,
    failures: number = 1,
  ) {
    const { samples, unguided } = settings;
    this.mean = sum / samples / SCALE;
    const effective = squares > 0 ? (sum / squares) * sum : 0;
    const isGuided = failures > 0 && failures * this.mean >= UNGUIDED_CUTS * unguided;
    // An outcome that was never seen can still be this likely, at the interval's confidence.
    const unseen = -Math.log(0.025) / UNGUIDED_SHARE / samples;
    // An estimate from few samples is more often far too low than far too high.
    const skew = effective > 0 ? (3 * this.mean) / effective : unseen;
    this.unseen = Math.max(isGuided ? 0 : unseen, skew);
  }

  get standardError(): number {
    const { samples } = this.settings;
    const spread = Math.max(0, this.squares - this.sum * (this.sum / samples));
    return Math.sqrt(spread / (samples - 1) / samples) / SCALE;
  }

  get interval(): Interval {
    return around(this.mean, this.standardError, this.unseen, 1);
  }

  /** The interval of its ratio to `whole`. `products` sums the products of their weights. */
  shareOf(whole: Tallied, products: number, most: number): Interval {
    const ratio = this.sum / whole.sum;
    const spread = this.squares - 2 * ratio * products + ratio * (ratio * whole.squares);
    const error = Math.sqrt(Math.max(0, spread)) / whole.sum;
    const [low, high] = around(ratio, error, this.unseen / whole.mean, most);
    return [low / (1 + whole.unseen / whole.mean), high];
  }
}

function around(value: number, standardError: number, unseen: number, most: number): Interval {
  const reach = Z_95 * standardError + ROUNDING * value;
  const centre = Math.min(value, most);
  return [Math.max(0, centre - reach), Math.min(most, value + reach + unseen)];
}

/** The interval of 1 − x, which stays below 1 in spite of rounding. */
function complementOf([low, high]: Interval): Interval {
  return [Math.max(0, 1 - high - ROUNDING), 1 - low];
}

/** A chance above one half is taken from its complement, which keeps it below 1 and is more precise. */
function partMeasures(
  { works, fails }: Chance,
  [sum, squares, products, ...rest]: readonly number[],
  failing: Tallied,
  settings: ImportanceSettings,
): { measures: ImportanceMeasures; idle: number } {
  const critical = new Tallied(sum, squares, settings, fails);
  const others = new Tallied(rest[0], rest[1], settings);
  const idle = new Tallied(rest[0] + rest[2], rest[1] + rest[3], settings, 0);
  const isLarge = idle.mean < critical.mean;
  const birnbaum = isLarge ? 1 - idle.mean : critical.mean;
  const intervals = { birnbaum: isLarge ? complementOf(idle.interval) : critical.interval };
  const undivided = {
    birnbaum,
    criticality: null,
    riskAchievementWorth: null,
    riskReductionWorth: null,
    undefinedReason: settings.unguided === 0 ? NEVER_FAILS : NO_FAILURE,
    failureProbability: fails,
    unreliabilityIfFailed: Math.min(1, others.mean + birnbaum),
    unreliabilityIfWorking: Math.min(1, others.mean),
    lostDigits: false,
    intervals: Object.freeze(intervals),
  };
  if (failing.sum === 0) return { measures: undivided, idle: idle.mean };

  const ratio = Math.min(sum / failing.sum, 1 / fails);
  const [low, high] = critical.shareOf(failing, products, 1 / fails);
  // The failures that the part would mend and those that it would not are all there are.
  const otherShare = others.sum / failing.sum;
  const mendsMost = otherShare < 0.5;
  const mended: Interval = [fails * low, Math.min(1, fails * high)];
  const unmended = mendsMost ? others.shareOf(failing, others.squares, 1) : complementOf(mended);
  const criticality = mendsMost ? 1 - otherShare : Math.min(1, fails * ratio);
  const reduction = 1 / (mendsMost ? otherShare : 1 - criticality);
  const measures: ImportanceMeasures = {
    ...undivided,
    criticality,
    riskAchievementWorth: 1 + works * ratio,
    riskReductionWorth: reduction < Infinity ? reduction : null,
    undefinedReason: reduction < Infinity ? null : NO_OTHER_FAILURE,
    intervals: Object.freeze({
      ...intervals,
      criticality: mendsMost ? complementOf(unmended) : mended,
      riskAchievementWorth: [1 + works * low, 1 + works * high] as const,
      ...(reduction < Infinity && {
        riskReductionWorth: [1 / unmended[1], 1 / unmended[0]] as const,
      }),
    }),
  };
  return { measures, idle: idle.mean };
}

export interface Estimated {
  readonly system: Reliability;
  readonly measures: readonly ImportanceMeasures[];
  /** 1 − `birnbaum`. */
  readonly idle: readonly number[];
}

export function estimatedMeasures(
  name: string,
  settings: ImportanceSettings,
  totals: readonly number[],
): Estimated {
  const working = new Tallied(totals[0], totals[1], settings, 0);
  const failing = new Tallied(totals[2], totals[3], settings);
  const rarer = failing.sum < working.sum ? failing : working;
  const small = { works: 1 - rarer.mean, fails: rarer.mean };
  const { samples, seed } = settings;
  const run = { standardError: rarer.standardError + rarer.unseen / Z_95, samples, seed };
  const parts = settings.chances.map((chance, part) => {
    const at = SYSTEM_SUMS + SUMS_PER_PART * part;
    return partMeasures(chance, totals.slice(at, at + SUMS_PER_PART), failing, settings);
  });
  return {
    system: new Reliability(name, rarer === failing ? small : opposite(small), [], run),
    measures: parts.map(({ measures }) => measures),
    idle: parts.map(({ idle }) => idle),
  };
}
