// Indicator functions, after Appendices B and C of Weinbrenner et al. An indicator is 0 or 1, so
// its square is itself, and a product of indicators is a set of parts.
import { LimitError } from "../../base/errors.js";
import type { System } from "../../network/system.js";
import {
  difference,
  product,
  splitCoefficient,
  splitPower,
  sum,
  symbol,
} from "../expression/build.js";
import { ordered } from "../expression/expand.js";
import { symbolsOf, termsOf, type Expression } from "../expression/expression.js";
import { ONE, rational } from "../expression/rational.js";
import { Formula, toExpression, type FormulaInput } from "../formula.js";
import { askNerdamer } from "../libraries/nerdamer.js";
import { enginePolynomial } from "./engine-polynomial.js";

const MOST_PRODUCTS = 200_000;
const NERDAMER_WORK = 60_000;

/** A whole number times the indicators of some parts, by position in `system.parts`. */
export interface IndicatorTerm {
  readonly coefficient: bigint;
  readonly parts: readonly number[];
}

/** 1 − Π (1 − path), as in Eq. B7. Each path is the product of its parts' indicators. */
export function indicatorProduct(paths: readonly Expression[]): Expression {
  return difference(ONE, product(paths.map((path) => difference(ONE, path))));
}

/** Applies 1² = 1 to an expanded polynomial. */
function dropPowers(expanded: Expression): Expression {
  const terms = termsOf(expanded).map(splitCoefficient);
  return sum(
    terms.map(([number, rest]) => product([number, ...rest.map((f) => splitPower(f)[0])])),
  );
}

/** Whether nerdamer can multiply these paths out in about a second. Its work is counted, not timed. */
export function suitsNerdamer(paths: readonly (readonly number[])[]): boolean {
  // Each term is a set of parts, as a mask of bits, with its coefficient.
  let terms = new Map([[0n, 1]]);
  let work = 0;
  for (const path of paths) {
    const mask = path.reduce((bits, part) => bits | (1n << BigInt(part)), 0n);
    const next = new Map(terms);
    for (const [parts, coefficient] of terms) {
      next.set(parts | mask, (next.get(parts | mask) ?? 0) - coefficient);
      // nerdamer's time grows with the square of the number of terms, and of the length of each.
      const length = (parts | mask).toString(2).replaceAll("0", "").length;
      work += terms.size * length + length ** 2 / 10;
    }
    if (work > NERDAMER_WORK) return false;
    terms = new Map([...next].filter(([, coefficient]) => coefficient !== 0));
  }
  return true;
}

/** nerdamer multiplies the product out, a path at a time. Undefined if it fails. */
export function expandWithNerdamer(paths: readonly Expression[]): Expression | undefined {
  let allBroken: Expression = ONE;
  for (const path of paths) {
    const next = askNerdamer([allBroken, path], ([a, b]) => `expand((${a})*(1-${b}))`);
    if (!next) return undefined;
    allBroken = dropPowers(next);
  }
  return difference(ONE, allBroken);
}

/** The same expansion from the exact engine. A part that can fail has its name as its symbol. */
export function expandWithEngine(system: System, canFail: (part: number) => boolean): Expression {
  const parts = system.parts.map(({ name }, at) => ({
    value: canFail(at) ? symbol(name) : ONE,
    multiplicity: 1,
  }));
  return enginePolynomial(system, parts);
}

/** The terms of an expansion whose symbols are the names of a system's parts. */
export function indicatorTerms(system: System, expansion: Expression): IndicatorTerm[] {
  const positions = new Map(system.parts.map(({ name }, at) => [name, at]));
  return termsOf(expansion)
    .map((term) => ({
      coefficient: splitCoefficient(term)[0].numerator,
      parts: symbolsOf(term).map((name) => positions.get(name) as number),
    }))
    .filter(({ coefficient }) => coefficient !== 0n);
}

/**
 * The chance that a system works (true), is broken (false) or does either (undefined) in
 * consecutive steps, as in Eqs. C18 to C20. Parts are independent of each other, but not of their
 * own past: `moment` gives the chance that a part works in all of some steps, counted from 0.
 */
export function patternExpectation(
  system: System,
  states: readonly (boolean | undefined)[],
  moment: (part: number, steps: readonly number[]) => FormulaInput,
  canFail: (part: number) => boolean = () => false,
): Formula {
  const fallible = (at: number): boolean => system.parts[at].kind === "edge" || canFail(at);
  const works = indicatorTerms(system, expandWithEngine(system, fallible));
  const broken = [
    { coefficient: 1n, parts: [] },
    ...works.map(({ coefficient, parts }) => ({ coefficient: -coefficient, parts })),
  ];
  const factors = states.flatMap((state, step) =>
    state === undefined ? [] : [{ step, terms: state ? works : broken }],
  );
  if (factors.reduce((count, { terms }) => count * terms.length, 1) > MOST_PRODUCTS) {
    throw new LimitError(
      `The pattern's formula takes more than the limit of ${MOST_PRODUCTS} products. Use a ` +
        "smaller system or fewer steps, or compute a number.",
    );
  }
  const moments = new Map<string, Expression>();
  const momentOf = ([part, steps]: [number, number[]]): Expression => {
    const key = `${part} ${steps}`;
    if (!moments.has(key)) moments.set(key, toExpression(moment(part, steps)));
    return moments.get(key) as Expression;
  };
  const collected: Expression[] = [];
  const visit = (depth: number, weight: bigint, stepsOf: Map<number, number[]>): void => {
    if (depth === factors.length) {
      collected.push(product([rational(weight), ...[...stepsOf].map(momentOf)]));
      return;
    }
    const { step, terms } = factors[depth];
    for (const { coefficient, parts } of terms) {
      const next = new Map(stepsOf);
      for (const part of parts) next.set(part, [...(next.get(part) ?? []), step]);
      visit(depth + 1, weight * coefficient, next);
    }
  };
  visit(0, 1n, new Map());
  return new Formula(ordered(sum(collected)));
}
