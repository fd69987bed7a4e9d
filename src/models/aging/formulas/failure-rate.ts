// μ = −(dS/dt)/S. nerdamer takes the derivative, and our own rules check it and stand in for it.
import { InputError, outcomeOf } from "../../../base/errors.js";
import { differentiate } from "../../../symbolic/calculus/differentiate.js";
import { negate, product, quotient, sum, symbol } from "../../../symbolic/expression/build.js";
import { areEqual } from "../../../symbolic/expression/equal.js";
import { evaluator } from "../../../symbolic/expression/evaluate.js";
import {
  dependsOn,
  sizeOf,
  symbolsOf,
  type Expression,
} from "../../../symbolic/expression/expression.js";
import { wholeValue } from "../../../symbolic/expression/rational.js";
import { Formula } from "../../../symbolic/formula.js";
import { askNerdamer } from "../../../symbolic/libraries/nerdamer.js";

/** Up to this many nodes in all, nerdamer and the check of its answers need about a second. */
const NERDAMER_REACH = 600;
const NERDAMER_SECONDS = 5;

/** A failure rate as a `Formula` in the age `t`, which says what derived it. */
export class HazardFormula extends Formula {
  /** "nerdamer" if it took every derivative, and "rules" if the library's own rules took any. */
  readonly derivedBy: "nerdamer" | "rules";

  /** @internal */
  constructor(tree: Expression, names: ReadonlySet<string>, derivedBy: "nerdamer" | "rules") {
    super(tree, names);
    this.derivedBy = derivedBy;
  }
}

/** Whether it has a value at age 0, with every other symbol at 2. */
function startsDefined(slope: Expression): boolean {
  const names = symbolsOf(slope);
  return Number.isFinite(evaluator(slope, names)(names.map((name) => (name === "t" ? 0 : 2))));
}

/** nerdamer's derivative, if it equals ours and has a value wherever ours has. */
function confirmedSlope(survival: Expression, ours: Expression): Expression | undefined {
  const theirs = askNerdamer(
    [survival, symbol("t")],
    ([s, t]) => `diff(${s},${t})`,
    NERDAMER_SECONDS,
  );
  if (!theirs || (startsDefined(ours) && !startsDefined(theirs))) return undefined;
  return outcomeOf(() => areEqual(theirs, ours)) === true ? theirs : undefined;
}

/** The failure rate of subsystems in series, each with its survival and how often it occurs. */
export function seriesHazard(
  factors: readonly (readonly [survival: Formula, count: Formula])[],
  names: ReadonlySet<string>,
): HazardFormula {
  if (factors.some(([{ tree }]) => wholeValue(tree) === 0n)) {
    throw new InputError("The system has failed from the start, so it has no failure rate.");
  }
  const aging = factors.filter(([{ tree }]) => dependsOn(tree, "t"));
  const size = aging.reduce((total, [{ tree }]) => total + sizeOf(tree), 0);
  let byNerdamer = size > 0 && size <= NERDAMER_REACH;
  const rates = aging.map(([{ tree }, count]) => {
    const ours = differentiate(tree, "t");
    const theirs = byNerdamer ? confirmedSlope(tree, ours) : undefined;
    byNerdamer = theirs !== undefined;
    return product([quotient(sum([negate(theirs ?? ours)]), tree), count.tree]);
  });
  return new HazardFormula(sum(rates), names, byNerdamer ? "nerdamer" : "rules");
}
