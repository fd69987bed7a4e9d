// Survival and failure rate as formulas: Weinbrenner et al., Propositions 1 to 3, and beyond chains
// the system's polynomial in its blocks' survivals.
import { InputError, LimitError } from "../../../base/errors.js";
import { FAILS } from "../../../exact/diagram/diagram.js";
import { toChance } from "../../../numeric/chance.js";
import { formula, Formula } from "../../../symbolic/formula.js";
import { isDistribution, type ConnectionBlock } from "../block.js";
import type { Structure } from "../exact/structure.js";
import { parameterFormula } from "../laws/law.js";
import { inSeries, stretchPolynomial } from "./series.js";
import { budget, variable } from "./sparse-polynomial.js";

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
}: ConnectionBlock): [Formula, number, Formula][] {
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
  const terms: Formula[] = [];
  for (let few = 0, choices = 1n; few < count; few++) {
    const working = direct ? size - few : few;
    terms.push(Formula.product([choices, alive.power(working), dead.power(size - working)]));
    choices = (choices * BigInt(size - few)) / BigInt(few + 1);
  }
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

/** The survival of each distinct subsystem in series, and how often it occurs. */
function seriesFactors(structure: Structure): [Formula, number][] {
  if (structure.root === FAILS) return [[formula(0), 1]];
  const survivals: Formula[] = [];
  const variables = structure.kinds.map(({ block, thresholds }) =>
    thresholds.map((flux) => variable(survivals.push(blockSurvival(block, flux)) - 1)),
  );
  const spend = budget(MOST_WORK, () => tooLong("this system"));
  const factors = new Map<string, [Formula, number]>();
  for (const stretch of inSeries(structure)) {
    const polynomial = stretchPolynomial(structure, stretch, variables, spend);
    if (polynomial.size > MOST_TERMS) throw tooLong("this system");
    const degree = (powers: readonly (readonly [number, number])[]): number =>
      powers.reduce((sum, [, power]) => sum + power, 0);
    const survival = Formula.sum(
      [...polynomial.values()]
        .sort((a, b) => degree(a.powers) - degree(b.powers))
        .map(({ coefficient, powers }) =>
          Formula.product([
            coefficient,
            ...powers.map(([at, power]) => survivals[at].power(power)),
          ]),
        ),
    );
    const key = [...polynomial]
      .map(([name, { coefficient }]) => `${name}:${coefficient}`)
      .sort()
      .join(" ");
    factors.set(key, [survival, 1 + (factors.get(key)?.[1] ?? 0)]);
  }
  return [...factors.values()];
}

export function survivalFormula(structure: Structure): Formula {
  return Formula.product(
    seriesFactors(structure).map(([survival, count]) => survival.power(count)),
  );
}

export function hazardFormula(structure: Structure): Formula {
  const rates = seriesFactors(structure).map(([survival, count]) => {
    if (survival.fraction?.numerator === 0n) {
      throw new InputError("The system has failed from the start, so it has no failure rate.");
    }
    return formula(0).minus(survival.differentiate("t")).over(survival).times(count);
  });
  return Formula.sum(rates);
}
