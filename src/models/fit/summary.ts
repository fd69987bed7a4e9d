// Results as pairs of a label and a value, and as tables, for people.
import { Table } from "../../base/table.js";
import { formatChance, formatCount, formatInterval, formatNumber } from "../../numeric/format.js";
import type { SurvivalBand } from "./band/result.js";
import { FAMILIES, type LawFamily } from "./candidates.js";
import type { FittedLaw } from "./result.js";

type Summary = [string, string][];

/** A difference in AIC below this is commonly taken to decide nothing. */
const CLOSE_AIC = 2;
const RATES = ["rate", "a", "b", "lambda"];

function intervalText(interval: readonly [number, number]): string {
  const isWide = interval[1] > 2 * interval[0];
  return isWide
    ? interval.map((end) => formatNumber(end, 3)).join(" to ")
    : formatInterval(interval);
}

function unitText(name: string, { timeUnit }: FittedLaw): string {
  if (timeUnit === null || name === "shape") return "";
  return RATES.includes(name) ? ` per ${timeUnit}` : ` ${timeUnit}s`;
}

export function summariseFit(fit: FittedLaw): Summary {
  const line = (label: string, name: string, value: number, unit: string): [string, string] => [
    label,
    `${formatNumber(value, 4)}${unit} (${intervalText(fit.intervals[name])})`,
  ];
  const isInHours = (fit.timeUnit ?? "hour") === "hour";
  return [
    ["lifetimes", `${formatCount(fit.failures, "failure")}, ${fit.censored} still working`],
    ["law", fit.name],
    ...Object.entries(fit.parameters).map(([name, value]) =>
      line(name, name, value, unitText(name, fit)),
    ),
    line("mean life", "meanLife", fit.meanLife, unitText("meanLife", fit)),
    ...(isInHours ? [] : [line("as an MTBF", "mtbf", fit.mtbf, " hours")]),
    ["method", "maximum likelihood, with 95 % profile-likelihood intervals"],
  ];
}

/** The laws that were fitted. The others are left to `comparisonNotes`. */
export function comparisonText(fit: FittedLaw): Table {
  const fitted = fit.comparison().rows.filter(({ aic }) => aic !== null);
  const rows = fitted.map(({ law, logLikelihood, aic, deltaAic }) => ({
    law: FAMILIES[law as LawFamily].title,
    "log-likelihood": (logLikelihood as number).toFixed(2),
    AIC: (aic as number).toFixed(2),
    "above the best": (deltaAic as number).toFixed(2),
  }));
  return new Table(rows);
}

export function comparisonNotes(fit: FittedLaw): string[] {
  const { rows } = fit.comparison();
  const title = (law: unknown): string => FAMILIES[law as LawFamily].title;
  const notes = rows.flatMap(({ law, note }) =>
    note ? [`The ${title(law)} law is ${note}.`] : [],
  );
  const close = rows.filter(({ note, deltaAic }) => !note && (deltaAic as number) < CLOSE_AIC);
  if (close.length < 2) return notes;
  const names = new Intl.ListFormat("en-GB").format(close.map(({ law }) => title(law)));
  return [`AIC does not decide between the ${names} laws: they are within ${CLOSE_AIC}.`, ...notes];
}

export function summariseBand(band: SurvivalBand): Summary {
  const { system, observedUntil, timeUnit, samples, seed } = band;
  const reach = `${formatNumber(observedUntil, 4)}${timeUnit ? ` ${timeUnit}s` : ""}`;
  return [
    ["system", system],
    ["oldest device", `${reach}; later ages rest on the law's form alone`],
    ["method", `95 % band from ${formatCount(samples, "bootstrap sample")}, seed ${seed}`],
  ];
}

export function bandText({ points }: SurvivalBand): Table {
  const rows = points.map((point) => {
    const [low, high] = point.survivalInterval;
    const [leastFailure, mostFailure] = point.failureProbabilityInterval;
    return {
      t: point.t,
      survival: formatChance({ works: point.survival, fails: point.failureProbability }, 4),
      low: formatChance({ works: low, fails: mostFailure }, 4),
      high: formatChance({ works: high, fails: leastFailure }, 4),
    };
  });
  return new Table(rows);
}
