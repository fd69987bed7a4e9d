// From the one curve that a user gave, the rest of what a law needs.
import { InputError } from "../../../base/errors.js";
import { firstCrossing } from "../../../numeric/crossing.js";
import { integrate } from "../../../numeric/quadrature.js";
import type { LawCurves } from "./law.js";

export type Curve = (t: number) => number;
type Onset = NonNullable<LawCurves["onset"]>;

/** Before the first of these ages a law is a power of age; by the second it has shown its limit. */
const EARLIEST = 2 ** -70;
const LATEST = 2 ** 130;
/** 1 − S(t) from a function has just seven digits here, so below it a fitted power does better. */
const LEAST_TRUSTED = 1e-9;
/** Lets through the rounding noise of a function such as 1 − exp(−t) near 0. */
const LEAST_SCALE = 1e-12;

/** The power of age that doubles as from `lower` to `upper`, without its rounding if it is round. */
function exponentOf(lower: number, upper: number): number {
  const exponent = Math.log2(upper / lower);
  const round = Math.round(exponent * 600) / 600;
  return Math.abs(exponent - round) < 1e-5 ? round : exponent;
}

/** The power of age that H follows below `t`, or undefined if there is none, as with a guaranteed life. */
function onsetBelow(cumulative: Curve, t: number): Onset | undefined {
  const quarter = cumulative(t / 4);
  const half = cumulative(t / 2);
  const whole = cumulative(t);
  const exponent = exponentOf(half, whole);
  const steady = Math.abs(exponentOf(quarter, half) - exponent) < 0.01 * exponent;
  return steady ? { coefficient: whole / t ** exponent, exponent } : undefined;
}

function startingRate(onset: Onset | undefined): number {
  return onset ? onset.coefficient * onset.exponent * 0 ** (onset.exponent - 1) : 0;
}

/** Makes H answer at an infinite age too: with its limit if that is finite and below `spent`. */
function withEnd(cumulative: Curve, spent: number): Curve {
  let t = EARLIEST;
  let value = 0;
  let previous = 0;
  for (; t <= LATEST && value <= spent; t *= 2) {
    previous = value;
    value = cumulative(t);
  }
  const limit = value <= spent && value - previous <= 1e-12 * value ? value : Infinity;
  return (age) =>
    age === Infinity || (age > LATEST && limit < Infinity) ? limit : cumulative(age);
}

/** For exact H and μ, which as formulas may be undefined at age 0 itself. */
export function withLimits(cumulative: Curve, hazard: Curve, spent: number): LawCurves {
  const onset = onsetBelow(cumulative, EARLIEST);
  return {
    cumulativeHazard: withEnd((t) => (t === 0 ? 0 : Math.max(0, cumulative(t))), spent),
    hazard: (t) => (t === 0 ? startingRate(onset) : Math.max(0, hazard(t))),
    onset,
  };
}

/** Central differences of fourth order, with the step at which two in a row agree best. */
function slopeOf(cumulative: Curve, t: number): number {
  const here = cumulative(t);
  if (here === Infinity) return Infinity;
  const central = (step: number): number =>
    (cumulative(t + step) - cumulative(t - step)) / (2 * step);
  let best = Infinity;
  let leastError = Infinity;
  let coarse = central(t / 8);
  let previous = NaN;
  for (let step = t / 16; step > 1e-12 * t; step /= 2) {
    const fine = central(step);
    const slope = (4 * fine - coarse) / 3;
    const noise = (Number.EPSILON * Math.max(1, here)) / step;
    const error = Math.abs(slope - previous) + noise;
    if (error < leastError) {
      best = slope;
      leastError = error;
    }
    if (noise > leastError || (leastError < 1e-10 * best && best < Infinity)) break;
    coarse = fine;
    previous = slope;
  }
  return Math.max(0, best);
}

/** Completes a law whose H is a function in floating point. */
export function fromFunction(cumulative: Curve, spent: number): LawCurves {
  const cumulativeHazard = withEnd(cumulative, spent);
  const fails = cumulativeHazard(Infinity) > LEAST_TRUSTED;
  const trusted = fails ? firstCrossing((t) => cumulative(t) - LEAST_TRUSTED, EARLIEST) : 0;
  const onset = onsetBelow(cumulative, trusted);
  const early = (t: number): number => LEAST_TRUSTED * (t / trusted) ** (onset as Onset).exponent;
  return {
    cumulativeHazard: (t) => (onset && t < trusted ? early(t) : cumulativeHazard(t)),
    hazard: (t) => {
      if (t === 0) return startingRate(onset);
      return onset && t < trusted ? (onset.exponent * early(t)) / t : slopeOf(cumulative, t);
    },
    onset,
    bounded: true,
  };
}

/** Integrates μ, and keeps the integral up to each doubling of age. */
export function fromHazard(hazard: Curve, what: string, spent: number): LawCurves {
  const first = hazard(EARLIEST);
  const exponent = first > 0 ? 1 + exponentOf(hazard(EARLIEST / 2), first) : 1;
  if (!(exponent > 0)) {
    throw new InputError(
      `${what} grows like 1/t or faster towards t = 0, so every device would fail at once.`,
    );
  }
  const sums = [(first * EARLIEST) / exponent];
  const onward = (doublings: number, t: number): number => {
    const sum = sums[doublings];
    if (sum === Infinity) return sum;
    return sum + integrate(hazard, EARLIEST * 2 ** doublings, t, what, Math.max(sum, LEAST_SCALE));
  };
  const cumulative = (t: number): number => {
    if (t <= EARLIEST) return sums[0] * (t / EARLIEST) ** exponent;
    const doublings = Math.min(1023, Math.floor(Math.log2(t / EARLIEST)));
    while (sums.length <= doublings) {
      sums.push(onward(sums.length - 1, EARLIEST * 2 ** sums.length));
    }
    return onward(doublings, t);
  };
  const onset = first > 0 ? { coefficient: sums[0] / EARLIEST ** exponent, exponent } : undefined;
  return {
    cumulativeHazard: withEnd(cumulative, spent),
    hazard: (t) => {
      if (t !== 0) return hazard(t);
      return exponent === 1 ? first : startingRate(onset);
    },
    onset,
    bounded: true,
  };
}
