// From the tally of drawn configurations to mean rates with intervals.
import { Z_95 } from "../../../numeric/simulation/estimate.js";
import type { RateCurve, Reading } from "../curve.js";
import { lastStepOf, rowAt } from "./bins.js";
import { DRAW_TOLERANCE, ROW, SCALE, SUMS } from "./draws.js";
import { CONVINCING } from "./run-curve.js";

/** A kind of configuration with a chance of 3 / draws is missed once in twenty times. */
const UNSEEN = 3;
/** Where the excess falls only as 1 / √runs, the jackknife leaves 1.41 times what it removes. */
const LEFT_BY_JACKKNIFE = 1.5;

function errorOfMean(sum: number, squares: number, draws: number): number {
  return Math.sqrt(Math.max(0, squares - (sum * sum) / draws) / (draws - 1) / draws);
}

/** `runs` is per configuration; undefined if their rates are exact. */
export function drawCurve(totals: readonly number[], draws: number, runs?: number): RateCurve {
  const rows: number[][] = [];
  let settled = new Array<number>(SUMS).fill(0);
  for (let at = ROW; at < totals.length; at += ROW) {
    settled = settled.map((sum, index) => sum + totals[at + SUMS + index]);
    rows.push(settled.map((sum, index) => sum + totals[at + index]));
  }
  const ownBest = totals.slice(0, SUMS);

  const reading = ([sum, squares, , excess]: readonly number[]): Reading => {
    const key = Math.max(0, sum / draws);
    const standardError = errorOfMean(sum, squares, draws);
    // The rate of a configuration that matters: as seen here, else at any cut-off, else at most.
    const [mass, spread] = sum > 0 ? [sum, squares] : ownBest;
    const typical = mass > 0 ? Math.max(key, spread / mass) : SCALE / (runs ?? Infinity);
    const reach =
      Math.hypot(Z_95 * standardError, (UNSEEN * typical) / draws) +
      (LEFT_BY_JACKKNIFE * Math.abs(excess)) / draws;
    const interval = [Math.max(0, key - reach) / SCALE, (key + reach) / SCALE] as const;
    return { key: key / SCALE, standardError: standardError / SCALE, interval };
  };

  const [noneSum, noneSquares, , noneExcess] = settled;
  let best: number | null = noneSum > 0 ? Infinity : null;
  let record = Math.max(0, noneSum) * (1 + 10 * DRAW_TOLERANCE);
  rows.forEach(([sum, squares, products, excess], bin) => {
    if (sum <= record) return;
    const doubt =
      CONVINCING * draws * errorOfMean(sum - noneSum, squares - 2 * products + noneSquares, draws) +
      LEFT_BY_JACKKNIFE * Math.abs(excess - noneExcess);
    if (noneSum <= 0 || sum - noneSum > doubt) {
      best = lastStepOf(bin);
      record = sum;
    }
  });
  return {
    horizon: lastStepOf(rows.length - 1),
    best,
    read: (cutoff) => reading(rowAt(rows, cutoff)),
    informed: reading(ownBest),
  };
}
