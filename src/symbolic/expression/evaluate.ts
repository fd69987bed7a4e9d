// Floating point with a running bound on its error. Where the bound is too large, as in an
// expanded polynomial with huge alternating coefficients, precise.ts takes over.
import { InputError, LimitError, outcomeOf } from "../../base/errors.js";
import { foldExpression, holdsKind, type Expression } from "./expression.js";
import { preciseValue } from "./precise.js";
import { fromNumber, toNumber } from "./rational.js";
import { countingSymbols, substitute, unfold } from "./rebuild.js";

const ROUNDING = Number.EPSILON / 2;
const TOLERANCE = 2e-13;
/** An error this small is underflow, which more digits would not mend. */
const NEGLIGIBLE = 1e-315;

interface Step {
  readonly kind: Expression["kind"];
  readonly inputs: readonly Step[];
  value: number;
  error: number;
}

function run(step: Step): void {
  const [first, second] = step.inputs;
  let { value, error } = first;
  if (step.kind === "exp") {
    value = Math.exp(value);
    error = value * Math.expm1(error);
  } else if (step.kind === "log") {
    error = -Math.log1p(-error / value);
    value = Math.log(value);
  } else if (step.kind === "gamma") {
    // JavaScript has no gamma function, so this hands over to the precise evaluation.
    value = NaN;
  } else if (step.kind === "ifPositive") {
    value = value > error ? 1 : NaN;
    error = 0;
  } else if (step.kind === "power") {
    const drift = second.error * Math.abs(Math.log(Math.abs(value)));
    const spread = Math.abs(second.value * Math.log1p(-error / Math.abs(value))) + drift;
    const exactZero = value === 0 && error === 0;
    value **= second.value;
    error = exactZero ? 0 : Math.abs(value) * Math.expm1(spread);
  } else {
    for (let at = 1; at < step.inputs.length; at++) {
      const next = step.inputs[at];
      if (step.kind === "sum") {
        error += next.error;
        value += next.value;
      } else {
        error = error * (Math.abs(next.value) + next.error) + Math.abs(value) * next.error;
        if (value !== 0 && next.value !== 0) error += underflow(value * next.value);
        value *= next.value;
      }
      error += ROUNDING * Math.abs(value);
    }
  }
  step.value = value;
  const rounded = step.kind !== "sum" && step.kind !== "product";
  step.error = rounded ? error + 2 * ROUNDING * Math.abs(value) + underflow(value) : error;
}

function underflow(value: number): number {
  return Math.abs(value) < 1e-300 ? Number.MIN_VALUE : 0;
}

function load(step: Step, value: number): void {
  step.value = value;
  step.error = Number.isSafeInteger(value) ? 0 : ROUNDING * Math.abs(value) + underflow(value);
}

type Evaluator = (values: readonly number[]) => number | undefined;

/** A function of values in the order of `names`. It fails as `preciseValue` does. */
export function evaluator(root: Expression, names: readonly string[]): Evaluator {
  if (!holdsKind(root, "finiteSum", "binomial")) return plainEvaluator(root, names);
  // The tree is written out for the counts at hand, and kept for as long as they stay the same.
  const counting = countingSymbols(root);
  let last: { key: string; run: Evaluator } | undefined;
  return (values) => {
    const counts = counting.map((name) => values[names.indexOf(name)]);
    if (!counts.every(Number.isFinite)) return NaN;
    if (last?.key !== String(counts)) {
      const point = new Map(counting.map((name, at) => [name, fromNumber(counts[at])]));
      const tree = outcomeOf(() => unfold(substitute(root, point)));
      if (tree instanceof LimitError) throw tree;
      if (tree instanceof InputError || holdsKind(tree, "finiteSum")) return NaN;
      last = { key: String(counts), run: plainEvaluator(tree, names) };
    }
    return last.run(values);
  };
}

function plainEvaluator(root: Expression, names: readonly string[]): Evaluator {
  const quick = floatingEvaluator(root, names, TOLERANCE);
  return (values) =>
    quick(values) ??
    preciseValue(root, new Map(names.map((name, at) => [name, fromNumber(values[at])])));
}

/** Floating point alone, for a tree without sums. Undefined where its relative error may exceed `tolerance`. */
export function floatingEvaluator(
  root: Expression,
  names: readonly string[],
  tolerance: number,
): Evaluator {
  const blank = (kind: Step["kind"], inputs: Step[] = []): Step => ({
    kind,
    inputs,
    value: NaN,
    error: NaN,
  });
  const symbols = new Map(names.map((name) => [name, blank("symbol")]));
  const slots = [...symbols.values()];
  const steps: Step[] = [];
  const last = foldExpression<Step>(root, (node, inputs) => {
    if (node.kind === "symbol") return symbols.get(node.name) as Step;
    const step = blank(node.kind, inputs);
    if (node.kind !== "number") steps.push(step);
    else {
      load(step, toNumber(node));
      if (node.denominator !== 1n) {
        step.error ||= ROUNDING * Math.abs(step.value) + Number.MIN_VALUE;
      }
    }
    return step;
  });
  return (values) => {
    slots.forEach((slot, at) => load(slot, values[at]));
    steps.forEach(run);
    const { value, error } = last;
    const trusted = Number.isFinite(value) && error <= tolerance * Math.abs(value) + NEGLIGIBLE;
    return trusted || !values.every(Number.isFinite) ? value + 0 : undefined;
  };
}
