// Roots and maxima of any function of one number.
import { checkFinite, checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";

/** Where `findRoot` and `maximize` search. */
export interface SearchRange {
  /** The lower end, which belongs to the range. */
  readonly from: number;
  /** The upper end, which belongs to it too. */
  readonly to: number;
  /** How many evenly spaced points are tried before closing in. By default 33. */
  readonly points?: number;
}

/** What `maximize` finds. */
export interface Maximum {
  /** Where the function is largest. */
  readonly at: number;
  /** Its value there. */
  readonly value: number;
}

type Curve = (x: number) => number;

const MOST_POINTS = 1_000_000;
const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;
/** A smooth maximum is flat to rounding over about this share of its position. */
const FLAT_SHARE = 1e-9;
const MOST_GOLDEN_STEPS = 200;

function prepare(
  f: (x: number) => number | null,
  range: SearchRange,
  caller: string,
): [Curve, number[]] {
  if (typeof f !== "function") throw refusal(f, `The first argument of ${caller}`, "a function");
  checkOptions(range, caller, ["from", "to", "points"]);
  const from = checkFinite(range.from, 'The option "from"');
  const to = checkFinite(range.to, 'The option "to"');
  if (to < from) throw refusal(to, 'The option "to"', `at least "from", which is ${from}`);
  const length = checkInteger(range.points ?? 33, 'The option "points"', 2, MOST_POINTS);
  const checked: Curve = (x) => {
    const value = f(x);
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    throw refusal(value, `The function's value at ${x}`, "a number");
  };
  const shares = Array.from({ length }, (_, at) => at / (length - 1));
  return [checked, shares.map((share) => from * (1 - share) + to * share)];
}

/**
 * Closes in on a change of sign until no number lies between the two ends. Undefined if the function
 * does not approach 0 there, as at a pole or a jump.
 */
export function bisect(f: Curve, from: number, to: number): number | undefined {
  let low = { x: from, y: f(from) };
  let high = { x: to, y: f(to) };
  const gaps: number[] = [];
  for (;;) {
    gaps.push(Math.abs(high.y - low.y));
    const x = low.x < 0 && high.x > 0 ? 0 : low.x / 2 + high.x / 2;
    if (x <= low.x || x >= high.x) break;
    const y = f(x);
    if (y === 0) return x;
    if (Number.isNaN(y)) return undefined;
    if (y > 0 === low.y > 0) low = { x, y };
    else high = { x, y };
  }
  // Rounding may make steps of a function's last digits, so the gap is held against a much wider one.
  const wide = gaps[Math.max(0, gaps.length - 36)];
  if (gaps.length > 8 && !(gaps[gaps.length - 1] < wide / 2)) return undefined;
  return Math.abs(low.y) <= Math.abs(high.y) ? low.x : high.x;
}

/**
 * Where a function is 0: `findRoot((t) => life.survival(t) - 0.5, { from: 0, to: 10 })`. It gives the
 * first root that the points tried reveal by a change of sign. For all roots of a formula, use `solve`.
 */
export function findRoot(f: (x: number) => number | null, range: SearchRange): number {
  const [curve, xs] = prepare(f, range, "findRoot");
  let before = 0;
  let jump = "";
  for (const [at, x] of xs.entries()) {
    const value = curve(x);
    if (value === 0) return x;
    if (at > 0 && value > 0 !== before > 0) {
      const root = bisect(curve, xs[at - 1], x);
      if (root !== undefined) return root;
      jump = `it jumps over 0 between ${xs[at - 1]} and ${x}`;
    }
    before = value;
  }
  const steady = `it is ${before > 0 ? "above" : "below"} 0 at all ${xs.length} points tried`;
  throw new InputError(
    `No root of the function was found from ${range.from} to ${range.to}: ${jump || steady}. ` +
      'Give another range, or more "points".',
  );
}

/**
 * The largest value of a function in a range, and where it is. It closes in around the best of the
 * points tried, so a peak that is narrower than their spacing can escape it.
 */
export function maximize(f: (x: number) => number | null, range: SearchRange): Maximum {
  const [curve, xs] = prepare(f, range, "maximize");
  const values = xs.map(curve);
  const top = values.indexOf(values.reduce((a, b) => Math.max(a, b)));
  let best = { at: xs[top], value: values[top] };
  let low = xs[top - 1] ?? best.at;
  let high = xs[top + 1] ?? best.at;
  for (let step = 0; step < MOST_GOLDEN_STEPS; step++) {
    if (high - low <= FLAT_SHARE * Math.abs(best.at)) break;
    const farEnd = high - best.at > best.at - low ? high : low;
    const at = best.at + GOLDEN_SHARE * (farEnd - best.at);
    const tried = { at, value: curve(at) };
    const [better, worse] = tried.value > best.value ? [tried, best] : [best, tried];
    if (worse.at < better.at) low = worse.at;
    else high = worse.at;
    best = better;
  }
  return Object.freeze(best);
}
