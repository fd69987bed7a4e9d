// Results as labelled lines, for the command line and for notebooks.
import { HOURS_PER_YEAR } from "../../network/attributes/durations.js";
import { formatChance, formatCount, formatInterval, formatNumber } from "../../numeric/format.js";
import { ALL_FIGURES, FIGURES, type AvailabilityFigure } from "./figures.js";
import type { DowntimeSimulation, ServiceLevelBreach } from "./simulate/result.js";
import type { SteadyState } from "./steady.js";

type Shown = Omit<SteadyState, "shares">;

const SIMULATED_FIGURES = [
  "unavailability",
  "downtimeMinutesPerYear",
  "outageFrequency",
  "outagesPerYear",
  "meanOutageLength",
  "meanUptime",
] as const;

const COMPLEMENTS: Partial<Record<AvailabilityFigure, "availability" | "unavailability">> = {
  availability: "unavailability",
  unavailability: "availability",
};

function valueText(result: Shown, figure: AvailabilityFigure): string {
  const value = result[figure];
  const other = COMPLEMENTS[figure];
  if (value === null) return "undefined";
  return other ? formatChance({ works: value, fails: result[other] }) : formatNumber(value);
}

function intervalText(result: Shown, figure: AvailabilityFigure): string {
  const interval = result.intervals[figure];
  const other = COMPLEMENTS[figure];
  if (!interval) return result[figure] === null ? "" : "exact";
  const opposite = other && result.intervals[other];
  if (!opposite || interval[0] < 0.999) return formatInterval(interval);
  const ends = interval.map((works, end) => formatChance({ works, fails: opposite[1 - end] }, 3));
  return ends.join(" to ");
}

/** A label and a value for each figure, and if any is an estimate, its interval or "exact". */
export function figureLines(result: Shown): string[][] {
  return ALL_FIGURES.map((figure) => [
    FIGURES[figure],
    valueText(result, figure),
    ...(result.method === "exact" ? [] : [intervalText(result, figure)]),
  ]);
}

/** The sentence, if one is due, that says why figures are undefined. */
export function whyUndefined({ undefinedReason }: Pick<Shown, "undefinedReason">): string[] {
  return undefinedReason === null ? [] : [`Some figures are undefined: ${undefinedReason}.`];
}

export function methodText({ samples, seed, intervals }: Shown): string {
  if (samples === undefined) return "exact";
  return `${intervals.unavailability ? "" : "partly "}estimated from ${formatCount(samples, "sample")}, seed ${seed}`;
}

/** "year", or "period of 730 h". */
export function periodName({ period }: DowntimeSimulation): string {
  return period === HOURS_PER_YEAR ? "year" : `period of ${formatNumber(period)} h`;
}

export function simulationCaption(result: DowntimeSimulation): string {
  const { samples, seed, start, repairLaw, repairSpread } = result;
  const periods = periodName(result).replace(/^\w+/, (noun) => formatCount(samples, noun));
  const spread = repairSpread === undefined ? "" : ` of spread ${formatNumber(repairSpread)}`;
  const from = start === "fresh" ? " from a fresh start" : "";
  return `${periods} simulated${from}, with ${repairLaw} repair times${spread}, seed ${seed}`;
}

export function levelText({ availability, unavailability }: ServiceLevelBreach): string {
  return formatChance({ works: availability, fails: unavailability });
}

export function levelHeadings(result: DowntimeSimulation): string[] {
  const breach = `chance that a ${periodName(result)} breaks it`;
  return ["service level", "minutes allowed", breach, "95 % interval"];
}

export function levelLines({ serviceLevels }: DowntimeSimulation): string[][] {
  return serviceLevels.map((level) => [
    levelText(level),
    formatNumber(level.allowedMinutes),
    formatNumber(level.probability.value),
    formatInterval(level.probability.interval),
  ]);
}

/** A label, a value and an interval for each simulated figure. */
export function simulatedLines(result: DowntimeSimulation): string[][] {
  const labelled = SIMULATED_FIGURES.map((figure) => [FIGURES[figure], result[figure]] as const);
  const final = ["unavailability at the end", result.finalUnavailability] as const;
  return [...labelled, ...(result.start === "fresh" ? [final] : [])].map(([label, estimate]) =>
    estimate
      ? [label, formatNumber(estimate.value), formatInterval(estimate.interval)]
      : [label, "undefined"],
  );
}
