import { checkOptions, refusal } from "../base/checks.js";
import { InputError, LimitError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import { factor, simplify } from "./algebra/factor.js";
import { differentiate } from "./calculus/differentiate.js";
import { antiderivative, definiteIntegral } from "./calculus/integrate.js";
import { areEqual } from "./expression/equal.js";
import { evaluator } from "./expression/evaluate.js";
import { coefficients, expand } from "./expression/expand.js";
import { symbolsOf, type Expression } from "./expression/expression.js";
import { toLatex } from "./expression/latex.js";
import { parseExpression } from "./expression/parse.js";
import { MOST_DIGITS } from "./expression/precise.js";
import { fromNumber, HALF, rational } from "./expression/rational.js";
import { toText } from "./expression/text.js";
import { toMathjs, toNerdamer, type MathjsNode, type NerdamerExport } from "./libraries/export.js";
import * as build from "./expression/build.js";

/** A formula, text to be parsed as one, or a number. 0.1 is exactly 1/10, and 1 / 3 a third. */
export type FormulaInput = Formula | string | number | bigint;

/** `what` says where the input came from. */
export function toExpression(input: FormulaInput, what: string = "A formula"): Expression {
  if (input instanceof Formula) return input.tree;
  if (typeof input === "string") return parseExpression(input);
  if (typeof input === "bigint") return rational(input);
  if (Number.isFinite(input)) return fromNumber(input);
  throw refusal(input, what, "a formula, its text or a finite number");
}

const tree = (input: FormulaInput): Expression => toExpression(input);

function checkName(name: unknown): string {
  if (typeof name === "string" && name !== "") return name;
  throw refusal(name, "A symbol's name", "text that is not empty");
}

function entriesOf<Value>(values: Readonly<Record<string, Value>>): [string, Value][] {
  if (typeof values === "object" && values !== null && !Array.isArray(values)) {
    return Object.entries(values);
  }
  throw refusal(values, "The argument", "an object of values by symbol, such as { e: 0.9 }");
}

/**
 * An exact, immutable formula. Make one with `formula`. Its symbols may have any name, and none is
 * a constant: Euler's number is `exp(1)`. Symbols stand for positive numbers wherever that matters.
 */
export class Formula {
  /** @internal */
  readonly tree: Expression;

  /** Wraps the tree of another formula, or a branch of one. */
  /** @internal */
  constructor(tree: Expression) {
    if (typeof tree?.kind !== "string") {
      throw refusal(tree, "The argument of new Formula", "a tree; for text, call formula(text)");
    }
    this.tree = tree;
  }

  /** The symbol of this name, which is taken as it is and not parsed. */
  static symbol(name: string): Formula {
    return new Formula(build.symbol(checkName(name)));
  }

  /** The sum of the terms; 0 if there are none. */
  static sum(terms: readonly FormulaInput[]): Formula {
    return new Formula(build.sum(terms.map(tree)));
  }

  /** The product of the factors; 1 if there are none. */
  static product(factors: readonly FormulaInput[]): Formula {
    return new Formula(build.product(factors.map(tree)));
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
    return new Formula(build.difference(this.tree, tree(term)));
  }

  /** This formula times another. */
  times(factor: FormulaInput): Formula {
    return Formula.product([this, factor]);
  }

  /** This formula divided by another: `formula(1n).over(3n)` is exactly a third. */
  over(divisor: FormulaInput): Formula {
    return new Formula(build.quotient(this.tree, tree(divisor)));
  }

  /** This formula to a power. */
  power(exponent: FormulaInput): Formula {
    return new Formula(build.power(this.tree, tree(exponent)));
  }

  /** The exponential of this formula. */
  exp(): Formula {
    return new Formula(build.exp(this.tree));
  }

  /** The natural logarithm of this formula. */
  log(): Formula {
    return new Formula(build.log(this.tree));
  }

  /** The square root of this formula. */
  sqrt(): Formula {
    return new Formula(build.power(this.tree, HALF));
  }

  /** Replaces symbols, all at once: `{ e: "exp(-k*t)", n: 0.99 }`. An unknown name is an error. */
  substitute(values: Readonly<Record<string, FormulaInput>>): Formula {
    const symbols = this.symbols;
    const pairs = entriesOf(values).map(([name, value]) => {
      if (!symbols.includes(name)) {
        const hint = suggestNearest(name, symbols);
        throw new InputError(`The formula has no symbol ${quote(name)}.${hint}`);
      }
      return [name, toExpression(value, `The value of ${quote(name)}`)] as const;
    });
    return new Formula(build.substitute(this.tree, new Map(pairs)));
  }

  /** The derivative with respect to a symbol. */
  differentiate(symbol: string): Formula {
    return new Formula(differentiate(this.tree, checkName(symbol)));
  }

  /**
   * An antiderivative, or the integral between limits. `to` may be `Infinity` for a sum of powers
   * times decaying exponentials, such as a survival function.
   */
  integrate(
    symbol: string,
    limits?: { readonly from: FormulaInput; readonly to: FormulaInput },
  ): Formula {
    checkName(symbol);
    if (limits === undefined) return new Formula(antiderivative(this.tree, symbol));
    checkOptions(limits, "integrate", ["from", "to"]);
    const from = toExpression(limits.from, 'The limit "from"');
    const to = limits.to === Infinity ? undefined : toExpression(limits.to, 'The limit "to"');
    return new Formula(definiteIntegral(this.tree, symbol, from, to));
  }

  /** The formula with every bracket multiplied out, by ascending degree. */
  expand(): Formula {
    return new Formula(expand(this.tree));
  }

  /**
   * As a product over a common denominator. Shared factors always come out; nerdamer splits what
   * remains if that has at most 16 terms, degree 16 and 5 symbols.
   */
  factor(): Formula {
    return new Formula(factor(this.tree));
  }

  /** The shortest equal form that was found. */
  simplify(): Formula {
    return new Formula(simplify(this.tree));
  }

  /** The coefficients of a polynomial in a symbol, by ascending power, with no trailing zeros. */
  coefficients(symbol: string): Formula[] {
    return coefficients(this.tree, checkName(symbol)).map((entry) => new Formula(entry));
  }

  /**
   * Whether both are the same function of positive symbols. They are compared at sample points:
   * exactly if they are quotients of polynomials, else to 50 digits or more.
   */
  equals(other: FormulaInput): boolean {
    return areEqual(this.tree, tree(other));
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
    const names = symbols.length > 0 ? symbols.map(checkName) : this.symbols;
    const missing = this.symbols.find((name) => !names.includes(name));
    if (missing !== undefined) {
      throw new InputError(
        `The symbol ${quote(missing)} is left: list it, or substitute it first.`,
      );
    }
    const twice = names.find((name, at) => names.indexOf(name) !== at);
    if (twice !== undefined) throw new InputError(`The symbol ${quote(twice)} is listed twice.`);
    const run = evaluator(this.tree, names);
    return (...given) => {
      const values = names.map((name, at) => {
        if (typeof given[at] === "number" && !Number.isNaN(given[at])) return given[at];
        throw refusal(given[at], `The value of ${quote(name)}`, "a number");
      });
      const result = run(values);
      if (result !== undefined && !Number.isNaN(result)) return result;
      const where = names.map((name, at) => `${at === 0 ? " at" : ","} ${name} = ${values[at]}`);
      const subject = `The formula ${quote(this.toString())}`;
      if (result !== undefined) throw new InputError(`${subject} is undefined${where.join("")}.`);
      throw new LimitError(
        `${subject} runs out of precision${where.join("")}: the limit of ${MOST_DIGITS} digits ` +
          "is too few to tell its value, or whether it has one.",
      );
    };
  }

  /** LaTeX without dollar signs, valid in KaTeX and MathJax. A long formula takes several lines. */
  toLatex(): string {
    return toLatex(this.tree);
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
}

/**
 * Reads a formula such as `1 - (1 - exp(-k*t))^3`. It knows + − * / ^, exp, log (or ln) and sqrt.
 * A name that is not one word goes in quotes: `"Den Haag" * Zürich`. Decimals are exact.
 */
export function formula(input: FormulaInput): Formula {
  return input instanceof Formula ? input : new Formula(toExpression(input));
}
