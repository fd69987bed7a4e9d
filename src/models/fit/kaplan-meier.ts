// The survival that the lifetimes show without any law: at each age with failures, it falls by the
// share of the devices at risk that failed.
import { Table, type Row } from "../../base/table.js";
import { Z_95 } from "../../numeric/simulation/estimate.js";
import { sum } from "../../numeric/sum.js";
import type { Sample } from "./sample.js";

/** Greenwood's variance of ln S, carried to ln(−ln S) so that the interval stays within 0 and 1. */
function intervalOf(logSurvival: number, variance: number): Row {
  if (logSurvival === 0 || logSurvival === -Infinity) return { low: null, high: null };
  const stretch = Math.exp((Z_95 * Math.sqrt(variance)) / -logSurvival);
  return { low: Math.exp(logSurvival * stretch), high: Math.exp(logSurvival / stretch) };
}

/** A device that is censored at the age of a failure counts as at risk of it. */
export function kaplanMeier({ ages, failed, censored }: Sample): Table {
  const rows: Row[] = [];
  let atRisk = sum(failed) + sum(censored);
  let logSurvival = 0;
  let variance = 0;
  for (const [at, t] of ages.entries()) {
    logSurvival += Math.log1p(-failed[at] / atRisk);
    variance += failed[at] / (atRisk * (atRisk - failed[at]));
    rows.push({
      t,
      survival: Math.exp(logSurvival),
      ...intervalOf(logSurvival, variance),
      atRisk,
      failed: failed[at],
      censored: censored[at],
    });
    atRisk -= failed[at] + censored[at];
  }
  return new Table(rows);
}
