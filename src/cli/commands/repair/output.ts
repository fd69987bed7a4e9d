// What `qnr repair` prints.
import type { Table } from "../../../base/table.js";
import type { PreviousState } from "../../../models/repair/exact/previous-step.js";
import type { RepairMeasures } from "../../../models/repair/measures.js";
import { ALL_QUANTITIES, valueOf, type RepairMeasure } from "../../../models/repair/quantities.js";
import type { RepairSimulation } from "../../../models/repair/simulate/result.js";
import { allLines } from "../../../models/repair/summary.js";
import { isEstimate } from "../../../numeric/simulation/estimate.js";
import type { Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

type Result = RepairMeasures | RepairSimulation;

/** The fields of the JSON, each with what `pick` takes from its measure. */
function fieldsOf(result: Result, pick: (measure: RepairMeasure) => unknown): object {
  const { probability, correlations } = result;
  const patterns = Object.entries(result.patterns);
  const isLeftOut = patterns.every(([, measure]) => measure === null);
  return {
    probability: probability === undefined ? undefined : pick(probability),
    correlations:
      correlations.length > 0
        ? correlations.map(({ lag, correlation }) => ({ lag, correlation: pick(correlation) }))
        : undefined,
    ...Object.fromEntries(ALL_QUANTITIES.map((quantity) => [quantity, pick(result[quantity])])),
    patterns: isLeftOut
      ? null
      : Object.fromEntries(patterns.map(([text, measure]) => [text, pick(measure)])),
  };
}

/** The fields hold the values. `intervals` and `standardErrors` mirror them, with null for an exact one. */
function jsonOf(result: Result): object {
  const { system, method, samples, seed, pattern, given, undefinedReason } = result;
  const values = { ...fieldsOf(result, valueOf), undefinedReason };
  const json = { system, method, samples, seed, pattern, given, ...values };
  if (method === "exact") return json;
  return {
    ...json,
    intervals: fieldsOf(result, (measure) => (isEstimate(measure) ? measure.interval : null)),
    standardErrors: fieldsOf(result, (measure) =>
      isEstimate(measure) ? measure.standardError : null,
    ),
  };
}

export function measuresOutput(measures: RepairMeasures): Output {
  const { system, method, samples, seed, warnings } = measures;
  const lines = allLines(measures);
  const heading = [
    ["system", system],
    [
      "method",
      method === "exact"
        ? method
        : `estimated from ${samples} samples, seed ${seed}, unless marked exact`,
    ],
  ];
  const text =
    method === "exact"
      ? aligned([...heading, ...lines])
      : `${aligned(heading)}\n\n${aligned([["", "value", "95 % interval"], ...lines])}`;
  return { json: jsonOf(measures), text, warnings };
}

export function withConnections(output: Output, previous: PreviousState, table: Table): Output {
  const heading = `Working connections, given that the system was ${previous} a step earlier:`;
  const rows = table.rows.map(({ part, working, probability }) => ({ part, working, probability }));
  return {
    ...output,
    json: { ...output.json, previous, workingConnections: rows },
    text: `${output.text}\n\n${heading}\n${tableText(table)}`,
  };
}

export function simulatedOutput(result: RepairSimulation): Output {
  const { system, method, samples, seed, warnings } = result;
  const heading = aligned([
    ["system", system],
    ["method", method],
    ["steps", samples],
    ["seed", seed],
  ]);
  const table = aligned([["", "estimate", "95 % interval"], ...allLines(result)]);
  return { json: jsonOf(result), text: `${heading}\n\n${table}`, warnings };
}
