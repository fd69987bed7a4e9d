// Survival and failure rate as formulas: Weinbrenner et al., Propositions 1 to 3, and beyond chains
// the system's polynomial in its blocks' survivals.
import { LimitError } from "../../../base/errors.js";
import { limitWork, type Spend } from "../../../base/work.js";
import { FAILS } from "../../../exact/diagram/diagram.js";
import { binomials } from "../../../numeric/binomial-terms.js";
import { toChance } from "../../../numeric/chance.js";
import { Monomials, type Sparse } from "../../../numeric/polynomial.js";
import { formula, Formula } from "../../../symbolic/formula.js";
import { isDistribution, type ConnectionBlock } from "../block.js";
import type { Structure } from "../exact/structure.js";
import { parameterFormula } from "../laws/law.js";
import { seriesHazard, type HazardFormula } from "./failure-rate.js";
import { inSeries, kindsIn, stretchPolynomial, type Stretch } from "./series.js";

const MOST_TERMS = 2000;
const SHORT_SUM = 6;
const MOST_WORK = 500_000;

function tooLong(what: string): LimitError {
  return new LimitError(
    `The formula of ${what} is past the limit of ${MOST_TERMS} terms. Give the parts one common ` +
      "block, or use the numbers: .survival(t) and .hazard(t).",
  );
}

/** Each way in which a block can start: its probability, its size, and each connection's chance. */
export function startFormulas({
  multiplicity,
  initial = 1,
}: Pick<ConnectionBlock, "multiplicity" | "initial">): [Formula, number, Formula][] {
  const one = formula(1);
  if (isDistribution(initial)) {
    return [...initial.entries()]
      .filter(([, q]) => q > 0)
      .map(([size, q]) => [formula(q), size, one]);
  }
  if (typeof initial !== "object") return [[one, multiplicity, parameterFormula(initial)]];
  const { works, fails } = toChance(initial, "The initial probability");
  return [[one, multiplicity, works < fails ? formula(works) : one.minus(fails)]];
}

/** Eq. A10: at least `flux` of `size` connections work. Where that is long, it is one minus the other tail. */
function atLeast(flux: number, size: number, alive: Formula): Formula {
  const direct = size - flux + 1 <= (flux === 1 ? 1 : Math.max(flux, SHORT_SUM));
  const count = direct ? size - flux + 1 : flux;
  const dead = formula(1).minus(alive);
  const terms = binomials(size, count - 1).map((ways, few) => {
    const working = direct ? size - few : few;
    return Formula.product([ways, alive.power(working), dead.power(size - working)]);
  });
  return direct ? Formula.sum(terms) : formula(1).minus(Formula.sum(terms));
}

/** Eq. A19. With a binomial start the sum collapses: each connection works with p·α. */
function blockSurvival(block: ConnectionBlock, flux: number): Formula {
  const alive = block.law.survivalFormula();
  const starts = startFormulas(block).filter(([, size]) => size >= flux);
  const terms = starts.reduce((sum, [, size]) => sum + Math.min(flux, size - flux + 1), 0);
  if (terms > MOST_TERMS) throw tooLong(`the block ${block.name}`);
  return Formula.sum(
    starts.map(([weight, size, each]) => weight.times(atLeast(flux, size, each.times(alive)))),
  );
}

/** A stretch's survival as a polynomial in those of its blocks. `key` is the same for equal ones. */
function stretchSurvival(
  structure: Structure,
  stretch: Stretch,
  survivals: readonly (readonly Formula[])[],
  spend: Spend,
): { key: string; survival: Formula } {
  // There is one variable for each threshold of each kind of part.
  const kinds = [...kindsIn(structure, stretch)].sort(([a], [b]) => a - b);
  const variables = kinds.flatMap(([kind, count]) =>
    survivals[kind].map((meaning) => ({ kind, meaning, degree: BigInt(count) })),
  );
  const monomials = new Monomials(variables.map(({ degree }) => degree));
  const reached = new Map(kinds.map(([kind]): [number, Sparse[]] => [kind, []]));
  variables.forEach(({ kind }, at) => reached.get(kind)?.push(monomials.term(1n, [[at, 1n]])));

  const chancesOf = (kind: number): Sparse[] => reached.get(kind) as Sparse[];
  const { keys, coefficients } = stretchPolynomial(structure, stretch, monomials, chancesOf, spend);
  if (keys.length > MOST_TERMS) throw tooLong("this system");
  const terms = keys.map((key, at) => {
    const powers = monomials.powers(key);
    const factors = powers.map(([variable, power]) => variables[variable].meaning.power(power));
    const degree = powers.reduce((sum, [, power]) => sum + Number(power), 0);
    return { degree, term: Formula.product([coefficients[at], ...factors]) };
  });
  const survival = Formula.sum(terms.sort((a, b) => a.degree - b.degree).map(({ term }) => term));
  return { key: [kinds, keys, coefficients].join(" "), survival };
}

/** The survival of each distinct subsystem in series, and how often it occurs. */
function seriesFactors(structure: Structure): [Formula, number][] {
  if (structure.root === FAILS) return [[formula(0), 1]];
  const survivals = structure.kinds.map(({ block, thresholds }) =>
    thresholds.map((flux) => blockSurvival(block, flux)),
  );
  const spend = limitWork(MOST_WORK, () => tooLong("this system"));
  const factors = new Map<string, [Formula, number]>();
  for (const stretch of inSeries(structure)) {
    const { key, survival } = stretchSurvival(structure, stretch, survivals, spend);
    factors.set(key, [survival, 1 + (factors.get(key)?.[1] ?? 0)]);
  }
  return [...factors.values()];
}

/** The age and every symbol of the model, whether or not a formula still has it. */
export function symbolNames(blocks: readonly (ConnectionBlock | undefined)[]): Set<string> {
  const values = [...new Set(blocks)].flatMap((block) => [
    ...Object.values(block?.law.definition.parameters ?? {}),
    block?.initial,
  ]);
  return new Set(["t", ...values.filter((value) => typeof value === "string")]);
}

export function survivalFormula(structure: Structure, names: ReadonlySet<string>): Formula {
  const factors = seriesFactors(structure).map(([survival, count]) => survival.power(count));
  return new Formula(Formula.product(factors).tree, names);
}

export function hazardFormula(structure: Structure, names: ReadonlySet<string>): HazardFormula {
  const factors = seriesFactors(structure);
  return seriesHazard(
    factors.map(([survival, count]) => [survival, formula(count)]),
    names,
  );
}
