import { InputError, LimitError, outcomeOf } from "../../base/errors.js";
import { difference } from "./build.js";
import { holdsKind, symbolsOf, type Expression } from "./expression.js";
import { exactValue } from "./precise.js";
import { wholeValue } from "./rational.js";
import { countingSymbols, substitute, unfold } from "./rebuild.js";
import { roundedValue, UNBOUNDED, type Point } from "./rounded.js";
import { countPoints, remotePoints, samplePoints } from "./sample-points.js";
import { isRationalFunction } from "./univariate.js";

const POINTS_NEEDED = 5;
const PRECISION = 80;
/** This many digits serve expressions that lose many within themselves. */
const HIGH_PRECISION = 400;
const SPARE_DIGITS = 8;
const REMOTE_PRECISION = 30;

/** Whether the two agree at a point. Undefined if that cannot be told there. */
function agreeAt(a: Expression, b: Expression, gap: Expression, point: Point): boolean | undefined {
  const exact = exactValue(gap, point);
  if (exact) return exact.numerator === 0n;
  const cancels = [a, b].some((side) => roundedValue(side, point, PRECISION / 2).lost > 20);
  const precision = cancels ? HIGH_PRECISION : PRECISION;
  const { value, lost } = roundedValue(gap, point, precision);
  if (!value.isFinite() || lost === UNBOUNDED) return undefined;
  return value.isZero() || lost >= precision - SPARE_DIGITS;
}

/** A quick look, which counts only a difference that is beyond doubt. */
function vanishesAt(gap: Expression, point: Point): boolean | undefined {
  const { value, lost, leftRange } = roundedValue(gap, point, REMOTE_PRECISION);
  if (!value.isFinite() || lost === UNBOUNDED || leftRange) return undefined;
  return value.isZero() || lost >= REMOTE_PRECISION / 2;
}

function compare(a: Expression, b: Expression): boolean | undefined {
  const gap = difference(a, b);
  if (gap.kind === "number") return wholeValue(gap) === 0n;
  let agreed = 0;
  for (const point of samplePoints([...new Set([a, b].flatMap(symbolsOf))])) {
    const agrees = agreeAt(a, b, gap, point);
    if (agrees === false) return false;
    if (agrees) agreed++;
    if (agreed === POINTS_NEEDED) break;
  }
  // A quotient of polynomials that vanishes around one point vanishes everywhere. Others need not.
  for (const point of isRationalFunction(gap) ? [] : remotePoints(gap)) {
    const vanishes = vanishesAt(gap, point);
    if (vanishes === false) return false;
    if (vanishes) agreed++;
  }
  return agreed > 0 || undefined;
}

/** Sums are written out for some whole values of the symbols that count. */
function compareCounting(a: Expression, b: Expression): boolean | undefined {
  const names = [...new Set([a, b].flatMap(countingSymbols))];
  let verdict: boolean | undefined;
  for (const counts of names.length > 0 ? countPoints(names) : [new Map()]) {
    const sides = outcomeOf(() => [a, b].map((side) => unfold(substitute(side, counts))));
    if (sides instanceof LimitError) throw sides;
    if (sides instanceof InputError || sides.some((side) => holdsKind(side, "finiteSum"))) continue;
    verdict = compare(sides[0], sides[1]) ?? verdict;
    if (verdict === false) break;
  }
  return verdict;
}

/**
 * Whether two expressions agree for positive values of their symbols. They are compared at sample
 * points: exactly if they are quotients of polynomials, else to 50 digits or more.
 */
export function areEqual(a: Expression, b: Expression): boolean {
  const counts = [a, b].some((side) => holdsKind(side, "finiteSum", "binomial"));
  const verdict = counts ? compareCounting(a, b) : compare(a, b);
  if (verdict !== undefined) return verdict;
  throw new InputError(
    "The formulas cannot be compared: at none of the positive values tried are both defined.",
  );
}
