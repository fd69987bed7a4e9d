// A law from one of S(t), μ(t) and H(t) = −ln S(t), as a formula or a function.
import { checkOptions, refusal } from "../../../base/checks.js";
import { InputError, quote } from "../../../base/errors.js";
import { formatNumber } from "../../../numeric/format.js";
import { formula, Formula } from "../../../symbolic/formula.js";
import { fromFunction, fromHazard, withLimits, type Curve } from "./complete-curves.js";
import { checkFeatures, type Features } from "./integrated-hazard.js";
import { LifetimeLaw, type LawCurves } from "./law.js";

/** A formula in `t`, its text, or a function of the age `t`. */
export type LawCurve = Formula | string | ((t: number) => number);

/** What `lifetimeLaw` takes: exactly one of the three curves. */
export interface LifetimeLawInput {
  /** S(t), the chance of still working. It starts at 1 and never rises. */
  readonly survival?: LawCurve;
  /** μ(t), the failure rate per unit of time. */
  readonly hazard?: LawCurve;
  /** H(t) = −ln S(t). It starts at 0 and never falls. */
  readonly cumulativeHazard?: LawCurve;
  /** With `hazard`: the time after which the rate repeats, such as 365 for seasons in days. */
  readonly period?: number;
  /** With `hazard`: the ages at which the rate jumps or peaks, within the first period if there is one. */
  readonly jumps?: readonly number[];
  /** What to call the law. */
  readonly name?: string;
}

const KINDS = ["survival", "hazard", "cumulativeHazard"] as const;
type Kind = (typeof KINDS)[number];

const ROUNDING = 1e-12;
/** Checks end where survival has fallen to e^−50, since a function may well overflow beyond. */
const SPENT = 50;

/** 0, then eight ages in each doubling from 1e-12 to 1e12, and a few up to 1e39. */
function checkedAges(): number[] {
  const power = (at: number): number => (at < 640 ? at / 8 - 40 : 40 + 3 * (at - 640));
  return [0, ...Array.from({ length: 671 }, (_, at) => 2 ** power(at))];
}

/** Refuses an impossible value whenever it comes, not only at the checked ages. */
function guarded(curve: Curve, kind: Kind, what: string): Curve {
  const most = kind === "survival" ? 1 : Infinity;
  const rule =
    kind === "survival"
      ? "a probability from 0 to 1 (for a life that ends, use a function with Math.max(0, …))"
      : "a number, 0 or more";
  return (t) => {
    const value = curve(t);
    if (typeof value === "number" && value >= 0 && value <= most + ROUNDING) {
      return Math.min(value, most);
    }
    throw refusal(value, `${what} at t = ${formatNumber(t)}`, rule);
  };
}

function checkShape(curve: Curve, kind: Exclude<Kind, "hazard">, what: string): void {
  const cumulative = (value: number): number => (kind === "survival" ? -Math.log(value) : value);
  let before = 0;
  let last = curve(0);
  let end = Infinity;
  if (cumulative(last) > ROUNDING) {
    const rule = `${kind === "survival" ? 1 : 0} (for devices that may start dead, use the option "initial")`;
    throw refusal(last, `${what} at t = 0`, rule);
  }
  for (const t of checkedAges()) {
    const value = curve(t);
    if (cumulative(value) < cumulative(last) - ROUNDING && Math.abs(value - last) > ROUNDING) {
      const from = `${formatNumber(last)} at t = ${formatNumber(before)}`;
      const to = formatNumber(value);
      throw new InputError(
        `${what} goes from ${from} to ${to} at t = ${formatNumber(t)}, but a failed device ` +
          "cannot come back. For devices that do, see repair.",
      );
    }
    // One more doubling shows whether a curve that has reached 0 stays there.
    if (cumulative(value) > SPENT) end = Math.min(end, 2 * t);
    if (t >= end) return;
    before = t;
    last = value;
  }
}

function curvesOf(given: Formula | Curve, kind: Kind, name: string, features: Features): LawCurves {
  const what = `The ${kind === "cumulativeHazard" ? "cumulative hazard" : kind} of the law ${quote(name)}`;
  const curve = guarded(given instanceof Formula ? given.compile("t") : given, kind, what);
  if (kind === "hazard") {
    return fromHazard(curve, what, SPENT, features, checkedAges());
  }
  checkShape(curve, kind, what);
  if (!(given instanceof Formula)) {
    return fromFunction(kind === "survival" ? (t) => 0 - Math.log(curve(t)) : curve, SPENT);
  }
  const cumulative = kind === "survival" ? given.log().times(-1) : given;
  return withLimits(cumulative.compile("t"), cumulative.differentiate("t").compile("t"), SPENT);
}

function survivalOf(given: Formula, kind: Kind): Formula {
  if (kind === "survival") return given;
  const cumulative = kind === "hazard" ? given.integrate("t", { from: 0, to: "t" }) : given;
  return cumulative.times(-1).exp();
}

/**
 * A lifetime law of your own: `lifetimeLaw({ survival: "1/(1 + t^3)" })`, or
 * `lifetimeLaw({ hazard: (t) => 0.1 + t * t })`. It is checked over all orders of magnitude of age.
 */
export function lifetimeLaw(input: LifetimeLawInput): LifetimeLaw {
  checkOptions(input, "lifetimeLaw", [...KINDS, "period", "jumps", "name"]);
  const kinds = KINDS.filter((kind) => input[kind] !== undefined);
  if (kinds.length !== 1) {
    throw new InputError(
      `lifetimeLaw needs exactly one of ${KINDS.map(quote).join(", ")}, but got ${kinds.length}.`,
    );
  }
  if (input.name !== undefined && typeof input.name !== "string") {
    throw refusal(input.name, "The name of a law", "text");
  }
  const [kind] = kinds;
  const features = checkFeatures(input, kind);
  const curve = input[kind] as LawCurve;
  if (typeof curve === "function") {
    const name = input.name ?? `${kind} function`;
    return new LifetimeLaw({
      name,
      parameters: {},
      curves: () => curvesOf(curve, kind, name, features),
    });
  }
  const given = formula(curve);
  const symbols = given.symbols.filter((symbol) => symbol !== "t");
  if (symbols.includes("e")) {
    throw refusal(String(given), `The ${kind}`, 'free of the symbol "e": write exp(x) for e^x');
  }
  if (kind !== "hazard" && symbols.length > 0 && !given.symbols.includes("t")) {
    throw refusal(String(given), `The ${kind}`, 'a formula in the age "t"');
  }
  const name = input.name ?? `${kind} ${given}`;
  return new LifetimeLaw({
    name,
    parameters: Object.fromEntries(symbols.map((symbol) => [symbol, symbol])),
    source: { [kind]: typeof curve === "string" ? curve : String(given), ...features },
    survival: () => survivalOf(given, kind),
    curves: () => curvesOf(given, kind, name, features),
  });
}
