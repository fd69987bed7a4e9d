// The expansion of a sum of unknown length, which is taken to have a term at least.
import { sum } from "../../expression/build.js";
import { expand } from "../../expression/expand.js";
import { dependsOn, type Expression, type FiniteSum } from "../../expression/expression.js";
import { MINUS_ONE, ONE } from "../../expression/rational.js";
import { finiteSum, openTerm, valueAt } from "../../expression/rebuild.js";
import { signOf } from "../../expression/signs.js";
import { differentiate } from "../differentiate.js";
import { add, NoExpansion, ordersOf, type Effort, type Series } from "./truncated.js";

export function sumOf(
  node: FiniteSum,
  expansionOf: (node: Expression) => Series,
  effort: Effort,
): Series {
  const { index, from, to } = node;
  const term = openTerm(node);
  const general = expansionOf(term);
  const exponents = [...general.terms.map(({ exponent }) => exponent), ...general.rest];
  if (!exponents.some((exponent) => dependsOn(exponent, index))) {
    const terms = general.terms.map(({ coefficient, exponent }) => ({
      coefficient: finiteSum(index, coefficient, from, to),
      exponent,
    }));
    return { terms, rest: general.rest };
  }
  // If the order changes steadily with the index, the term at one end outweighs all the others.
  const [order, ...rivals] = ordersOf(general);
  const slope = expand(differentiate(order, index));
  const direction = signOf(slope);
  if (rivals.length > 0 || !direction || dependsOn(slope, index)) {
    throw new NoExpansion("it holds a sum of unknown length, so substitute numbers for its limits");
  }
  const end = direction === 1 ? from : to;
  const next = sum([end, direction === 1 ? ONE : MINUS_ONE]);
  const others = { terms: [], rest: [expand(valueAt(order, index, next))] };
  return add([expansionOf(valueAt(term, index, end)), others], effort);
}
