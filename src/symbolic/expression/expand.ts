import { InputError, LimitError, quote } from "../../base/errors.js";
import { limitWork } from "../../base/work.js";
import { binomials } from "../../numeric/binomial-terms.js";
import { power, product, splitCoefficient, splitPower, sum } from "./build.js";
import {
  compareNames,
  dependsOn,
  factorsOf,
  foldExpression,
  termsOf,
  type Expression,
} from "./expression.js";
import { rational, toNumber, wholeValue } from "./rational.js";
import { rebuild } from "./rebuild.js";

const MOST_PRODUCTS = 200_000;
const HIGHEST_DEGREE = 100_000n;

/** How early a factor or a term is written: by its degree, or by how fast it decays. */
function degree(node: Expression): number {
  if (node.kind === "number") return 0;
  if (node.kind === "product") return node.factors.reduce((all, f) => all + degree(f), 0);
  if (node.kind === "exp") {
    const rates = termsOf(node.argument).map((term) => toNumber(splitCoefficient(term)[0]));
    return rates.reduce((all, rate) => all + Math.abs(rate), 0);
  }
  const exponent = splitPower(node)[1];
  return exponent.kind === "number" ? toNumber(exponent) : 1;
}

function baseName(factor: Expression): string {
  const [base] = splitPower(factor);
  return base.kind === "symbol" ? base.name : "\uffff";
}

/** A sum by ascending degree and then alphabetically, with each term's symbols in order. */
export function ordered(node: Expression): Expression {
  const entries = termsOf(node).map((term) => {
    const [coefficient, rest] = splitCoefficient(term);
    const factors = rest.toSorted((a, b) => compareNames(baseName(a), baseName(b)));
    return { term: product([coefficient, ...factors]), factors, degree: degree(term) };
  });
  entries.sort((a, b) => {
    let order = a.degree - b.degree;
    for (let at = 0; !order && at < Math.min(a.factors.length, b.factors.length); at++) {
      const x = a.factors[at];
      const y = b.factors[at];
      order = compareNames(baseName(x), baseName(y)) || degree(y) - degree(x);
    }
    return order;
  });
  return sum(entries.map(({ term }) => term));
}

function binomialExpansion(a: Expression, b: Expression, count: bigint): Expression {
  const terms = binomials(Number(count)).map((ways, at) => {
    const k = BigInt(at);
    return product([rational(ways), power(a, rational(count - k)), power(b, rational(k))]);
  });
  return sum(terms);
}

/** Multiplies out every bracket, also inside functions and denominators. */
export function expand(root: Expression, limit: number = MOST_PRODUCTS): Expression {
  const spend = limitWork(
    limit,
    () =>
      new LimitError(
        `Expanding the formula takes more than the limit of ${limit} products. Keep it ` +
          "as it is, which evaluates just as well, or substitute numbers for some symbols first.",
      ),
  );
  const multiply = (a: Expression, b: Expression): Expression => {
    spend(termsOf(a).length * termsOf(b).length);
    return sum(termsOf(a).flatMap((x) => termsOf(b).map((y) => product([x, y]))));
  };
  const open = (factor: Expression): Expression => {
    const [base, exponent] = splitPower(factor);
    const count = Number(wholeValue(exponent) ?? 0);
    if (base.kind !== "sum" || count < 2) return factor;
    if (base.terms.length === 2) {
      spend((count * count) / 25);
      return binomialExpansion(base.terms[0], base.terms[1], BigInt(count));
    }
    if (count * count > limit) spend(Infinity);
    return Array.from({ length: count }, () => base as Expression).reduce(multiply);
  };
  return foldExpression<Expression>(root, (node, children) => {
    const rebuilt = rebuild(node, children);
    if (node.kind !== "product" && node.kind !== "power") return ordered(rebuilt);
    const factors = factorsOf(rebuilt).map(open);
    const single = product(factors.filter(({ kind }) => kind !== "sum"));
    return ordered(factors.filter(({ kind }) => kind === "sum").reduce(multiply, single));
  });
}

/** A term as `rest · name^count`. `rest` may still hold the symbol, in other ways. */
export function splitMonomial(term: Expression, name: string): { count: bigint; rest: Expression } {
  const factors = factorsOf(term);
  const found = factors.find((factor) => {
    const [base, exponent] = splitPower(factor);
    return base.kind === "symbol" && base.name === name && (wholeValue(exponent) ?? 0n) > 0n;
  });
  const count = (found && wholeValue(splitPower(found)[1])) ?? 0n;
  return { count, rest: product(factors.filter((factor) => factor !== found)) };
}

/** The coefficients by ascending power of the symbol, with no trailing zeros. */
export function coefficients(root: Expression, name: string): Expression[] {
  const byPower: Expression[][] = [];
  for (const term of termsOf(expand(root))) {
    const { count, rest } = splitMonomial(term, name);
    if (dependsOn(rest, name)) {
      throw new InputError(`The formula is not a polynomial in ${quote(name)}.`);
    }
    if (count > HIGHEST_DEGREE) {
      throw new LimitError(`The degree ${count} is past the limit of ${HIGHEST_DEGREE}.`);
    }
    if (wholeValue(rest) === 0n) continue;
    byPower[Number(count)] ??= [];
    byPower[Number(count)].push(rest);
  }
  return Array.from(byPower, (terms) => sum(terms ?? []));
}
