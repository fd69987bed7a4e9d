// The values of the symbols at which two expressions are compared.
import { InputError, outcomeOf } from "../../base/errors.js";
import { nodesOf, symbolsOf, type Expression, type Rational } from "./expression.js";
import {
  addRationals,
  fromDecimal,
  HALF,
  multiplyRationals,
  rational,
  toNumber,
  wholeValue,
  ZERO,
} from "./rational.js";
import { substitute } from "./rebuild.js";
import type { Point } from "./rounded.js";
import { signOf } from "./signs.js";
import { exactRoots, isRationalFunction } from "./univariate.js";

const PRIME = 2_147_483_647n;
/** Chances lie below 1, while rates and times lie on both sides. */
const SCALES = [1n, 1n, 4n, 1n, 30n, 4n, 30n, 1000n];
const WIDE_DECADES = [-9, -3, 3, 9];
const MOST_DECADES = 16;
const MOST_SINGLY_SCALED = 6;

/** A fixed stream of irregular whole numbers below `PRIME`. */
function stream(): () => bigint {
  let state = 1_234_567n;
  return () => {
    state = (state * 48_271n) % PRIME;
    return state;
  };
}

/** Fixed, irregular, positive values for the symbols. */
export function samplePoints(names: readonly string[]): Point[] {
  const draw = stream();
  return SCALES.map(
    (scale) => new Map(names.map((name) => [name, rational(scale * draw(), PRIME)])),
  );
}

/** Small whole values for symbols that count, in many orders of size. */
export function countPoints(names: readonly string[]): Point[] {
  const draw = stream();
  return Array.from({ length: 12 }, (_, at) => {
    const most = BigInt(2 + at);
    return new Map(names.map((name) => [name, rational(1n + (draw() % most))]));
  });
}

/** The orders of magnitude at which the numbers in an expression may come into play. */
function decadesOf(root: Expression): number[] {
  const own = nodesOf(root).flatMap((node) => {
    if (node.kind !== "number") return [];
    const decade = String(node.numerator).length - String(node.denominator).length;
    return Math.abs(decade) < 3 ? [] : [-decade, decade + 1];
  });
  const all = [...new Set(own)].sort((a, b) => Math.abs(b) - Math.abs(a));
  const stride = Math.ceil(all.length / MOST_DECADES);
  return [...new Set([...WIDE_DECADES, ...all.filter((_, at) => at % stride === 0)])];
}

/** What stands under a root and may reach 0, where the root can pass to its other branch. */
function radicandsOf(root: Expression): Expression[] {
  return nodesOf(root).flatMap((node) => {
    const isRoot = node.kind === "power" && wholeValue(node.exponent) === undefined;
    return isRoot && signOf(node.base) === undefined ? [node.base] : [];
  });
}

/** A value of one symbol from each stretch between the zeros of the radicands. */
function betweenZeros(radicands: readonly Expression[], point: Point, name: string): Rational[] {
  const others = new Map([...point].filter(([other]) => other !== name));
  const zeros = radicands.filter(isRationalFunction).flatMap((radicand) => {
    const found = outcomeOf(() => exactRoots(substitute(radicand, others), ZERO));
    return found instanceof InputError ? [] : (found ?? []);
  });
  zeros.sort((a, b) => toNumber(a) - toNumber(b));
  if (zeros.length === 0) return [];
  const ends = [ZERO, ...zeros, multiplyRationals(rational(3n), zeros[zeros.length - 1])];
  const middles = ends
    .slice(1)
    .map((end, at) => multiplyRationals(HALF, addRationals(ends[at], end)));
  return middles.filter(({ numerator }) => numerator > 0n);
}

/** Points at other orders of magnitude, and on every branch of the expression's roots. */
export function remotePoints(root: Expression): Point[] {
  const names = symbolsOf(root);
  const [usual] = samplePoints(names);
  const singly = names.length > 1 && names.length <= MOST_SINGLY_SCALED;
  const groups = singly ? [names, ...names.map((name) => [name])] : [names];
  const radicands = radicandsOf(root);
  // A root of something else than a polynomial has no exact zeros, so the grid is made denser.
  const dense = radicands.every(isRationalFunction) ? [] : [-2, -1, 1, 2];
  const scaled = [...decadesOf(root), ...dense].flatMap((decade) =>
    groups.map((group) => {
      const point = new Map(usual);
      for (const name of group) {
        point.set(name, multiplyRationals(usual.get(name) as Rational, fromDecimal(`1e${decade}`)));
      }
      return point;
    }),
  );
  const branches = names.flatMap((name) =>
    betweenZeros(radicands, usual, name).map((value) => new Map(usual).set(name, value)),
  );
  return [...branches, ...scaled];
}
