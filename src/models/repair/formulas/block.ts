// The closed forms of a connection and of a block. See connection.ts for the model.
import { binomials } from "../../../numeric/binomial-terms.js";
import { substitute } from "../../../symbolic/expression/rebuild.js";
import { formula, Formula } from "../../../symbolic/formula.js";

/** Stand-ins for a block's parameters, so that its algebra does not depend on what they are. */
const [P, TAU] = ["p", "tau"].map(Formula.symbol);

/** The chance of working `lag` steps after a working step. No repair fits between if τ ≥ lag. */
function worksAgain(lag: number, repairTime: number): Formula {
  const terms: Formula[] = [];
  for (let breaks = 0, held = lag - 1; held >= 0; breaks++, held -= repairTime) {
    const chance = P.power(breaks).times(
      formula(1)
        .minus(P)
        .power(held + 1),
    );
    terms.push(chance.times(binomials(breaks + held, breaks)[breaks]));
  }
  return Formula.sum(terms);
}

/** A polynomial in p with its powers of p and 1 − p drawn out, as the paper writes them. */
function withSharedFactors(polynomial: Formula): Formula {
  const isZero = (term: Formula): boolean => term.fraction?.numerator === 0n;
  let coefficients = polynomial.coefficients("p");
  const factors: Formula[] = [];
  while (coefficients.length > 1) {
    // The partial sums are the coefficients of the quotient by 1 − p, and the last is the remainder.
    const sums = coefficients.map((_, at) => Formula.sum(coefficients.slice(0, at + 1)).expand());
    const byP = isZero(coefficients[0]);
    if (!byP && !isZero(sums[sums.length - 1])) break;
    factors.push(byP ? P : formula(1).minus(P));
    coefficients = byP ? coefficients.slice(1) : sums.slice(0, -1);
  }
  const rest = Formula.sum(coefficients.map((coefficient, at) => coefficient.times(P.power(at))));
  return Formula.product([...factors, rest]);
}

/** A block whose parameters are formulas. */
export class BlockFormulas {
  /** The key is equal for blocks with the same parameters. */
  readonly key: string;
  /** τ if it is a number. A symbol counts as longer than every lag. */
  readonly repairSteps: number;
  private readonly nevers = new Map<string, Formula>();
  private readonly brokens = new Map<string, Formula>();
  private readonly moments = new Map<string, Formula>();

  constructor(
    private readonly breakProbability: Formula,
    private readonly repairTime: Formula,
    private readonly multiplicity: Formula,
  ) {
    this.key = JSON.stringify([breakProbability, repairTime, multiplicity]);
    this.repairSteps = repairTime.symbols.length === 0 ? repairTime.evaluate() : Infinity;
  }

  /** The chance that the block works at the steps `working` and is broken at the steps `broken`. */
  pattern(working: readonly number[], broken: readonly number[]): Formula {
    const sets = working.reduce<number[][]>(
      (all, step) => all.flatMap((set) => [set, [...set, step]]),
      [[]],
    );
    const signed = (term: (steps: number[]) => Formula): Formula =>
      Formula.sum(
        sets.map((set) =>
          term([...set, ...broken].sort((a, b) => a - b)).times((-1) ** set.length),
        ),
      );
    if (this.multiplicity.equals(1)) {
      return this.chance(signed((steps) => this.brokenWeight(steps)));
    }
    return signed((steps) => this.broken(steps));
  }

  /** The chance that the block works at all of these steps. */
  working(steps: readonly number[]): Formula {
    const known = this.moments.get(steps.join()) ?? this.pattern(steps, []);
    this.moments.set(steps.join(), known);
    return known;
  }

  /** Divides a weight by that of all states, 1 − p + τ p, and puts the parameters in. */
  private chance(weight: Formula): Formula {
    const expanded = weight.expand();
    const whole = this.brokenWeight([]);
    if (expanded.equals(whole)) return formula(1);
    const chance = withSharedFactors(expanded).over(whole);
    const values = new Map([
      ["p", this.breakProbability.tree],
      ["tau", this.repairTime.tree],
    ]);
    return new Formula(substitute(chance.tree, values));
  }

  /** The weight of a connection being broken at all of these steps: else it works at a last one. */
  private brokenWeight(steps: readonly number[]): Formula {
    const lastAt = Formula.sum(steps.map((_, at) => this.neverAgain(steps.slice(at))));
    const tau = this.repairSteps === Infinity ? TAU : formula(this.repairSteps);
    return formula(1).minus(P).times(formula(1).minus(lastAt)).plus(tau.times(P));
  }

  /** The chance that a connection which works at the first of these steps works at no other. */
  private neverAgain([first, ...later]: readonly number[]): Formula {
    const key = later.map((step) => step - first).join();
    let chance = this.nevers.get(key);
    if (chance) return chance;
    const lastAt = later.map((step, at) =>
      worksAgain(step - first, this.repairSteps)
        .expand()
        .times(this.neverAgain(later.slice(at))),
    );
    chance = formula(1).minus(Formula.sum(lastAt)).expand();
    this.nevers.set(key, chance);
    return chance;
  }

  /** The chance that the whole block is broken at all of these steps. */
  private broken(steps: readonly number[]): Formula {
    const key = steps.map((step) => step - steps[0]).join();
    const chance =
      this.brokens.get(key) ?? this.chance(this.brokenWeight(steps)).power(this.multiplicity);
    this.brokens.set(key, chance);
    return chance;
  }
}
