// An antiderivative steps over a pole unnoticed. So the poles are ruled out between the limits of an
// integral, or the result carries the condition under which none lies there.
import { InputError, LimitError, outcomeOf, quote } from "../../base/errors.js";
import { factor } from "../algebra/factor.js";
import { solve } from "../algebra/solve.js";
import { negate, product, splitPower } from "../expression/build.js";
import { evaluator } from "../expression/evaluate.js";
import { expand } from "../expression/expand.js";
import {
  dependsOn,
  factorsOf,
  keyOf,
  nodesOf,
  symbolsOf,
  type Expression,
} from "../expression/expression.js";
import { ONE, wholeValue } from "../expression/rational.js";
import { valueAt } from "../expression/rebuild.js";
import { signOf, type Sign } from "../expression/signs.js";
import { ifPositive } from "../expression/special.js";
import { toText } from "../expression/text.js";
import { differentiate } from "./differentiate.js";

/** The limits of an integral over `name`. `to` is undefined for infinity. */
export interface Span {
  readonly name: string;
  readonly from: Expression;
  readonly to: Expression | undefined;
}

/** The factors at whose zeros an expression may be infinite, or jump. */
export function singularFactors(root: Expression, name: string): Expression[] {
  const insides = nodesOf(root).flatMap((node) => {
    if (node.kind === "log") return [node.argument];
    return node.kind === "power" && signOf(expand(node.exponent)) !== 1 ? [node.base] : [];
  });
  const bases = insides
    .filter((inside) => dependsOn(inside, name))
    .flatMap((inside) => factorsOf(factor(inside)))
    .map((found) => splitPower(found)[0])
    .filter((base) => dependsOn(base, name) && base.kind !== "exp");
  return [...new Map(bases.map((base) => [keyOf(base), base])).values()];
}

/** The sign of an expression at a limit, if it has a value there that shows one. */
export function signAt(node: Expression, name: string, end: Expression): Sign | undefined {
  const value = outcomeOf(() => expand(valueAt(node, name, end)));
  return value instanceof InputError ? undefined : signOf(value);
}

/** The least and the greatest value that the limits allow, as far as numbers show them. */
function reachOf({ from, to }: Span): [number, number] {
  const ends = [from, to].flatMap((end) => {
    if (!end) return [Infinity];
    if (symbolsOf(end).length === 0) return [evaluator(end, [])([]) ?? NaN];
    return [signOf(end) === 1 ? 0 : -Infinity, Infinity];
  });
  return [Math.min(...ends), Math.max(...ends)];
}

function poleError(base: Expression): InputError {
  return new InputError(
    `The integral does not exist, or must be split: ${quote(toText(base))} is 0 between the ` +
      "limits, and the formula is infinite or undefined there.",
  );
}

function changesSign(base: Expression, name: string, zero: number): boolean {
  const run = evaluator(base, [name]);
  const step = 1e-9 * (Math.abs(zero) || 1);
  return Math.sign(run([zero - step]) ?? NaN) * Math.sign(run([zero + step]) ?? NaN) < 0;
}

/** 1, or the condition that a factor has no zero strictly between the limits. */
function conditionFor(base: Expression, span: Span): Expression {
  const { name, from, to } = span;
  const [low, high] = reachOf(span);
  if (low >= 0 && signOf(base)) return ONE;
  const slope = expand(differentiate(base, name));
  const isMonotone = !dependsOn(slope, name) || (low >= 0 && signOf(slope) !== undefined);
  if (!isMonotone) {
    const zeros = symbolsOf(base).length === 1 ? solve(base, name, low, high) : undefined;
    const inner = zeros?.filter((zero) => zero > low && zero < high).length;
    if (inner === 0) return ONE;
    if (inner && [from, to ?? ONE].flatMap(symbolsOf).length === 0) throw poleError(base);
    // With one simple zero, equal signs at both limits still rule it out.
    if (inner !== 1 || zeros?.length !== 1 || !changesSign(base, name, zeros[0])) {
      throw new LimitError(
        `The integral cannot be derived: ${quote(toText(base))} may be 0 between the limits. ` +
          "Substitute numbers for the other symbols first.",
      );
    }
  }
  // On the way to infinity, a factor that starts with the sign of its slope never reaches 0.
  const start = expand(valueAt(base, name, from));
  const end = to ? expand(valueAt(base, name, to)) : slope;
  if (wholeValue(start) === 0n || wholeValue(end) === 0n) return ONE;
  const ends = [start, to || !dependsOn(slope, name) ? end : valueAt(slope, name, ONE)];
  const open = ends.filter((value) => signOf(value) === undefined);
  const flipped = ends.filter((value) => signOf(value) === -1).length === 1;
  if (flipped && open.length === 0) throw poleError(base);
  return ifPositive(flipped ? expand(negate(open[0])) : product(open));
}

/** The product of the conditions under which an antiderivative is continuous between the limits. */
export function poleConditions(factors: readonly Expression[], span: Span): Expression {
  const conditions = factors.map((base) => conditionFor(base, span));
  return product([...new Map(conditions.map((one) => [keyOf(one), one])).values()]);
}
