// A rational root is a root modulo a small prime too, from where Newton's method lifts it (Hensel).
import type { Spend } from "../../base/work.js";
import {
  absolute,
  coprimeModulo,
  derivative,
  gcd,
  scaledValue,
  squareFree,
  wordsOf,
  type Fraction,
  type IntegerPolynomial,
} from "./integer-polynomial.js";
import { rootBound } from "./real-roots.js";

/** The remainder that is nearest to 0. */
export function balancedRemainder(value: bigint, modulus: bigint): bigint {
  const rest = ((value % modulus) + modulus) % modulus;
  return 2n * rest > modulus ? rest - modulus : rest;
}

function valueModulo(p: IntegerPolynomial, x: bigint, modulus: bigint): bigint {
  return p.reduceRight((value, c) => (value * x + c) % modulus, 0n);
}

function isOddPrime(value: bigint): boolean {
  for (let divisor = 3n; divisor * divisor <= value; divisor += 2n) {
    if (value % divisor === 0n) return false;
  }
  return true;
}

/** Every rational root, once and in lowest terms. */
export function rationalRoots(polynomial: IntegerPolynomial, spend: Spend): Fraction[] {
  const p = squareFree(polynomial, spend);
  const slope = derivative(p);
  let prime = 101n;
  while (!isOddPrime(prime) || !coprimeModulo(p, slope, prime)) prime += 2n;
  // The leading coefficient times a rational root is a whole number.
  const lead = absolute(p[p.length - 1]);
  const enough = 2n * lead * rootBound(p);
  const roots: Fraction[] = [];
  for (let start = 0n; start < prime; start++) {
    if (valueModulo(p, start, prime) !== 0n) continue;
    spend((p.length * wordsOf([enough])) ** 2);
    let root = start;
    let modulus = prime;
    let inverse = valueModulo(slope, root, prime) ** (prime - 2n) % prime;
    while (modulus <= enough) {
      modulus *= modulus;
      root = (root - valueModulo(p, root, modulus) * inverse) % modulus;
      inverse = (inverse * (2n - valueModulo(slope, root, modulus) * inverse)) % modulus;
    }
    const top = balancedRemainder(lead * root, modulus);
    if (scaledValue(p, [top, lead]) !== 0n) continue;
    const common = gcd(top, lead);
    roots.push([top / common, lead / common]);
  }
  return roots;
}
