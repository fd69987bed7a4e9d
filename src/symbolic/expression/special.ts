// The gamma function, binomial coefficients and conditions, folded where their arguments allow.
import { InputError, quote } from "../../base/errors.js";
import { difference, product, quotient, sum } from "./build.js";
import { sizeOf, type Expression } from "./expression.js";
import { ONE, rational, wholeValue, ZERO } from "./rational.js";
import { signOf } from "./signs.js";
import { toText } from "./text.js";

const MOST_FOLDED_FACTORS = 5000n;
const MOST_WRITTEN_FACTORS = 50n;

export function gamma(argument: Expression): Expression {
  const whole = wholeValue(argument);
  if (whole === undefined || whole > MOST_FOLDED_FACTORS) {
    return Object.freeze({ kind: "gamma", argument });
  }
  if (whole <= 0n) throw new InputError(`The formula takes gamma(${whole}), which is infinite.`);
  let factorial = 1n;
  for (let factor = 2n; factor < whole; factor++) factorial *= factor;
  return rational(factorial);
}

export function binomial(top: Expression, bottom: Expression): Expression {
  const mirrored = difference(top, bottom);
  if (sizeOf(mirrored) < sizeOf(bottom) && mirrored.kind !== "number") {
    return binomial(top, mirrored);
  }
  const size = wholeValue(top);
  let count = wholeValue(bottom);
  if (count !== undefined && size !== undefined && size >= 0n && size - count < count) {
    count = size - count;
  }
  if (count !== undefined && count <= 0n) return count === 0n ? ONE : ZERO;
  if (count === 1n) return top;
  if (count === undefined || top.kind !== "number" || count > MOST_FOLDED_FACTORS) {
    return Object.freeze({ kind: "binomial", top, bottom });
  }
  // For a whole top every partial product is a binomial coefficient, so each division is exact.
  let ways = 1n;
  let under = 1n;
  for (let chosen = 0n; chosen < count; chosen++) {
    ways *= top.numerator - chosen * top.denominator;
    if (size === undefined) under *= (chosen + 1n) * top.denominator;
    else ways /= chosen + 1n;
  }
  return rational(ways, under);
}

/** A binomial coefficient as a polynomial in its top if that is short, and else in gamma functions. */
export function spelledBinomial(top: Expression, bottom: Expression): Expression {
  const factorial = (node: Expression): Expression => gamma(sum([node, ONE]));
  const count = wholeValue(bottom);
  if (count === undefined || count > MOST_WRITTEN_FACTORS) {
    const orders = product([factorial(bottom), factorial(difference(top, bottom))]);
    return quotient(factorial(top), orders);
  }
  const falling = Array.from({ length: Number(count) }, (_, at) =>
    difference(top, rational(BigInt(at))),
  );
  return quotient(product(falling), factorial(bottom));
}

/** 1 where the argument is above 0, and undefined elsewhere. */
export function ifPositive(argument: Expression): Expression {
  const sign = signOf(argument);
  if (sign === undefined) return Object.freeze({ kind: "ifPositive", argument });
  if (sign === 1) return ONE;
  throw new InputError(
    `The formula is undefined here: it holds only if ${quote(toText(argument))} is above 0.`,
  );
}
