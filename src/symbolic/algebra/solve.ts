// The real roots of a formula in one symbol: exactly where it is a polynomial in disguise, else by search.
import { InputError, LimitError, outcomeOf, quote } from "../../base/errors.js";
import { limitWork } from "../../base/work.js";
import { bisect } from "../../numeric/roots/search.js";
import { differentiate } from "../calculus/differentiate.js";
import { difference, power, quotient, splitPower, symbol } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { evaluator } from "../expression/evaluate.js";
import { expand } from "../expression/expand.js";
import {
  dependsOn,
  factorsOf,
  foldExpression,
  nodesOf,
  sizeOf,
  type Expression,
  type Rational,
} from "../expression/expression.js";
import { fromNumber, ONE, toNumber, ZERO } from "../expression/rational.js";
import { rebuild, unfold } from "../expression/rebuild.js";
import { roundedValue } from "../expression/rounded.js";
import { signOf } from "../expression/signs.js";
import { toText } from "../expression/text.js";
import { exactRoots, isRationalFunction } from "../expression/univariate.js";
import { commonMeasure } from "./factor.js";

const EVEN_STEPS = 256;
const STEPS_PER_DECADE = 4;
const DECADES = 12;
/** In nodes evaluated: a few seconds if each needs many digits. */
const MOST_WORK = 1_500_000;
/** A root's neighbours at this relative distance are clearly farther from 0. */
const NEAR = 1e-13;

type Curve = (x: number) => number;

/** The roots of a rational function of exp(−rate · x). Undefined for any other expression. */
function exponentialRoots(root: Expression, name: string): number[] | undefined {
  const x = symbol(name);
  const rates = new Map<Expression, Rational>();
  for (const node of nodesOf(root)) {
    if (node.kind !== "exp") continue;
    const rate = expand(quotient(node.argument, x));
    if (rate.kind !== "number") return undefined;
    rates.set(node, rate);
  }
  const unit = commonMeasure([...rates.values()]);
  const grown = symbol(`${name}′`);
  const rewritten = foldExpression<Expression>(root, (node, children) => {
    const rate = rates.get(node);
    return rate ? power(grown, quotient(rate, unit)) : rebuild(node, children);
  });
  if (dependsOn(rewritten, name) || !isRationalFunction(rewritten)) return undefined;
  const found = outcomeOf(() => exactRoots(rewritten, ZERO));
  if (found instanceof InputError) return undefined;
  const logarithm = (value: Rational): number =>
    toNumber(value) < 0.5
      ? Math.log(toNumber(value))
      : Math.log1p(toNumber(difference(value, ONE) as Rational));
  return found
    ?.filter(({ numerator }) => numerator > 0n)
    .map((value) => logarithm(value) / toNumber(unit));
}

/** The expression as a function that is NaN where it is undefined, and keeps its sign where it underflows. */
function curveOf(root: Expression, name: string): Curve {
  const run = evaluator(root, [name]);
  return (x) => {
    const value = run([x]) ?? NaN;
    if (value !== 0) return value;
    const wide = roundedValue(root, new Map([[name, fromNumber(x)]]), 40);
    if (wide.leftRange && wide.value.isZero()) return NaN;
    return wide.value.isZero() || wide.lost > 30 ? 0 : wide.value.s * Number.MIN_VALUE;
  };
}

/** Evenly spaced points, and more towards both ends and towards 0. */
function gridOf(from: number, to: number): number[] {
  const width = to - from;
  const even = Array.from({ length: EVEN_STEPS }, (_, at) => from + (width * at) / EVEN_STEPS);
  const steps = Array.from(
    { length: DECADES * STEPS_PER_DECADE },
    (_, at) => width / 10 ** (at / STEPS_PER_DECADE),
  );
  const crowded = steps.flatMap((step) => [from + step, to - step, step, -step]);
  return [...even, ...crowded, 0, to].filter((x) => x >= from && x <= to);
}

/** The last point at which a curve is defined, on the way from `inside` to `outside`. */
function edgeOfDomain(curve: Curve, inside: number, outside: number): number {
  for (let step = 0; step < 80; step++) {
    const middle = inside / 2 + outside / 2;
    if (Number.isNaN(curve(middle))) outside = middle;
    else inside = middle;
  }
  return inside;
}

const ascending = (xs: readonly number[]): number[] => [...new Set(xs)].sort((a, b) => a - b);

/** The points at which a curve is 0, and the roots at its changes of sign between them. */
function crossings(curve: Curve, points: readonly number[]): number[] {
  const xs = ascending(points);
  const ys = xs.map(curve);
  return xs.flatMap((x, at) => {
    if (ys[at] === 0) return [x];
    return Math.sign(ys[at]) * Math.sign(ys[at + 1]) < 0
      ? (bisect(curve, x, xs[at + 1]) ?? [])
      : [];
  });
}

/** Two roots have a turning point between them, and a root without a change of sign is one. */
function searchedRoots(root: Expression, name: string, from: number, to: number): number[] {
  if (!Number.isFinite(to - from)) {
    throw new LimitError(`Solving ${quote(toText(root))} is a search, so give it a finite range.`);
  }
  const spend = limitWork(
    MOST_WORK,
    () =>
      new LimitError(
        "The formula is too long to solve within a few seconds. Compile it, and use findRoot.",
      ),
  );
  const paid = (tree: Expression): Curve => {
    const plain = curveOf(tree, name);
    const size = sizeOf(tree);
    return (x) => {
      spend(size);
      return plain(x);
    };
  };
  const curve = paid(root);
  const grid = ascending(gridOf(from, to));
  const defined = grid.map((x) => !Number.isNaN(curve(x)));
  const edges = grid.slice(1).flatMap((x, at) => {
    if (defined[at] === defined[at + 1]) return [];
    return defined[at] ? edgeOfDomain(curve, grid[at], x) : edgeOfDomain(curve, x, grid[at]);
  });
  // A pole beside a root would hide its change of sign.
  const poles = nodesOf(root).flatMap((node) => {
    if (node.kind !== "power" || signOf(node.exponent) !== -1) return [];
    return crossings(paid(node.base), grid).flatMap((x) => [x * (1 - NEAR), x * (1 + NEAR)]);
  });
  const points = [...grid, ...edges, ...poles.filter((x) => x > from && x < to)];
  const slope = outcomeOf(() => differentiate(root, name));
  const turns = slope instanceof InputError ? [] : crossings(paid(slope), points);
  const touching = turns.filter((x) => 4 * Math.abs(curve(x)) < Math.abs(curve(x * (1 + NEAR))));
  return [...touching, ...crossings(curve, [...points, ...turns])];
}

/** All real roots in a closed range, ascending. The expression holds no other symbol. */
export function solve(given: Expression, name: string, from: number, to: number): number[] {
  const root = unfold(given);
  const exactEnds = [from, to].map((end) => (Number.isFinite(end) ? fromNumber(end) : undefined));
  const factorRoots = (node: Expression): number[] => {
    if (isRationalFunction(node)) return (exactRoots(node, ...exactEnds) ?? []).map(toNumber);
    if (!dependsOn(node, name) || node.kind === "exp" || node.kind === "ifPositive") return [];
    const [base, exponent] = splitPower(node);
    if (base !== node) return signOf(exponent) === -1 ? [] : factorRoots(base);
    const everywhere = exponentialRoots(node, name);
    return everywhere?.filter((x) => x >= from && x <= to) ?? searchedRoots(node, name, from, to);
  };
  const isExact = isRationalFunction(root);
  const exact = isExact ? exactRoots(root, ...exactEnds) : undefined;
  if (exact) return exact.map(toNumber);
  if (isExact || outcomeOf(() => areEqual(root, ZERO)) === true) {
    throw new InputError(
      `The formula ${quote(toText(root))} is 0 throughout, so its roots cannot be listed.`,
    );
  }
  const roots = ascending(factorsOf(root).flatMap(factorRoots));
  // A factor's root is none of the whole where another factor is undefined or infinite.
  const curve = curveOf(root, name);
  const isRoot = (x: number): boolean => Number.isFinite(curve(x));
  return roots.filter((x, at) => isRoot(x) && !(x - roots[at - 1] <= NEAR * Math.abs(x)));
}
