// μ(t) = A + B exp(λt). The likelihood may have several peaks in λ, so a grid is tried first. It also
// grows without bound if the oldest device failed, as the wear narrows to a spike on that one failure.
// Such a rise to the end of the grid is no peak.
import { integrate } from "../../../numeric/quadrature.js";
import { bisect, maximize } from "../../../numeric/roots/search.js";
import { sum } from "../../../numeric/sum.js";
import { gompertzMakeham } from "../../aging/laws/gompertz-makeham.js";
import { ageAt, type LifetimeLaw } from "../../aging/laws/law.js";
import { longestAge, type Sample } from "../sample.js";
import { EXPONENTIAL } from "./exponential.js";
import {
  ALLOWED_DROP,
  highest,
  rateFactor,
  type Family,
  type Interval,
  type Intervals,
  type Peak,
} from "./family.js";
import { Wear } from "./wear.js";

/** Limits of λ times the longest age. The grid is even below the first, and geometric above. */
const SLOW_GROWTH = 0.01;
const FASTEST_GROWTH = 500;
const STEPS = 48;
/** Wear that explains fewer failures is a spike on the last of them, more often than not. */
const LEAST_WORN = 3;
/** At this cumulative hazard, nothing of the mean life is left. */
const END_OF_LIFE = 40;

/** A place on the grid, from 0 to `STEPS`, and the highest gain there. */
interface Place {
  readonly at: number;
  readonly value: number;
}

function wearAt(sample: Sample, place: number): Wear {
  const logarithm = (place / STEPS) * Math.log1p(FASTEST_GROWTH / SLOW_GROWTH);
  return new Wear(sample, (SLOW_GROWTH * Math.expm1(logarithm)) / longestAge(sample));
}

/** The grid before any final rise, and its peaks from the highest down. */
function survey(sample: Sample): { grid: Place[]; peaks: Place[] } {
  const gain = (place: number): number => wearAt(sample, place).gain();
  const grid = Array.from({ length: STEPS + 1 }, (_, at) => ({ at, value: gain(at) }));
  while (grid.length > 1 && grid[grid.length - 1].value > grid[grid.length - 2].value) grid.pop();
  const peaks = grid.slice(0, -1).flatMap(({ at, value }) => {
    if (value < grid[at + 1].value) return [];
    if (at === 0) return [grid[0]];
    if (value <= grid[at - 1].value) return [];
    return [maximize(gain, { from: at - 1, to: at + 1, points: 3 })];
  });
  return { grid, peaks: peaks.sort((a, b) => b.value - a.value) };
}

function peak(sample: Sample): Peak {
  const best = survey(sample).peaks.at(0);
  const wear = wearAt(sample, best?.at ?? STEPS);
  const found = {
    parameters: wear.parameters(),
    logLikelihood: EXPONENTIAL.peak(sample).logLikelihood + wear.gain(),
  };
  if (!best) {
    const obstacle =
      "its likelihood has no maximum, since it keeps rising as λ grows and the wear narrows to " +
      "the last failure";
    return { ...found, obstacle };
  }
  if (wear.bestShare === 0) {
    const warning =
      "The lifetimes show no wear, so the Gompertz–Makeham fit is a constant rate: B is 0, and " +
      "they say nothing about λ.";
    return { ...found, warnings: [warning] };
  }
  const warnings: string[] = [];
  if (sample.failed.at(-1) !== 0) {
    warnings.push(
      "The oldest device failed, so the Gompertz–Makeham likelihood grows without bound as λ " +
        "does. The fit is its highest local maximum.",
    );
  }
  if (wear.bestShare * sum(sample.failed) >= LEAST_WORN) return { ...found, warnings };
  const doubt = `its wear rests on fewer than ${LEAST_WORN} failures`;
  return { ...found, doubt, warnings: [...warnings, `Do not trust λ in this fit: ${doubt}.`] };
}

function law([a, b, lambda]: readonly number[]): LifetimeLaw {
  return gompertzMakeham(a, b, lambda);
}

function meanLife(parameters: readonly number[]): number {
  const { curves } = law(parameters);
  const survival = (t: number): number => Math.exp(-curves.cumulativeHazard(t));
  const end = ageAt(curves, END_OF_LIFE, 1 / parameters[2]);
  return integrate(survival, 0, end, "The survival function");
}

/** From the first to the last place whose gain reaches `floor`, and whether the last has no end. */
function placesAbove(sample: Sample, places: Place[], floor: number): [Interval, boolean] {
  const sorted = places.toSorted((a, b) => a.at - b.at);
  const first = sorted.findIndex(({ value }) => value >= floor);
  const last = sorted.findLastIndex(({ value }) => value >= floor);
  const slack = (place: number): number => wearAt(sample, place).gain() - floor;
  const edge = (inside: Place, outside: Place | undefined): number => {
    if (!outside) return inside.at;
    const [from, to] = [inside.at, outside.at].sort((a, b) => a - b);
    return bisect(slack, from, to) ?? inside.at;
  };
  const low = edge(sorted[first], sorted[first - 1]);
  const high = edge(sorted[last], sorted[last + 1]);
  return [[low, high], last === sorted.length - 1];
}

function intervals(sample: Sample): Intervals {
  const { grid, peaks } = survey(sample);
  const floor = peaks[0].value - ALLOWED_DROP;
  const [places, isOpen] = placesAbove(sample, [...grid, ...peaks], floor);
  const failures = sum(sample.failed);
  /** `trend` is 1 for a quantity that rises with the failure rate, and −1 for one that falls. */
  const rangeOf = (quantity: (parameters: number[]) => number, trend: number): Interval => {
    const [least, most] = [-1, 1].map((side) => {
      const reachAt = (place: number): number => {
        const wear = wearAt(sample, place);
        if (wear.gain() < floor) return -Infinity;
        const reach = (share: number): number => {
          const factor = rateFactor(failures, wear.gain(share) - floor, side * trend);
          return side * quantity(wear.parameters(share, factor));
        };
        return highest(reach, wear.sharesAbove(floor), 5);
      };
      // A narrow peak can lie between the places that the search tries.
      const atPeaks = peaks.map(({ at }) => reachAt(at));
      return Math.abs(Math.max(highest(reachAt, places, 17), ...atPeaks));
    });
    return [least, most];
  };
  const [slowest, fastest] = places.map((place) => wearAt(sample, place).parameters()[2]);
  const [leastB, mostB] = rangeOf(([, b]) => b, 1);
  return {
    parameters: [
      rangeOf(([a]) => a, 1),
      [isOpen ? 0 : leastB, mostB],
      [slowest, isOpen ? Infinity : fastest],
    ],
    meanLife: rangeOf(meanLife, -1),
  };
}

export const GOMPERTZ_MAKEHAM: Family = {
  title: "Gompertz–Makeham",
  parameterCount: 3,
  peak,
  intervals,
  law,
  meanLife,
};
