import { bindMethods } from "../base/bind-methods.js";
import { checkOptions, refusal } from "../base/checks.js";
import { quote } from "../base/errors.js";
import { factor, simplify } from "./algebra/factor.js";
import { solve } from "./algebra/solve.js";
import { checkName, checkOrder, checkSide, checkSolvable, entriesOf } from "./arguments.js";
import { definiteIntegral } from "./calculus/definite-integral.js";
import { differentiate } from "./calculus/differentiate.js";
import { antiderivative } from "./calculus/integrate.js";
import { limit, type Place } from "./calculus/limit.js";
import { series } from "./calculus/series.js";
import { compile } from "./compile.js";
import { areEqual } from "./expression/equal.js";
import { coefficients, expand } from "./expression/expand.js";
import { checkDepth, symbolsOf, type Expression } from "./expression/expression.js";
import { forPdfTex } from "./expression/latex-names.js";
import { toLatex } from "./expression/latex.js";
import { HALF } from "./expression/rational.js";
import { substitute } from "./expression/rebuild.js";
import { toText } from "./expression/text.js";
import { toMathjs, toNerdamer, type NerdamerExport } from "./libraries/export.js";
import type { MathjsNode, NerdamerExpression } from "./libraries/object-types.js";
import { toMathematica, toSympy } from "./libraries/source-text.js";
import { checkKnown, namesOf, read, remember, unite } from "./names.js";
import * as build from "./expression/build.js";

/** A formula, its text, a number, or an object of nerdamer or mathjs. 0.1 is exactly 1/10, and 1 / 3 a third. */
export type FormulaInput =
  Formula | string | number | bigint | NerdamerExport | NerdamerExpression | MathjsNode;

/** `what` says where the input came from. */
export function toFormula(input: FormulaInput, what: string = "A formula"): Formula {
  return input instanceof Formula ? input : new Formula(...read(input, what));
}

export function toExpression(input: FormulaInput, what?: string): Expression {
  return toFormula(input, what).tree;
}

/** The formula that `make` builds of some others, which knows all their symbols. */
function derive(
  inputs: readonly FormulaInput[],
  make: (trees: Expression[]) => Expression,
): Formula {
  const sources = inputs.map((input) => toFormula(input));
  return new Formula(make(sources.map(({ tree }) => tree)), unite(sources.map(namesOf)));
}

function toPlace(input: FormulaInput, what: string): Place {
  return input === Infinity || input === -Infinity ? input : toExpression(input, what);
}

/**
 * An exact, immutable formula. Make one with `formula`. Its symbols may have any name, and none is
 * a constant: Euler's number is `exp(1)`. Symbols stand for positive numbers wherever that matters.
 */
export class Formula {
  /** @internal */
  readonly tree: Expression;

  /** @internal `names` are its symbols, with those that have cancelled out. */
  constructor(tree: Expression, names?: ReadonlySet<string>) {
    if (typeof tree?.kind !== "string") {
      throw refusal(tree, "The argument of new Formula", "a tree; for text, call formula(text)");
    }
    checkDepth(tree);
    this.tree = tree;
    if (names) remember(this, names);
  }

  /** The symbol of this name, which is taken as it is and not parsed. */
  static symbol(name: string): Formula {
    return new Formula(build.symbol(checkName(name)));
  }

  /** The sum of the terms; 0 if there are none. */
  static sum(terms: readonly FormulaInput[]): Formula {
    return derive(terms, build.sum);
  }

  /** The product of the factors; 1 if there are none. */
  static product(factors: readonly FormulaInput[]): Formula {
    return derive(factors, build.product);
  }

  /** The names of its symbols, in alphabetical order. */
  get symbols(): string[] {
    return symbolsOf(this.tree);
  }

  /** Its exact value in lowest terms if it is a rational number, else null. */
  get fraction(): { readonly numerator: bigint; readonly denominator: bigint } | null {
    if (this.tree.kind !== "number") return null;
    return { numerator: this.tree.numerator, denominator: this.tree.denominator };
  }

  /** This formula plus another. */
  plus(term: FormulaInput): Formula {
    return Formula.sum([this, term]);
  }

  /** This formula minus another. */
  minus(term: FormulaInput): Formula {
    return derive([this, term], ([a, b]) => build.difference(a, b));
  }

  /** This formula times another. */
  times(factor: FormulaInput): Formula {
    return Formula.product([this, factor]);
  }

  /** This formula divided by another: `formula(1n).over(3n)` is exactly a third. */
  over(divisor: FormulaInput): Formula {
    return derive([this, divisor], ([a, b]) => build.quotient(a, b));
  }

  /** This formula to a power. */
  power(exponent: FormulaInput): Formula {
    return derive([this, exponent], ([a, b]) => build.power(a, b));
  }

  /** The exponential of this formula. */
  exp(): Formula {
    return new Formula(build.exp(this.tree), namesOf(this));
  }

  /** The natural logarithm of this formula. */
  log(): Formula {
    return new Formula(build.log(this.tree), namesOf(this));
  }

  /** The square root of this formula. */
  sqrt(): Formula {
    return new Formula(build.power(this.tree, HALF), namesOf(this));
  }

  /** Replaces symbols, all at once: `{ e: "exp(-k*t)", n: 0.99 }`. A name that it never had is an error. */
  substitute(values: Readonly<Record<string, FormulaInput>>): Formula {
    const given = entriesOf(values).map(([name, value]) => {
      checkKnown(name, this);
      return [name, toFormula(value, `The value of ${quote(name)}`)] as const;
    });
    const trees = new Map(given.map(([name, { tree }]) => [name, tree]));
    const kept = [...namesOf(this)].filter((name) => !trees.has(name));
    const added = given.map(([, value]) => namesOf(value));
    return new Formula(substitute(this.tree, trees), unite([kept, ...added]));
  }

  /** The derivative with respect to a symbol. */
  differentiate(symbol: string): Formula {
    return new Formula(differentiate(this.tree, checkName(symbol)), namesOf(this));
  }

  /**
   * An antiderivative, or the integral between limits. `to` may be `Infinity`. If a pole may lie
   * between the limits, the result has a factor `ifPositive(…)`, which is undefined when one does.
   */
  integrate(
    symbol: string,
    limits?: { readonly from: FormulaInput; readonly to: FormulaInput },
  ): Formula {
    checkName(symbol);
    if (limits === undefined) return new Formula(antiderivative(this.tree, symbol), namesOf(this));
    checkOptions(limits, "integrate", ["from", "to"]);
    const ends = [toFormula(limits.from, 'The limit "from"')];
    if (limits.to !== Infinity) ends.push(toFormula(limits.to, 'The limit "to"'));
    return derive([this, ...ends], ([f, from, to]) =>
      definiteIntegral(f, { name: symbol, from, to }),
    );
  }

  /**
   * The limit as a symbol tends to a value or to ±Infinity. 0 is approached from above, and any other
   * value from both sides, unless `side` says otherwise. An infinite limit is an `InputError`.
   */
  limit(symbol: string, to: FormulaInput, options: { side?: "above" | "below" } = {}): Formula {
    const place = toPlace(to, "The point of a limit");
    const found = limit(this.tree, checkKnown(symbol, this), place, checkSide(options));
    return derive([this, new Formula(found)], () => found);
  }

  /**
   * The series in a symbol, with exact coefficients, up to and including the power `order`: by default
   * the sixth, about 0. Powers may be negative or fractions. About Infinity they are of 1/symbol.
   */
  series(symbol: string, options: { about?: FormulaInput; order?: number } = {}): Formula {
    const order = checkOrder(options);
    const about = toPlace(options.about ?? 0, 'The option "about"');
    const found = series(this.tree, checkKnown(symbol, this), about, order);
    return derive([this, new Formula(found)], () => found);
  }

  /**
   * The real values of its only symbol at which the formula is 0, ascending. For a quotient of
   * polynomials they are provably all. Most other formulas are searched, within a finite range.
   */
  solve(symbol: string, range: { from?: number; to?: number } = {}): number[] {
    checkKnown(symbol, this);
    return solve(this.tree, symbol, ...checkSolvable(symbol, this.symbols, range));
  }

  /** The formula with every bracket multiplied out, by ascending degree. */
  expand(): Formula {
    return new Formula(expand(this.tree), namesOf(this));
  }

  /**
   * As a product over a common denominator. Shared and linear factors come out, and nerdamer
   * splits what remains if that has at most 16 terms, degree 16 and 5 symbols.
   */
  factor(): Formula {
    return new Formula(factor(this.tree), namesOf(this));
  }

  /** The shortest equal form that was found. */
  simplify(): Formula {
    return new Formula(simplify(this.tree), namesOf(this));
  }

  /** The coefficients of a polynomial in a symbol, by ascending power, with no trailing zeros. */
  coefficients(symbol: string): Formula[] {
    return coefficients(this.tree, checkName(symbol)).map(
      (entry) => new Formula(entry, namesOf(this)),
    );
  }

  /**
   * Whether both are the same function of positive symbols. They are compared at sample points:
   * exactly if they are quotients of polynomials, else to 50 digits or more.
   */
  equals(other: FormulaInput): boolean {
    return areEqual(this.tree, toExpression(other));
  }

  /** Its value, to at least 12 digits even where its terms cancel. Spare values are ignored. */
  evaluate(values: Readonly<Record<string, number>> = {}): number {
    const given = new Map(entriesOf(values));
    const symbols = this.symbols;
    return this.compile(...symbols)(...symbols.map((name) => given.get(name) as number));
  }

  /**
   * A function of these symbols, by default `symbols`, as precise as `evaluate`. It may return an
   * infinity, and throws where the formula is undefined or the precision runs out.
   */
  compile(...symbols: string[]): (...values: number[]) => number {
    return compile(this.tree, symbols);
  }

  /** LaTeX without dollar signs, for pdfTeX, KaTeX and MathJax. A long formula takes several lines. */
  toLatex(): string {
    return forPdfTex(toLatex(this.tree));
  }

  /** Plain text that `formula` reads back. */
  toString(): string {
    return toText(this.tree);
  }

  /** In JSON a formula is its text. */
  toJSON(): string {
    return this.toString();
  }

  /** A nerdamer expression, with the variable that stands for each symbol there. */
  toNerdamer(): NerdamerExport {
    return toNerdamer(this.tree);
  }

  /** A mathjs node with the same symbols. Its numbers are floating point. */
  toMathjs(): MathjsNode {
    return toMathjs(this.tree);
  }

  /** Python text for `sympify`, or to paste after `from sympy import *`. */
  toSympy(): string {
    return toSympy(this.tree);
  }

  /** Text in the Wolfram Language. A name that is taken or invalid there becomes `var["name"]`. */
  toMathematica(): string {
    return toMathematica(this.tree);
  }
}

bindMethods(Formula);

/**
 * Reads a formula such as `1 - (1 - exp(-k*t))^3`. It knows + − * / ^, exp, log (or ln), sqrt,
 * gamma, binomial(n, k) and sum(term, i, from, to). It also takes objects of nerdamer and mathjs.
 * A name that is not one word goes in quotes: `"Den Haag" * Zürich`. Decimals are exact.
 */
export function formula(input: FormulaInput): Formula {
  return toFormula(input);
}
