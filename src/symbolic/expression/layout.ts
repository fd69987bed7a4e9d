// What the text and LaTeX printers share: signs, fraction bars and the order of factors.
import { negate, power, splitCoefficient, splitPower } from "./build.js";
import { checkDepth, nodesOf, termsOf, type Expression, type Rational } from "./expression.js";
import { magnitude, ONE, rational } from "./rational.js";

export function isNegative(term: Expression): boolean {
  return splitCoefficient(term)[0].numerator < 0n;
}

export function isSquareRoot(node: Expression): boolean {
  const exponent = splitPower(node)[1];
  return exponent.kind === "number" && exponent.numerator === 1n && exponent.denominator === 2n;
}

/** The terms of a sum. Of two, a positive one comes first: 1 − x, not −x + 1. */
export function displayedTerms(node: Expression): readonly Expression[] {
  const terms = termsOf(node);
  const swap = terms.length === 2 && isNegative(terms[0]) && !isNegative(terms[1]);
  return swap ? terms.toReversed() : terms;
}

/** A positive number as an exact decimal, where that reads better than a fraction. */
export function decimalText({ numerator, denominator }: Rational): string | undefined {
  const bottom = String(denominator);
  const most = 4 * bottom.length;
  if (denominator === 1n || 10n ** BigInt(most) % denominator !== 0n) return undefined;
  const padded = String((numerator * 10n ** BigInt(most)) / denominator).padStart(most + 1, "0");
  const plain = `${padded.slice(0, -most)}.${padded.slice(-most)}`.replace(/0+$/, "");
  const [, zeros, first, rest] = /^0\.(0{4,})(\d)(\d*)$/.exec(plain) ?? [];
  const text = zeros ? `${first}${rest && "."}${rest}e-${zeros.length + 1}` : plain;
  const shorter = denominator > 1000n && text.length < `${numerator}/${bottom}`.length;
  return shorter || /^10+$/.test(bottom) ? text : undefined;
}

const RANKS: Readonly<Record<Expression["kind"], number>> = {
  number: 0,
  symbol: 1,
  index: 1,
  binomial: 2,
  product: 2,
  power: 2,
  exp: 3,
  log: 4,
  gamma: 4,
  sum: 5,
  finiteSum: 6,
  ifPositive: 7,
};

/** A term without its sign, as the factors above and below a fraction bar. */
export function overAndUnder(term: Expression): [Expression[], Expression[]] {
  const [coefficient, rest] = splitCoefficient(term);
  const size = rational(magnitude(coefficient.numerator), coefficient.denominator);
  const [top, bottom] = decimalText(size)
    ? [size, ONE]
    : [rational(size.numerator), rational(size.denominator)];
  const over: Expression[] = top.numerator === top.denominator ? [] : [top];
  const under: Expression[] = bottom.numerator === 1n ? [] : [bottom];
  // After a binomial coefficient, powers keep the order in which they were written, as in textbooks.
  const counted = rest.some(({ kind }) => kind === "binomial");
  const rank = (factor: Expression): number => {
    const isWeight = factor.kind === "exp" || splitPower(factor)[1].kind !== "number";
    return counted && isWeight ? RANKS.sum : RANKS[splitPower(factor)[0].kind];
  };
  for (const factor of rest.toSorted((a, b) => rank(a) - rank(b))) {
    const [base, exponent] = splitPower(factor);
    if (isNegative(exponent)) under.push(power(base, negate(exponent)));
    else over.push(factor);
  }
  return [over.length > 0 ? over : [ONE], under];
}

/** Whether it can be a base or an exponent without brackets. */
export function isAtom(node: Expression): boolean {
  if (node.kind === "number") return node.numerator >= 0n && node.denominator === 1n;
  return node.kind === "symbol" || node.kind === "index";
}

/** A printer takes many stack frames for each level of a tree, so beyond this depth it works upward. */
const SHALLOW = 50;

/** Lets a printer that is `remembering` meet the factors of a deep tree from the leaves up. */
export function printUpward(root: Expression, printFactor: (node: Expression) => unknown): void {
  if (checkDepth(root) <= SHALLOW) return;
  for (const node of nodesOf(root)) if (node.kind !== "product") printFactor(node);
}

/** A printer that prints each node once. */
export function remembering<Printed>(
  print: (node: Expression) => Printed,
): (node: Expression) => Printed {
  const known = new Map<Expression, Printed>();
  return (node) => {
    if (!known.has(node)) known.set(node, print(node));
    return known.get(node) as Printed;
  };
}
