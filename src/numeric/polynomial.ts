// Polynomials in several variables with BigInt coefficients, as sorted lists. A monomial's
// exponents are the digits of one key, so that multiplying monomials adds their keys.

/** Keys are numbers while they fit, for speed, and BigInts beyond. One computation has one kind. */
export type Key = number | bigint;

export interface Sparse {
  /** The keys of the terms, ascending. */
  readonly keys: readonly Key[];
  /** None is zero. */
  readonly coefficients: readonly bigint[];
}

export const NO_TERMS: Sparse = { keys: [], coefficients: [] };

/** Packs exponents, given the highest that each variable can reach. */
export class Monomials {
  private readonly places: bigint[] = [1n];
  /** How many monomials there are, roughly if that is past 2^53. */
  readonly count: number;

  constructor(degrees: readonly bigint[]) {
    degrees.forEach((degree, at) => this.places.push(this.places[at] * (degree + 1n)));
    this.count = Number(this.places.at(-1));
  }

  /** One term, from pairs of a variable and its exponent. */
  term(coefficient: bigint, powers: readonly (readonly [number, bigint])[] = []): Sparse {
    const key = powers.reduce((all, [at, exponent]) => all + this.places[at] * exponent, 0n);
    if (coefficient === 0n) return NO_TERMS;
    const keys = [Number.isSafeInteger(this.count) ? Number(key) : key];
    return { keys, coefficients: [coefficient] };
  }

  /** The variables of a monomial that occur in it, ascending, each with its exponent. */
  powers(key: Key): [number, bigint][] {
    const powers: [number, bigint][] = [];
    let rest = BigInt(key);
    for (let variable = this.places.length - 2; variable >= 0; variable--) {
      if (rest < this.places[variable]) continue;
      powers.push([variable, rest / this.places[variable]]);
      rest %= this.places[variable];
    }
    return powers.reverse();
  }
}

/** `a + scale · b`, with `shift` added to the keys of `b`. */
export function addScaled(a: Sparse, b: Sparse, scale: bigint, shift?: Key): Sparse {
  const keys: Key[] = [];
  const coefficients: bigint[] = [];
  let at = 0;
  for (let next = 0; next < b.keys.length; next++) {
    const key = shift ? (b.keys[next] as number) + (shift as number) : b.keys[next];
    for (; at < a.keys.length && a.keys[at] < key; at++) {
      keys.push(a.keys[at]);
      coefficients.push(a.coefficients[at]);
    }
    let coefficient = scale === 1n ? b.coefficients[next] : scale * b.coefficients[next];
    if (a.keys[at] === key) {
      coefficient += a.coefficients[at];
      at++;
    }
    if (coefficient === 0n) continue;
    keys.push(key);
    coefficients.push(coefficient);
  }
  for (; at < a.keys.length; at++) {
    keys.push(a.keys[at]);
    coefficients.push(a.coefficients[at]);
  }
  return { keys, coefficients };
}

export function scaleBy(a: Sparse, scale: bigint): Sparse {
  return scale === 1n ? a : addScaled(NO_TERMS, a, scale);
}

/** Up to this many terms of a factor are multiplied in one by one. */
const FEW_TERMS = 8;

/** `start + a · b`. It is quickest if `a` is the shorter. */
export function addProduct(start: Sparse, a: Sparse, b: Sparse): Sparse {
  if (a.keys.length <= FEW_TERMS) {
    return a.keys.reduce((all, key, at) => addScaled(all, b, a.coefficients[at], key), start);
  }
  // In halves, so that a growing sum is not copied once for every term.
  const half = a.keys.length >> 1;
  const lower = { keys: a.keys.slice(0, half), coefficients: a.coefficients.slice(0, half) };
  const upper = { keys: a.keys.slice(half), coefficients: a.coefficients.slice(half) };
  return addScaled(addProduct(start, lower, b), addProduct(NO_TERMS, upper, b), 1n);
}
