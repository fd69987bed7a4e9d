import type { Table } from "../../base/table.js";
import type { PurificationSimulation } from "../../models/purification/simulate/result.js";
import type { Chart } from "../chart.js";
import { plot } from "../plot/plot.js";

const OVER_TIME = {
  x: "t",
  y: "availability",
  xTitle: "Time since a fresh start (units of time)",
  yTitle: "Availability",
} as const;
/** Downtimes that span more than this ratio get a log axis. */
const LINEAR_SPAN = 1000;
const CAUSES = {
  downtime: "total",
  failureDowntime: "failure",
  purificationDowntime: "purification",
};

/** Downtime over the rounds, split by cause if the table has the causes. */
export function roundsChart(
  { rows, columns }: Table,
  best: number | null,
  atLimit: boolean,
): Chart {
  const totals = rows.map((row) => row.downtime as number);
  const least = Math.min(...totals);
  const log = least > 0 && Math.max(...totals) > LINEAR_SPAN * least;
  const causes = Object.entries(CAUSES).filter(([column]) => columns.includes(column));
  const points = causes.flatMap(([column, cause]) =>
    rows.map((row) => ({
      rounds: row.rounds,
      cause,
      share: log && row[column] === 0 ? null : row[column],
    })),
  );
  const allowed = best !== null && totals[best] > least ? "best allowed" : "best";
  const label = atLimit ? `${allowed} in range` : allowed;
  return plot(points, {
    x: "rounds",
    y: "share",
    ...(causes.length > 1 && { color: "cause", colorTitle: "Downtime" }),
    mark: rows.length > 60 ? "line" : "line+point",
    xTitle: "Purification rounds n",
    yTitle: "Downtime (share of time)",
    yScale: log ? "log" : "linear",
    rules: best === null ? [] : [{ x: best, label }],
  });
}

export function transientChart(curve: Table, steady: number): Chart {
  return plot(curve, { ...OVER_TIME, rules: [{ y: steady, label: "long run" }] });
}

export function estimatesChart({ points }: PurificationSimulation): Chart {
  const rows = points.map(({ t, availability: { value, interval } }) => ({
    t,
    availability: value,
    low: interval[0],
    high: interval[1],
  }));
  return plot(rows, { ...OVER_TIME, mark: "point", interval: ["low", "high"], label: "simulated" });
}
