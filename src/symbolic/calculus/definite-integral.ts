import { InputError, LimitError, quote } from "../../base/errors.js";
import { difference, negate, product, quotient, splitPower, sum } from "../expression/build.js";
import { evaluator } from "../expression/evaluate.js";
import { expand } from "../expression/expand.js";
import {
  dependsOn,
  factorsOf,
  nodesOf,
  symbolsOf,
  termsOf,
  type Expression,
} from "../expression/expression.js";
import { MINUS_ONE, ONE, toNumber, wholeValue, ZERO } from "../expression/rational.js";
import { unfold, valueAt } from "../expression/rebuild.js";
import { samplePoints } from "../expression/sample-points.js";
import { positivePower, signOf } from "../expression/signs.js";
import { gamma } from "../expression/special.js";
import { toText } from "../expression/text.js";
import {
  exponentialTerms,
  formalPrimitive,
  isDecay,
  withOpenPowers,
  withRealLogs,
} from "./integrate.js";
import { sidedLimits, type Place, type Side } from "./limit.js";
import { poleConditions, signAt, singularFactors, type Span } from "./poles.js";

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

/** Holds the result against quadrature, at the first sample values for which both are defined. */
function confirm(root: Expression, name: string, ends: Expression[], result: Expression): void {
  const names = [...new Set([root, ...ends].flatMap(symbolsOf))];
  const integrand = evaluator(root, names);
  const at = names.indexOf(name);
  const verdicts = samplePoints(names).map((point) => (): boolean | undefined => {
    const values = [...point.values()].map(toNumber);
    const [from, to, claimed] = [...ends, result].map(
      (node) => evaluator(node, names)(values) ?? NaN,
    );
    if (!Number.isFinite(claimed)) return undefined;
    const measured = quadrature((x) => integrand(values.with(at, x)) ?? NaN, from, to);
    return Math.abs(measured - claimed) <= 1e-3 * Math.abs(claimed) + 1e-12;
  });
  if (verdicts.some((verdict) => verdict())) return;
  // A condition may hold at none of the sample values, which says nothing against the result.
  const conditional = nodesOf(result).some(({ kind }) => kind === "ifPositive");
  if (conditional && verdicts.every((verdict) => verdict() === undefined)) return;
  throw new InputError(
    `The integral of ${quote(toText(root))} fails a numerical check: the formula may be ` +
      "infinite or undefined between the limits.",
  );
}

/** A term as `rest · name^exponent`, if `rest` is then free of the symbol. */
function asPower(
  term: Expression,
  name: string,
): { rest: Expression; exponent: Expression } | undefined {
  const rest = product(factorsOf(term).filter((factor) => !dependsOn(factor, name)));
  const varying = quotient(term, rest);
  if (wholeValue(varying) === 1n) return { rest, exponent: ZERO };
  const [base, exponent] = splitPower(varying);
  return base.kind === "symbol" && !dependsOn(exponent, name) ? { rest, exponent } : undefined;
}

/** From 0 to infinity, t^a · exp(−r t^b) gives Γ(s) / (b r^s), where s = (a + 1)/b. */
function gammaIntegral(term: Expression, name: string): Expression | undefined {
  const decay = factorsOf(term).find((factor) => factor.kind === "exp");
  if (decay?.kind !== "exp") return undefined;
  const outer = asPower(quotient(term, decay), name);
  const inner = termsOf(decay.argument).map((one) => asPower(one, name));
  if (!outer || !inner.every((one) => one !== undefined)) return undefined;
  const shape = inner[0].exponent;
  if (inner.some(({ exponent }) => wholeValue(difference(exponent, shape)) !== 0n)) {
    return undefined;
  }
  const rate = sum(inner.map(({ rest }) => negate(rest)));
  const order = expand(quotient(sum([outer.exponent, ONE]), shape));
  if ([shape, rate, order].some((one) => signOf(one) !== 1)) return undefined;
  const scale = positivePower(rate, product([MINUS_ONE, order]));
  return quotient(product([outer.rest, gamma(order), scale]), shape);
}

function endValue(
  primitive: Expression,
  name: string,
  end: Place,
  sides: readonly Side[],
): Expression {
  const [found] = sidedLimits(primitive, name, end, sides);
  if (found.kind !== "infinite") return found;
  const where = typeof end === "number" ? "infinity" : toText(end);
  throw new InputError(`The integral does not converge at ${quote(name)} = ${where}.`);
}

function ofExponentials(root: Expression, { name, from, to }: Span): Expression | undefined {
  const terms = exponentialTerms(root, name);
  if (!terms) return undefined;
  const lasting = to ? undefined : terms.find(({ rate }) => !isDecay(rate));
  if (lasting) {
    throw new InputError(
      `The integral to infinity does not converge for all positive values of the symbols: ` +
        `${quote(toText(lasting.rest))} need not decay as ${quote(name)} grows.`,
    );
  }
  const primitive = formalPrimitive(root, name);
  return difference(to ? valueAt(primitive, name, to) : ZERO, valueAt(primitive, name, from));
}

function ofAnything(root: Expression, span: Span): Expression {
  const { name, from, to } = span;
  const formal = formalPrimitive(root, name);
  const singular = singularFactors(formal, name);
  const condition = poleConditions(singular, span);
  const primitive = withRealLogs(
    formal,
    root,
    name,
    (inside) => signAt(inside, name, from) || (to && signAt(inside, name, to)),
  );
  const direction = to ? signOf(expand(difference(to, from))) : 1;
  const at = (end: Expression, inward: Side, outward: Side): Expression => {
    const bases = nodesOf(primitive).flatMap((node) => (node.kind === "power" ? [node.base] : []));
    const isPlain = [...singular, ...bases].every((base) => signAt(base, name, end) !== 0);
    if (isPlain) return valueAt(primitive, name, end);
    return endValue(primitive, name, end, direction === -1 ? [outward, inward] : [inward, outward]);
  };
  const upper = to ? at(to, "below", "above") : endValue(primitive, name, Infinity, ["above"]);
  const result = product([difference(upper, at(from, "above", "below")), condition]);
  if (to) confirm(root, name, [from, to], result);
  return result;
}

export function definiteIntegral(given: Expression, span: Span): Expression {
  const root = unfold(given, false);
  const { name, from, to } = span;
  const plain = ofExponentials(root, span);
  if (plain) return plain;
  if (to) return ofAnything(root, span);
  const terms = termsOf(expand(withOpenPowers(root))).map((term) => gammaIntegral(term, name));
  if (wholeValue(from) === 0n && terms.every((term) => term !== undefined)) return sum(terms);
  try {
    return ofAnything(root, span);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError(`${error.message} For a mean lifetime, use aging(…).mttf().`);
  }
}
