// Evaluation to any number of digits, with a count of how many of them can be trusted.
import { Decimal } from "decimal.js";
import { LARGEST_GAMMA_ARGUMENT, wideGamma } from "../../numeric/gamma.js";
import { foldExpression, type Expression, type Rational } from "./expression.js";

/** A value for each symbol. */
export type Point = ReadonlyMap<string, Rational>;

export interface Rounded {
  readonly value: Decimal;
  /** About how many of its last digits cancellation has spoilt, or EXACT, or UNBOUNDED. */
  readonly lost: number;
  /** Whether an exponential on the way was too large or too small even for these numbers. */
  readonly leftRange?: boolean;
}

const EXACT = -Infinity;
/** After a division by mere noise, not even the order of magnitude is known. */
export const UNBOUNDED = Infinity;
const decimals = new Map<number, Decimal.Constructor>();

/** The power of ten of the first digit. */
const place = (value: Decimal): number => (value.isFinite() ? value.e : 0);
const isExact = ({ lost }: Rounded): boolean => lost === EXACT;
const isExactly = (found: Rounded, value: number): boolean =>
  isExact(found) && found.value.eq(value);
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), EXACT);

/** The tree must hold no finite sum and no binomial coefficient: `unfold` it first. */
export function roundedValue(root: Expression, point: Point, precision: number): Rounded {
  const Wide = decimals.get(precision) ?? Decimal.clone({ precision, defaults: true });
  decimals.set(precision, Wide);

  /** A value whose error is in the last digit of a number with its first digit at `noise`. */
  function blurred(value: Decimal, noise: number): Rounded {
    if (noise === UNBOUNDED) return { value, lost: UNBOUNDED };
    // A 0 that rounding made is kept as its error, lest it pass for an exact 0.
    if (value.isZero()) {
      return { value: new Wide(`1e${Math.ceil(noise) - precision}`), lost: precision };
    }
    return { value, lost: Math.max(0, noise - place(value)) };
  }

  function number({ numerator, denominator }: Rational): Rounded {
    const top = String(numerator);
    const bottom = String(denominator);
    const value = Wide.div(top, bottom);
    return { value, lost: top.length + bottom.length + value.sd() < precision ? EXACT : 0 };
  }

  function sum(all: readonly Rounded[]): Rounded {
    const terms = all.filter(({ value }) => !value.isZero());
    const value = terms.reduce((total, term) => total.plus(term.value), new Wide(0));
    const noise = most(terms.map((term) => place(term.value) + Math.max(0, term.lost)));
    const decimalPlaces = most(terms.map((term) => term.value.sd() - place(term.value)));
    const exact = terms.every(isExact) && noise + decimalPlaces < precision - 8;
    return exact ? { value, lost: EXACT } : blurred(value, noise);
  }

  function product(factors: readonly Rounded[]): Rounded {
    const value = factors.reduce((total, factor) => total.times(factor.value), new Wide(1));
    const digits = factors.reduce((total, factor) => total + factor.value.sd(), 0);
    if (factors.some((factor) => isExactly(factor, 0))) return { value, lost: EXACT };
    return { value, lost: most([digits < precision ? EXACT : 0, ...factors.map((f) => f.lost)]) };
  }

  function power(base: Rounded, exponent: Rounded): Rounded {
    const value = base.value.pow(exponent.value);
    if (isExactly(base, 0) || isExactly(base, 1)) return { value, lost: EXACT };
    if (exponent.value.isNegative() && base.lost >= precision) return { value, lost: UNBOUNDED };
    return {
      value,
      lost: most([0, base.lost, exponent.lost]) + Math.max(0, place(exponent.value)),
    };
  }

  function gamma({ value, lost }: Rounded): Rounded {
    if (!value.abs().lte(LARGEST_GAMMA_ARGUMENT)) {
      return { value: new Wide(NaN), lost: value.isNaN() ? 0 : UNBOUNDED };
    }
    if (value.isInteger() && value.lte(0)) return { value: new Wide(NaN), lost };
    const nearPole = value.isNegative() ? -place(value.minus(value.round())) : 0;
    const spoilt = Math.max(0, lost) + Math.max(0, place(value)) + nearPole;
    return { value: wideGamma(value, Wide), lost: spoilt + 4 };
  }

  function ifPositive({ value, lost }: Rounded): Rounded {
    if (lost >= precision - 2) return { value: new Wide(NaN), lost: UNBOUNDED };
    return { value: new Wide(value.gt(0) ? 1 : NaN), lost: 0 };
  }

  let leftRange = false;
  const result = foldExpression<Rounded>(root, (node, children) => {
    if (node.kind === "number") return number(node);
    if (node.kind === "symbol") return number(point.get(node.name) as Rational);
    if (node.kind === "sum") return sum(children);
    if (node.kind === "product") return product(children);
    const [first, second] = children;
    if (node.kind === "power") return power(first, second);
    if (node.kind === "gamma") return gamma(first);
    if (node.kind === "ifPositive") return ifPositive(first);
    const value = node.kind === "exp" ? first.value.exp() : first.value.ln();
    if (isExactly(first, node.kind === "exp" ? 0 : 1)) return { value, lost: EXACT };
    const lost = Math.max(0, first.lost);
    if (node.kind === "log") return blurred(value, lost);
    leftRange ||= first.value.isFinite() && (value.isZero() || !value.isFinite());
    return { value, lost: value.isZero() ? 0 : Math.max(0, lost + place(first.value)) };
  });
  // 0/0 says nothing about a formula if the zeros are exponentials that underflowed.
  const lost = leftRange && result.value.isNaN() ? UNBOUNDED : result.lost;
  return { value: result.value, lost, leftRange };
}
