import { Table } from "../../base/table.js";
import type { Chart } from "../../charts/chart.js";
import { tooLargeToDraw } from "../../charts/map/network-map.js";
import {
  comparisonChart,
  costCurveChart,
  importanceMap,
  planMap,
  signatureChart,
} from "../../charts/models/planning.js";
import { Route } from "../../network/network.js";
import type { System } from "../../network/system.js";
import { CostCurve } from "../../planning/design/cost-curve.js";
import { RedundancyPlan } from "../../planning/design/result.js";
import { DeviceComparison } from "../../planning/device-comparison.js";
import { Importance } from "../../planning/importance.js";
import { MinimalCuts } from "../../planning/minimal-cuts.js";
import { titleOf } from "../../planning/subject.js";
import {
  cutsCaption,
  importanceHeadline,
  planSummary,
  signatureCaption,
  verdictOf,
} from "../../planning/summary.js";
import { SurvivalSignature } from "../../planning/survival-signature.js";
import { summaryTable } from "../summary-table.js";
import { viewOfClass, type Section, type View } from "../view.js";

const SHOWN_PARTS = 10;

function drawing(system: System, draw: () => Chart): Section {
  return tooLargeToDraw(system instanceof Route ? system.network : system) ?? draw();
}

function importanceSections(result: Importance): Section[] {
  const { rows, columns } = result.table();
  const which =
    rows.length > SHOWN_PARTS
      ? `The ${SHOWN_PARTS} most critical of ${rows.length} parts`
      : "All parts";
  // Criticality is 0/0 throughout for a system that never fails.
  const measure = rows.some(({ criticality }) => criticality !== null) ? "criticality" : "birnbaum";
  return [
    `${importanceHeadline(result)}. ${which}:`,
    new Table(rows.slice(0, SHOWN_PARTS), columns),
    drawing(result.system, () => importanceMap(result, { measure })),
  ];
}

export const views: readonly View[] = [
  viewOfClass(Importance, importanceSections),
  viewOfClass(MinimalCuts, (result) => [
    `${titleOf(result)}. ${cutsCaption(result)}`,
    ...(result.cuts.length > 0 ? [result.table()] : []),
  ]),
  viewOfClass(SurvivalSignature, (result) => [
    signatureCaption(result),
    signatureChart(result) ?? result.table(),
  ]),
  viewOfClass(RedundancyPlan, (plan) => [
    summaryTable(planSummary(plan)),
    drawing(plan.system, () => planMap(plan)),
  ]),
  viewOfClass(CostCurve, (curve) => [costCurveChart(curve)]),
  viewOfClass(DeviceComparison, (result) => {
    const chart = comparisonChart(result);
    return [verdictOf(result), ...(chart ? [result.table(), chart] : [])];
  }),
];
