// Every real root of a polynomial, by Descartes' rule of signs and bisection in whole numbers.
import type { Spend } from "../../base/work.js";
import {
  absolute,
  derivative,
  scaledValue,
  wordsOf,
  type Fraction,
  type IntegerPolynomial,
} from "./integer-polynomial.js";

/** A root is narrowed down to this share of its distance from 0 and from 1. */
const NARROW = 1n << 70n;

/** p(x + shift) */
function shifted(p: IntegerPolynomial, shift: bigint): bigint[] {
  const result = [...p];
  for (let done = 0; done < p.length - 1; done++) {
    for (let at = p.length - 2; at >= done; at--) {
      result[at] += shift === 1n ? result[at + 1] : shift * result[at + 1];
    }
  }
  return result;
}

/** A multiple of p(x · top/bottom). */
function stretched(p: IntegerPolynomial, top: bigint, bottom: bigint): bigint[] {
  return p.map((c, at) => c * top ** BigInt(at) * bottom ** BigInt(p.length - 1 - at));
}

/** A bound on the number of roots strictly between 0 and 1, which is exact if it is 0 or 1. */
function mostRoots(p: IntegerPolynomial): number {
  const signs = shifted(p.toReversed(), 1n).filter((c) => c !== 0n);
  return signs.filter((c, at) => at > 0 && c > 0n !== signs[at - 1] > 0n).length;
}

/** The one root between `low/bottom` and `high/bottom`. */
function narrowed(
  p: IntegerPolynomial,
  low: bigint,
  high: bigint,
  bottom: bigint,
  spend: Spend,
): Fraction {
  const startsPositive =
    (scaledValue(p, [low, bottom]) || scaledValue(derivative(p), [low, bottom])) > 0n;
  // A root at exactly 0 or 1 would be narrowed for ever.
  for (const whole of [0n, 1n]) {
    const within = low < whole * bottom && whole * bottom < high;
    if (within && scaledValue(p, [whole, 1n]) === 0n) return [whole, 1n];
  }
  while ([low, low - bottom].some((distance) => (high - low) * NARROW > absolute(distance))) {
    spend((p.length * wordsOf([bottom])) ** 2);
    const middle = low + high;
    bottom *= 2n;
    const value = scaledValue(p, [middle, bottom]);
    if (value === 0n) return [middle, bottom];
    [low, high] = value > 0n === startsPositive ? [middle, 2n * high] : [2n * low, middle];
  }
  return [low + high, 2n * bottom];
}

/** A number beyond every root, on either side of 0 (Cauchy). */
export function rootBound(p: IntegerPolynomial): bigint {
  const largest = p.map(absolute).reduce((a, b) => (b > a ? b : a));
  return 2n + largest / absolute(p[p.length - 1]);
}

/** All roots in a closed range, ascending, to 20 digits. The polynomial must have no repeated root. */
export function realRoots(
  p: IntegerPolynomial,
  from: Fraction,
  to: Fraction,
  spend: Spend,
): Fraction[] {
  const bottom = from[1] * to[1];
  const start = from[0] * to[1];
  const width = to[0] * from[1] - start;
  const roots: Fraction[] = [];
  if (width >= 0n && scaledValue(p, from) === 0n) roots.push(from);
  if (width <= 0n) return roots;
  spend((p.length * wordsOf([bottom, start, width])) ** 2 * p.length);

  // Each piece starts at low/scale, has the length width/scale, and is mapped to the range 0 to 1.
  const whole = stretched(shifted(stretched(p, 1n, bottom), start), width, 1n);
  const pending = [{ piece: whole, low: start, scale: bottom, startIsNew: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { piece, low, scale, startIsNew } = next;
    spend(4 * piece.length ** 2 * (20 + wordsOf(piece)) + 5000);
    if (startIsNew && piece[0] === 0n) roots.push([low, scale]);
    const count = mostRoots(piece);
    if (count === 1) roots.push(narrowed(p, low, low + width, scale, spend));
    if (count <= 1) continue;
    const left = stretched(piece, 1n, 2n);
    pending.push(
      { piece: shifted(left, 1n), low: 2n * low + width, scale: 2n * scale, startIsNew: true },
      { piece: left, low: 2n * low, scale: 2n * scale, startIsNew: false },
    );
  }
  return scaledValue(p, to) === 0n ? [...roots, to] : roots;
}
