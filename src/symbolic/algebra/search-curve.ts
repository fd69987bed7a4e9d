// An expression as a function for a search of its roots, which needs little more than signs.
import { LimitError } from "../../base/errors.js";
import { limitWork, type Spend } from "../../base/work.js";
import { floatingEvaluator } from "../expression/evaluate.js";
import { nodesOf, type Expression } from "../expression/expression.js";
import { MOST_DIGITS, preciseValue } from "../expression/precise.js";
import { fromNumber, wholeValue } from "../expression/rational.js";
import { roundedValue } from "../expression/rounded.js";

export type Curve = (x: number) => number;

const TOLERANCE = 0.1;
const PRECISIONS = [25, 60, 150];
const SPARE_DIGITS = 6;
/** In units of about a microsecond. */
const MOST_WORK = 6e6;

export function searchWork(): Spend {
  const exceeded = (): LimitError =>
    new LimitError(
      "Solving the formula is past the limit of a few seconds' work, since it is long or its terms " +
        "cancel. Narrow the range, or use findRoot on the numbers.",
    );
  return limitWork(MOST_WORK, exceeded);
}

/** The work of a node at 25 digits. */
function weightOf(node: Expression): number {
  if (node.kind === "gamma") return 1000;
  const isRoot = node.kind === "power" && wholeValue(node.exponent) === undefined;
  return isRoot || node.kind === "exp" || node.kind === "log" ? 100 : 3;
}

/** It is NaN where the expression is undefined, and keeps its sign where it underflows. */
export function curveOf(root: Expression, name: string, spend: Spend): Curve {
  const quick = floatingEvaluator(root, [name], TOLERANCE);
  const nodes = nodesOf(root);
  const weight = nodes.reduce((total, node) => total + weightOf(node), 0);
  const pay = (digits: number): void => spend(weight * (digits / PRECISIONS[0]) ** 2);
  const compute = (x: number): number => {
    spend(nodes.length / 10);
    const plain = quick([x]);
    if (plain) return plain;
    const point = new Map([[name, fromNumber(x)]]);
    for (const precision of PRECISIONS) {
      pay(precision);
      const { value, lost, leftRange } = roundedValue(root, point, precision);
      if (lost > precision - SPARE_DIGITS) continue;
      if (value.isZero()) return leftRange ? NaN : 0;
      return value.toNumber() || value.s * Number.MIN_VALUE;
    }
    pay(MOST_DIGITS);
    return preciseValue(root, point) ?? NaN;
  };
  const known = new Map<number, number>();
  return (x) => {
    if (!known.has(x)) known.set(x, compute(x));
    return known.get(x) as number;
  };
}
