// Expands an expression in the small positive quantity ω, from its leaves upward.
import { InputError, quote } from "../../../base/errors.js";
import { limitWork, type Spend } from "../../../base/work.js";
import {
  difference,
  exp,
  log,
  negate,
  power,
  product,
  sum,
  symbol,
} from "../../expression/build.js";
import { areEqual } from "../../expression/equal.js";
import { expand } from "../../expression/expand.js";
import { childrenOf, dependsOn, keyOf, type Expression } from "../../expression/expression.js";
import { MINUS_ONE, ONE, rational, wholeValue, ZERO } from "../../expression/rational.js";
import { positivePower, signOf } from "../../expression/signs.js";
import { gamma, ifPositive, spelledBinomial } from "../../expression/special.js";
import { toText } from "../../expression/text.js";
import { sumOf } from "./sums.js";
import {
  add,
  compareExponents,
  compose,
  monomial,
  multiplied,
  multiply,
  NoExpansion,
  ordersOf,
  type Effort,
  type Series,
  type Term,
} from "./truncated.js";

/** The name of ω. It is empty, which no name of a user's is. */
export const SMALL = "";
export const OMEGA: Expression = symbol(SMALL);

/** In factors multiplied: a few seconds. */
const MOST_WORK = 1_200_000;
const MOST_TERMS = 200;

/** The formula has no real value near the point, on the side that was asked for. */
export class UndefinedNearby extends InputError {}

/** All the terms that were kept have cancelled. */
export class TooFewTerms extends Error {}

export function expansionWork(): Spend {
  return limitWork(MOST_WORK, () => new NoExpansion("it is past the limit of a few seconds' work"));
}

export function undecided(exponent: Expression): NoExpansion {
  return new NoExpansion(
    `it depends on the size of ${quote(toText(exponent))}, so substitute numbers for its symbols`,
  );
}

/** Whether a coefficient is 0 in disguise. */
export function vanishes(coefficient: Expression): boolean {
  return signOf(coefficient) === undefined && areEqual(coefficient, ZERO);
}

/** The term that outweighs all others, and those others. Undefined if the series is exactly 0. */
export function splitLeading(series: Series): [Term, Series] | undefined {
  let { terms } = series;
  for (;;) {
    const orders = ordersOf({ terms, rest: series.rest });
    const leaders = terms.filter(({ exponent }) => orders.includes(exponent));
    const hollow = leaders.find(({ coefficient }) => vanishes(coefficient));
    if (hollow) {
      terms = terms.filter((term) => term !== hollow);
      continue;
    }
    if (orders.length === 0) return undefined;
    if (leaders.length > 1) {
      throw undecided(expand(difference(leaders[0].exponent, leaders[1].exponent)));
    }
    if (leaders.length < orders.length) throw new TooFewTerms();
    return [leaders[0], { terms: terms.filter((term) => term !== leaders[0]), rest: series.rest }];
  }
}

/** The series as its leading term times 1 + u, with that term and u. */
function normalised(series: Series, effort: Effort): [Term, Series] {
  const split = splitLeading(series);
  if (!split) throw new UndefinedNearby("it takes a quotient or a logarithm of 0");
  const [lead, others] = split;
  const inverse = monomial(
    expand(power(lead.coefficient, MINUS_ONE)),
    expand(negate(lead.exponent)),
  );
  return [lead, multiply(others, inverse, effort)];
}

/** The constant term of a series that stays finite, and the terms that tend to 0. */
function splitConstant({ terms, rest }: Series): [Expression, Series] {
  if (rest.some((bound) => compareExponents(bound, ZERO) !== 1)) throw new TooFewTerms();
  const small: Term[] = [];
  let constant: Expression = ZERO;
  for (const term of terms) {
    const side = compareExponents(term.exponent, ZERO);
    if (side === 1) small.push(term);
    else if (side === 0) constant = term.coefficient;
    else if (vanishes(term.coefficient)) continue;
    else if (side === undefined) throw undecided(term.exponent);
    else throw new NoExpansion("it holds a function that behaves like no power there");
  }
  return [constant, { terms: small, rest }];
}

function checkReal({ coefficient }: Term): void {
  if (signOf(coefficient) !== -1) return;
  throw new UndefinedNearby("it takes a root or a logarithm of a negative number");
}

function wholePower(base: Series, count: bigint, effort: Effort): Series {
  if (count === 1n) return base;
  const half = wholePower(base, count / 2n, effort);
  const square = multiply(half, half, effort);
  return count % 2n === 0n ? square : multiply(square, base, effort);
}

function powerOf(base: Series, exponent: Expression, effort: Effort): Series {
  const whole = wholeValue(exponent);
  if (whole !== undefined && whole > 0n) return wholePower(base, whole, effort);
  if (signOf(exponent) === 1 && !splitLeading(base)) return monomial(ZERO);
  const [lead, small] = normalised(base, effort);
  if (whole === undefined) checkReal(lead);
  const binomials: Expression[] = [ONE];
  const binomialOf = (count: number): Expression => {
    const next = product([
      rational(1n, BigInt(count || 1)),
      difference(exponent, rational(BigInt(count - 1))),
    ]);
    binomials[count] ??= multiplied(binomials[count - 1], expand(next), effort.spend);
    return binomials[count];
  };
  const scale = monomial(
    expand(positivePower(lead.coefficient, exponent)),
    expand(product([lead.exponent, exponent])),
  );
  return multiply(scale, compose(binomialOf, small, effort), effort);
}

/** What an expansion needs to know of ω. */
export interface Smallness {
  /** The logarithm of ω, which counts as a coefficient. */
  readonly logarithm: Expression;
  /** A symbol that the constant term of an exponent must be free of, lest it hide a power of ω. */
  readonly forbidden?: string;
}

function expOf(argument: Series, { forbidden }: Smallness, effort: Effort): Series {
  const [constant, small] = splitConstant(argument);
  if (forbidden !== undefined && dependsOn(constant, forbidden)) {
    throw new NoExpansion("it holds a power whose exponent varies too");
  }
  const overFactorial = (count: number): Expression =>
    power(gamma(rational(BigInt(count + 1))), MINUS_ONE);
  return multiply(monomial(expand(exp(constant))), compose(overFactorial, small, effort), effort);
}

function logOf(argument: Series, { logarithm }: Smallness, effort: Effort): Series {
  const [lead, small] = normalised(argument, effort);
  checkReal(lead);
  const constant = expand(sum([log(lead.coefficient), product([lead.exponent, logarithm])]));
  const coefficientOf = (count: number): Expression =>
    count === 0 ? constant : rational(count % 2 === 0 ? -1n : 1n, BigInt(count));
  return compose(coefficientOf, small, effort);
}

/** The gamma function is continuous, but its slope is no formula, so only its first term is known. */
function gammaOf(argument: Series): Series {
  const [constant, small] = splitConstant(argument);
  if (signOf(constant) !== 1) throw new NoExpansion("its gamma function may have a pole there");
  return { terms: monomial(gamma(constant)).terms, rest: ordersOf(small) };
}

function conditionOf(argument: Series, effort: Effort): Series {
  const [{ coefficient }] = normalised(argument, effort);
  if (signOf(coefficient) === -1) throw new UndefinedNearby("its condition does not hold");
  return monomial(ifPositive(coefficient));
}

function expansion(root: Expression, smallness: Smallness, effort: Effort): Series {
  const known = new Map<string, Series>();
  const compute = (node: Expression): Series => {
    if (!dependsOn(node, SMALL)) return monomial(expand(node));
    if (node.kind === "symbol") return monomial(ONE, ONE);
    if (node.kind === "power" && dependsOn(node.exponent, SMALL)) {
      return expOf(visit(product([node.exponent, log(node.base)])), smallness, effort);
    }
    if (node.kind === "power") return powerOf(visit(node.base), node.exponent, effort);
    if (node.kind === "finiteSum") return sumOf(node, visit, effort);
    if (node.kind === "binomial") return visit(spelledBinomial(node.top, node.bottom));
    const inputs = childrenOf(node).map(visit);
    if (node.kind === "sum") return add(inputs, effort);
    if (node.kind === "product") return inputs.reduce((a, b) => multiply(a, b, effort));
    if (node.kind === "exp") return expOf(inputs[0], smallness, effort);
    if (node.kind === "log") return logOf(inputs[0], smallness, effort);
    return node.kind === "gamma" ? gammaOf(inputs[0]) : conditionOf(inputs[0], effort);
  };
  const visit = (node: Expression): Series => {
    const key = keyOf(node);
    if (!known.has(key)) known.set(key, compute(node));
    return known.get(key) as Series;
  };
  return visit(root);
}

/** Expands with more and more terms, until neither the expansion nor `read` finds them too few. */
export function readExpansion<Value>(
  root: Expression,
  smallness: Smallness,
  { length: first, spend }: Effort,
  read: (series: Series) => Value,
): Value {
  for (let length = first; length <= MOST_TERMS; length = Math.ceil(1.5 * length)) {
    try {
      return read(expansion(root, smallness, { length, spend }));
    } catch (error) {
      if (!(error instanceof TooFewTerms)) throw error;
    }
  }
  throw new NoExpansion(
    `its first ${MOST_TERMS} terms cancel, or it needs more than the leading term of a gamma ` +
      "function or of a sum of unknown length",
  );
}
