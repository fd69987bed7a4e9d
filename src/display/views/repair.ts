import { Table } from "../../base/table.js";
import { plot } from "../../charts/plot/plot.js";
import { casesChart, timelineChart } from "../../charts/repair.js";
import { BudgetError } from "../../exact/budget.js";
import { ConnectionCases } from "../../models/repair/exact/cases.js";
import { PatternIndicator } from "../../models/repair/formulas/pattern-indicator.js";
import { ALL_QUANTITIES } from "../../models/repair/quantities.js";
import { Repair } from "../../models/repair/result.js";
import { RepairSimulation } from "../../models/repair/simulate/result.js";
import { RepairTimeline } from "../../models/repair/simulate/timeline.js";
import { quantityLine, simulationLines } from "../../models/repair/summary.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { viewOfClass, type Section, type View } from "../view.js";
import { views as symbolicViews } from "./symbolic.js";

const MOST_LAGS = 30;
/** Correlations are drawn over this many repair times. */
const REPAIRS_SHOWN = 3;

function linesTable(lines: readonly string[][], columns: readonly string[]): Table {
  const cells = (line: string[]): [string, string][] =>
    columns.map((name, at) => [name, line[at] ?? ""]);
  return new Table(
    lines.map((line) => Object.fromEntries(cells(line))),
    columns,
  );
}

function correlationChart(model: Repair): Section {
  const longest = Math.min(REPAIRS_SHOWN * model.longestRepairTime, 2 ** 52);
  const stride = Math.ceil(longest / MOST_LAGS);
  const lags = Array.from({ length: Math.floor(longest / stride) + 1 }, (_, at) => at * stride);
  return plot(model.correlations(lags), {
    mark: "line+point",
    xTitle: "Lag (steps)",
    yTitle: "Correlation of the system's state",
    height: 200,
  });
}

/** Shows as much as fits: a large system may allow two steps but not three. */
function modelSections(model: Repair): Section[] {
  const lines: string[][] = [];
  const title = `${model.system}, under repair`;
  try {
    for (const quantity of ALL_QUANTITIES) lines.push(quantityLine(model, quantity));
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    const table = lines.length > 0 ? [linesTable(lines, ["quantity", "value"])] : [];
    return [title, ...table, `Not all is computed exactly: ${error.reason}. Use .simulate().`];
  }
  const chart = model.undefinedReason === null ? [correlationChart(model)] : [];
  return [title, linesTable(lines, ["quantity", "value"]), ...chart];
}

export const views: readonly View[] = [
  viewOfClass(Repair, modelSections),
  viewOfClass(RepairSimulation, (result) => [
    `${result.system}, simulated for ${formatCount(result.samples, "step")} with seed ${result.seed}`,
    linesTable(simulationLines(result), ["quantity", "estimate", "95 % interval"]),
  ]),
  viewOfClass(PatternIndicator, ({ steps }) => symbolicViews.flatMap((view) => view(steps) ?? [])),
  viewOfClass(RepairTimeline, (timeline) => [timelineChart(timeline)]),
  viewOfClass(ConnectionCases, (result) =>
    result.cases.length === 0
      ? [`One connection cannot show the pattern ${result.pattern}.`]
      : [
          casesChart(result),
          `Together the cases have the probability ${formatNumber(result.probability)}.`,
        ],
  ),
];
