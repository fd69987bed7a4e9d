// H(t) = (t/scale)^shape. With the best scale for each shape, the log-likelihood is concave in the
// shape, so it has one maximum at most. Ages count in units of the longest, so that no power overflows.
import { firstCrossing } from "../../../numeric/crossing.js";
import { sum } from "../../../numeric/sum.js";
import { LEAST_SHAPE, weibull } from "../../aging/laws/weibull.js";
import { longestAge, type Sample } from "../sample.js";
import {
  ALLOWED_DROP,
  highest,
  rateFactor,
  type Family,
  type Interval,
  type Intervals,
  type Peak,
} from "./family.js";

/** ln Γ(x) for x ≥ 1, by Stirling's series from 20 on. */
function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

class Profile {
  readonly failures: number;
  private readonly longest: number;
  private readonly logAges: number[] = [];
  private readonly devices: number[] = [];
  private readonly meanLogFailure: number = 0;

  constructor(sample: Sample) {
    this.failures = sum(sample.failed);
    this.longest = longestAge(sample);
    for (const [at, age] of sample.ages.entries()) {
      if (age === 0) continue;
      const logAge = Math.log(age / this.longest);
      this.logAges.push(logAge);
      this.devices.push(sample.failed[at] + sample.censored[at]);
      this.meanLogFailure += (sample.failed[at] * logAge) / this.failures;
    }
  }

  /** Where the derivative is 0: the ages' mean logarithm, weighted by their powers, decides it. */
  bestShape(): number {
    return firstCrossing(
      (shape) => this.powers(shape).meanLog - this.meanLogFailure - 1 / shape,
      1,
      (shape) => this.powers(shape).variance + 1 / shape ** 2,
    );
  }

  logLikelihood(shape: number): number {
    const finalRate = (shape * this.failures) / (this.powers(shape).total * this.longest);
    return this.failures * (Math.log(finalRate) + (shape - 1) * this.meanLogFailure - 1);
  }

  /** The logarithm of the scale that gives `factor` times the best failure rate. */
  logScale(shape: number, factor: number): number {
    const share = this.powers(shape).total / (factor * this.failures);
    return Math.log(this.longest) + Math.log(share) / shape;
  }

  private powers(shape: number): { total: number; meanLog: number; variance: number } {
    let total = 0;
    let logs = 0;
    let squares = 0;
    for (let at = 0; at < this.logAges.length; at++) {
      const logAge = this.logAges[at];
      const power = this.devices[at] * Math.exp(shape * logAge);
      total += power;
      logs += power * logAge;
      squares += power * logAge * logAge;
    }
    const meanLog = logs / total;
    return { total, meanLog, variance: squares / total - meanLog ** 2 };
  }
}

function obstacle({ ages, failed }: Sample): string | undefined {
  if (ages[0] === 0 && failed[0] > 0) {
    return (
      "its likelihood has no maximum, since a failure at age 0 makes it infinite for every shape " +
      "below 1. Give that device its true age, or leave it out"
    );
  }
  if (failed.slice(0, -1).some((count) => count > 0)) return undefined;
  return (
    `its likelihood has no maximum, since every failure is at the age ${ages.at(-1)} and no ` +
    "device got older, so that a larger shape always fits better"
  );
}

function peak(sample: Sample): Peak {
  const profile = new Profile(sample);
  const best = profile.bestShape();
  const shape = Math.max(best, LEAST_SHAPE);
  const scale = Math.min(Math.exp(profile.logScale(shape, 1)), Number.MAX_VALUE);
  const tooFlat = `its best shape is ${best.toPrecision(2)}, below the limit of ${LEAST_SHAPE}`;
  return {
    parameters: [shape, scale],
    logLikelihood: profile.logLikelihood(shape),
    obstacle: best < LEAST_SHAPE ? tooFlat : undefined,
  };
}

function intervals(sample: Sample): Intervals {
  const profile = new Profile(sample);
  const best = profile.bestShape();
  const floor = profile.logLikelihood(best) - ALLOWED_DROP;
  const slack = (shape: number): number => profile.logLikelihood(shape) - floor;
  const [low, high] = [-1, 1].map((side) => {
    const step = firstCrossing((x) => -slack(best * Math.exp(side * x)), 0.5);
    return best * Math.exp(side * step);
  });
  /** The range of the scale times a function of the shape, whose logarithm is given. */
  const rangeOf = (logRatio: (shape: number) => number): Interval => {
    const [least, most] = [-1, 1].map((side) => {
      const reach = (logShape: number): number => {
        const shape = Math.exp(logShape);
        const factor = rateFactor(profile.failures, slack(shape), -side);
        return side * (profile.logScale(shape, factor) + logRatio(shape));
      };
      return Math.exp(side * highest(reach, [Math.log(low), Math.log(high)], 17));
    });
    return [least, most];
  };
  return {
    parameters: [[low, high], rangeOf(() => 0)],
    meanLife: rangeOf((shape) => logGamma(1 + 1 / shape)),
  };
}

export const WEIBULL: Family = {
  title: "Weibull",
  parameterCount: 2,
  obstacle,
  peak,
  intervals,
  law: ([shape, scale]) => weibull(shape, scale),
  meanLife: ([shape, scale]) => scale * Math.exp(logGamma(1 + 1 / shape)),
};
