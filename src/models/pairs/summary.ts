import { Table } from "../../base/table.js";
import { formatCount } from "../../numeric/format.js";
import { countPairs } from "./layout.js";
import type { Pairs } from "./result.js";

export function titleOf({ network, from }: Pairs): string {
  return from === undefined ? `${network.name}, all pairs` : `${network.name}, from ${from}`;
}

export function methodOf({ method, samples, seed }: Pairs): string {
  return method === "exact" ? "exact" : `estimated from ${samples} samples, seed ${seed}`;
}

/** A pair that no sample saw apart would show as 1, so an estimate shows only the chance of failing. */
function shown(result: Pairs, table: Table): Table {
  if (result.method === "exact") return table;
  const columns = table.columns.filter((name) => name !== result.measure);
  return new Table(table.rows, columns);
}

function which(count: number, total: number, noun: string, worst: string): string {
  const all = formatCount(total, noun);
  if (count >= total) return `${all}, the worst first`;
  return count === 1 ? `The ${worst} of ${all}` : `The ${count} ${worst} of ${all}`;
}

/** A result for people: a headline, then tables of at most `count` rows with their captions. */
export function summaryOf(result: Pairs, count: number): (string | Table)[] {
  const total = countPairs(result.subject.layout);
  const interval = result.method === "exact" ? "" : ". Low and high bound a 95 % interval";
  const headline = `${titleOf(result)}: ${result.measure}, ${methodOf(result)}${interval}.`;
  const served = shown(result, result.worstServed(count));
  if (result.from !== undefined) {
    return [headline, `${which(count, total, "other site", "worst served")}:`, served];
  }
  const sites = which(count, result.sites.length, "site", "worst served");
  return [
    headline,
    `${sites}, by the mean over a site's pairs:`,
    served,
    `${which(count, total, "pair", "worst")}:`,
    shown(result, result.worstPairs(count)),
  ];
}
