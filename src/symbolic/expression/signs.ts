// What the form of an expression shows about its sign, given that every symbol is positive.
import { power, product } from "./build.js";
import { holdsKind, type Expression } from "./expression.js";
import { toNumber, wholeValue } from "./rational.js";
import { roundedValue } from "./rounded.js";

export type Sign = -1 | 0 | 1;

const PRECISION = 60;

function constantSign(node: Expression): Sign | undefined {
  if (holdsKind(node, "symbol", "index", "finiteSum", "binomial")) return undefined;
  const { value, lost } = roundedValue(node, new Map(), PRECISION);
  if (!value.isFinite() || value.isZero() || lost > PRECISION - 10) return undefined;
  return value.isNegative() ? -1 : 1;
}

/** Whether it is 1 or more plus something positive. */
function exceedsOne(node: Expression): boolean {
  if (node.kind !== "sum" || signOf(node) !== 1) return false;
  return node.terms.some((term) => term.kind === "number" && toNumber(term) >= 1);
}

/** Its sign for all positive values of its symbols. Undefined if its form does not show one. */
export function signOf(node: Expression): Sign | undefined {
  switch (node.kind) {
    case "number":
      if (node.numerator === 0n) return 0;
      return node.numerator > 0n ? 1 : -1;
    case "symbol":
    case "exp":
    case "ifPositive":
      return 1;
    case "sum": {
      const [first, ...others] = node.terms.map(signOf);
      return first && others.every((sign) => sign === first) ? first : constantSign(node);
    }
    case "product": {
      const signs = node.factors.map(signOf);
      if (signs.includes(undefined)) return undefined;
      return signs.filter((sign) => sign === -1).length % 2 === 0 ? 1 : -1;
    }
    case "power": {
      const base = signOf(node.base);
      const whole = wholeValue(node.exponent);
      if (base !== -1) return base;
      if (whole === undefined) return undefined;
      return whole % 2n === 0n ? 1 : -1;
    }
    case "log":
      return exceedsOne(node.argument) ? 1 : constantSign(node);
    case "gamma":
      return signOf(node.argument) === 1 ? 1 : constantSign(node);
    default:
      return undefined;
  }
}

/** A power, taken factor by factor wherever the factors are positive: √(4k²) is 2k. */
export function positivePower(base: Expression, exponent: Expression): Expression {
  if (base.kind === "product") {
    const positive = base.factors.filter((factor) => signOf(factor) === 1);
    const others = product(base.factors.filter((factor) => !positive.includes(factor)));
    const raised = positive.map((factor) => positivePower(factor, exponent));
    return product([...raised, power(others, exponent)]);
  }
  if (base.kind === "power" && signOf(base.base) === 1) {
    return positivePower(base.base, product([base.exponent, exponent]));
  }
  return power(base, exponent);
}
