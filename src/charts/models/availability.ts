import type { Table } from "../../base/table.js";
import type { Availability } from "../../models/availability/result.js";
import { SHOWN_SHARES } from "../../models/availability/shares.js";
import type {
  DowntimeSimulation,
  ServiceLevelBreach,
} from "../../models/availability/simulate/result.js";
import { levelText, periodName } from "../../models/availability/summary.js";
import type { Chart } from "../chart.js";
import type { PlotRule } from "../plot/model.js";
import { plot } from "../plot/plot.js";

/** A curve of downtime leaves out the start over which it stays within this share of its first value. */
const FLAT_START = 0.02;
/** The axis reaches this far past the steady state, to leave room for its label. */
const HEADROOM = 1.15;
/** A label takes about this share of the axis of downtime. */
const LABEL_WIDTH = 0.17;

/** Bars for the parts that begin the most outages. There must be outages. */
export function sharesChart(system: string, { rows }: Table, isEstimate: boolean): Chart {
  const shown = rows
    .slice(0, SHOWN_SHARES)
    .map(({ part, kind, share, low = null, high = null }) => ({
      part,
      kind,
      share,
      low,
      high,
    }));
  const hasKinds = shown.some(({ kind }) => kind !== "edge");
  return plot(shown, {
    x: "share",
    y: "part",
    mark: "bar",
    ...(hasKinds && { color: "kind", colorTitle: "Kind" }),
    ...(isEstimate && { interval: ["low", "high"] as const }),
    title: system,
    ...(rows.length > SHOWN_SHARES && {
      subtitle: `The ${SHOWN_SHARES} largest shares of ${rows.length}`,
    }),
    xTitle: "Share of the outages that its failure begins",
    yTitle: "Part",
  });
}

export function settlingChart(model: Availability): Chart {
  return plot(model.curve(), {
    x: "t",
    y: "unavailability",
    title: model.system,
    xTitle: "Time since a start with everything working (hours)",
    yTitle: "Unavailability",
    yDomain: [0, HEADROOM * model.unavailability],
    rules: [{ y: model.unavailability, label: "steady state" }],
    height: 200,
  });
}

/** A level goes without its label if that would run into the one before it. */
function levelRules(levels: readonly ServiceLevelBreach[], from: number, to: number): PlotRule[] {
  const end = Math.max(to, ...levels.map(({ allowedMinutes }) => allowedMinutes));
  const leastFactor = (end / from) ** LABEL_WIDTH;
  let labelled = 0;
  return levels
    .toSorted((a, b) => a.allowedMinutes - b.allowedMinutes)
    .map((level) => {
      const x = level.allowedMinutes;
      if (x < labelled * leastFactor) return { x };
      labelled = x;
      return { x, label: levelText(level) };
    });
}

/** The chance of more than so many minutes of downtime. Undefined if there was none. */
export function downtimeChart(result: DowntimeSimulation): Chart | undefined {
  const [anyDowntime, ...rest] = result.table().rows as readonly Record<string, number>[];
  const seen = rest.filter(({ probability }) => probability > 0);
  if (seen.length === 0) return undefined;
  const flat = seen.findLast(({ probability }) => {
    return probability >= (1 - FLAT_START) * anyDowntime.probability;
  });
  const levels = result.serviceLevels.filter(({ allowedMinutes }) => allowedMinutes > 0);
  const from = Math.min(
    (flat ?? seen[0]).minutes / 2,
    ...levels.map(({ allowedMinutes }) => allowedMinutes / 2),
  );
  const before = seen.findLast(({ minutes }) => minutes <= from) ?? anyDowntime;
  const rows: Record<string, number>[] = [
    { ...before, minutes: from },
    ...seen.filter(({ minutes }) => minutes > from),
  ];
  return plot(rows, {
    x: "minutes",
    y: "probability",
    interval: ["low", "high"],
    xScale: "log",
    yScale: "log",
    title: result.system,
    subtitle: `With ${result.repairLaw} repair times. Dashed lines are service levels`,
    xTitle: `Downtime in a ${periodName(result)} (minutes)`,
    yTitle: "Chance of more downtime",
    rules: levelRules(levels, from, rows[rows.length - 1].minutes),
  });
}
