import { InputError, LimitError, quote } from "../../base/errors.js";
import { absolute as magnitude, gcd } from "../../numeric/roots/integer-polynomial.js";
import type { Expression, Rational } from "./expression.js";

const LARGEST_DECIMAL_EXPONENT = 10_000;
const LARGEST_GUESSED_DENOMINATOR = 1_000_000;

export { gcd, magnitude };

/** The number of binary digits, or up to three more. Its callers only judge sizes, so that is enough. */
export function bitLength(value: bigint): number {
  return 4 * magnitude(value).toString(16).length;
}

export function rational(numerator: bigint, denominator: bigint = 1n): Rational {
  if (denominator === 0n) throw new InputError("The formula divides by zero.");
  const common = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return Object.freeze({
    kind: "number",
    numerator: numerator / common,
    denominator: denominator / common,
  });
}

export const ZERO: Rational = rational(0n);
export const ONE: Rational = rational(1n);
export const MINUS_ONE: Rational = rational(-1n);
export const HALF: Rational = rational(1n, 2n);

/** The node's value if it is a whole number. */
export function wholeValue(node: Expression): bigint | undefined {
  return node.kind === "number" && node.denominator === 1n ? node.numerator : undefined;
}

export function addRationals(a: Rational, b: Rational): Rational {
  const numerator = a.numerator * b.denominator + b.numerator * a.denominator;
  return rational(numerator, a.denominator * b.denominator);
}

export function multiplyRationals(a: Rational, b: Rational): Rational {
  if (a === ONE || b === ONE) return a === ONE ? b : a;
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** The exact value of a well-formed decimal such as "-1.5e-9". */
export function fromDecimal(text: string): Rational {
  const [mantissa, exponent = "0"] = text.split(/e/i);
  const [whole, decimals = ""] = mantissa.split(".");
  const shift = Number(exponent) - decimals.length;
  if (Math.abs(shift) > LARGEST_DECIMAL_EXPONENT) {
    const limit = `the limit of 10^±${LARGEST_DECIMAL_EXPONENT}`;
    throw new LimitError(`The number ${quote(text)} lies past ${limit}.`);
  }
  const digits = BigInt(whole + decimals);
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? rational(digits, scale) : rational(digits * scale);
}

/** The fraction that a finite number was written as: 0.1 is 1/10, and 1 / 105 is 1/105. */
export function fromNumber(value: number): Rational {
  const decimal = fromDecimal(String(value));
  if (Number(value.toPrecision(14)) === value || Math.abs(value) > 1000) return decimal;
  // No short decimal, so try the convergents of its continued fraction.
  let rest = Math.abs(value);
  let lower = 0;
  let upper = 1;
  while (upper <= LARGEST_GUESSED_DENOMINATOR) {
    const top = Math.round(value * upper);
    if (top / upper === value) return rational(BigInt(top), BigInt(upper));
    rest = 1 / (rest % 1);
    [lower, upper] = [upper, Math.floor(rest) * upper + lower];
  }
  return decimal;
}

/** The nearest floating-point number, however long the two integers are. */
export function toNumber({ numerator, denominator }: Omit<Rational, "kind">): number {
  const top = Number(numerator);
  const bottom = Number(denominator);
  if (bottom === 1 || (Number.isSafeInteger(top) && Number.isSafeInteger(bottom))) {
    return top / bottom;
  }
  const shift = Math.ceil(0.30103 * (bitLength(denominator) - bitLength(numerator))) + 30;
  const scale = 10n ** BigInt(Math.abs(shift));
  const digits = shift < 0 ? numerator / (denominator * scale) : (numerator * scale) / denominator;
  return Number(`${digits}e${-shift}`);
}
