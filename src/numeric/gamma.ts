import type { Decimal } from "decimal.js";

/** Each unit of the argument costs a multiplication. */
export const LARGEST_GAMMA_ARGUMENT = 20_000;

/** Γ(x) to the precision of `Wide`, but for its last three digits. It is not finite at a pole. */
export function wideGamma(x: Decimal, Wide: Decimal.Constructor): Decimal {
  let scale = new Wide(1);
  let near = x;
  while (near.gt(2)) {
    near = near.minus(1);
    scale = scale.times(near);
  }
  while (near.lt(1)) {
    scale = scale.div(near);
    near = near.plus(1);
  }
  // Euler's integral up to `end` is a series of positive terms, and what lies beyond is negligible.
  const end = new Wide(Math.ceil(Wide.precision * Math.LN10) + 10);
  let term = Wide.div(1, near);
  let total = term;
  for (let count = 1; term.e > total.e - Wide.precision; count++) {
    term = term.times(end).div(near.plus(count));
    total = total.plus(term);
  }
  return scale.times(total).times(end.ln().times(near).minus(end).exp());
}
