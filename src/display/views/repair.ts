import { LimitError, outcomeOf } from "../../base/errors.js";
import { linesTable, type Table } from "../../base/table.js";
import { plot } from "../../charts/plot/plot.js";
import { casesChart, timelineChart } from "../../charts/models/repair.js";
import { ConnectionCases } from "../../models/repair/exact/cases.js";
import { PatternIndicator } from "../../models/repair/formulas/pattern-indicator.js";
import { RepairMeasures } from "../../models/repair/measures.js";
import { Repair } from "../../models/repair/result.js";
import { RepairSimulation } from "../../models/repair/simulate/result.js";
import { RepairTimeline } from "../../models/repair/simulate/timeline.js";
import { allLines, quantityLines } from "../../models/repair/summary.js";
import { estimatedCorrelations } from "../../models/repair/tables.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { viewOfClass, type Section, type View } from "../view.js";
import { views as symbolicViews } from "./symbolic.js";

const MOST_LAGS = 30;
const MOST_ESTIMATED_LAGS = 15;
/** Correlations are drawn over this many repair times. */
const REPAIRS_SHOWN = 3;

function measuresTable(measures: RepairMeasures, lines: readonly string[][]): Table {
  const intervals = measures.method === "exact" ? [] : ["95 % interval"];
  return linesTable(lines, ["quantity", "value", ...intervals]);
}

function measuresTitle({ system, samples, seed }: RepairMeasures): string {
  const title = `${system}, under repair`;
  if (samples === undefined) return title;
  return `${title}; estimates from ${formatCount(samples, "sample")} with seed ${seed}`;
}

function correlationChart(model: Repair): Section {
  const isExact = model.method === "exact";
  const longest = Math.min(REPAIRS_SHOWN * model.longestRepairTime, 2 ** 52);
  const stride = Math.ceil(longest / (isExact ? MOST_LAGS : MOST_ESTIMATED_LAGS));
  const lags = Array.from({ length: Math.floor(longest / stride) + 1 }, (_, at) => at * stride);
  // On a large system even exact lags take seconds each, and a chart cannot show their digits.
  const table = isExact ? model.correlations(lags) : estimatedCorrelations(model.process, lags);
  return plot(table, {
    x: "lag",
    y: "correlation",
    ...(!isExact && { interval: ["low", "high"], title: "Estimated, with 95 % intervals" }),
    mark: "line+point",
    xTitle: "Lag (steps)",
    yTitle: "Correlation of the system's state",
    height: 200,
  });
}

function modelSections(model: Repair): Section[] {
  const measures = outcomeOf(() => model.measures());
  if (measures instanceof LimitError) return [`${model.system}, under repair`, measures.message];
  if (measures instanceof Error) throw measures;
  // Without a diagram the lags are simulated, and the simulator may refuse those of a long repair.
  const chart = measures.undefinedReason === null && outcomeOf(() => correlationChart(model));
  return [
    measuresTitle(measures),
    measuresTable(measures, quantityLines(measures)),
    ...(chart && !(chart instanceof Error) ? [chart] : []),
  ];
}

/** A sum of 1 may hide a tiny chance of another pattern. */
function chanceOfCases({ probability }: ConnectionCases): string {
  return probability < 1 ? formatNumber(probability) : "1, to within rounding";
}

export const views: readonly View[] = [
  viewOfClass(Repair, modelSections),
  viewOfClass(RepairMeasures, (measures) => [
    measuresTitle(measures),
    measuresTable(measures, allLines(measures)),
  ]),
  viewOfClass(RepairSimulation, (result) => [
    `${result.system}, simulated for ${formatCount(result.samples, "step")} with seed ${result.seed}`,
    linesTable(allLines(result), ["quantity", "estimate", "95 % interval"]),
  ]),
  viewOfClass(PatternIndicator, ({ steps }) => symbolicViews.flatMap((view) => view(steps) ?? [])),
  viewOfClass(RepairTimeline, (timeline) => [timelineChart(timeline)]),
  viewOfClass(ConnectionCases, (result) =>
    result.cases.length === 0
      ? [`One connection cannot show the pattern ${result.pattern}.`]
      : [casesChart(result), `Together the cases have the probability ${chanceOfCases(result)}.`],
  ),
];
