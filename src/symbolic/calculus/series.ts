import { InputError, quote } from "../../base/errors.js";
import { difference, log, negate, power, product, sum, symbol } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { nodesOf, type Expression } from "../expression/expression.js";
import { MINUS_ONE, ONE, rational, wholeValue } from "../expression/rational.js";
import { unfold, valueAt } from "../expression/rebuild.js";
import { toText } from "../expression/text.js";
import {
  expansionWork,
  OMEGA,
  readExpansion,
  TooFewTerms,
  undecided,
  vanishes,
} from "./asymptotics/expansion.js";
import { compareExponents, type Series, type Term } from "./asymptotics/truncated.js";
import { onEachSide, placeText, sidesOf, tidied, type Place, type Side } from "./limit.js";

function termsUpTo({ terms, rest }: Series, order: Expression): Term[] {
  for (const exponent of [...terms.map((term) => term.exponent), ...rest]) {
    if (compareExponents(exponent, order) === undefined) throw undecided(exponent);
  }
  if (rest.some((bound) => compareExponents(bound, order) !== 1)) throw new TooFewTerms();
  return terms.filter(
    ({ coefficient, exponent }) =>
      compareExponents(exponent, order) !== 1 && !vanishes(coefficient),
  );
}

/** The symbol in terms of ω, and ω in terms of the symbol. */
function changeOfVariable(x: Expression, about: Place, side: Side): [Expression, Expression] {
  if (typeof about === "number") {
    const sign = about > 0 ? ONE : MINUS_ONE;
    return [product([sign, power(OMEGA, MINUS_ONE)]), product([sign, power(x, MINUS_ONE)])];
  }
  if (side === "above") return [sum([about, OMEGA]), sum([x, negate(about)])];
  return [difference(about, OMEGA), difference(about, x)];
}

function hasBranches(root: Expression): boolean {
  return nodesOf(root).some((node) =>
    node.kind === "power"
      ? wholeValue(node.exponent) === undefined
      : ["log", "ifPositive"].includes(node.kind),
  );
}

/** The terms up to and including the power `order` of the distance from `about`, in ascending order. */
export function series(root: Expression, name: string, about: Place, order: number): Expression {
  const subject = `The series of ${quote(toText(root))} in ${quote(name)} about ${placeText(about)}`;
  const sides = hasBranches(root) ? sidesOf(about) : ["above" as const];
  const [first, second] = onEachSide(sides, subject, (side) => {
    const [inOmega, distance] = changeOfVariable(symbol(name), about, side);
    const terms = readExpansion(
      valueAt(unfold(root, false), name, inOmega),
      { logarithm: log(distance), forbidden: name },
      { length: Math.max(3, order + 2), spend: expansionWork() },
      (found) => termsUpTo(found, rational(BigInt(order))),
    );
    return sum(
      terms.map(({ coefficient, exponent }) =>
        product([tidied(coefficient), power(distance, exponent)]),
      ),
    );
  });
  if (!second || areEqual(first, second)) return first;
  throw new InputError(
    `${subject} does not exist: it is ${quote(toText(first))} above and ${quote(toText(second))} below.`,
  );
}
