// The real roots of a formula in one symbol: exactly where it is a polynomial in disguise, else by search.
import { InputError, LimitError, outcomeOf, quote } from "../../base/errors.js";
import { bisect } from "../../numeric/roots/search.js";
import { differentiate } from "../calculus/differentiate.js";
import { difference, power, quotient, splitPower, symbol } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { expand } from "../expression/expand.js";
import {
  dependsOn,
  factorsOf,
  foldExpression,
  nodesOf,
  type Expression,
  type Rational,
} from "../expression/expression.js";
import { fromNumber, ONE, toNumber, ZERO } from "../expression/rational.js";
import { rebuild, unfold } from "../expression/rebuild.js";
import { signOf } from "../expression/signs.js";
import { toText } from "../expression/text.js";
import { exactRoots, isRationalFunction } from "../expression/univariate.js";
import { commonMeasure } from "./factor.js";
import { curveOf, searchWork, type Curve } from "./search-curve.js";

const EVEN_STEPS = 256;
const STEPS_PER_DECADE = 2;
const DECADES = 12;
/** A root's neighbours at this relative distance are clearly farther from 0. */
const NEAR = 1e-13;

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
  const spend = searchWork();
  const paid = (tree: Expression): Curve => curveOf(tree, name, spend);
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
  const curve = curveOf(root, name, searchWork());
  const isRoot = (x: number): boolean => Number.isFinite(curve(x));
  return roots.filter((x, at) => isRoot(x) && !(x - roots[at - 1] <= NEAR * Math.abs(x)));
}
