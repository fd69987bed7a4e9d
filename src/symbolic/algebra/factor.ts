import { LimitError } from "../../base/errors.js";
import {
  exp,
  negate,
  power,
  product,
  quotient,
  splitCoefficient,
  splitPower,
  sum,
  symbol,
} from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { expand, ordered } from "../expression/expand.js";
import {
  factorsOf,
  foldExpression,
  keyOf,
  nodesOf,
  sizeOf,
  symbolsOf,
  termsOf,
  type Expression,
  type Rational,
} from "../expression/expression.js";
import { isNegative } from "../expression/layout.js";
import { gcd, magnitude, rational, toNumber, wholeValue, ZERO } from "../expression/rational.js";
import { rebuild, substitute } from "../expression/rebuild.js";
import { askNerdamer } from "../libraries/nerdamer.js";
import { linearFactors } from "./linear-factors.js";

/** Past these, nerdamer takes many seconds to factor a polynomial or to simplify. */
const REACH = { terms: 16, symbols: 5, degree: 16n, size: 40 };
const NERDAMER_SECONDS = 3;
/** Multiplying out every inner sum takes cubic time in a deep formula, so `simplify` stops here. */
const MOST_NODES_TRIED = 20_000;

/** The largest number of which all of these are whole multiples. */
export function commonMeasure(numbers: readonly Rational[]): Rational {
  return numbers.reduce(
    (a, b) =>
      rational(
        gcd(a.numerator * b.denominator, b.numerator * a.denominator),
        a.denominator * b.denominator,
      ),
    ZERO,
  );
}

/** What the terms of a sum share, with their common denominator, and the sum that remains. */
function pullOut(node: Expression): [Expression, Expression] {
  const terms = termsOf(node);
  const powers = new Map<string, { base: Expression; exponents: Rational[] }>();
  for (const factor of terms.flatMap((term) => splitCoefficient(term)[1])) {
    const [base, exponent] = splitPower(factor);
    const entry = powers.get(keyOf(base)) ?? { base, exponents: [] };
    if (exponent.kind === "number") powers.set(keyOf(base), entry);
    if (exponent.kind === "number") entry.exponents.push(exponent);
  }
  const shared = [...powers.values()].map(({ base, exponents }) => {
    const all = exponents.length < terms.length ? [ZERO, ...exponents] : exponents;
    return power(
      base,
      all.reduce((a, b) => (toNumber(b) < toNumber(a) ? b : a)),
    );
  });
  const number = commonMeasure(terms.map((term) => splitCoefficient(term)[0]));
  const common = product([number, ...shared]);
  return [common, sum(terms.map((term) => quotient(term, common)))];
}

/** A sum as ±(a sum whose first term is positive), so that like brackets merge and cancel. */
function upright(node: Expression): Expression {
  if (node.kind !== "sum") return node;
  const terms = termsOf(ordered(node));
  return isNegative(terms[0]) ? negate(sum(terms.map(negate))) : sum(terms);
}

/** A polynomial in new symbols, which stand for the old ones, for functions and for roots. */
function asPolynomial(node: Expression): [Expression, Map<string, Expression>] {
  const meanings = new Map<string, Expression>();
  const stand = (meaning: Expression): Expression => {
    meanings.set(keyOf(meaning), meaning);
    return symbol(keyOf(meaning));
  };
  const convert = (factor: Expression): Expression => {
    if (factor.kind === "number") return factor;
    if (factor.kind === "exp") {
      const [rate, rest] = splitCoefficient(factor.argument);
      const unit = rational(rate.numerator < 0n ? -1n : 1n, rate.denominator);
      return power(stand(exp(product([unit, ...rest]))), rational(magnitude(rate.numerator)));
    }
    const [base, exponent] = splitPower(factor);
    return (wholeValue(exponent) ?? 0n) > 0n ? power(stand(base), exponent) : stand(factor);
  };
  return [sum(termsOf(node).map((term) => product(factorsOf(term).map(convert)))), meanings];
}

/** nerdamer's factors of a polynomial, if it can find them and is right. Else the polynomial itself. */
function factorWithNerdamer(polynomial: Expression): Expression {
  const terms = termsOf(polynomial);
  const degrees = terms.flatMap(factorsOf).map((f) => wholeValue(splitPower(f)[1]) ?? 1n);
  const tooLarge =
    terms.length > REACH.terms ||
    symbolsOf(polynomial).length > REACH.symbols ||
    degrees.some((degree) => degree > REACH.degree);
  if (tooLarge || isLinear(polynomial)) return polynomial;
  const answer = askNerdamer([polynomial], ([text]) => `factor(${text})`, NERDAMER_SECONDS);
  const isPolynomial = (node: Expression): boolean =>
    nodesOf(node).every((inner) => (wholeValue(splitPower(inner)[1]) ?? 0n) > 0n);
  return answer && isPolynomial(answer) && areEqual(answer, polynomial) ? answer : polynomial;
}

function isLinear(polynomial: Expression): boolean {
  return termsOf(polynomial).every((term) => {
    const [, rest] = splitCoefficient(term);
    return rest.length <= 1 && rest.every(({ kind }) => kind === "symbol");
  });
}

/** Splits an expanded sum whose terms share nothing. nerdamer misses linear factors, so those are sought too. */
function split(node: Expression): Expression {
  const [polynomial, meanings] = asPolynomial(node);
  const factors = factorsOf(factorWithNerdamer(polynomial)).flatMap((found) => {
    const [base, exponent] = splitPower(found);
    const pieces = isLinear(base) ? [base] : linearFactors(expand(base));
    // What the linear factors leave may now be within nerdamer's reach.
    const split = pieces.length > 1 ? pieces.map(factorWithNerdamer) : pieces;
    return split.flatMap((piece) => factorsOf(power(piece, exponent)));
  });
  if (factors.length === 1 && factors[0].kind === "sum") return upright(node);
  const restored = factors
    .map(splitPower)
    .map(([base, exponent]) => power(upright(expand(substitute(base, meanings))), exponent));
  return product(restored);
}

/** `expand`, or the expression as it is if that is too much work. */
function expandIfSmall(node: Expression): Expression {
  try {
    return expand(node, 5000);
  } catch (error) {
    if (error instanceof LimitError) return node;
    throw error;
  }
}

/** One product of powers, over a common denominator. */
export function factor(node: Expression): Expression {
  if (node.kind === "product") return product(node.factors.map(factor));
  if (node.kind === "power" && wholeValue(node.exponent) !== undefined) {
    return power(factor(node.base), node.exponent);
  }
  if (node.kind !== "sum") return node;
  const terms = sum(node.terms.map(factorDenominators));
  if (terms.kind !== "sum") return factor(terms);
  const [outer, inner] = pullOut(terms);
  const expanded = expandIfSmall(inner);
  if (expanded.kind !== "sum") return product([factor(outer), expanded]);
  const [common, rest] = pullOut(expanded);
  return product([factor(outer), common, split(rest)]);
}

/** Factors the brackets of a term that are or hold denominators. */
function factorDenominators(term: Expression): Expression {
  const divides = (root: Expression): boolean =>
    foldExpression<boolean>(
      root,
      (node, inside) =>
        node.kind !== "exp" && (isNegative(splitPower(node)[1]) || inside.includes(true)),
    );
  return product(factorsOf(term).map((part) => (divides(part) ? factor(part) : part)));
}

/** The shortest of several equal forms. */
export function simplify(root: Expression): Expression {
  const shortest = (forms: Expression[]): Expression =>
    forms.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
  let tried = 0;
  const tidied = foldExpression<Expression>(root, (node, children) => {
    const rebuilt = rebuild(node, children);
    if (rebuilt.kind !== "sum" || tried > MOST_NODES_TRIED) return rebuilt;
    tried += sizeOf(rebuilt);
    return shortest([rebuilt, expandIfSmall(rebuilt)]);
  });
  const best = shortest([root, tidied, expandIfSmall(tidied), factor(tidied)]);
  if (sizeOf(best) > REACH.size || symbolsOf(best).length > REACH.symbols) return best;
  const answer = askNerdamer([best], ([text]) => `simplify(${text})`);
  return answer && sizeOf(answer) < sizeOf(best) && areEqual(answer, best) ? answer : best;
}
