import { Table } from "../../../base/table.js";
import { splitTotals } from "../../../models/availability/joint-plan.js";
import { SHOWN_SHARES } from "../../../models/availability/shares.js";
import { DowntimeSimulation } from "../../../models/availability/simulate/result.js";
import type { DowntimeSettings } from "../../../models/availability/simulate/simulation.js";
import {
  chanceFrom,
  curveTable,
  steadyFrom,
  type ChanceSource,
  type SteadySettings,
  type SteadyState,
} from "../../../models/availability/steady.js";
import {
  figureLines,
  levelHeadings,
  levelLines,
  methodText,
  simulatedLines,
  simulationCaption,
  whyUndefined,
} from "../../../models/availability/summary.js";
import type { Tally } from "../../../numeric/simulation/lanes.js";
import { joinOutputs, type Output } from "../../command.js";
import { aligned, tableText } from "../../text.js";

/** As JSON: all that turns the totals into the output. */
export interface Settings {
  readonly simulations: number;
  readonly steady: SteadySettings;
  readonly hours: readonly number[];
  readonly points: readonly ChanceSource[];
  readonly downtime?: DowntimeSettings;
}

function sharesText({ rows, columns }: Table): string {
  const which = rows.length > SHOWN_SHARES ? `, the ${SHOWN_SHARES} largest of ${rows.length}` : "";
  return `Shares of the outages${which}:\n${tableText(new Table(rows.slice(0, SHOWN_SHARES), columns))}`;
}

function steadyOutput(state: SteadyState): Output {
  const { warnings, shares, intervals, ...json } = state;
  const isExact = state.method === "exact";
  const figures = aligned(
    isExact
      ? [["system", state.system], ...figureLines(state), ["method", "exact"]]
      : [["quantity", "value", "95 % interval"], ...figureLines(state)],
  );
  const caption = isExact ? [] : [`${state.system}, ${methodText(state)}:`];
  const summary = [...caption, figures, ...whyUndefined(state)].join("\n");
  // An exact share has the columns of an interval only to bound the digits that the tiniest have lost.
  const shown = shares.columns.filter((name) => !isExact || !["low", "high"].includes(name));
  const sharesPart = shares.rows.length > 0 ? [sharesText(new Table(shares.rows, shown))] : [];
  return {
    json: { ...json, ...(!isExact && { intervals }), shares: shares.rows },
    text: [summary, ...sharesPart].join("\n\n"),
    warnings,
  };
}

function downtimeOutput(result: DowntimeSimulation): Output {
  const { warnings, ...figures } = result;
  const simulation = {
    ...figures,
    shares: result.shares().rows,
    distribution: result.table().rows,
  };
  const levels = aligned([levelHeadings(result), ...levelLines(result)]);
  const means = aligned([["simulated", "estimate", "95 % interval"], ...simulatedLines(result)]);
  return {
    json: { simulation },
    text: [`${simulationCaption(result)}:`, levels, "", means, ...whyUndefined(result)].join("\n"),
    warnings,
  };
}

export function outputOf(settings: Settings, totals: Tally): Output {
  const members = splitTotals(totals, settings.simulations);
  const next = (): Tally => members.shift() as Tally;
  const outputs = [steadyOutput(steadyFrom(settings.steady, next))];
  if (settings.points.length > 0) {
    const chances = settings.points.map((point) => chanceFrom(point, next));
    const curve = curveTable(settings.hours, chances);
    outputs.push({
      json: { points: curve.rows },
      text: `From a start with everything working, t in hours:\n${tableText(curve)}`,
      warnings: chances.flatMap(({ warnings }) => warnings),
    });
  }
  if (settings.downtime) {
    outputs.push(downtimeOutput(new DowntimeSimulation(settings.downtime, next())));
  }
  return joinOutputs(outputs);
}
