import { LimitError, outcomeOf, quote } from "../../base/errors.js";
import {
  log,
  negate,
  power,
  product,
  quotient,
  splitPower,
  sum,
  symbol,
} from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { expand, splitMonomial } from "../expression/expand.js";
import {
  dependsOn,
  factorsOf,
  foldExpression,
  keyOf,
  nodesOf,
  termsOf,
  type Expression,
} from "../expression/expression.js";
import { HALF, ONE, rational, wholeValue } from "../expression/rational.js";
import { rebuild } from "../expression/rebuild.js";
import { positivePower, signOf, type Sign } from "../expression/signs.js";
import { toText } from "../expression/text.js";
import { askNerdamer } from "../libraries/nerdamer.js";
import { differentiate } from "./differentiate.js";

const NERDAMER_SECONDS = 4;
const HIGHEST_DEGREE = 1000n;

/** `rest · t^count`, where `rest` grows at a constant `rate`, as c · exp(rate · t) does. */
interface ExponentialTerm {
  readonly rest: Expression;
  readonly count: bigint;
  readonly rate: Expression;
}

/** The terms of a sum of powers times exponentials. Undefined for any other expression. */
export function exponentialTerms(root: Expression, name: string): ExponentialTerm[] | undefined {
  const found: ExponentialTerm[] = [];
  // A condition has no slope, but it is not constant.
  if (nodesOf(root).some((node) => node.kind === "ifPositive" && dependsOn(node, name))) {
    return undefined;
  }
  for (const term of termsOf(expand(root))) {
    const { count, rest } = splitMonomial(term, name);
    if (wholeValue(rest) === 0n) continue;
    const rate = expand(quotient(differentiate(rest, name), rest));
    if (dependsOn(rate, name) || count > HIGHEST_DEGREE) return undefined;
    found.push({ rest, count, rate });
  }
  return found;
}

/** Integration by parts, until the power is gone. */
function integrateTerm({ rest, count, rate }: ExponentialTerm, name: string): Expression {
  const raised = (exponent: bigint): Expression => power(symbol(name), rational(exponent));
  if (wholeValue(rate) === 0n) return product([rational(1n, count + 1n), rest, raised(count + 1n)]);
  const terms: Expression[] = [];
  let weight = isDecay(rate) ? negate(quotient(rest, expand(negate(rate)))) : quotient(rest, rate);
  for (let left = count; left >= 0n; left--) {
    terms.push(product([weight, raised(left)]));
    weight = quotient(product([rational(left), weight]), expand(negate(rate)));
  }
  return sum(terms);
}

export function isDecay(rate: Expression): boolean {
  return signOf(expand(rate)) === -1;
}

/** Takes powers of products factor by factor, so that (t/m)^b shows its power of t. */
export function withOpenPowers(root: Expression): Expression {
  return foldExpression<Expression>(root, (node, children) =>
    node.kind === "power" ? positivePower(children[0], children[1]) : rebuild(node, children),
  );
}

function fromNerdamer(root: Expression, name: string): Expression | undefined {
  const answer = askNerdamer(
    [root, symbol(name)],
    ([f, x]) => `integrate(${f},${x})`,
    NERDAMER_SECONDS,
  );
  if (!answer) return undefined;
  return outcomeOf(() => areEqual(differentiate(answer, name), root)) === true ? answer : undefined;
}

/** The integral of a constant times a power of something linear. Undefined for any other term. */
function powerIntegral(term: Expression, name: string): Expression | undefined {
  const varying = factorsOf(term).filter((factor) => dependsOn(factor, name));
  if (varying.length === 0) return product([term, symbol(name)]);
  const [base, exponent] = splitPower(varying[0]);
  if (varying.length > 1 || dependsOn(exponent, name)) return undefined;
  const slope = expand(differentiate(base, name));
  if (dependsOn(slope, name) || wholeValue(slope) === 0n) return undefined;
  const raised = quotient(product([term, base]), slope);
  return wholeValue(exponent) === -1n
    ? product([raised, log(base)])
    : quotient(raised, sum([exponent, ONE]));
}

/** A function whose derivative is the expression. Its logarithms may have arguments of either sign. */
export function formalPrimitive(root: Expression, name: string): Expression {
  const terms = exponentialTerms(root, name);
  if (terms) return sum(terms.map((term) => integrateTerm(term, name)));
  const answer = fromNerdamer(root, name);
  if (answer) return answer;
  const powers = termsOf(expand(withOpenPowers(root))).map((term) => powerIntegral(term, name));
  if (powers.every((term) => term !== undefined)) return sum(powers);
  throw new LimitError(
    `No integral of ${quote(toText(root))} over ${quote(name)} was found in terms of powers, ` +
      "exp and log. Compile the formula and integrate it numerically.",
  );
}

/**
 * Takes each logarithm that integration brought in of its argument's magnitude. `signFor` gives the
 * argument's sign, where that is known.
 */
export function withRealLogs(
  primitive: Expression,
  root: Expression,
  name: string,
  signFor: (argument: Expression) => Sign | undefined,
): Expression {
  const given = new Set(
    nodesOf(root)
      .filter(({ kind }) => kind === "log")
      .map(keyOf),
  );
  return foldExpression<Expression>(primitive, (node, children) => {
    const isNew = node.kind === "log" && dependsOn(node, name) && !given.has(keyOf(node));
    if (!isNew) return rebuild(node, children);
    const [argument] = children;
    const sign = signFor(argument);
    if (sign) return log(sign === 1 ? argument : expand(negate(argument)));
    return product([HALF, log(power(argument, rational(2n)))]);
  });
}

export function antiderivative(root: Expression, name: string): Expression {
  return withRealLogs(formalPrimitive(root, name), root, name, signOf);
}
