// A result as labelled lines, for the command line and for notebooks.
import { formatChance, formatInterval, formatNumber } from "../../numeric/format.js";
import type { Estimate } from "../../numeric/simulation/estimate.js";
import { ALL_QUANTITIES, QUANTITIES, type Quantity } from "./quantities.js";
import type { Repair } from "./result.js";
import type { RepairSimulation } from "./simulate/result.js";

/** A label, a value and, for an estimate, its 95 % interval. */
export function valueLine(
  label: string,
  value: number | Estimate | null,
  reason: string | null,
): string[] {
  if (value === null) return [label, `undefined: ${reason}`];
  if (typeof value === "number") return [label, formatNumber(value)];
  return [label, formatNumber(value.value), formatInterval(value.interval)];
}

export function quantityLine(result: Repair | RepairSimulation, quantity: Quantity): string[] {
  if (result.method === "exact" && (quantity === "availability" || quantity === "unavailability")) {
    const fails = quantity === "availability" ? result.unavailability : result.availability;
    return [QUANTITIES[quantity], formatChance({ works: result[quantity], fails })];
  }
  return valueLine(QUANTITIES[quantity], result[quantity], result.undefinedReason);
}

export function patternLabel(pattern: string, given?: string): string {
  return given === undefined ? `P(${pattern})` : `P(${pattern} | before: ${given})`;
}

export function simulationLines(result: RepairSimulation): string[][] {
  const { pattern, given, probability = null, undefinedReason: reason } = result;
  return [
    ...(pattern === undefined
      ? []
      : [valueLine(patternLabel(pattern, given), probability, reason)]),
    ...ALL_QUANTITIES.map((quantity) => quantityLine(result, quantity)),
    ...result.correlations.map(({ lag, correlation }) =>
      valueLine(`Cor at lag ${lag}`, correlation, reason),
    ),
    ...Object.entries(result.patterns).map(([text, estimate]) =>
      valueLine(patternLabel(text), estimate, reason),
    ),
  ];
}
