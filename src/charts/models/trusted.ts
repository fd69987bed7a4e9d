import type { TrustedRelays } from "../../models/trusted/result.js";
import type { Chart } from "../chart.js";
import { plot } from "../plot/plot.js";

/** The chance of meeting each demand up to the full rate. Undefined if there is no key to draw. */
export function demandChart(result: TrustedRelays): Chart | undefined {
  const { rows } = result.table();
  if (rows.length === 0) return undefined;
  const { demand, fullRate, meanRateInterval } = result;
  const inView = demand !== undefined && demand <= fullRate;
  return plot(rows, {
    x: "demand",
    y: "probability",
    interval: meanRateInterval && ["low", "high"],
    title: result.system,
    subtitle: meanRateInterval && "Simulated, with its 95 % confidence band",
    xTitle: "Demand (bit/s)",
    yTitle: "Chance of meeting the demand",
    rules: inView ? [{ x: demand, label: "demand" }] : [],
  });
}
