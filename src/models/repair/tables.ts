// The tables of a system under repair, with intervals where they are estimated.
import { Table } from "../../base/table.js";
import { chanceCells } from "../../numeric/shown-cell.js";
import { isEstimate } from "../../numeric/simulation/estimate.js";
import type { RepairMeasures } from "./measures.js";
import { planEstimates, settle } from "./method.js";
import { everyPattern } from "./pattern.js";
import type { RepairProcess } from "./process.js";
import { allBut, lagKey, valueOf, type RepairMeasure } from "./quantities.js";

/** The ends of an estimate's interval. Those of an exact value are the value. */
function endsOf(measure: RepairMeasure): readonly (number | null)[] {
  return isEstimate(measure) ? measure.interval : [measure, measure];
}

export function exactPatterns(process: RepairProcess, length: number): Table {
  const chances = process.outcomes(length);
  const rows = everyPattern(length).map(([pattern, outcome]) => ({
    pattern,
    ...chanceCells("probability", chances[outcome], () => allBut(chances, outcome)),
  }));
  return new Table(rows, ["pattern", "probability"]);
}

export function estimatedPatterns(measures: RepairMeasures): Table {
  const rows = Object.entries(measures.patterns).map(([pattern, measure]) => {
    const complement = measures.complement(pattern) ?? 0;
    const [low, high] = endsOf(measure);
    const [leastRest, mostRest] = endsOf(complement);
    return {
      pattern,
      ...chanceCells("probability", valueOf(measure), () => valueOf(complement) ?? 0),
      ...chanceCells("low", low, () => mostRest ?? 0),
      ...chanceCells("high", high, () => leastRest ?? 0),
    };
  });
  return new Table(rows, ["pattern", "probability", "low", "high"]);
}

export function exactCorrelations(process: RepairProcess, lags: readonly number[]): Table {
  const correlations = process.correlations(lags);
  const rows = lags.map((lag, at) => ({ lag, correlation: correlations[at] }));
  return new Table(rows, ["lag", "correlation"]);
}

export function estimatedCorrelations(process: RepairProcess, lags: readonly number[]): Table {
  const { answers } = settle(planEstimates(process, { standard: false, lags }));
  const rows = lags.map((lag) => {
    const measure = answers[lagKey(lag)];
    const [low, high] = endsOf(measure);
    return { lag, correlation: valueOf(measure), low, high };
  });
  return new Table(rows, ["lag", "correlation", "low", "high"]);
}
