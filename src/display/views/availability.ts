import { linesTable } from "../../base/table.js";
import { downtimeChart, settlingChart, sharesChart } from "../../charts/models/availability.js";
import { Availability } from "../../models/availability/result.js";
import { DowntimeSimulation } from "../../models/availability/simulate/result.js";
import {
  figureLines,
  levelHeadings,
  levelLines,
  methodText,
  simulatedLines,
  simulationCaption,
  whyUndefined,
} from "../../models/availability/summary.js";
import { viewOfClass, type Section, type View } from "../view.js";

/** The curve is left out of an estimate, where each of its points would be another simulation. */
function modelSections(model: Availability): Section[] {
  const isExact = model.method === "exact";
  const columns = ["quantity", "value", ...(isExact ? [] : ["95 % interval"])];
  const shares = model.quickShares();
  const hasOutages = shares.rows.length > 0;
  return [
    `${model.system}, in the steady state (${methodText(model)})`,
    linesTable(figureLines(model), columns),
    ...whyUndefined(model),
    ...(hasOutages ? [sharesChart(model.system, shares, !isExact)] : []),
    ...(hasOutages && isExact ? [settlingChart(model)] : []),
  ];
}

function simulationSections(result: DowntimeSimulation): Section[] {
  const chart = downtimeChart(result);
  const levels = levelLines(result);
  return [
    `${result.system}: ${simulationCaption(result)}`,
    ...(levels.length > 0 ? [linesTable(levels, levelHeadings(result))] : []),
    ...(chart ? [chart] : []),
    linesTable(simulatedLines(result), ["quantity", "estimate", "95 % interval"]),
    ...whyUndefined(result),
  ];
}

export const views: readonly View[] = [
  viewOfClass(Availability, modelSections),
  viewOfClass(DowntimeSimulation, simulationSections),
];
