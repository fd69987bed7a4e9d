// The textbook rules. nerdamer's `diff` gets sqrt(x)*log(x)*2^x wrong, and divides the derivative
// of (t/eta)^beta by t, which leaves it undefined at t = 0.
import { difference, log, power, product, quotient, sum } from "../expression/build.js";
import { foldExpression, type Expression } from "../expression/expression.js";
import { ONE, wholeValue, ZERO } from "../expression/rational.js";

const varies = (slope: Expression): boolean => wholeValue(slope) !== 0n;

export function differentiate(root: Expression, name: string): Expression {
  return foldExpression<Expression>(root, (node, slopes) => {
    if (node.kind === "symbol") return node.name === name ? ONE : ZERO;
    if (node.kind === "number" || !slopes.some(varies)) return ZERO;
    if (node.kind === "sum") return sum(slopes);
    if (node.kind === "product") {
      const { factors } = node;
      return sum(
        slopes.map((slope, at) => (varies(slope) ? product(factors.with(at, slope)) : ZERO)),
      );
    }
    if (node.kind !== "power") {
      return node.kind === "exp" ? product([slopes[0], node]) : quotient(slopes[0], node.argument);
    }
    const { base, exponent } = node;
    return sum([
      varies(slopes[0])
        ? product([exponent, slopes[0], power(base, difference(exponent, ONE))])
        : ZERO,
      varies(slopes[1]) ? product([slopes[1], log(base), node]) : ZERO,
    ]);
  });
}
