// A result as labelled lines, for the command line and for notebooks.
import {
  formatChance,
  formatInterval,
  formatNumber,
  NEARLY_CERTAIN,
} from "../../numeric/format.js";
import { isEstimate } from "../../numeric/simulation/estimate.js";
import { RepairMeasures } from "./measures.js";
import { ALL_QUANTITIES, QUANTITIES, valueOf, type RepairMeasure } from "./quantities.js";
import { TOO_FEW_EVENTS, type RepairSimulation } from "./simulate/result.js";

type Result = RepairMeasures | RepairSimulation;

/** A label, a value and, unless the whole result is exact, the value's 95 % interval or "exact". */
function lineOf(
  result: Result,
  label: string,
  measure: RepairMeasure,
  { key = label, reason = result.undefinedReason } = {},
): string[] {
  if (measure === null) return [label, `undefined: ${reason ?? "it is past the budget"}`];
  const complement = result instanceof RepairMeasures ? result.complement(key) : undefined;
  const fails = valueOf(complement ?? 1) ?? 1;
  if (!isEstimate(measure)) {
    const text = formatChance({ works: measure, fails });
    return result.method === "exact" ? [label, text] : [label, text, "exact"];
  }
  if (isEstimate(complement) && fails > 0 && fails < NEARLY_CERTAIN) {
    return [label, `1 − ${formatNumber(fails)}`, `1 − (${formatInterval(complement.interval)})`];
  }
  return [label, formatNumber(measure.value), formatInterval(measure.interval)];
}

function patternLabel(pattern: string, given?: string): string {
  return given === undefined ? `P(${pattern})` : `P(${pattern} | before: ${given})`;
}

/** The answers to the options `pattern` and `lags`. */
function questionLines(result: Result): string[][] {
  const { pattern, given, probability = null, correlations } = result;
  const lags = correlations.map(({ lag, correlation }) =>
    lineOf(result, `Cor at lag ${lag}`, correlation),
  );
  if (pattern === undefined) return lags;
  const reason =
    result.method === "exact"
      ? "that past is impossible, or too rare for floating point"
      : `that past is impossible, or ${TOO_FEW_EVENTS}`;
  const label = patternLabel(pattern, given);
  return [lineOf(result, label, probability, { key: "probability", reason }), ...lags];
}

export function quantityLines(result: Result): string[][] {
  return ALL_QUANTITIES.map((key) => lineOf(result, QUANTITIES[key], result[key], { key }));
}

export function allLines(result: Result): string[][] {
  const patterns = Object.entries(result.patterns).map(([key, measure]) =>
    lineOf(result, patternLabel(key), measure, { key }),
  );
  return [...questionLines(result), ...quantityLines(result), ...patterns];
}
