// A result in words, for the command line and for notebooks.
import { linesTable, type Table } from "../../base/table.js";
import { formatChance, formatCount, formatInterval, formatNumber } from "../../numeric/format.js";
import type { TrustedLink, TrustedRelays } from "./result.js";

const NAMED_LINKS = 6;

function bottleneckText(links: readonly TrustedLink[]): string {
  const names = links.filter(({ bottleneck }) => bottleneck).map(({ name }) => name);
  const more = names.length > NAMED_LINKS ? ` and ${names.length - NAMED_LINKS} more` : "";
  return names.slice(0, NAMED_LINKS).join(", ") + more;
}

/** An interval that is narrower than the digits of its value is given by its width. */
function intervalText([low, high]: readonly [number, number]): string {
  const width = high - low;
  return width < 1e-6 * high ? `of width ${formatNumber(width, 2)}` : formatInterval([low, high]);
}

/** Pairs of a label and a value. */
export function summaryOf(result: TrustedRelays): [string, string][] {
  const { demand, probability = 0, shortfall = 0, step, samples, seed } = result;
  const qualified = (text: string, interval?: readonly [number, number]): string => {
    if (interval) return `${text} (95 % interval ${intervalText(interval)})`;
    return result.method === "exact" ? text : `${text} (exact)`;
  };
  const lines: [string, string][] = [
    ["system", result.system],
    ["full rate", qualified(`${formatNumber(result.fullRate)} bit/s`)],
    ["bottleneck", bottleneckText(result.links) || "no path joins the terminals"],
    ["mean rate", qualified(`${formatNumber(result.meanRate)} bit/s`, result.meanRateInterval)],
  ];
  if (demand !== undefined) {
    const met = formatChance({ works: probability, fails: shortfall });
    const missed = formatChance({ works: shortfall, fails: probability });
    // The interval of the smaller chance says all, and has the digits.
    const isMissRarer = shortfall <= probability;
    lines.push(
      ["demand", `${formatNumber(demand)} bit/s`],
      ["chance of meeting it", isMissRarer ? met : qualified(met, result.probabilityInterval)],
      ["chance of missing it", isMissRarer ? qualified(missed, result.shortfallInterval) : missed],
    );
  }
  if (step !== undefined) lines.push(["step", `${formatNumber(step)} s`]);
  const drawn = `simulated: ${formatCount(samples ?? 0, "sample")}, seed ${seed}`;
  return [...lines, ["method", result.method === "exact" ? "exact" : drawn]];
}

export function linkTable(links: readonly TrustedLink[]): Table {
  const columns = ["link", "rate (bit/s)", "carries (bit/s)", "bottleneck"];
  const lines = links.map(({ name, rate, flow, bottleneck }) => [
    name,
    rate,
    flow,
    bottleneck ? "yes" : "",
  ]);
  return linesTable(lines, columns);
}
