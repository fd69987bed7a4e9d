import { InputError } from "../../base/errors.js";
import { difference } from "./build.js";
import { symbolsOf, type Expression } from "./expression.js";
import { exactValue } from "./precise.js";
import { rational, wholeValue } from "./rational.js";
import { roundedValue, UNBOUNDED, type Point } from "./rounded.js";

const PRIME = 2_147_483_647n;
/** Chances lie below 1, while rates and times lie on both sides. */
const SCALES = [1n, 1n, 4n, 1n, 30n, 4n, 30n, 1000n];
const POINTS_NEEDED = 5;
const PRECISION = 80;
/** This many digits serve expressions that lose many within themselves. */
const HIGH_PRECISION = 400;
const SPARE_DIGITS = 8;

/** Fixed, irregular, positive values for the symbols. */
export function samplePoints(names: readonly string[]): Point[] {
  let state = 1_234_567n;
  const draw = (): bigint => {
    state = (state * 48_271n) % PRIME;
    return state;
  };
  return SCALES.map(
    (scale) => new Map(names.map((name) => [name, rational(scale * draw(), PRIME)])),
  );
}

/**
 * Whether two expressions agree for positive values of their symbols. They are compared at sample
 * points: exactly if they are quotients of polynomials, else to 50 digits or more.
 */
export function areEqual(a: Expression, b: Expression): boolean {
  const gap = difference(a, b);
  if (gap.kind === "number") return wholeValue(gap) === 0n;
  let agreed = 0;
  for (const point of samplePoints([...new Set([a, b].flatMap(symbolsOf))])) {
    const exact = exactValue(gap, point);
    if (exact) {
      if (exact.numerator !== 0n) return false;
    } else {
      const cancels = [a, b].some((side) => roundedValue(side, point, PRECISION).lost > 20);
      const precision = cancels ? HIGH_PRECISION : PRECISION;
      const { value, lost } = roundedValue(gap, point, precision);
      if (!value.isFinite() || lost === UNBOUNDED) continue;
      if (!value.isZero() && lost < precision - SPARE_DIGITS) return false;
    }
    agreed++;
    if (agreed === POINTS_NEEDED) break;
  }
  if (agreed > 0) return true;
  throw new InputError(
    "The formulas cannot be compared: at none of the positive values tried are both defined.",
  );
}
