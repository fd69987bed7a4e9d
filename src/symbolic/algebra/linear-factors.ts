// Finds the factors that are linear in some symbol. The other symbols get whole values so far apart
// that a polynomial can be read back from the digits of its value. Every factor is checked.
import { InputError, outcomeOf } from "../../base/errors.js";
import { rootWork } from "../../numeric/roots/integer-polynomial.js";
import { balancedRemainder, rationalRoots } from "../../numeric/roots/rational-roots.js";
import { difference, power, product, splitCoefficient, sum, symbol } from "../expression/build.js";
import { coefficients, expand, splitMonomial } from "../expression/expand.js";
import { symbolsOf, termsOf, type Expression } from "../expression/expression.js";
import { exactValue } from "../expression/precise.js";
import { bitLength, magnitude, rational, wholeValue } from "../expression/rational.js";

const HIGHEST_DEGREE = 200n;
const MOST_TERMS = 500;
const MOST_BITS = 60_000;
/** The two halves of a factor may by chance have values that share a divisor. Other values cure that. */
const OFFSETS = [1n, 2n, 6n, 12n];
const SHARED_DIVISORS = [1n, 2n, 3n, 4n];

/** Symbols with their values, from the smallest to the largest. */
type Places = readonly (readonly [string, bigint])[];

function degreeIn(polynomial: Expression, name: string): bigint {
  const counts = termsOf(polynomial).map((term) => splitMonomial(term, name).count);
  return counts.reduce((a, b) => (b > a ? b : a));
}

function placesFor(
  polynomial: Expression,
  names: readonly string[],
  offset: bigint,
): Places | undefined {
  const sizes = termsOf(polynomial).map((term) => magnitude(splitCoefficient(term)[0].numerator));
  const degrees = names.map((name) => degreeIn(polynomial, name));
  // A factor's coefficients may exceed the product's, by up to 2 to the degree (Mignotte).
  let bound = sizes.reduce((a, b) => a + b) << degrees.reduce((a, b) => a + b, 4n);
  const places: [string, bigint][] = [];
  for (const [at, name] of names.entries()) {
    if (bitLength(bound) > MOST_BITS) return undefined;
    const value = 2n * bound + offset * BigInt(at + 1) ** 2n;
    places.push([name, value]);
    if (at + 1 < names.length) bound *= 2n * value ** degrees[at];
  }
  return places;
}

function valueOf(polynomial: Expression, places: Places): bigint | undefined {
  const point = new Map(places.map(([name, value]) => [name, rational(value)]));
  return exactValue(polynomial, point)?.numerator;
}

/** The polynomial with small coefficients that has this value. */
function readBack(value: bigint, places: Places): Expression {
  if (places.length === 0) return rational(value);
  const [name, base] = places[places.length - 1];
  const terms: Expression[] = [];
  for (let rest = value, count = 0n; rest !== 0n; count++) {
    const digit = balancedRemainder(rest, base);
    terms.push(
      product([readBack(digit, places.slice(0, -1)), power(symbol(name), rational(count))]),
    );
    rest = (rest - digit) / base;
  }
  return sum(terms);
}

/** The exact quotient, if there is one. */
function divided(
  polynomial: Expression,
  divisor: Expression,
  places: Places,
): Expression | undefined {
  const [whole, part] = [polynomial, divisor].map((node) => valueOf(node, places));
  if (!whole || !part || whole % part !== 0n) return undefined;
  const quotient = expand(readBack(whole / part, places));
  const gap = expand(difference(product([quotient, divisor]), polynomial));
  return wholeValue(gap) === 0n ? quotient : undefined;
}

/** The factors that are linear in `name`, and last what remains. */
function splitIn(polynomial: Expression, name: string, offset: bigint): Expression[] {
  const others = symbolsOf(polynomial).filter((other) => other !== name);
  const places = placesFor(polynomial, [...others, name], offset);
  if (!places) return [polynomial];
  const fixed = places.slice(0, -1);
  const values = coefficients(polynomial, name).map((entry) => valueOf(entry, fixed));
  if (values.length < 2 || values.includes(undefined)) return [polynomial];
  const factors: Expression[] = [];
  let rest = polynomial;
  for (const [top, bottom] of rationalRoots(values as bigint[], rootWork())) {
    for (const shared of others.length > 0 ? SHARED_DIVISORS : [1n]) {
      const [constant, slope] = [top, bottom].map((value) => readBack(shared * value, fixed));
      const linear = expand(difference(product([slope, symbol(name)]), constant));
      for (let next = divided(rest, linear, places); next; next = divided(rest, linear, places)) {
        factors.push(linear);
        rest = next;
      }
    }
  }
  return [...factors, rest];
}

/** Splits an expanded polynomial with whole coefficients into factors whose product it is. */
export function linearFactors(polynomial: Expression): Expression[] {
  const names = symbolsOf(polynomial);
  const terms = termsOf(polynomial);
  const whole = terms.every((term) => splitCoefficient(term)[0].denominator === 1n);
  const small =
    terms.length <= MOST_TERMS &&
    names.length <= 8 &&
    names.every((name) => degreeIn(polynomial, name) <= HIGHEST_DEGREE);
  if (!whole || !small || terms.length < 2) return [polynomial];
  for (const offset of names.length > 1 ? OFFSETS : [1n]) {
    for (const name of names) {
      const found = outcomeOf(() => splitIn(polynomial, name, offset));
      if (found instanceof InputError) return [polynomial];
      // A polynomial that is its own linear factor has no other.
      if (found.length === 2 && found[1].kind === "number") return [polynomial];
      if (found.filter(({ kind }) => kind !== "number").length < 2) continue;
      return [...found.slice(0, -1), ...linearFactors(found[found.length - 1])];
    }
  }
  return [polynomial];
}
