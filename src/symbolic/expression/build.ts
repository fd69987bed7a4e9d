// Makes expressions. Numbers are folded and like terms and factors merged; brackets stay, and so
// does the order in which things were written.
import { InputError } from "../../base/errors.js";
import { factorsOf, keyOf, termsOf, type Expression, type Rational } from "./expression.js";
import {
  addRationals,
  bitLength,
  magnitude,
  MINUS_ONE,
  multiplyRationals,
  ONE,
  rational,
  wholeValue,
  ZERO,
} from "./rational.js";

/** A power of a number with more bits than this stays a power. */
const MOST_FOLDED_BITS = 40_000;

export function symbol(name: string): Expression {
  return Object.freeze({ kind: "symbol", name });
}

/** A term's numeric factor, and its other factors. */
export function splitCoefficient(term: Expression): [Rational, readonly Expression[]] {
  const factors = factorsOf(term);
  return factors[0].kind === "number" ? [factors[0], factors.slice(1)] : [ONE, factors];
}

/** A factor's base and exponent. */
export function splitPower(factor: Expression): [Expression, Expression] {
  return factor.kind === "power" ? [factor.base, factor.exponent] : [factor, ONE];
}

function scaled(coefficient: Rational, rest: readonly Expression[]): Expression {
  if (coefficient.numerator === 0n || rest.length === 0) return coefficient;
  const factors = wholeValue(coefficient) === 1n ? rest : [coefficient, ...rest];
  if (factors.length === 1) return factors[0];
  return Object.freeze({ kind: "product", factors: Object.freeze(factors) });
}

export function sum(inputs: readonly Expression[]): Expression {
  const like = new Map<string, [Rational, readonly Expression[]]>();
  const collect = (term: Expression): void => {
    const [coefficient, rest] = splitCoefficient(term);
    if (coefficient.numerator === 0n) return;
    if (rest.length === 1 && rest[0].kind === "sum" && wholeValue(coefficient) === -1n) {
      return rest[0].terms.map(negate).forEach(collect);
    }
    const key = rest.map(keyOf).sort().join();
    const earlier = like.get(key);
    if (earlier) earlier[0] = addRationals(earlier[0], coefficient);
    else like.set(key, [coefficient, rest]);
  };
  inputs.flatMap(termsOf).forEach(collect);
  const terms = [...like.values()]
    .filter(([coefficient]) => coefficient.numerator !== 0n)
    .map(([coefficient, rest]) => scaled(coefficient, rest));
  if (terms.length <= 1) return terms[0] ?? ZERO;
  if (terms.some((term) => term.kind === "sum")) return sum(terms);
  return Object.freeze({ kind: "sum", terms: Object.freeze(terms) });
}

export function product(inputs: readonly Expression[]): Expression {
  let coefficient = ONE;
  const like = new Map<string, Expression[]>();
  for (const factor of inputs.flatMap(factorsOf)) {
    if (factor.kind === "number") {
      coefficient = multiplyRationals(coefficient, factor);
      continue;
    }
    const key = factor.kind === "exp" ? "exp" : keyOf(splitPower(factor)[0]);
    if (!like.get(key)?.push(factor)) like.set(key, [factor]);
  }
  const factors = [...like.values()].map((group) => {
    if (group.length === 1) return group[0];
    const exponent = sum(group.map((f) => (f.kind === "exp" ? f.argument : splitPower(f)[1])));
    return group[0].kind === "exp" ? exp(exponent) : power(splitPower(group[0])[0], exponent);
  });
  if (factors.some(({ kind }) => kind === "number" || kind === "product")) {
    return product([coefficient, ...factors]);
  }
  return scaled(coefficient, factors);
}

function wholeRoot(value: bigint, degree: bigint): bigint | undefined {
  const guess = Math.round(Number(value) ** (1 / Number(degree)));
  if (!Number.isFinite(guess) || degree > 64n) return undefined;
  return BigInt(guess) ** degree === value ? BigInt(guess) : undefined;
}

function numberPower(base: Rational, exponent: Rational): Rational | undefined {
  const [top, bottom] = [base.numerator, base.denominator].map((value) =>
    exponent.denominator === 1n ? value : wholeRoot(value, exponent.denominator),
  );
  if (top === undefined || bottom === undefined) return undefined;
  const count = magnitude(exponent.numerator);
  if (Number(count) * (bitLength(top) + bitLength(bottom)) > MOST_FOLDED_BITS) return undefined;
  const a = top ** count;
  const b = bottom ** count;
  return exponent.numerator < 0n ? rational(b, a) : rational(a, b);
}

export function power(base: Expression, exponent: Expression): Expression {
  const whole = wholeValue(exponent);
  if (whole === 0n || wholeValue(base) === 1n) return ONE;
  if (whole === 1n) return base;
  if (base.kind === "number" && exponent.kind === "number") {
    if (base.numerator === 0n) return rational(0n, exponent.numerator < 0n ? 0n : 1n);
    const folded = numberPower(base, exponent);
    if (folded) return folded;
  }
  if (base.kind === "exp") return exp(product([exponent, base.argument]));
  if (whole !== undefined && base.kind === "product") {
    return product(base.factors.map((factor) => power(factor, exponent)));
  }
  if (whole !== undefined && base.kind === "power") {
    return power(base.base, product([exponent, base.exponent]));
  }
  return Object.freeze({ kind: "power", base, exponent });
}

export function exp(argument: Expression): Expression {
  if (argument.kind === "log") return argument.argument;
  return wholeValue(argument) === 0n ? ONE : Object.freeze({ kind: "exp", argument });
}

export function log(argument: Expression): Expression {
  if (argument.kind === "number" && argument.numerator <= 0n) {
    throw new InputError("The formula takes the logarithm of a number that is not above 0.");
  }
  if (argument.kind === "exp") return argument.argument;
  return wholeValue(argument) === 1n ? ZERO : Object.freeze({ kind: "log", argument });
}

export function negate(node: Expression): Expression {
  return product([MINUS_ONE, node]);
}

export function difference(a: Expression, b: Expression): Expression {
  return sum([a, negate(b)]);
}

export function quotient(a: Expression, b: Expression): Expression {
  return product([a, power(b, MINUS_ONE)]);
}
