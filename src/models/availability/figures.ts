// Every figure follows from two: the chance that the system is down, and how often outages begin.
import { HOURS_PER_YEAR } from "../../network/attributes/durations.js";
import type { Chance } from "../../numeric/chance.js";
import type { Reliability } from "../reliability/result.js";
import type { Share } from "./shares.js";

export const MINUTES_PER_YEAR = 60 * HOURS_PER_YEAR;

/** The label of each figure, in the order in which they are shown. */
export const FIGURES: Readonly<Record<AvailabilityFigure, string>> = {
  availability: "availability",
  unavailability: "unavailability",
  nines: "nines",
  downtimeMinutesPerYear: "downtime (minutes a year)",
  outageFrequency: "outages per hour",
  outagesPerYear: "outages per year",
  meanOutageLength: "mean outage (hours)",
  meanUptime: "mean uptime (hours)",
};

/** The name of one of the figures of an `Availability`. */
export type AvailabilityFigure =
  | "availability"
  | "unavailability"
  | "nines"
  | "downtimeMinutesPerYear"
  | "outageFrequency"
  | "outagesPerYear"
  | "meanOutageLength"
  | "meanUptime";

export const ALL_FIGURES = Object.keys(FIGURES) as AvailabilityFigure[];

export type Interval = readonly [number, number];
export type Intervals = Readonly<Partial<Record<AvailabilityFigure, Interval>>>;

type OfChance = "availability" | "unavailability" | "nines" | "downtimeMinutesPerYear";
type ChanceFigures = Readonly<Record<OfChance, number>>;
type OutageFigures = Readonly<Record<Exclude<AvailabilityFigure, OfChance>, number | null>>;
export type Figures = ChanceFigures & OutageFigures;

/** What a method found out about the outages. */
export interface Outages {
  /** Per hour, or null if it could not be estimated. */
  readonly frequency: number | null;
  readonly shares: readonly Share[];
  readonly intervals?: Intervals;
  readonly undefinedReason?: string;
  readonly warnings?: readonly string[];
}

export function chanceFigures({ works, fails }: Chance): ChanceFigures {
  return {
    availability: works,
    unavailability: fails,
    nines: works < 0.5 ? -Math.log1p(-works) / Math.LN10 + 0 : -Math.log10(fails),
    downtimeMinutesPerYear: fails * MINUTES_PER_YEAR,
  };
}

/** The frequency is per hour, and null if it is not known. */
export function outageFigures({ works, fails }: Chance, frequency: number | null): OutageFigures {
  return {
    outageFrequency: frequency,
    outagesPerYear: frequency === null ? null : frequency * HOURS_PER_YEAR,
    meanOutageLength: frequency ? fails / frequency : null,
    meanUptime: frequency ? works / frequency : null,
  };
}

/** None if the chance is exact. */
export function chanceIntervals({ interval, unreliabilityInterval }: Reliability): Intervals {
  if (!interval || !unreliabilityInterval) return {};
  const best = chanceFigures({ works: interval[1], fails: unreliabilityInterval[0] });
  const worst = chanceFigures({ works: interval[0], fails: unreliabilityInterval[1] });
  return {
    availability: interval,
    unavailability: unreliabilityInterval,
    nines: [worst.nines, best.nines],
    downtimeMinutesPerYear: [best.downtimeMinutesPerYear, worst.downtimeMinutesPerYear],
  };
}
