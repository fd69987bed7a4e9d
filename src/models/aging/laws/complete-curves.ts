// From the one curve that a user gave, the rest of what a law needs.
import { InputError } from "../../../base/errors.js";
import { firstCrossing } from "../../../numeric/crossing.js";
import { checkPeriod, EARLIEST, IntegratedHazard, type Features } from "./integrated-hazard.js";
import type { LawCurves } from "./law.js";

export type Curve = (t: number) => number;
type Onset = NonNullable<LawCurves["onset"]>;

/** By this age a law has shown its limit. */
const LATEST = 2 ** 130;
/** 1 − S(t) from a function has just seven digits here, so below it a fitted power does better. */
const LEAST_TRUSTED = 1e-9;
/** The fine integration of a rate starts at this share of the unit of time, or of a shorter life. */
const FINE_SHARE = 2 ** -10;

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

/** The integral of a rate that repeats, from that within its first period. */
function repeated(within: Curve, period: number): Curve {
  let whole: number | undefined;
  return (t) => {
    if (t <= period) return within(t);
    whole ??= within(period);
    const rest = t % period;
    return Math.round((t - rest) / period) * whole + within(rest);
  };
}

/** Integrates μ. It is tried at `checkedAges`, until the life is spent. */
export function fromHazard(
  hazard: Curve,
  what: string,
  spent: number,
  { period, jumps = [] }: Features,
  checkedAges: readonly number[],
): LawCurves {
  const first = hazard(EARLIEST);
  const exponent = first > 0 ? 1 + exponentOf(hazard(EARLIEST / 2), first) : 1;
  if (!(exponent > 0)) {
    throw new InputError(
      `${what} grows like 1/t or faster towards t = 0, so every device would fail at once.`,
    );
  }
  if (period !== undefined) checkPeriod(hazard, period, what);
  const start = (first * EARLIEST) / exponent;
  const integral = (fine: boolean, from: number): [Curve, readonly string[]] => {
    const care = { fine, from, spent, jumps, until: period ?? Infinity };
    const table = new IntegratedHazard(hazard, what, start, care);
    const within: Curve = (t) => (t <= EARLIEST ? start * (t / EARLIEST) ** exponent : table.at(t));
    return [period === undefined ? within : repeated(within, period), table.warnings];
  };
  // A rough integral shows how long the life is. The fine one then covers only the ages asked for.
  const [rough] = integral(false, 0);
  const end = checkedAges.find((t) => t > 0 && hazard(t) > 0 && rough(t) > spent) ?? 1;
  const [cumulative, warnings] = integral(true, FINE_SHARE * Math.min(1, end, period ?? 1));
  // A rate that the rough integral took for one that dies away may yet have seasons, so there the fine one decides.
  const isEndless = withEnd(rough, spent)(Infinity) === Infinity;
  let ending: Curve | undefined;
  const cumulativeHazard: Curve = (t) => {
    if (t <= LATEST) return cumulative(t);
    if (isEndless) return t === Infinity ? t : cumulative(t);
    ending ??= withEnd(cumulative, spent);
    return ending(t);
  };
  const onset = first > 0 ? { coefficient: start / EARLIEST ** exponent, exponent } : undefined;
  return {
    cumulativeHazard,
    warnings,
    hazard: (t) => {
      if (t !== 0) return hazard(t);
      return exponent === 1 ? first : startingRate(onset);
    },
    onset,
    bounded: true,
  };
}
