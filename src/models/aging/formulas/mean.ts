// With constant rates, S(t) is a sum of terms c·exp(−rt), and each adds c/r to the mean.
import { InputError, LimitError } from "../../../base/errors.js";
import { FAILS } from "../../../exact/diagram/diagram.js";
import { gcd, rational } from "../../../symbolic/expression/rational.js";
import { Formula } from "../../../symbolic/formula.js";
import type { ConnectionBlock } from "../block.js";
import type { Structure } from "../exact/structure.js";
import { parameterFormula } from "../laws/law.js";
import { inSeries, stretchPolynomial } from "./series.js";
import {
  add,
  budget,
  constant,
  multiply,
  scale,
  variable,
  type Polynomial,
  type Spend,
} from "./sparse-polynomial.js";
import { startFormulas } from "./survival.js";

const MOST_WORK = 4_000_000;
const MOST_TERMS = 3000;
const LARGEST_BLOCK = 2000;
const LARGEST_DENOMINATOR = 2n ** 50_000n;

function tooLong(): LimitError {
  return new LimitError(
    `The exact mean time to failure of this system is past the limit of ${MOST_TERMS} terms, or of ` +
      "a few seconds' work on them. Its value is .mttf().",
  );
}

/** What a variable of the polynomial stands for: exp(−rate·t) times a constant factor. */
interface Meaning {
  readonly rate: Formula;
  readonly factor: Formula;
}

/** Numbers the distinct meanings. */
class Variables {
  readonly meanings: Meaning[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(rate: Formula, factor: Formula): number {
    const key = JSON.stringify([rate, factor]);
    if (!this.numbers.has(key)) this.numbers.set(key, this.meanings.push({ rate, factor }) - 1);
    return this.numbers.get(key) as number;
  }
}

/** At least `flux` of `size` connections work, in powers of one connection's chance, by inclusion–exclusion. */
function expandedSurvival(flux: number, size: number, alive: number, spend: Spend): Polynomial {
  if (size > LARGEST_BLOCK) throw tooLong();
  spend(size * (1 + size / 20));
  let sum = constant(0n);
  for (let count = 1, sets = 1n, weight = 1n; count <= size; count++) {
    sets = (sets * BigInt(size - count + 1)) / BigInt(count);
    if (count < flux) continue;
    sum = add(sum, scale(variable(alive, count), sets * weight));
    weight = (-weight * BigInt(count)) / BigInt(count - flux + 1);
  }
  return sum;
}

/** A block's survival. The denominator of its starting chances becomes a variable, to keep coefficients whole. */
function blockPolynomial(
  block: ConnectionBlock,
  flux: number,
  variables: Variables,
  spend: Spend,
): Polynomial {
  const { rate } = block.law.definition;
  if (rate === undefined) {
    throw new InputError(
      `An exact mean time to failure needs constant rates, but a part ages by ${block.law.name}. ` +
        "Its value is .mttf().",
    );
  }
  const starts = startFormulas(block);
  const common = starts.reduce(
    (multiple, [weight]) => multiple * (weight.times(multiple).fraction?.denominator as bigint),
    1n,
  );
  const sum = starts.reduce((total, [weight, size, each]) => {
    const alive = variables.numberOf(parameterFormula(rate), each);
    const whole = weight.times(common).fraction?.numerator as bigint;
    return add(total, scale(expandedSurvival(flux, size, alive, spend), whole));
  }, constant(0n));
  if (common === 1n) return sum;
  const share = variables.numberOf(parameterFormula(0), parameterFormula(1).over(common));
  return multiply(sum, variable(share), spend);
}

export function exactMean(structure: Structure): Formula {
  const spend = budget(MOST_WORK, tooLong);
  const variables = new Variables();
  const reached = structure.kinds.map(({ block, thresholds }) =>
    thresholds.map((flux) => blockPolynomial(block, flux, variables, spend)),
  );
  const survival = inSeries(structure).reduce(
    (product, stretch) =>
      multiply(product, stretchPolynomial(structure, stretch, reached, spend), spend),
    constant(structure.root === FAILS ? 0n : 1n),
  );
  if (survival.size > MOST_TERMS) throw tooLong();

  const { meanings } = variables;
  const byRate = new Map<string, [Formula, Formula[]]>();
  for (const { coefficient, powers } of survival.values()) {
    const rate = Formula.sum(powers.map(([at, power]) => meanings[at].rate.times(power)));
    const weight = Formula.product([
      coefficient,
      ...powers.map(([at, power]) => meanings[at].factor.power(power)),
    ]);
    const key = String(rate);
    if (!byRate.get(key)?.[1].push(weight)) byRate.set(key, [rate, [weight]]);
  }
  const terms = [...byRate.values()].map(([rate, weights]) => {
    const weight = Formula.sum(weights);
    if (weight.fraction?.numerator === 0n) return weight;
    if (rate.fraction?.numerator !== 0n) return weight.over(rate);
    throw new InputError("The mean time to failure is infinite, since the system may never fail.");
  });
  return total(terms);
}

/** Reducing a long fraction costs far more than adding to it, so numbers are reduced only once. */
function total(terms: readonly Formula[]): Formula {
  let [top, bottom] = [0n, 1n];
  for (const { fraction } of terms) {
    if (!fraction) continue;
    const { numerator, denominator } = fraction;
    const widening = denominator / gcd(denominator, bottom % denominator);
    bottom *= widening;
    top = top * widening + numerator * (bottom / denominator);
    if (bottom > LARGEST_DENOMINATOR) throw tooLong();
  }
  return Formula.sum([
    new Formula(rational(top, bottom)),
    ...terms.filter(({ fraction }) => !fraction),
  ]);
}
