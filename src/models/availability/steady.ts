// From what is known exactly, and the totals of any simulations, to the figures of the steady state.
import { Table } from "../../base/table.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { formatNumber } from "../../numeric/format.js";
import type { Tally } from "../../numeric/simulation/lanes.js";
import { Reliability } from "../reliability/result.js";
import { simulatedReliability } from "../reliability/simulate/result.js";
import type { SimulationSettings } from "../reliability/simulate/simulation.js";
import { chanceFromWeights, estimatedOutages } from "./estimate/result.js";
import type { EndingSettings } from "./estimate/simulation.js";
import { TOLERATED_ERROR, type ExactOutages } from "./exact/outages.js";
import {
  chanceFigures,
  chanceIntervals,
  outageFigures,
  type Outages,
  type Figures,
  type Intervals,
} from "./figures.js";
import { sharesTable, type FailingPart } from "./shares.js";

export type ChanceSource =
  | { readonly exact: Chance }
  | { readonly sampled: SimulationSettings }
  | { readonly weighted: EndingSettings };

export interface SteadySettings {
  readonly system: string;
  readonly failing: readonly FailingPart[];
  readonly chance: ChanceSource;
  /** `none` says why the system has no outages. */
  readonly outages:
    | { readonly exact: ExactOutages }
    | { readonly sampled: EndingSettings }
    | { readonly none: string };
  readonly warnings: readonly string[];
}

export interface SteadyState extends Figures {
  readonly system: string;
  readonly method: "exact" | "simulate";
  readonly intervals: Intervals;
  readonly samples: number | undefined;
  readonly seed: number | undefined;
  readonly undefinedReason: string | null;
  readonly shares: Table;
  readonly warnings: readonly string[];
}

/** Hands out the totals of the plans, in their order. */
export type NextTotals = () => Tally;

export function chanceFrom(source: ChanceSource, next: NextTotals): Reliability {
  if ("exact" in source) return new Reliability("", source.exact, []);
  if ("weighted" in source) return chanceFromWeights(source.weighted, next());
  return simulatedReliability(source.sampled, next(), []);
}

/** If some chances are estimates, the rows hold the ends of the unavailability's interval. */
export function curveTable(hours: readonly number[], chances: readonly Reliability[]): Table {
  const ends = chances.some(({ method }) => method === "simulate") ? ["low", "high"] : [];
  const rows = chances.map(({ reliability, unreliability, unreliabilityInterval }, at) => {
    const [low, high] = unreliabilityInterval ?? [unreliability, unreliability];
    const row = { t: hours[at], availability: reliability, unavailability: unreliability };
    return ends.length > 0 ? { ...row, low, high } : row;
  });
  return new Table(rows, ["t", "availability", "unavailability", ...ends]);
}

function fromExact({ frequency, shares, error }: ExactOutages): Outages {
  if (frequency < SMALLEST_CHANCE) {
    const undefinedReason = `there are fewer than ${SMALLEST_CHANCE} outages per hour`;
    return { frequency: 0, shares: [], undefinedReason };
  }
  const doubt =
    "The times of the parts lie so far apart that rounding may have moved the figures of the " +
    `outages by up to ${formatNumber(error, 2)} of their values.`;
  return { frequency, shares, warnings: error > TOLERATED_ERROR ? [doubt] : [] };
}

function outagesFrom(
  source: SteadySettings["outages"],
  chance: Reliability,
  next: NextTotals,
): Outages {
  if ("none" in source) return { frequency: 0, shares: [], undefinedReason: source.none };
  if ("exact" in source) return fromExact(source.exact);
  return estimatedOutages(source.sampled, next(), chance);
}

export function steadyFrom(settings: SteadySettings, next: NextTotals): SteadyState {
  const found = chanceFrom(settings.chance, next);
  const chance = { works: found.reliability, fails: found.unreliability };
  const outages = outagesFrom(settings.outages, found, next);
  const run = "sampled" in settings.outages ? settings.outages.sampled : undefined;
  return {
    system: settings.system,
    ...chanceFigures(chance),
    ...outageFigures(chance, outages.frequency),
    method: run ? "simulate" : "exact",
    intervals: Object.freeze({ ...chanceIntervals(found), ...outages.intervals }),
    samples: run?.samples,
    seed: run?.seed,
    undefinedReason: outages.undefinedReason ?? null,
    shares: sharesTable(settings.failing, outages.shares, outages.frequency),
    warnings: Object.freeze([...settings.warnings, ...found.warnings, ...(outages.warnings ?? [])]),
  };
}
