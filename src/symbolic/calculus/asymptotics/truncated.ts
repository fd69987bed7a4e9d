// Truncated series in a small positive quantity ω. Exponents may be fractions, or hold symbols. Then
// they are only partly ordered, so that several of them may bound what was cut off.
import { LimitError } from "../../../base/errors.js";
import type { Spend } from "../../../base/work.js";
import { difference, product, sum } from "../../expression/build.js";
import { expand } from "../../expression/expand.js";
import { factorsOf, keyOf, sizeOf, termsOf, type Expression } from "../../expression/expression.js";
import { addRationals, wholeValue, ZERO } from "../../expression/rational.js";
import { signOf, type Sign } from "../../expression/signs.js";

/** coefficient · ω^exponent */
export interface Term {
  readonly coefficient: Expression;
  readonly exponent: Expression;
}

export interface Series {
  readonly terms: readonly Term[];
  /** What is left out is of the order of ω to these powers. An exact series has none. */
  readonly rest: readonly Expression[];
}

/** How many terms a series keeps, and who hears of the work. */
export interface Effort {
  readonly length: number;
  readonly spend: Spend;
}

/** An expansion that cannot be made. Its message is the reason, as a clause. */
export class NoExpansion extends LimitError {}

/** The sign of a − b, if it is the same for all positive values of the symbols. */
export function compareExponents(a: Expression, b: Expression): Sign | undefined {
  if (a.kind !== "number" || b.kind !== "number") return signOf(expand(difference(a, b)));
  const gap = a.numerator * b.denominator - b.numerator * a.denominator;
  if (gap === 0n) return 0;
  return gap > 0n ? 1 : -1;
}

const isAtLeast = (a: Expression, b: Expression): boolean => (compareExponents(a, b) ?? -1) >= 0;

export function addExponents(a: Expression, b: Expression): Expression {
  return a.kind === "number" && b.kind === "number" ? addRationals(a, b) : sum([a, b]);
}

/** Those exponents that no other one is known to undercut. */
function least(exponents: readonly Expression[]): Expression[] {
  let kept: Expression[] = [];
  for (const exponent of exponents) {
    if (kept.some((other) => isAtLeast(exponent, other))) continue;
    kept = [...kept.filter((other) => !isAtLeast(other, exponent)), exponent];
  }
  return kept;
}

/** The exponents that bound a whole series. */
export function ordersOf({ terms, rest }: Series): Expression[] {
  return least([...terms.map(({ exponent }) => exponent), ...rest]);
}

/** The product of two expanded expressions, expanded. */
export function multiplied(a: Expression, b: Expression, spend: Spend): Expression {
  spend(termsOf(a).length * sizeOf(b) + termsOf(b).length * sizeOf(a));
  const terms = termsOf(a).flatMap((x) => termsOf(b).map((y) => product([x, y])));
  // Two roots of a sum may have merged into the sum itself.
  const isOpen = (term: Expression): boolean => factorsOf(term).every(({ kind }) => kind !== "sum");
  return sum(terms.map((term) => (isOpen(term) ? term : expand(term))));
}

export function monomial(coefficient: Expression, exponent: Expression = ZERO): Series {
  return { terms: wholeValue(coefficient) === 0n ? [] : [{ coefficient, exponent }], rest: [] };
}

/** A share of a term, whose coefficient is worked out only if the term is kept. */
interface Share {
  readonly exponent: Expression;
  coefficient(): Expression;
}

function collect(shares: readonly Share[], bounds: readonly Expression[], effort: Effort): Series {
  const rest = least(bounds);
  const groups = new Map<string, Share[]>();
  for (const share of shares) {
    const key = keyOf(share.exponent);
    if (!groups.get(key)?.push(share)) groups.set(key, [share]);
  }
  const symbolic = shares.some(({ exponent }) => exponent.kind !== "number");
  effort.spend(symbolic ? 4 * groups.size * (4 + rest.length) : shares.length / 10);
  const kept = [...groups.values()]
    .filter(([{ exponent }]) => !rest.some((bound) => isAtLeast(exponent, bound)))
    .sort(([a], [b]) => compareExponents(a.exponent, b.exponent) ?? 0);
  const terms: Term[] = [];
  for (const group of kept) {
    const { exponent } = group[0];
    if (terms.length === effort.length) {
      rest.push(exponent);
      continue;
    }
    const coefficient = sum(group.map((share) => share.coefficient()));
    effort.spend(termsOf(coefficient).length);
    if (wholeValue(coefficient) !== 0n) terms.push({ coefficient, exponent });
  }
  return { terms, rest: least(rest) };
}

export function add(all: readonly Series[], effort: Effort): Series {
  const shares = all.flatMap(({ terms }) =>
    terms.map(({ coefficient, exponent }) => ({ exponent, coefficient: () => coefficient })),
  );
  return collect(
    shares,
    all.flatMap(({ rest }) => rest),
    effort,
  );
}

/** The product, cut off at the exponents in `bounds` if it reaches them. */
export function multiply(
  a: Series,
  b: Series,
  effort: Effort,
  bounds: readonly Expression[] = [],
): Series {
  const shares = a.terms.flatMap((x) =>
    b.terms.map((y) => ({
      exponent: addExponents(x.exponent, y.exponent),
      coefficient: () => multiplied(x.coefficient, y.coefficient, effort.spend),
    })),
  );
  const spoilt = (one: Series, other: Series): Expression[] =>
    one.rest.flatMap((bound) => ordersOf(other).map((order) => addExponents(bound, order)));
  return collect(shares, [...bounds, ...spoilt(a, b), ...spoilt(b, a)], effort);
}

/** The Taylor series with these coefficients, at a series that tends to 0. */
export function compose(
  coefficientOf: (count: number) => Expression,
  small: Series,
  effort: Effort,
): Series {
  let total = monomial(coefficientOf(0));
  let raised = small;
  for (let count = 1; count < effort.length && raised.terms.length > 0; count++) {
    total = add([total, multiply(monomial(coefficientOf(count)), raised, effort)], effort);
    raised = multiply(raised, small, effort, total.rest);
  }
  return add([total, { terms: [], rest: ordersOf(raised) }], effort);
}
