// An estimate of a function of independent estimates. Each is moved to the ends of its interval in
// turn, and the shifts add in quadrature, each side on its own, so a lopsided interval stays so.
import type { Estimate } from "./estimate.js";

/** Null if the function is not finite at the estimates. The result is kept within `range`. */
export function derivedEstimate(
  inputs: readonly Estimate[],
  derive: (values: readonly number[]) => number,
  [least, most]: readonly [number, number] = [-Infinity, Infinity],
): Estimate | null {
  const values = inputs.map(({ value }) => value);
  const centre = derive(values);
  if (!Number.isFinite(centre)) return null;
  let below = 0;
  let above = 0;
  let standardError = 0;
  inputs.forEach((input, at) => {
    const shift = (moved: number): number => derive(values.with(at, moved)) - centre || 0;
    const shifts = input.interval.map(shift);
    below = Math.hypot(below, Math.min(0, ...shifts));
    above = Math.hypot(above, Math.max(0, ...shifts));
    standardError = Math.hypot(standardError, shift(input.value + input.standardError));
  });
  const within = (value: number): number => Math.max(least, Math.min(most, value));
  const { method, samples, seed } = inputs[0];
  const interval = [within(centre - below), within(centre + above)] as const;
  return Object.freeze({ method, value: within(centre), standardError, interval, samples, seed });
}

/** An estimate of |x| to a power, from one of x. Its interval reaches 0 if that of x does. */
export function magnitudeOf(signed: Estimate, power: number = 1): Estimate {
  const [low, high] = signed.interval;
  const size = Math.abs(signed.value);
  const interval = [Math.max(0, low, -high) ** power, Math.max(-low, high) ** power] as const;
  const standardError = (size + signed.standardError) ** power - size ** power;
  return Object.freeze({ ...signed, value: size ** power, standardError, interval });
}
