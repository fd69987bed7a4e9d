// A result in words, for the command line and for notebooks.
import { Table } from "../../base/table.js";
import { formatCount, formatNumber } from "../../numeric/format.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import type { KeyRate, KeyRateConfiguration } from "./result.js";
import type { SecretKeyRate } from "./values.js";

const NAMED_EDGES = 14;

function rateText({ rate, interval }: SecretKeyRate): string {
  if (!interval) return `${formatNumber(rate)} bit/s`;
  const [value, low, high] = [rate, ...interval].map((one) => formatNumber(one, 4));
  return `${value} bit/s (95 % interval ${low} to ${high})`;
}

function methodText({ method, samples = 0, draws, seed }: KeyRate): string {
  if (method === "exact") return method;
  const runs = formatCount(samples, "run");
  if (draws === undefined) return `simulated: ${runs}, seed ${seed}`;
  const drawn = formatCount(draws, "drawn configuration");
  return `simulated: ${samples === draws ? "exact rates of" : `${runs} on`} ${drawn}, seed ${seed}`;
}

/** Pairs of a label and a value. */
export function summaryOf(result: KeyRate): [string, string][] {
  const { best, knowledge, configurations, step } = result;
  const { cutoff } = best;
  const lines: [string, string][] = [
    ["system", result.system],
    [
      "best cut-off",
      result.undefinedReason ??
        `${formatCount(cutoff ?? 0, "step")} (${formatNumber((cutoff ?? 0) * step, 4)} s)`,
    ],
    [knowledge ? "mean key rate" : "key rate", rateText(best)],
  ];
  if (cutoff !== null && cutoff !== Infinity) {
    lines.push(["without a cut-off", rateText(result.at(Infinity))]);
  }
  if (knowledge && knowledge.gain !== null) {
    const gain = `${formatNumber(100 * knowledge.gain, 3)} % more`;
    lines.push(["with a cut-off per configuration", `${rateText(knowledge.informed)}, ${gain}`]);
  }
  if (configurations) {
    lines.push(["working configurations", `${configurations.length} up to symmetry`]);
  }
  const point = result.at(cutoff ?? Infinity);
  const digits = result.method === "exact" ? 6 : 4;
  for (const [label, value, unit] of [
    ["success per attempt", point.successProbability, ""],
    ["mean waiting time", point.waitingTime, " s"],
    ["visibility", point.visibility, ""],
    ["fidelity", point.fidelity, ""],
  ] as const) {
    if (cutoff !== null && value !== null) lines.push([label, formatNumber(value, digits) + unit]);
  }
  lines.push(
    ["step", `${formatNumber(step)} s`],
    ["coherence time", `${formatNumber(result.coherenceTime)} s`],
    ["method", methodText(result)],
  );
  return lines;
}

/** "a, d×2, f", or counts of edges where there are many. */
function describeConfiguration({ connections }: KeyRateConfiguration): string {
  const edges = Object.entries(connections);
  if (edges.length <= NAMED_EDGES) {
    return edges.map(([name, count]) => (count > 1 ? `${name}×${count}` : name)).join(", ");
  }
  const alike = new Map<number, number>();
  for (const [, count] of edges) alike.set(count, (alike.get(count) ?? 0) + 1);
  return [...alike].map(([count, many]) => `${formatCount(many, "edge")} ×${count}`).join(", ");
}

export function configurationTable(configurations: readonly KeyRateConfiguration[]): Table {
  const table = new Table(
    configurations.map((one) => ({
      "working edges": describeConfiguration(one),
      probability: one.probability,
      "best cut-off": one.keyRate.best.cutoff,
      "rate (bit/s)": one.keyRate.best.rate,
    })),
  );
  return mayRoundToOne(table, ["probability"]);
}
