// A mean in words, for the command line and for notebooks.
import { linesTable, type Table } from "../../../base/table.js";
import { formatCount, formatNumber } from "../../../numeric/format.js";
import { valueText } from "../summary.js";
import type { ProtocolConfiguration } from "./configurations.js";
import type { MeanFacts, Means } from "./means.js";

function methodText({ method, samples = 0, seed }: Means, listed: number | undefined): string {
  if (method === "simulate") return `simulated: ${formatCount(samples, "draw")}, seed ${seed}`;
  return listed === undefined ? method : `exact: ${formatCount(listed, "working configuration")}`;
}

/** Pairs of a label and a value. `listed` counts the configurations of an exact mean. */
export function meanLines(mean: MeanFacts & Means, listed?: number): [string, string][] {
  const unit = ` ${mean.unit}`;
  const found = `the best found by the ${mean.search} search, not proved best`;
  return [
    ["everything working", formatNumber(mean.fullRate) + unit],
    ["mean, one protocol throughout", valueText(mean.fixedRate, unit, mean.fixedRateInterval)],
    ["mean, adapted protocols", valueText(mean.adaptedRate, unit, mean.adaptedRateInterval)],
    ["protocols", mean.optimal ? "proved best" : found],
    ["method", methodText(mean, listed)],
  ];
}

export function configurationTable(
  configurations: readonly ProtocolConfiguration[],
  unit: MeanFacts["unit"],
): Table {
  const columns = ["probability", "connections", `fixed (${unit})`, `adapted (${unit})`, "path"];
  const lines = configurations.map(({ probability, connections, fixed, adapted }) => {
    const working = Object.entries(connections).map(([name, count]) => `${name}: ${count}`);
    const path = adapted.path?.join(", ") ?? "none";
    return [probability, working.join(", "), fixed.rate, adapted.rate, path];
  });
  return linesTable(lines, columns);
}
