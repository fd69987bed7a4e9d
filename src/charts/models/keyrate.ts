import type { KeyRate } from "../../models/keyrate/result.js";
import { formatNumber } from "../../numeric/format.js";
import type { Chart } from "../chart.js";
import { plot } from "../plot/plot.js";

/** The rate over cut-offs, with its confidence band. Undefined if there is no key to draw. */
export function keyRateChart(result: KeyRate): Chart | undefined {
  const { best, method, knowledge } = result;
  const rows = result.table().rows.filter(({ cutoff }) => cutoff !== Infinity);
  if (best.cutoff === null || rows.length < 2) return undefined;
  const cutoffs = rows.map(({ cutoff }) => cutoff as number).sort((a, b) => a - b);
  const first = cutoffs[0];
  const last = cutoffs[cutoffs.length - 1];
  const inView = best.cutoff >= first && best.cutoff <= last;
  return plot(rows, {
    x: "cutoff",
    y: "rate",
    interval: method === "simulate" ? ["low", "high"] : undefined,
    mark: rows.length < 10 ? "line+point" : "line",
    title: result.system,
    subtitle: method === "simulate" ? "Simulated, with its 95 % confidence band" : undefined,
    xTitle: `Cut-off (steps of ${formatNumber(result.step * 1000, 3)} ms)`,
    xScale: last > 1000 * first ? "log" : "linear",
    yTitle: `${knowledge ? "Mean secret-key" : "Secret-key"} rate (bit/s)`,
    rules: inView ? [{ x: best.cutoff, label: `best: ${formatNumber(best.cutoff)}` }] : [],
  });
}
