import type { FailureLog } from "../../../formats/log/failure-log.js";
import type { SurvivalBand } from "../../../models/fit/band/result.js";
import type { FittedLaw } from "../../../models/fit/result.js";
import {
  bandText,
  comparisonNotes,
  comparisonText,
  summariseBand,
  summariseFit,
} from "../../../models/fit/summary.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

/** It is written as the output will be, so that an infinite end survives in a shard's file. */
function spelt(interval: readonly number[]): (number | string)[] {
  return interval.map((end) => (Number.isFinite(end) ? end : String(end)));
}

/** The flag with which the other commands take the law, to all digits that matter. */
function lawFlag({ family, parameters }: FittedLaw): string {
  const values = Object.values(parameters).map((value) => Number(value.toPrecision(6)));
  return `--${family === "exponential" ? "rate" : family} ${values.join(",")}`;
}

export function fitOutput(fit: FittedLaw, log: FailureLog): Output {
  const { family, parameters, logLikelihood, aic, failures, censored } = fit;
  const { meanLife, mtbf, timeUnit, method } = fit;
  const intervals = Object.entries(fit.intervals).map(([name, ends]) => [name, spelt(ends)]);
  const summary = aligned([
    ["columns read", log.columnsRead.join(", ")],
    ...summariseFit(fit),
    ["for qnr aging", lawFlag(fit)],
  ]);
  return {
    json: {
      law: family,
      parameters,
      intervals: Object.fromEntries(intervals),
      meanLife,
      mtbf,
      timeUnit,
      logLikelihood,
      aic,
      failures,
      censored,
      comparison: fit.comparison().rows,
      kaplanMeier: fit.kaplanMeier().rows,
      method,
    },
    text: [summary, tableText(comparisonText(fit)), ...comparisonNotes(fit)].join("\n\n"),
  };
}

export function withBand({ json, text }: Output, band: SurvivalBand): Output {
  const { system, points, observedUntil, method, samples, seed } = band;
  return {
    json: { ...json, band: { system, points, observedUntil, method, samples, seed } },
    text: [text, aligned(summariseBand(band)), tableText(bandText(band))].join("\n\n"),
  };
}
