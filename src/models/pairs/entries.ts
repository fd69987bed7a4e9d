// A chance under the names that its measure gives it.
import type { Row } from "../../base/table.js";
import type { Chance } from "../../numeric/chance.js";
import { proportionEstimate } from "../../numeric/simulation/estimate.js";
import type { Sampling } from "../../numeric/simulation/random.js";
import { MINUTES_PER_YEAR } from "../availability/figures.js";
import type { Measure } from "./parts.js";

/** The chances that two sites are connected and that they are not, each to full relative precision. */
export interface PairReliability {
  readonly reliability: number;
  readonly unreliability: number;
  /** If simulated: the 95 % confidence interval of the reliability. */
  readonly interval?: readonly [number, number];
  /** If simulated: that of the unreliability. */
  readonly unreliabilityInterval?: readonly [number, number];
}

/** The shares of time for which two sites are connected and are not, each to full relative precision. */
export interface PairAvailability {
  readonly availability: number;
  readonly unavailability: number;
  /** The mean downtime in a year of 365 days. */
  readonly downtimeMinutesPerYear: number;
  /** If simulated: the 95 % confidence interval of the availability. */
  readonly interval?: readonly [number, number];
  /** If simulated: that of the unavailability. */
  readonly unavailabilityInterval?: readonly [number, number];
}

/** Wilson's interval. For a mean over pairs it errs on the wide side, as no share varies more than a coin. */
function intervalOf(share: number, run: Sampling): readonly [number, number] {
  return proportionEstimate(share * run.samples, run).interval;
}

function numbersOf(measure: Measure, { works, fails }: Chance): Record<string, number> {
  return measure === "reliability"
    ? { reliability: works, unreliability: fails }
    : {
        availability: works,
        unavailability: fails,
        downtimeMinutesPerYear: fails * MINUTES_PER_YEAR,
      };
}

export function entryOf(measure: Measure, chance: Chance, run?: Sampling): object {
  if (!run) return numbersOf(measure, chance);
  return {
    ...numbersOf(measure, chance),
    interval: intervalOf(chance.works, run),
    [`un${measure}Interval`]: intervalOf(chance.fails, run),
  };
}

/** The same as cells of a table. The interval is that of the chance of failing. */
export function cellsOf(measure: Measure, chance: Chance, run?: Sampling): Row {
  if (!run) return numbersOf(measure, chance);
  const [low, high] = intervalOf(chance.fails, run);
  return { ...numbersOf(measure, chance), [`un${measure}Low`]: low, [`un${measure}High`]: high };
}

/** Orders from the worst to the best. Near 0 only the chances of working tell two apart. */
export function worstFirst(a: Chance, b: Chance): number {
  return b.fails - a.fails || a.works - b.works;
}
