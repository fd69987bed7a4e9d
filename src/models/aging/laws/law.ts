import { bindMethods } from "../../../base/bind-methods.js";
import { checkInteger, checkNonNegative, refusal } from "../../../base/checks.js";
import { InputError, quote } from "../../../base/errors.js";
import { firstCrossing } from "../../../numeric/crossing.js";
import { formatNumber } from "../../../numeric/format.js";
import { Formula } from "../../../symbolic/formula.js";

/** A number, or the name of a symbol that stands for it in formulas: `0.5` or `"k"`. */
export type LawParameter = number | string;

/** The numbers of a lifetime law. Its methods take ages of 0 or more, unchecked. */
export interface LawCurves {
  /** H(t) = −ln S(t), which keeps its digits at both ends of life. `t` may be infinite. */
  cumulativeHazard(t: number): number;
  /** The derivative of H. */
  hazard(t: number): number;
  /** The inverse of H, where it has a closed form. */
  ageAt?(cumulativeHazard: number): number;
  /** Near age 0, H(t) is `coefficient` · t^`exponent`. Needed only if the rate starts infinite. */
  readonly onset?: { readonly coefficient: number; readonly exponent: number };
  /** Whether an infinite H at a finite age means certain failure, and not an overflow. */
  readonly bounded?: boolean;
  /** Doubts about the numbers given so far. The list may grow as later ages are asked for. */
  readonly warnings?: readonly string[];
}

/** What one kind of law supplies. */
export interface LawDefinition {
  readonly name: string;
  readonly parameters: Readonly<Record<string, LawParameter>>;
  /** For a law from a formula: its text, under the name of the curve that it gives, and its other options. */
  readonly source?: Readonly<Record<string, string | number | readonly number[]>>;
  /** Its failure rate, if that is constant. Such laws have an exact mean time to failure. */
  readonly rate?: LawParameter;
  /** Its shape and scale, if H(t) = (t/scale)^shape. Laws of one shape have an exact mean too. */
  readonly powerOfAge?: { readonly shape: LawParameter; readonly scale: LawParameter };
  /** S(t) in terms of `t` and the parameters' keys, if it has a closed form. */
  survival?(): Formula;
  /** It is called once, and only if every parameter is a number. */
  curves(values: Readonly<Record<string, number>>): LawCurves;
}

export function checkAge(t: unknown): number {
  return checkNonNegative(t, "The age t");
}

export function checkAges(times: unknown, limit: number): number[] {
  if (!Array.isArray(times)) throw refusal(times, 'The option "times"', "a list of ages");
  checkInteger(times.length, "The number of times", 0, limit);
  return Array.from(times, checkAge);
}

/** Passes a symbol's name, and checks anything else as a number. */
export function checkParameter(
  value: unknown,
  what: string,
  check: (value: unknown, what: string) => number,
): LawParameter {
  if (typeof value !== "string") return check(value, what);
  if (/^\p{L}[\p{L}\p{N}_]*$/u.test(value) && value !== "t") return value;
  throw refusal(value, what, 'a number, or the name of a symbol such as "k" ("t" is the age)');
}

export function symbolError(symbol: string, owner: string): InputError {
  return new InputError(
    `${owner} has the symbol ${quote(symbol)}, so it gives formulas but no numbers. ` +
      "Give a number in its place, or substitute one into a formula.",
  );
}

export function parameterFormula(value: LawParameter): Formula {
  return typeof value === "string" ? Formula.symbol(value) : Formula.sum([value]);
}

function parameterText(value: LawParameter): string {
  return typeof value === "number" ? formatNumber(value) : value;
}

/** How long one device lives. Make one with `exponential`, `weibull`, `gompertzMakeham` or `lifetimeLaw`. */
export class LifetimeLaw {
  /** Its name with its parameters, as in "exponential(0.5)". */
  readonly name: string;
  /** @internal What it is made from. */
  readonly definition: LawDefinition;
  private readonly numbers?: LawCurves;

  /** @internal */
  constructor(definition: LawDefinition) {
    const values = Object.values(definition.parameters);
    const general = Object.entries(definition.parameters).every(([key, value]) => key === value);
    const list = general ? "" : `(${values.map(parameterText).join(", ")})`;
    this.name = definition.name + list;
    this.definition = Object.freeze(definition);
    if (values.every((value) => typeof value === "number")) {
      this.numbers = definition.curves(definition.parameters as Record<string, number>);
    }
    Object.freeze(this);
  }

  /** Whether a parameter is a symbol, so that it gives formulas but no numbers. */
  get symbolic(): boolean {
    return this.numbers === undefined;
  }

  /** A warning if two resolutions have disagreed on the integral of its rate, at the ages asked for so far. */
  get warnings(): readonly string[] {
    return Object.freeze([...(this.numbers?.warnings ?? [])]);
  }

  /** @internal Its unchecked numbers, for inner loops. An error if a parameter is a symbol. */
  get curves(): LawCurves {
    if (this.numbers) return this.numbers;
    const symbol = Object.values(this.definition.parameters).find((v) => typeof v === "string");
    throw symbolError(symbol as string, `The law ${this.name}`);
  }

  /** The chance of still working at age `t`. */
  survival(t: number): number {
    return Math.exp(-this.curves.cumulativeHazard(checkAge(t)));
  }

  /** The failure rate at age `t`, per unit of time. */
  hazard(t: number): number {
    return this.curves.hazard(checkAge(t));
  }

  /** S(t) as a formula in `t`. */
  survivalFormula(): Formula {
    const general = this.definition.survival?.();
    if (!general) {
      throw new InputError(
        `The law ${quote(this.name)} is a function, so it has no formula. Give lifetimeLaw the ` +
          'text of one, such as "1/(1 + t^2)".',
      );
    }
    const values = Object.entries(this.definition.parameters)
      .filter(([key]) => general.symbols.includes(key))
      .map(([key, value]) => [key, parameterFormula(value)]);
    const { tree } = general.substitute(Object.fromEntries(values));
    const symbols = Object.values(this.definition.parameters).filter((v) => typeof v === "string");
    return new Formula(tree, new Set(["t", ...symbols]));
  }
}

bindMethods(LifetimeLaw);

/** The age at which the cumulative hazard reaches `level`; Infinity if it never does. */
export function ageAt(curves: LawCurves, level: number, guess: number = 1): number {
  if (curves.ageAt) return curves.ageAt(level);
  if (level >= curves.cumulativeHazard(Infinity)) return Infinity;
  return firstCrossing(
    (t) => curves.cumulativeHazard(t) - level,
    guess,
    (t) => curves.hazard(t),
  );
}

/** An age by which a good share of all failures has happened. Infinity for a law without any. */
export function typicalAge(curves: LawCurves): number {
  const ever = curves.cumulativeHazard(Infinity);
  return ever === 0 ? Infinity : ageAt(curves, Math.min(1, ever / 2));
}
