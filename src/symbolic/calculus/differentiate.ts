// The textbook rules. nerdamer's `diff` gets sqrt(x)*log(x)*2^x wrong, and divides the derivative
// of (t/eta)^beta by t, which leaves it undefined at t = 0.
import { LimitError, quote } from "../../base/errors.js";
import { difference, log, power, product, quotient, sum } from "../expression/build.js";
import { foldExpression, holdsKind, type Expression } from "../expression/expression.js";
import { ONE, wholeValue, ZERO } from "../expression/rational.js";
import { rebuild } from "../expression/rebuild.js";
import { spelledBinomial } from "../expression/special.js";
import { toText } from "../expression/text.js";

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
    if (node.kind === "exp") return product([slopes[0], node]);
    if (node.kind === "log") return quotient(slopes[0], node.argument);
    if (node.kind === "ifPositive") return ZERO;
    if (node.kind === "finiteSum" && !slopes.slice(1).some(varies)) {
      return rebuild(node, [slopes[0], node.from, node.to]);
    }
    if (node.kind === "binomial") {
      const spelled = spelledBinomial(node.top, node.bottom);
      if (!holdsKind(spelled, "gamma")) return differentiate(spelled, name);
    }
    if (node.kind !== "power") {
      throw new LimitError(
        `No formula can hold the derivative of ${quote(toText(node))} by ${quote(name)}. ` +
          "Compile the formula, and take differences of its values.",
      );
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
