// With constant rates, S(t) is a sum of terms c·exp(−rt), and each adds c/r to the mean. With Weibull
// laws of one shape b, the terms are c·exp(−r t^b), and each adds c·Γ(1 + 1/b)/r^(1/b).
import { InputError, LimitError } from "../../../base/errors.js";
import { limitWork, type Spend } from "../../../base/work.js";
import { FAILS } from "../../../exact/diagram/diagram.js";
import { WORKS } from "../../../exact/frontier/frontier.js";
import { binomials } from "../../../numeric/binomial-terms.js";
import { addScaled, Monomials, NO_TERMS, type Sparse } from "../../../numeric/polynomial.js";
import { product } from "../../../symbolic/expression/build.js";
import { factorsOf, keyOf, termsOf } from "../../../symbolic/expression/expression.js";
import { gcd, rational } from "../../../symbolic/expression/rational.js";
import { positivePower } from "../../../symbolic/expression/signs.js";
import { formula, Formula } from "../../../symbolic/formula.js";
import type { ConnectionBlock } from "../block.js";
import type { Structure } from "../exact/structure.js";
import { parameterFormula, type LifetimeLaw } from "../laws/law.js";
import { inSeries, kindsIn, paidProduct, stretchPolynomial } from "./series.js";
import { startFormulas } from "./survival.js";

const MOST_WORK = 4_000_000;
const MOST_TERMS = 3000;
const MOST_VARIABLES = 20_000;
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

/** Numbers the distinct meanings, and keeps the highest power that each can reach. */
class Variables {
  readonly meanings: Meaning[] = [];
  readonly degrees: bigint[] = [];
  private readonly numbers = new Map<string, number>();

  /** The variable of a meaning, whose power may now rise by `degree` more. */
  use(rate: Formula, factor: Formula, degree: number): number {
    const key = JSON.stringify([rate, factor]);
    if (!this.numbers.has(key)) {
      if (this.meanings.length === MOST_VARIABLES) throw tooLong();
      this.numbers.set(key, this.meanings.length);
      this.meanings.push({ rate, factor });
      this.degrees.push(0n);
    }
    const variable = this.numbers.get(key) as number;
    this.degrees[variable] += BigInt(degree);
    return variable;
  }
}

/** A block in terms of variables. */
interface BlockTerms {
  /** Each way to start: its weight as a whole number, its size, and one connection's survival. */
  readonly starts: readonly { weight: bigint; size: number; alive: number }[];
  /** One over the weights' common denominator, which keeps the coefficients whole. */
  readonly share: number | undefined;
}

/** A law as H(t) = rate · t^shape. */
function rateAndShape({ definition, name }: LifetimeLaw): [Formula, Formula] {
  const { rate, powerOfAge } = definition;
  if (rate !== undefined) return [parameterFormula(rate), parameterFormula(1)];
  if (powerOfAge) {
    const shape = parameterFormula(powerOfAge.shape);
    return [parameterFormula(powerOfAge.scale).power(shape.times(-1)), shape];
  }
  throw new InputError(
    "An exact mean time to failure needs constant rates or Weibull laws, but a part ages by " +
      `${name}. Its value is .mttf().`,
  );
}

function commonShape({ kinds }: Structure): Formula {
  const laws = kinds.map(({ block }) => block.law).filter((law) => law.definition.rate !== 0);
  const shapes = laws.map((law) => rateAndShape(law)[1]);
  const other = shapes.findIndex((shape) => String(shape) !== String(shapes[0]));
  if (other < 0) return shapes[0] ?? parameterFormula(1);
  throw new InputError(
    "An exact mean time to failure needs constant rates, or Weibull laws of one shape, but parts " +
      `age by ${laws[0].name} and ${laws[other].name}. Its value is .mttf().`,
  );
}

/** `count` is the number of parts that have this block. */
function blockTerms(block: ConnectionBlock, count: number, variables: Variables): BlockTerms {
  const [rate] = rateAndShape(block.law);
  const formulas = startFormulas(block);
  const common = formulas.reduce(
    (multiple, [weight]) => multiple * (weight.times(multiple).fraction?.denominator as bigint),
    1n,
  );
  const starts = formulas.map(([weight, size, each]) => ({
    weight: weight.times(common).fraction?.numerator as bigint,
    size,
    alive: variables.use(rate, each, count * size),
  }));
  if (common === 1n) return { starts, share: undefined };
  return {
    starts,
    share: variables.use(parameterFormula(0), parameterFormula(1).over(common), count),
  };
}

/** At least `flux` connections work, in powers of one connection's chance, by inclusion–exclusion. */
function blockPolynomial(
  { starts, share }: BlockTerms,
  flux: number,
  monomials: Monomials,
  spend: Spend,
): Sparse {
  const shared = share === undefined ? [] : [[share, 1n] as const];
  let sum = NO_TERMS;
  for (const { weight, size, alive } of starts) {
    if (size > LARGEST_BLOCK) throw tooLong();
    spend(size * (1 + size / 20));
    const sets = binomials(size);
    let overcount = 1n;
    for (let count = flux; count <= size; count++) {
      const term = monomials.term(sets[count] * overcount, [[alive, BigInt(count)], ...shared]);
      sum = addScaled(sum, term, weight);
      overcount = (-overcount * BigInt(count)) / BigInt(count - flux + 1);
    }
  }
  return sum;
}

export function exactMean(structure: Structure): Formula {
  const { kinds, root } = structure;
  const shape = commonShape(structure);
  const spend = limitWork(MOST_WORK, tooLong);
  const variables = new Variables();
  const counts = kindsIn(structure, { top: root, end: WORKS });
  const blocks = kinds.map(({ block }, kind) =>
    blockTerms(block, counts.get(kind) ?? 1, variables),
  );
  const monomials = new Monomials(variables.degrees);
  const reached = kinds.map(({ thresholds }, kind) =>
    thresholds.map((flux) => blockPolynomial(blocks[kind], flux, monomials, spend)),
  );

  let survival = monomials.term(root === FAILS ? 0n : 1n);
  for (const stretch of inSeries(structure)) {
    const factor = stretchPolynomial(structure, stretch, monomials, (kind) => reached[kind], spend);
    survival = paidProduct(NO_TERMS, survival, factor, spend);
  }
  if (survival.keys.length > MOST_TERMS) throw tooLong();

  const { meanings } = variables;
  const byRate = new Map<string, [Formula, Formula[]]>();
  for (const [term, monomial] of survival.keys.entries()) {
    const coefficient = survival.coefficients[term];
    const powers = monomials.powers(monomial);
    const rate = Formula.sum(powers.map(([at, power]) => meanings[at].rate.times(power)));
    const weight = Formula.product([
      coefficient,
      ...powers.map(([at, power]) => meanings[at].factor.power(power)),
    ]);
    const key = String(rate);
    if (!byRate.has(key)) byRate.set(key, [rate, []]);
    byRate.get(key)?.[1].push(weight);
  }
  const exponent = formula(-1).over(shape).tree;
  const terms = [...byRate.values()].map(([rate, weights]) => {
    const weight = Formula.sum(weights);
    if (weight.fraction?.numerator === 0n) return weight;
    if (rate.fraction?.numerator !== 0n) {
      return weight.times(new Formula(positivePower(rate.tree, exponent)));
    }
    throw new InputError("The mean time to failure is infinite, since the system may never fail.");
  });
  if (String(shape) === "1") return total(terms);
  return formula("gamma(1 + 1/b)")
    .substitute({ b: shape })
    .times(withScaleOut(total(terms)));
}

/** A sum with the symbol that all its terms have as a factor, such as the scale, taken out. */
function withScaleOut(whole: Formula): Formula {
  const [first, ...others] = termsOf(whole.tree).map(factorsOf);
  const shared = first.filter(
    (factor) =>
      factor.kind === "symbol" &&
      others.every((factors) => factors.some((other) => keyOf(other) === keyOf(factor))),
  );
  const scale = new Formula(product(shared));
  return Formula.sum(termsOf(whole.tree).map((term) => new Formula(term).over(scale))).times(scale);
}

/** Reducing a long fraction costs far more than adding to it, so numbers are reduced only once. */
function total(terms: readonly Formula[]): Formula {
  let top = 0n;
  let bottom = 1n;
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
