// From what was settled, and the tally of what was drawn, to values with their intervals.
import { balanced, type Chance } from "../../numeric/chance.js";
import { Z_95 } from "../../numeric/simulation/estimate.js";
import { sum } from "../../numeric/sum.js";
import { POINTS, type Answer, type SettledRates } from "./questions.js";
import { MET, placeOfPoint, SHARES } from "./simulate/simulation.js";

/** A value. Only an estimate has the last two. */
export interface Reading {
  readonly value: number;
  readonly standardError?: number;
  readonly interval?: readonly [number, number];
}

/** The sum of a simulation's tallies. */
export interface Totals {
  readonly sums: readonly number[];
  readonly samples: number;
}

/** The chances that the rate reaches a demand, and that it does not. */
export interface Verdict {
  readonly met: Reading;
  readonly missed: Reading;
}

/** Sums of many boxes are rounded by about this share, which an interval must cover. */
const ROUNDING = 1e-13;

/**
 * settled + rest × the mean of draws that lie from 0 to 1, at most 1. As in Wilson's interval, each
 * side allows for a few draws at that end of the range, which a sample can easily lack.
 */
function estimate(
  { settled, rest }: Answer<number>,
  sum: number,
  squares: number,
  samples: number,
): Reading {
  const mean = Math.min(1, sum / samples);
  const error = Math.sqrt(Math.max(0, squares - sum * mean) / (samples - 1) / samples);
  const reach = (room: number): number => {
    const unseen = (Z_95 ** 2 * room) / (2 * samples);
    return Math.min(room, unseen + Math.hypot(Z_95 * error, unseen));
  };
  const valueAt = (share: number): number => settled + rest * share;
  const low = valueAt(mean - reach(mean)) * (1 - ROUNDING);
  const high = valueAt(mean + reach(1 - mean)) * (1 + ROUNDING);
  return {
    value: Math.min(1, valueAt(mean)),
    standardError: rest * error,
    interval: [Math.min(1, low), Math.min(1, high)],
  };
}

function exactVerdict(chance: Chance): Verdict {
  const { works, fails } = balanced(chance);
  return { met: { value: works }, missed: { value: fails } };
}

/** The mean rate, as a share of the full rate. */
export function meanShare({ settled, rest }: Answer<SettledRates>, totals?: Totals): Reading {
  if (rest === 0 || !totals) return { value: Math.min(1, settled.mean) };
  const { sums, samples } = totals;
  return estimate({ settled: settled.mean, rest }, sums[SHARES], sums[SHARES + 1], samples);
}

export function verdictOf({ settled, rest }: Answer<Chance>, totals?: Totals): Verdict {
  if (rest === 0 || !totals) return exactVerdict(settled);
  const { sums, samples } = totals;
  const side = (known: number, hits: number): Reading =>
    estimate({ settled: known, rest }, hits, hits, samples);
  return { met: side(settled.works, sums[MET]), missed: side(settled.fails, samples - sums[MET]) };
}

/** The chance of reaching each hundredth of the full rate. Only an exact one has that of missing it. */
export function curveOf(
  { settled: { chances, leastCeiling = 1 }, rest }: Answer<SettledRates>,
  totals?: Totals,
): (Pick<Verdict, "met"> & Partial<Verdict>)[] {
  return Array.from({ length: POINTS }, (_, at) => {
    const point = at + 1;
    const works = sum(chances.slice(point));
    if (rest === 0 || !totals) {
      return exactVerdict({ works, fails: sum(chances.slice(0, point)) });
    }
    // A draw that reaches the point has a ceiling of this share or more, so these products lie from 0 to 1.
    const share = Math.max(point / POINTS, leastCeiling);
    const pairs = totals.sums.slice(placeOfPoint(point));
    const weighted = share * sum(pairs.filter((_, place) => place % 2 === 0));
    const squares = share ** 2 * sum(pairs.filter((_, place) => place % 2 === 1));
    return {
      met: estimate({ settled: works, rest: rest / share }, weighted, squares, totals.samples),
    };
  });
}
