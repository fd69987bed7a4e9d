// The mean life of a chain of equal blocks, for a law with H(t) = (t/scale)^b. A power α^j of one
// connection's survival integrates to that connection's mean life over j^(1/b).
import { LimitError, outcomeOf } from "../../../base/errors.js";
import { chain } from "../../../network/built-ins.js";
import { formula, type Formula } from "../../../symbolic/formula.js";
import { aging } from "../aging.js";
import { block } from "../block.js";
import { parameterFormula, type LifetimeLaw } from "../laws/law.js";
import { fill, startChance, type ChainModel } from "./chain-model.js";

/** One connection's mean life, and the shape b. */
function unitLife({
  definition: { rate, powerOfAge },
}: LifetimeLaw): [Formula, Formula] | undefined {
  if (rate === 0) return undefined;
  if (rate !== undefined) return [formula(1).over(parameterFormula(rate)), formula(1)];
  if (!powerOfAge) return undefined;
  const [s, b] = [powerOfAge.scale, powerOfAge.shape].map(parameterFormula);
  return [fill("s*gamma(1 + 1/b)", { s, b }), b];
}

/** The mean in units of one connection's, where it is a sum that can be written down. */
function template({ length, multiplicity, flux }: ChainModel, simple: boolean): string | undefined {
  if (multiplicity === flux) return "p^(M*N)/(M*N)^(1/b)";
  if (length === 1) {
    if (simple) return "sum(1/j, j, f, N)";
    return "sum((-1)^(j - f)*binomial(j - 1, f - 1)*binomial(N, j)*p^j/j^(1/b), j, f, N)";
  }
  if (flux !== 1) return undefined;
  // By inclusion and exclusion over the blocks, m of which are together one block of m·N.
  const merged = simple ? "1/j" : "(-1)^(j + 1)*binomial(m*N, j)*p^j/j^(1/b)";
  return `sum((-1)^(m + 1)*binomial(M, m)*sum(${merged}, j, 1, m*N), m, 1, M)`;
}

/** The mean time to failure, or null if it has no closed form within the limits. */
export function chainMean(model: ChainModel): Formula | null {
  const { length, multiplicity, flux, initial, law } = model;
  const unit = unitLife(law);
  if (!unit) return null;
  if (typeof length === "number" && typeof multiplicity === "number" && typeof flux === "number") {
    const exact = outcomeOf(() =>
      aging(chain(length), { edge: block(multiplicity, law, { initial }), flux }).mttfFormula(),
    );
    if (!(exact instanceof Error)) return exact;
    if (!(exact instanceof LimitError)) throw exact;
  }
  if (Array.isArray(initial)) return null;
  const [life, b] = unit;
  const text = template(model, initial === 1 && String(b) === "1");
  const [M, N, f] = [length, multiplicity, flux].map(parameterFormula);
  return text ? life.times(fill(text, { M, N, f, b, p: startChance(model) })) : null;
}
