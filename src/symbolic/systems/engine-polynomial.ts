// The exact engine's route to a closed form: polynomials carried up the decision diagram.
import { LimitError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import { BudgetError, checkMemory } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import { fold } from "../../exact/walk/upward.js";
import type { System } from "../../network/system.js";
import { formatCount } from "../../numeric/format.js";
import {
  addProduct,
  addScaled,
  Monomials,
  NO_TERMS,
  scaleBy,
  type Sparse,
} from "../../numeric/polynomial.js";
import { power, product, splitCoefficient, splitPower, sum } from "../expression/build.js";
import { expand, ordered } from "../expression/expand.js";
import { keyOf, termsOf, type Expression } from "../expression/expression.js";
import { bitLength, gcd, rational, wholeValue } from "../expression/rational.js";

const MOST_TERMS = 5000;
const MOST_SYMBOLS = 500;
const MOST_BLOCK_CONNECTIONS = 500;
const LARGEST_DENOMINATOR = 1n << 33_220n;
/** In additions of short coefficients: some 20 seconds. */
const MOST_WORK = 2e8;
/** Past this many possible monomials, only a small diagram can have a short polynomial. */
const FEW_MONOMIALS = 1e6;
const SMALL_DIAGRAM_MB = 4;

/** The chance that one connection of a part works, and how many it has. */
export interface PartFormula {
  readonly value: Expression;
  readonly multiplicity: number;
}

/** `numerator / denominator`. */
interface Scaled {
  readonly numerator: Sparse;
  readonly denominator: bigint;
}

export function tooLarge(reason: string, manySymbols: boolean): LimitError {
  const common =
    'Give the edges one symbol, as in polynomial(system, { edge: "e" }) or qnr formula';
  const numeric = "reliability(system) or qnr reliability";
  const advice = manySymbols
    ? `${common} without --per-component, or compute a number with ${numeric}`
    : `Compute a number instead, with ${numeric}`;
  return new LimitError(`The formula is too large to be useful: ${reason}. ${advice}.`);
}

/** The diagram for a formula with a symbol per part. One that is not small is refused quickly. */
export function smallDiagram(system: System, canFail: (part: number) => boolean): Diagram {
  try {
    return compile(system, canFail, SMALL_DIAGRAM_MB);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    throw tooLarge("the system has far too many paths for a symbol per part", true);
  }
}

function sharedDiagram(
  system: System,
  canFail: (part: number) => boolean,
  memory?: number,
): Diagram {
  try {
    return compile(system, canFail, memory);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    throw tooLarge(error.reason, false);
  }
}

/** Each part's value as terms in shared variables: symbols, or things such as exp(−k t). */
class Variables {
  readonly meanings: Expression[] = [];
  readonly degrees: bigint[] = [];
  private readonly positions = new Map<string, number>();
  private readonly expanded = new Map<string, Expression>();

  /** Registers a part. Returns its terms. */
  read({ value, multiplicity }: PartFormula): [Expression, [number, bigint][]][] {
    const whole = this.expanded.get(keyOf(value)) ?? expand(value);
    this.expanded.set(keyOf(value), whole);
    const highest = new Map<number, bigint>();
    const terms = termsOf(whole).map((term): [Expression, [number, bigint][]] => [
      term,
      splitCoefficient(term)[1].map((factor) => {
        const count = wholeValue(splitPower(factor)[1]) ?? 0n;
        const [at, exponent] =
          count > 0n ? [this.find(splitPower(factor)[0]), count] : [this.find(factor), 1n];
        if (exponent > (highest.get(at) ?? 0n)) highest.set(at, exponent);
        return [at, exponent];
      }),
    ]);
    for (const [at, exponent] of highest) this.degrees[at] += exponent * BigInt(multiplicity);
    return terms;
  }

  private find(meaning: Expression): number {
    const key = keyOf(meaning);
    if (!this.positions.has(key)) {
      this.positions.set(key, this.meanings.push(meaning) - 1);
      this.degrees.push(0n);
    }
    if (this.meanings.length > MOST_SYMBOLS) {
      throw tooLarge(`it has more than the limit of ${MOST_SYMBOLS} symbols`, true);
    }
    return this.positions.get(key) as number;
  }
}

/** 1 − (1 − value)^multiplicity. */
function blockOf(
  terms: ReturnType<Variables["read"]>,
  multiplicity: number,
  monomials: Monomials,
): Scaled {
  if (multiplicity > MOST_BLOCK_CONNECTIONS) {
    const limit = `past the limit of ${MOST_BLOCK_CONNECTIONS}`;
    throw tooLarge(`an edge has ${multiplicity} connections, ${limit}`, false);
  }
  const numbers = terms.map(([term]) => splitCoefficient(term)[0]);
  const common = numbers.reduce((all, { denominator: d }) => (all * d) / gcd(all, d), 1n);
  const fails = terms.reduce((rest, [, powers], at) => {
    const scale = (numbers[at].numerator * common) / numbers[at].denominator;
    return addScaled(rest, monomials.term(scale, powers), -1n);
  }, monomials.term(common));
  let allFail = fails;
  for (let count = 1; count < multiplicity; count++) {
    allFail = checkTerms(addProduct(NO_TERMS, fails, allFail), false);
  }
  const denominator = common ** BigInt(multiplicity);
  return { numerator: addScaled(monomials.term(denominator), allFail, -1n), denominator };
}

function checkTerms(polynomial: Sparse, manySymbols: boolean): Sparse {
  if (polynomial.keys.length <= MOST_TERMS) return polynomial;
  throw tooLarge(`it has more than the limit of ${formatCount(MOST_TERMS, "term")}`, manySymbols);
}

function carry(diagram: Diagram, blocks: readonly Scaled[], monomials: Monomials): Scaled {
  // All nodes of a part share one denominator, so that no greatest common divisor is needed.
  const below: bigint[] = [];
  let all = 1n;
  for (const part of diagram.order.toReversed()) {
    below[part] = all;
    all *= blocks[part].denominator;
    if (all > LARGEST_DENOMINATOR) throw tooLarge("its fractions have over 10,000 digits", false);
  }

  const manySymbols = monomials.count > FEW_MONOMIALS;
  const bits =
    bitLength(all) + diagram.order.reduce((n, at) => n + blocks[at].numerator.keys.length, 0);
  const weight = 1 + bits / 500;
  const tooSlow = (): LimitError =>
    tooLarge(`it takes too long over ${formatCount(diagram.size, "diagram node")}`, manySymbols);
  if (!manySymbols && diagram.size * Math.min(monomials.count, MOST_TERMS) > MOST_WORK) {
    throw tooSlow();
  }

  const progress = trackProgress("Expanding the polynomial");
  let work = 0;
  const leaves = {
    fails: { numerator: NO_TERMS, denominator: 1n },
    works: { numerator: monomials.term(1n), denominator: 1n },
  };
  const result = fold<Scaled>(diagram, leaves, (part, ifFailed, ifWorking, node) => {
    const [low, high] = [ifFailed, ifWorking].map((c) =>
      scaleBy(c.numerator, below[part] / c.denominator),
    );
    const { numerator: works, denominator } = blocks[part];
    const gain = addScaled(high, low, -1n);
    work += weight * (1 + works.keys.length) * gain.keys.length;
    if (work > MOST_WORK) throw tooSlow();
    if (node % 64 === 0) progress(node / diagram.size);
    const numerator = checkTerms(addProduct(scaleBy(low, denominator), works, gain), manySymbols);
    return { numerator, denominator: denominator * below[part] };
  });
  progress(1);
  return result;
}

/** The expanded chance that the system works. `parts` is in the order of `system.parts`. */
export function enginePolynomial(
  system: System,
  parts: readonly PartFormula[],
  memory?: number,
): Expression {
  checkMemory(memory);
  const variables = new Variables();
  const terms = parts.map((part) => variables.read(part));
  const monomials = new Monomials(variables.degrees);
  const known = new Map<string, Scaled>();
  const blocks = parts.map(({ value, multiplicity }, at) => {
    const key = `${multiplicity} ${keyOf(value)}`;
    if (!known.has(key)) known.set(key, blockOf(terms[at], multiplicity, monomials));
    return known.get(key) as Scaled;
  });
  const canFail = (part: number): boolean => wholeValue(parts[part].value) !== 1n;
  const perPart = variables.meanings.length > 20;
  const diagram = perPart ? smallDiagram(system, canFail) : sharedDiagram(system, canFail, memory);
  const { numerator, denominator } = carry(diagram, blocks, monomials);
  const written = numerator.keys.map((key, at) => {
    const powers = monomials
      .powers(key)
      .map(([index, count]) => power(variables.meanings[index], rational(count)));
    return product([rational(numerator.coefficients[at], denominator), ...powers]);
  });
  return ordered(sum(written));
}
