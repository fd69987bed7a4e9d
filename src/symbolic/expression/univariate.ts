// An expression in one symbol as a quotient of polynomials with whole coefficients.
import { LimitError } from "../../base/errors.js";
import type { Spend } from "../../base/work.js";
import {
  rootWork,
  squareFree,
  trimmed,
  withoutShared,
  wordsOf,
  type Fraction,
  type IntegerPolynomial,
} from "../../numeric/roots/integer-polynomial.js";
import { realRoots, rootBound } from "../../numeric/roots/real-roots.js";
import { foldExpression, nodesOf, type Expression, type Rational } from "./expression.js";
import { gcd, magnitude, rational, wholeValue } from "./rational.js";

const HIGHEST_DEGREE = 1000;

type Quotient = readonly [IntegerPolynomial, IntegerPolynomial];

function times(a: IntegerPolynomial, b: IntegerPolynomial, spend: Spend): IntegerPolynomial {
  if (a.length === 0 || b.length === 0) return [];
  if (a.length + b.length - 2 > HIGHEST_DEGREE) {
    throw new LimitError(
      `The polynomial's degree is past the limit of ${HIGHEST_DEGREE}. Compile the formula, and use findRoot.`,
    );
  }
  spend(a.length * b.length * (10 + wordsOf(a) * wordsOf(b)));
  const result = new Array<bigint>(a.length + b.length - 1).fill(0n);
  for (const [i, x] of a.entries()) {
    if (x === 0n) continue;
    for (const [j, y] of b.entries()) result[i + j] += x * y;
  }
  return result;
}

function raised(p: IntegerPolynomial, count: bigint, spend: Spend): IntegerPolynomial {
  if (count === 1n) return p;
  const half = raised(p, count / 2n, spend);
  const square = times(half, half, spend);
  return count % 2n === 0n ? square : times(square, p, spend);
}

function added([a, b]: Quotient, [c, d]: Quotient, spend: Spend): Quotient {
  let forFirst = d;
  let forSecond = b;
  if (b.length === 1 && d.length === 1) {
    const common = gcd(b[0], d[0]);
    forFirst = [d[0] / common];
    forSecond = [b[0] / common];
  }
  const first = times(a, forFirst, spend);
  const second = times(c, forSecond, spend);
  const length = Math.max(first.length, second.length);
  const top = Array.from({ length }, (_, at) => (first[at] ?? 0n) + (second[at] ?? 0n));
  return [trimmed(top), times(b, forFirst, spend)];
}

/** Whether it is built of numbers and symbols by the four operations of arithmetic. */
export function isRationalFunction(root: Expression): boolean {
  return nodesOf(root).every((node) =>
    node.kind === "power"
      ? wholeValue(node.exponent) !== undefined
      : ["number", "symbol", "sum", "product"].includes(node.kind),
  );
}

/**
 * All real roots of a rational function of one symbol within a closed range, ascending, to 20 digits.
 * An end that is left out is infinite. The result is undefined if the function is 0 throughout.
 */
export function exactRoots(
  root: Expression,
  from?: Rational,
  to?: Rational,
): Rational[] | undefined {
  const spend = rootWork();
  const divisors: IntegerPolynomial[] = [];
  const [top] = foldExpression<Quotient>(root, (node, inputs) => {
    if (node.kind === "number") return [trimmed([node.numerator]), [node.denominator]];
    if (node.kind === "symbol") return [[0n, 1n], [1n]];
    if (node.kind === "sum") return inputs.reduce((a, b) => added(a, b, spend));
    if (node.kind !== "power") {
      return inputs.reduce(([a, b], [c, d]) => [times(a, c, spend), times(b, d, spend)]);
    }
    const count = wholeValue(node.exponent) as bigint;
    const [over, under] = inputs[0].map((p) => raised(p, magnitude(count), spend));
    if (count < 0n) divisors.push(inputs[0][0]);
    return count < 0n ? [under, over] : [over, under];
  });
  if (divisors.some((divisor) => divisor.length === 0)) return [];
  if (top.length === 0) return undefined;
  // Where the formula divides by 0 it has no value, and so no root.
  const simple = divisors.reduce(
    (p, divisor) => withoutShared(p, divisor, spend),
    squareFree(top, spend),
  );
  if (simple.length === 1) return [];
  const bound = rootBound(simple);
  const end = (given: Rational | undefined, otherwise: bigint): Fraction =>
    given ? [given.numerator, given.denominator] : [otherwise, 1n];
  return realRoots(simple, end(from, -bound), end(to, bound), spend).map(([a, b]) =>
    rational(a, b),
  );
}
