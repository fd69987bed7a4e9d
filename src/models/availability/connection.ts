// One connection works for an exponential time, is repaired by a crew of its own, and starts again.
import { LimitError } from "../../base/errors.js";
import { toPositiveHours } from "../../network/attributes/durations.js";
import { CERTAIN, type Chance } from "../../numeric/chance.js";

/** The mean times are in hours. A part that never fails has an infinite `mtbf` and an `mttr` of 0. */
export interface PartTimes {
  readonly mtbf: number;
  readonly mttr: number;
}

/** Between these, in hours, no rate or sum of rates leaves the range of floating point. */
const SHORTEST = 1e-100;
const LONGEST = 1e100;

/** An MTBF or an MTTR in hours. */
export function checkTime(value: unknown, what: string): number {
  const hours = toPositiveHours(value, what);
  if (hours >= SHORTEST && hours <= LONGEST) return hours;
  throw new LimitError(`${what} is ${hours} h, outside the limits of ${SHORTEST} to ${LONGEST}.`);
}

/** The chances in the long run, which hold for any law of the repair time. */
export function steadyChance({ mtbf, mttr }: PartTimes): Chance {
  if (mtbf === Infinity) return CERTAIN;
  return { works: mtbf / (mtbf + mttr), fails: mttr / (mtbf + mttr) };
}

/** The chances `hours` after a start at which it works, with exponential repair times. */
export function chanceAfter(times: PartTimes, hours: number): Chance {
  if (times.mtbf === Infinity) return CERTAIN;
  const { works, fails } = steadyChance(times);
  const exponent = -hours / times.mtbf - hours / times.mttr;
  return { works: works + fails * Math.exp(exponent), fails: -fails * Math.expm1(exponent) + 0 };
}

/** How soon a part that is down comes back, per hour: when the first of its connections does. */
export function returnRate({ mtbf, mttr }: PartTimes, multiplicity: number): number {
  return mtbf === Infinity ? 0 : multiplicity / mttr;
}

const CURVE_STEPS = 50;
/** After this many time constants, a connection is within e^−5, under 1 %, of its steady state. */
const TIME_CONSTANTS = 5;

/** Evenly spaced hours, from 0 to a round time by which the slowest part has settled. */
export function settlingTimes(parts: readonly PartTimes[]): number[] {
  const slowest = parts.reduce((most, times) => {
    return Math.max(most, times.mttr * steadyChance(times).works);
  }, 0);
  const end = Number((TIME_CONSTANTS * (slowest || 1)).toPrecision(2));
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => (end * step) / CURVE_STEPS);
}
