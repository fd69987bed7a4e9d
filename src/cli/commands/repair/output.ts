// What `qnr repair` prints.
import { BudgetError } from "../../../exact/budget.js";
import type { PreviousState } from "../../../models/repair/exact/previous-step.js";
import { ALL_QUANTITIES } from "../../../models/repair/quantities.js";
import type { Repair } from "../../../models/repair/result.js";
import type { RepairSimulation } from "../../../models/repair/simulate/result.js";
import type { RepairSimulationOptions } from "../../../models/repair/simulate/simulation.js";
import {
  patternLabel,
  quantityLine,
  simulationLines,
  valueLine,
} from "../../../models/repair/summary.js";
import { formatChance } from "../../../numeric/format.js";
import type { Estimate } from "../../../numeric/simulation/estimate.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

export interface Questions extends Pick<RepairSimulationOptions, "pattern" | "given" | "lags"> {
  readonly previous?: PreviousState;
}

/** Above this a chance is printed by its complement, which takes further scans. */
const NEARLY_CERTAIN = 1 - 1e-9;

export function exactOutput(model: Repair, { pattern, given, lags, previous }: Questions): Output {
  const json: Record<string, unknown> = { system: model.system, method: model.method };
  const lines = [
    ["system", model.system],
    ["method", model.method],
  ];
  const warnings = [...model.warnings];
  const hasQuestion = (pattern ?? lags ?? previous) !== undefined;
  // The largest window first, so that a refusal does not wait for the smaller ones.
  if (!hasQuestion) model.patterns();
  if (pattern !== undefined) {
    const probability =
      given === undefined ? model.pattern(pattern) : model.conditional(pattern, { given });
    Object.assign(json, { pattern, given, probability });
    const label = patternLabel(pattern, given);
    lines.push(
      probability !== null && probability > NEARLY_CERTAIN
        ? [label, formatChance({ works: probability, fails: model.complement(pattern, given) })]
        : valueLine(label, probability, "that past is impossible, or too rare for floating point"),
    );
  }
  if (lags) {
    json.correlations = model.correlations(lags).rows.map((row) => {
      lines.push(
        valueLine(`Cor at lag ${row.lag}`, row.correlation as number | null, model.undefinedReason),
      );
      return row;
    });
  }
  const connections = previous && model.workingConnections({ previous });
  Object.assign(json, { previous, workingConnections: connections?.rows });
  try {
    for (const quantity of ALL_QUANTITIES) {
      json[quantity] = model[quantity];
      lines.push(quantityLine(model, quantity));
    }
    const { rows } = model.patterns();
    json.patterns = Object.fromEntries(rows.map((row) => [row.pattern, row.probability]));
    for (const row of rows) {
      const others = rows.filter((other) => other !== row);
      const fails = others.reduce((sum, other) => sum + Number(other.probability), 0);
      const chance = { works: Number(row.probability), fails };
      lines.push([patternLabel(String(row.pattern)), formatChance(chance)]);
    }
  } catch (error) {
    // An answer to a question that was asked is worth having without the standard report.
    if (!(error instanceof BudgetError) || !hasQuestion) throw error;
    for (const field of [...ALL_QUANTITIES, "patterns"]) json[field] ??= null;
    warnings.push(`Some of the standard measures are left out: ${error.reason}.`);
  }
  json.undefinedReason = model.undefinedReason;
  const heading = `\n\nWorking connections, given that the system was ${previous} a step earlier:\n`;
  return {
    json,
    text: aligned(lines) + (connections ? heading + tableText(connections) : ""),
    warnings,
  };
}

/** The fields of the exact output hold the values; `intervals` and `standardErrors` mirror them. */
export function simulatedOutput(result: RepairSimulation): Output {
  const { system, method, samples, seed, pattern, given, undefinedReason, warnings } = result;
  const fields = (member: keyof Estimate): object => {
    const pick = (estimate: Estimate | null): unknown => estimate && estimate[member];
    const patterns = Object.entries(result.patterns).map(([text, estimate]) => [
      text,
      pick(estimate),
    ]);
    const correlations = result.correlations.map(({ lag, correlation }) => ({
      lag,
      correlation: pick(correlation),
    }));
    return {
      ...Object.fromEntries(ALL_QUANTITIES.map((quantity) => [quantity, pick(result[quantity])])),
      patterns: Object.fromEntries(patterns),
      probability: result.probability && pick(result.probability),
      correlations: correlations.length > 0 ? correlations : undefined,
    };
  };
  return {
    json: {
      ...{ system, method, samples, seed, pattern, given, ...fields("value"), undefinedReason },
      intervals: fields("interval"),
      standardErrors: fields("standardError"),
    },
    text:
      aligned([
        ["system", system],
        ["method", method],
        ["steps", samples],
        ["seed", seed],
      ]) + `\n\n${aligned([["", "estimate", "95 % interval"], ...simulationLines(result)])}`,
    warnings,
  };
}
