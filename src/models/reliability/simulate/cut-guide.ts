import { Z_95 } from "../../../numeric/simulation/estimate.js";
import { positionAmong, type Random } from "../../../numeric/simulation/random.js";
import type { Cut } from "./likely-cuts.js";

/** Samples that are left alone. They find the failures that the cuts miss, and bound every weight. */
export const UNGUIDED_SHARE = 0.5;
export const LARGEST_WEIGHT = 1 / UNGUIDED_SHARE;

/** An outcome that was never seen can still be this likely, as a standard error of the interval. */
export function unseenShare(samples: number): number {
  return (-Math.log(0.025) * LARGEST_WEIGHT) / samples / Z_95;
}

/** Importance sampling that holds one cut down, chosen by its chance of failing. */
export class CutGuide {
  private readonly cuts: readonly Cut[];
  private readonly shares: readonly number[];

  constructor(cuts: readonly Cut[]) {
    const weakest = cuts.reduce((least, cut) => Math.min(least, cut.strength), Infinity);
    const odds = cuts.map((cut) => Math.exp(weakest - cut.strength));
    const total = odds.reduce((sum, odd) => sum + odd, 0);
    this.cuts = cuts;
    this.shares = odds.map((odd) => ((1 - UNGUIDED_SHARE) * odd) / total);
  }

  /** The parts to hold down in one sample. */
  choose(random: Random): readonly number[] {
    return this.cuts[positionAmong(this.shares, random())]?.parts ?? [];
  }

  /** The true chance of a sample's history up to `clock`, over its chance under this guide. */
  weight(times: Float64Array, clock: number): number {
    return this.weightFrom(({ parts, strength }) =>
      parts.some((part) => times[part] <= clock) ? -Infinity : strength * clock,
    );
  }

  /** The same for any history, from the logarithm of how much likelier holding a cut makes it. */
  weightFrom(logGain: (cut: Cut) => number): number {
    if (this.cuts.length === 0) return 1;
    let density = UNGUIDED_SHARE;
    this.cuts.forEach((cut, at) => {
      density += this.shares[at] * Math.exp(logGain(cut));
    });
    return 1 / density;
  }
}
