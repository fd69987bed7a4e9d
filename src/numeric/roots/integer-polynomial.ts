// Dense polynomials in one variable with whole coefficients, by ascending power.
import { LimitError } from "../../base/errors.js";
import { limitWork, type Spend } from "../../base/work.js";

export type IntegerPolynomial = readonly bigint[];
/** A numerator and a positive denominator. */
export type Fraction = readonly [bigint, bigint];

/** In products of 64-bit words: a few seconds. */
const MOST_WORK = 3e9;
const LARGE_PRIME = 2_147_483_647n;

export function rootWork(): Spend {
  const exceeded = (): LimitError =>
    new LimitError(
      "The polynomial's roots are past the limit of a few seconds' exact work. Compile the " +
        "formula, and use findRoot.",
    );
  return limitWork(MOST_WORK, exceeded);
}

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** The length of the longest coefficient in 64-bit words. */
export function wordsOf(p: IntegerPolynomial): number {
  return 1 + p.reduce((most, c) => Math.max(most, c.toString(16).length), 0) / 16;
}

export function trimmed(p: IntegerPolynomial): bigint[] {
  return p.slice(0, p.findLastIndex((c) => c !== 0n) + 1);
}

export function derivative(p: IntegerPolynomial): bigint[] {
  return p.slice(1).map((c, at) => c * BigInt(at + 1));
}

/** p(top/bottom) times bottom to the degree, which is whole and has the same sign. */
export function scaledValue(p: IntegerPolynomial, [top, bottom]: Fraction): bigint {
  let value = 0n;
  let scale = 1n;
  for (const c of p.toReversed()) {
    value = value * top + c * scale;
    scale *= bottom;
  }
  return value;
}

function primitive(p: IntegerPolynomial): bigint[] {
  const content = p.reduce(gcd, 0n);
  return p.map((c) => c / content);
}

/** The remainder of a multiple of `a` after division by `b`, modulo a prime if one is given. */
function remainder(a: IntegerPolynomial, b: IntegerPolynomial, prime?: bigint): IntegerPolynomial {
  let rest = a;
  while (rest.length >= b.length) {
    const shift = rest.length - b.length;
    const lead = rest[rest.length - 1];
    const next = rest.map((c, at) => c * b[b.length - 1] - lead * (b[at - shift] ?? 0n));
    rest = trimmed(prime ? next.map((c) => c % prime) : next);
  }
  return rest;
}

/** Whether the two share no factor modulo a prime, which proves that they share none at all. */
export function coprimeModulo(a: IntegerPolynomial, b: IntegerPolynomial, prime: bigint): boolean {
  let [x, y]: IntegerPolynomial[] = [a, b].map((p) => trimmed(p.map((c) => c % prime)));
  if (x.length < a.length) return false;
  while (y.length > 0) [x, y] = [y, remainder(x, y, prime)];
  return x.length === 1;
}

/** `a` over the greatest factor that it shares with `b`. */
export function withoutShared(
  a: IntegerPolynomial,
  b: IntegerPolynomial,
  spend: Spend,
): IntegerPolynomial {
  if (coprimeModulo(a, b, LARGE_PRIME)) return a;
  let shared = primitive(a);
  let next: IntegerPolynomial = b;
  while (next.length > 0) {
    spend(300 * wordsOf(next) ** 2 + 4 * next.length * wordsOf(next) ** 2);
    const reduced = primitive(next);
    next = remainder(shared, reduced);
    shared = reduced;
  }
  const rest = [...a];
  const quotient: bigint[] = [];
  for (let shift = a.length - shared.length; shift >= 0; shift--) {
    const factor = rest[shift + shared.length - 1] / shared[shared.length - 1];
    shared.forEach((c, at) => {
      rest[shift + at] -= factor * c;
    });
    quotient.unshift(factor);
  }
  return quotient;
}

/** The polynomial with the same roots, each just once. */
export function squareFree(p: IntegerPolynomial, spend: Spend): IntegerPolynomial {
  // Reliabilities have many-fold roots at 0 and 1, and these are far quicker to divide out.
  const zeros = p.findIndex((c) => c !== 0n);
  let rest = p.slice(Math.max(0, zeros - 1));
  while (
    rest.length > 2 &&
    [rest, derivative(rest)].every((q) => scaledValue(q, [1n, 1n]) === 0n)
  ) {
    const sums = [rest[0]];
    for (const c of rest.slice(1, -1)) sums.push(sums[sums.length - 1] + c);
    rest = sums;
  }
  return rest.length <= 2 ? rest : withoutShared(rest, derivative(rest), spend);
}
