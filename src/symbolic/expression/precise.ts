// Evaluation for when floating point would lose the answer to cancellation.
import { InputError, LimitError } from "../../base/errors.js";
import { expand } from "./expand.js";
import { foldExpression, type Expression, type Rational } from "./expression.js";
import { bitLength, magnitude, toNumber, wholeValue } from "./rational.js";
import { substitute } from "./rebuild.js";
import { roundedValue, UNBOUNDED, type Point } from "./rounded.js";

/** Not in lowest terms: the greatest common divisors would cost more than all the rest. */
type Ratio = Omit<Rational, "kind">;

const MOST_EXACT_BITS = 400_000;
/** The logarithms of decimal.js end at about 1000 digits. */
export const MOST_DIGITS = 900;
const PRECISIONS = [40, 100, 350, MOST_DIGITS];
const WANTED_DIGITS = 20;
const MOST_PRODUCTS = 20_000;

function addRatios(a: Ratio, b: Ratio): Ratio {
  if (a.denominator < b.denominator) [a, b] = [b, a];
  const denominator = a.denominator * (a.denominator % b.denominator === 0n ? 1n : b.denominator);
  const share = (ratio: Ratio): bigint => ratio.numerator * (denominator / ratio.denominator);
  return { numerator: share(a) + share(b), denominator };
}

function multiplyRatios(a: Ratio, b: Ratio): Ratio {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

function raiseRatio({ numerator, denominator }: Ratio, exponent: bigint): Ratio | undefined {
  const count = magnitude(exponent);
  const bits = Number(count) * Math.max(bitLength(numerator), bitLength(denominator));
  if (bits > MOST_EXACT_BITS || (numerator === 0n && exponent < 0n)) return undefined;
  const top = numerator ** count;
  const bottom = denominator ** count;
  if (exponent >= 0n) return { numerator: top, denominator: bottom };
  return { numerator: top < 0n ? -bottom : bottom, denominator: magnitude(top) };
}

/** The exact value of a polynomial or a quotient of polynomials. Undefined for anything else. */
export function exactValue(root: Expression, point: Point): Ratio | undefined {
  return foldExpression<Ratio | undefined>(root, (node, children) => {
    if (node.kind === "number") return node;
    if (node.kind === "symbol") return point.get(node.name);
    if (!children.every((child) => child !== undefined)) return undefined;
    if (node.kind === "sum") return children.reduce(addRatios);
    if (node.kind === "product") return children.reduce(multiplyRatios);
    const exponent = node.kind === "power" ? wholeValue(node.exponent) : undefined;
    return exponent === undefined ? undefined : raiseRatio(children[0], exponent);
  });
}

/** The value, or undefined if only noise is left even with the most digits. */
function settledValue(root: Expression, point: Point): number | undefined {
  for (const precision of PRECISIONS) {
    const { value, lost } = roundedValue(root, point, precision);
    const result = value.toNumber() + 0;
    // Noise below the range of floating point does no harm, unless it comes of dividing by noise.
    const negligible = precision === MOST_DIGITS && result === 0 && lost !== UNBOUNDED;
    if (precision - lost >= WANTED_DIGITS || negligible) return result;
  }
  return undefined;
}

/** Multiplied out, 1 − (1 − x)³ loses its ones exactly, however small x is. */
function expandedValue(root: Expression, point: Point): number | undefined {
  try {
    return settledValue(expand(substitute(root, point), MOST_PRODUCTS), point);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof LimitError ? undefined : NaN;
  }
}

/**
 * The value to full floating-point precision. It is NaN where the expression has none, and
 * undefined where the digits do not suffice to tell.
 */
export function preciseValue(root: Expression, point: Point): number | undefined {
  const exact = exactValue(root, point);
  return exact ? toNumber(exact) : (settledValue(root, point) ?? expandedValue(root, point));
}
