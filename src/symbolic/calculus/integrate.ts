import { InputError, LimitError, quote } from "../../base/errors.js";
import {
  difference,
  negate,
  power,
  product,
  quotient,
  substitute,
  sum,
  symbol,
} from "../expression/build.js";
import { areEqual, samplePoints } from "../expression/equal.js";
import { evaluator } from "../expression/evaluate.js";
import { expand, splitMonomial } from "../expression/expand.js";
import { dependsOn, symbolsOf, termsOf, type Expression } from "../expression/expression.js";
import { rational, toNumber, wholeValue, ZERO } from "../expression/rational.js";
import { toText } from "../expression/text.js";
import { askNerdamer } from "../libraries/nerdamer.js";
import { differentiate } from "./differentiate.js";

const HIGHEST_DEGREE = 1000n;

/** `rest · t^count`, where `rest` grows at a constant `rate`, as c · exp(rate · t) does. */
interface ExponentialTerm {
  readonly rest: Expression;
  readonly count: bigint;
  readonly rate: Expression;
}

/** The terms of a sum of powers times exponentials. Undefined for any other expression. */
function exponentialTerms(root: Expression, name: string): ExponentialTerm[] | undefined {
  const found: ExponentialTerm[] = [];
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

/** Whether it is above 0 for all positive values of its symbols, as far as its form shows. */
function isPositive(node: Expression): boolean {
  if (node.kind === "number") return node.numerator > 0n;
  if (node.kind === "sum") return node.terms.every(isPositive);
  if (node.kind === "product") return node.factors.every(isPositive);
  if (node.kind === "power") return isPositive(node.base);
  if (node.kind !== "log") return true;
  return node.argument.kind === "number" && toNumber(node.argument) > 1;
}

function isDecay(rate: Expression): boolean {
  return isPositive(expand(negate(rate)));
}

export function antiderivative(root: Expression, name: string): Expression {
  const terms = exponentialTerms(root, name);
  if (terms) return sum(terms.map((term) => integrateTerm(term, name)));
  const answer = askNerdamer([root, symbol(name)], ([f, x]) => `integrate(${f},${x})`);
  if (answer && areEqual(differentiate(answer, name), root)) return answer;
  throw new LimitError(
    `No integral of ${quote(toText(root))} over ${quote(name)} was found in terms of powers, ` +
      "exp and log. Compile the formula and integrate it numerically.",
  );
}

/** The tanh-sinh rule, which copes with singular ends. */
function quadrature(integrand: (x: number) => number, from: number, to: number): number {
  const step = 1 / 32;
  let total = 0;
  for (let u = -4; u <= 4; u += step) {
    const stretch = (Math.PI / 2) * Math.sinh(u);
    const x = from + (to - from) / (1 + Math.exp(-2 * stretch));
    if (x !== from && x !== to) total += (integrand(x) * Math.cosh(u)) / Math.cosh(stretch) ** 2;
  }
  return (total * step * Math.PI * (to - from)) / 4;
}

/** Guards against a pole between the limits, which an antiderivative steps over unnoticed. */
function confirm(root: Expression, name: string, ends: Expression[], result: Expression): void {
  const names = [...new Set([root, ...ends].flatMap(symbolsOf))];
  const values = [...samplePoints(names)[0].values()].map(toNumber);
  const [from, to, claimed] = [...ends, result].map(
    (node) => evaluator(node, names)(values) ?? NaN,
  );
  const integrand = evaluator(root, names);
  const at = names.indexOf(name);
  const measured = quadrature((x) => integrand(values.with(at, x)) ?? NaN, from, to);
  if (
    Math.abs(measured - claimed) <= 1e-3 * Math.abs(claimed) + 1e-12 &&
    Number.isFinite(claimed)
  ) {
    return;
  }
  throw new InputError(
    `The integral of ${quote(toText(root))} fails a numerical check: the formula may be ` +
      "infinite or undefined between the limits.",
  );
}

/** `to` is undefined for infinity. */
export function definiteIntegral(
  root: Expression,
  name: string,
  from: Expression,
  to: Expression | undefined,
): Expression {
  const terms = exponentialTerms(root, name);
  if (!to && !terms) {
    throw new LimitError(
      `Only sums of powers of ${quote(name)} times exponentials integrate to infinity, and ` +
        `${quote(toText(root))} is none. For a mean lifetime, use aging(…).mttf().`,
    );
  }
  const lasting = to ? undefined : terms?.find(({ rate }) => !isDecay(rate));
  if (lasting) {
    throw new InputError(
      `The integral to infinity does not converge for all positive values of the symbols: ` +
        `${quote(toText(lasting.rest))} need not decay as ${quote(name)} grows.`,
    );
  }
  const primitive = antiderivative(root, name);
  const at = (end: Expression): Expression => substitute(primitive, new Map([[name, end]]));
  const result = difference(to ? at(to) : ZERO, at(from));
  if (to && !terms) confirm(root, name, [from, to], result);
  return result;
}
