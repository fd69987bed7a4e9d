// A pattern's probability in symbols, after Weinbrenner et al., Eqs. C18 to C20.
import { checkOptions } from "../../../base/checks.js";
import { LimitError, quote } from "../../../base/errors.js";
import { assignParts, type PerPart } from "../../../network/attributes/assign.js";
import { ATTRIBUTES, checkMultiplicity } from "../../../network/attributes/declarations.js";
import { describePart } from "../../../network/part.js";
import { checkSystem, type System } from "../../../network/system.js";
import { termsOf } from "../../../symbolic/expression/expression.js";
import { formula, Formula, type FormulaInput } from "../../../symbolic/formula.js";
import {
  expandWithEngine,
  patternExpectation,
} from "../../../symbolic/systems/indicator-algebra.js";
import type { DerivationStep } from "../../../symbolic/systems/indicator-steps.js";
import { assignParameters, REPAIR_OPTIONS, type RepairValues, type Symbols } from "../parts.js";
import { parsePattern } from "../pattern.js";
import { BlockFormulas } from "./block.js";
import { patternSteps, type Moment } from "./pattern-steps.js";
import { BREAK_SYMBOL, TIME_SYMBOL } from "./published.js";

/** The options are those of `repair`, but a value may be a symbol or a formula. By default they are `p↓` and `τ`. */
export interface PatternIndicatorOptions extends RepairValues<FormulaInput> {
  /** The default number of parallel connections in an edge, such as 3 or "N". By default 1. */
  readonly multiplicity?: PerPart<FormulaInput>;
}

const MOST_MARKED = 6;
const LONGEST_PATTERN = 40;
const MOST_PRODUCTS = 25_000;

/** Every term of one step's indicator meets every term of the others. */
function checkProducts(pattern: string, terms: number, works: readonly boolean[]): void {
  const products = works.reduce((count, state) => count * (state ? terms : terms + 1), 1);
  if (products <= MOST_PRODUCTS) return;
  throw new LimitError(
    `The formula of ${quote(pattern)} takes ${products} products, past the limit of ${MOST_PRODUCTS}. ` +
      "Mark fewer steps, or get a number from repair(system, options).pattern.",
  );
}

/** The ways out of a polynomial that is too large do not apply to a pattern. */
function indicatorOf(system: System, canFail: (part: number) => boolean): Formula {
  try {
    return new Formula(expandWithEngine(system, canFail));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError(
      `The system ${quote(system.name)} is too large for the formula of a pattern. Get a number ` +
        "from repair(system, options).pattern.",
    );
  }
}

/** A constant is checked as the number that it is, however it is written. */
function constant(value: unknown): unknown {
  if (typeof value !== "string" && typeof value !== "bigint" && !(value instanceof Formula)) {
    return value;
  }
  return formula(value).symbols.length === 0 ? formula(value).evaluate() : undefined;
}

const SYMBOLS: Symbols<FormulaInput> = {
  breakProbability: BREAK_SYMBOL,
  repairTime: TIME_SYMBOL,
  constant,
};

function blocksOf(
  system: System,
  options: PatternIndicatorOptions,
): { blocks: (BlockFormulas | undefined)[]; warnings: string[] } {
  const laws = assignParameters(system, options, SYMBOLS);
  const counts = assignParts<FormulaInput>(
    system,
    { edge: options.multiplicity },
    ATTRIBUTES.multiplicity,
  );
  const shared = new Map<string, BlockFormulas>();
  const blocks = laws.values.map(({ breakProbability, repairTime }, at) => {
    const count = counts.values[at] ?? 1;
    checkMultiplicity(
      constant(count) ?? 1,
      `The multiplicity of ${describePart(system.parts[at])}`,
    );
    if (breakProbability === 0 && system.parts[at].kind !== "edge") return undefined;
    const block = new BlockFormulas(formula(breakProbability), formula(repairTime), formula(count));
    if (!shared.has(block.key)) shared.set(block.key, block);
    return shared.get(block.key);
  });
  return { blocks, warnings: [...laws.warnings, ...counts.warnings] };
}

/** A pattern's probability, derived from indicators with a time index. Make one with `patternIndicator`. */
export class PatternIndicator {
  /** The name of the system. */
  readonly system: string;
  readonly pattern: string;
  readonly method = "exact";
  /** The probability in those of the parts: the symbol `a[+*+]` is that of part a showing "+*+". */
  readonly expectation: Formula;
  /** The probability in the break probabilities, repair times and multiplicities. */
  readonly formula: Formula;
  /** `formula` holds for a symbolic τ of at least this many steps. Give τ as a number for less. */
  readonly leastRepairTime: number;
  /** The indicators of one step and of the pattern, the expectation, and its closed form. */
  readonly steps: readonly DerivationStep[];
  readonly warnings: readonly string[];

  /** @internal */
  constructor(system: System, pattern: string, options: PatternIndicatorOptions = {}) {
    checkSystem(system, "patternIndicator");
    const { steps, works, length } = parsePattern(pattern);
    checkOptions(
      options,
      "patternIndicator",
      REPAIR_OPTIONS.filter((name) => name !== "memory"),
    );
    if (steps.length > MOST_MARKED || length > LONGEST_PATTERN) {
      throw new LimitError(
        `The pattern ${quote(pattern)} is past the limit of a formula: ${LONGEST_PATTERN} steps, ` +
          `${MOST_MARKED} of them + or -. repair(system, options).pattern gives a number.`,
      );
    }
    const { blocks, warnings } = blocksOf(system, options);
    const canFail = (part: number): boolean => blocks[part] !== undefined;
    const indicator = indicatorOf(system, canFail);
    checkProducts(pattern, termsOf(indicator.tree).length, works);
    const moments = new Map<string, Moment>();
    const symbolOf = (part: number, marked: readonly number[]): Formula => {
      // Only the distances between the steps matter, since the system is stationary.
      const working = marked.map((at) => steps[at] - steps[marked[0]]);
      const signs = Array.from({ length: Math.max(...working) + 1 }, (_, step) =>
        working.includes(step) ? "+" : "*",
      ).join("");
      const { name } = system.parts[part];
      moments.set(`${name}[${signs}]`, {
        name,
        signs,
        working,
        block: blocks[part] as BlockFormulas,
      });
      return Formula.symbol(`${name}[${signs}]`);
    };
    this.expectation = patternExpectation(system, works, symbolOf, canFail);
    const used = this.expectation.symbols.map((symbol) => moments.get(symbol) as Moment);
    const [only, ...others] = new Set(used.map(({ name }) => name));
    if (only !== undefined && others.length === 0) {
      // A single block keeps the compact form of Eqs. C9 to C17.
      const [working, broken] = [true, false].map((state) =>
        steps.filter((_, at) => works[at] === state),
      );
      this.formula = used[0].block.pattern(working, broken);
    } else {
      const forms = this.expectation.symbols.map((symbol, at) => [
        symbol,
        used[at].block.working(used[at].working),
      ]);
      this.formula = this.expectation.substitute(Object.fromEntries(forms));
    }
    const lags = used
      .filter(({ block }) => block.repairSteps === Infinity)
      .map(({ signs }) => signs.length - 1);
    this.system = system.name;
    this.pattern = pattern;
    this.leastRepairTime = Math.max(1, ...lags);
    this.steps = Object.freeze(patternSteps(this, { steps, works, length }, indicator, moments));
    this.warnings = Object.freeze(warnings);
    Object.freeze(this);
  }
}

/** Derives the probability of a pattern such as "+*-" in symbols, for a small system under repair. */
export function patternIndicator(
  system: System,
  pattern: string,
  options: PatternIndicatorOptions = {},
): PatternIndicator {
  return new PatternIndicator(system, pattern, options);
}
