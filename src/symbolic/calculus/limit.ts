import { InputError, LimitError, outcomeOf, quote } from "../../base/errors.js";
import { factor } from "../algebra/factor.js";
import { negate, power, product, sum, symbol } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { ordered } from "../expression/expand.js";
import { nodesOf, sizeOf, symbolsOf, type Expression } from "../expression/expression.js";
import { MINUS_ONE, ONE, wholeValue } from "../expression/rational.js";
import { unfold, valueAt } from "../expression/rebuild.js";
import { toText } from "../expression/text.js";
import { expansionWork, UndefinedNearby } from "./asymptotics/expansion.js";
import { Growth, type Limit } from "./asymptotics/gruntz.js";
import { NoExpansion } from "./asymptotics/truncated.js";

/** A point, or an infinity as a JavaScript number. */
export type Place = Expression | number;
export type Side = "above" | "below";

export function placeText(place: Place): string {
  return typeof place === "number" ? String(place) : toText(place);
}

/** Symbols stand for positive numbers, so 0 is approached from above only. */
export function sidesOf(place: Place): Side[] {
  return typeof place === "number" || wholeValue(place) === 0n ? ["above"] : ["above", "below"];
}

/**
 * What `find` gives on each side on which the formula is defined. `subject` names what is sought, as
 * in "The limit of …".
 */
export function onEachSide<Value>(
  sides: readonly Side[],
  subject: string,
  find: (side: Side) => Value,
): Value[] {
  const outcomes = sides.map((side) => outcomeOf(() => find(side)));
  const found = outcomes.filter((outcome) => !(outcome instanceof UndefinedNearby));
  if (found.length === 0) {
    throw new InputError(`${subject} does not exist: ${(outcomes[0] as Error).message}.`);
  }
  const error = found.find((outcome) => outcome instanceof InputError);
  if (!error) return found as Value[];
  if (!(error instanceof NoExpansion)) throw error;
  throw new LimitError(
    `${subject} cannot be derived: ${error.message}. For numbers, evaluate the formula near there.`,
  );
}

/** A coefficient over one denominator, if it has any that are sums and that is shorter. */
export function tidied(coefficient: Expression): Expression {
  const plain = ordered(coefficient);
  if (!nodesOf(plain).some((node) => node.kind === "power" && node.base.kind === "sum")) {
    return plain;
  }
  const factored = factor(plain);
  return sizeOf(factored) < sizeOf(plain) ? factored : plain;
}

function subjectOf(root: Expression, name: string, to: Place): string {
  return `The limit of ${quote(toText(root))} as ${quote(name)} tends to ${placeText(to)}`;
}

/** The limit from each of the sides, which may be infinite. */
export function sidedLimits(
  root: Expression,
  name: string,
  to: Place,
  sides: readonly Side[],
): Limit[] {
  const taken = [root, ...(typeof to === "number" ? [] : [to])].flatMap(symbolsOf);
  let large = name;
  while (taken.includes(large)) large += "′";
  const approach = (side: Side): Expression => {
    if (typeof to === "number") return to > 0 ? symbol(large) : negate(symbol(large));
    return sum([
      to,
      product([side === "above" ? ONE : MINUS_ONE, power(symbol(large), MINUS_ONE)]),
    ]);
  };
  return onEachSide(sides, subjectOf(root, name, to), (side) =>
    new Growth(large, expansionWork()).limit(valueAt(unfold(root, false), name, approach(side))),
  );
}

function limitText(found: Limit): string {
  if (found.kind !== "infinite") return toText(found);
  if (found.sign === undefined) return "infinite";
  return found.sign === 1 ? "+∞" : "−∞";
}

export function limit(root: Expression, name: string, to: Place, side?: Side): Expression {
  const [first, second = first] = sidedLimits(root, name, to, side ? [side] : sidesOf(to));
  const finite = first.kind !== "infinite" && second.kind !== "infinite";
  if (finite && (first === second || areEqual(first, second))) {
    return tidied(first);
  }
  const subject = subjectOf(root, name, to);
  const [above, below] = [first, second].map(limitText);
  if (above === below) {
    throw new InputError(
      `${subject} is ${above}, which no formula can hold. For how it grows, use series.`,
    );
  }
  throw new InputError(
    `${subject} does not exist: it is ${above} from above and ${below} from below. Choose one ` +
      'with the option "side".',
  );
}
