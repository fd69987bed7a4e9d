// Which resamples end a 95 % interval. Plain percentiles repeat the bias of the estimate, such as
// that of a Weibull shape from few failures, so they are moved by Efron's bias correction.
import { bisect } from "../../../numeric/roots/search.js";
import { Z_95 } from "../../../numeric/simulation/estimate.js";

/** The normal distribution function, by a series that has converged for |x| below 6. */
function normalShare(x: number): number {
  let term = x;
  let series = x;
  for (let odd = 3; odd < 200; odd += 2) {
    term *= (x * x) / odd;
    series += term;
  }
  return 0.5 + (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The normal score of a share, within ±1.96 so that the interval keeps hold of the estimate. */
function biasOf(share: number): number {
  if (Math.abs(share - 0.5) >= 0.475) return Math.sign(share - 0.5) * Z_95;
  return bisect((x) => normalShare(x) - share, -2, 2) ?? 0;
}

/** The positions in `values` of the interval's lower and upper end. */
export function intervalEnds(values: readonly number[], estimate: number): number[] {
  const count = values.length;
  const below = values.filter((value) => value < estimate).length;
  const above = values.filter((value) => value > estimate).length;
  const bias = biasOf(0.5 + (below - above) / (2 * count));
  const order = [...values.keys()].sort((a, b) =>
    values[a] === values[b] ? 0 : values[a] - values[b],
  );
  return [-Z_95, Z_95].map((score) => {
    const rank = Math.round(normalShare(2 * bias + score) * (count + 1));
    return order[Math.min(Math.max(rank, 1), count) - 1];
  });
}
