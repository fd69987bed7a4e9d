// The Gompertz–Makeham likelihood at one rate of growth. What is left to choose is the share of the
// expected failures that are due to wear, and the log-likelihood is concave in that share.
import { firstCrossing } from "../../../numeric/crossing.js";
import { sum } from "../../../numeric/sum.js";
import { exposureOf, type Sample } from "../sample.js";
import type { Interval } from "./family.js";

export class Wear {
  /** The share of wear with the highest likelihood. */
  readonly bestShare: number;
  private readonly failures: number;
  private readonly exposure: number;
  /** The integral of exp(λt) over the lives of all devices. */
  private readonly wearExposure: number = 0;
  /** For each age with failures: how many, and their rate under pure wear over that under none. */
  private readonly counts: number[] = [];
  private readonly ratios: number[] = [];

  constructor(
    sample: Sample,
    private readonly lambda: number,
  ) {
    const { ages, failed, censored } = sample;
    this.failures = sum(failed);
    this.exposure = exposureOf(sample);
    for (let at = 0; at < ages.length; at++) {
      const integral = lambda === 0 ? ages[at] : Math.expm1(lambda * ages[at]) / lambda;
      this.wearExposure += (failed[at] + censored[at]) * integral;
    }
    for (let at = 0; at < ages.length; at++) {
      if (failed[at] === 0) continue;
      this.counts.push(failed[at]);
      this.ratios.push(Math.exp(lambda * ages[at]) * (this.exposure / this.wearExposure));
    }
    this.bestShare = this.findBestShare();
  }

  /** By how much the log-likelihood exceeds that of the best constant rate. */
  gain(share: number = this.bestShare): number {
    let gain = 0;
    for (let at = 0; at < this.ratios.length; at++) {
      gain += this.counts[at] * Math.log(1 - share + share * this.ratios[at]);
    }
    return gain;
  }

  /** A, B and λ, with `factor` times the best failure rate. */
  parameters(share: number = this.bestShare, factor: number = 1): number[] {
    const expected = factor * this.failures;
    const a = (expected * (1 - share)) / this.exposure;
    return [a, (expected * share) / this.wearExposure, this.lambda];
  }

  /** The shares whose gain is at least `floor`, which the best one must reach. */
  sharesAbove(floor: number): Interval {
    const [low, high] = [0, 1].map((end) => {
      if (this.gain(end) >= floor) return end;
      const toward = (part: number): number =>
        this.bestShare * (1 - Math.min(part, 1)) + end * Math.min(part, 1);
      const part = firstCrossing(
        (x) => floor - this.gain(toward(x)),
        0.5,
        (x) => this.derivatives(toward(x))[0] * (this.bestShare - end),
      );
      return toward(part);
    });
    return [low, high];
  }

  /** The first two derivatives of the gain. */
  private derivatives(share: number): [number, number] {
    let first = 0;
    let second = 0;
    for (let at = 0; at < this.ratios.length; at++) {
      const term = (this.ratios[at] - 1) / (1 - share + share * this.ratios[at]);
      first += this.counts[at] * term;
      second -= this.counts[at] * term * term;
    }
    return [first, second];
  }

  private findBestShare(): number {
    if (this.derivatives(0)[0] <= 0) return 0;
    if (this.derivatives(1)[0] >= 0) return 1;
    const share = firstCrossing(
      (x) => (x >= 1 ? 1 : -this.derivatives(x)[0]),
      0.5,
      (x) => (x >= 1 ? NaN : -this.derivatives(x)[1]),
    );
    return Math.min(share, 1);
  }
}
