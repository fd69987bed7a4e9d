// Weinbrenner et al., Propositions 1 to 3, for any length, multiplicity and flux.
import { InputError } from "../../../base/errors.js";
import { latexName } from "../../../symbolic/expression/latex-names.js";
import { toLatex } from "../../../symbolic/expression/latex.js";
import { Formula } from "../../../symbolic/formula.js";
import { DerivationStep } from "../../../symbolic/systems/indicator-steps.js";
import { isDistribution } from "../block.js";
import { parameterFormula } from "../laws/law.js";
import { chainMean } from "./chain-mean.js";
import {
  checkChain,
  fill,
  startChance,
  type ChainFormulasOptions,
  type ChainModel,
} from "./chain-model.js";
import { HazardFormula, seriesHazard } from "./failure-rate.js";

/** Eq. A10, and what it collapses to for a flux of 1. */
const BLOCK_SURVIVAL = "sum(binomial(N, i)*(1 - α)^i*α^(N - i), i, 0, N - f)";
const ANY_SURVIVES = "1 - (1 - α)^N";
/** The numerator of Eq. A11: just f connections are left, and one of them fails. */
const BLOCK_DENSITY = "k*f*binomial(N, f)*(1 - α)^(N - f)*α^f";

/** A block's formula, averaged over how many connections it starts with (Eqs. A19 and A20). */
function ofBlock(text: string, model: ChainModel, α: Formula, k: Formula): Formula {
  const { multiplicity, flux, initial } = model;
  const f = parameterFormula(flux);
  if (!isDistribution(initial)) return fill(text, { N: parameterFormula(multiplicity), f, α, k });
  const starts = [...initial.entries()].slice(typeof flux === "number" ? flux : 1);
  return Formula.sum(
    starts.map(([size, weight]) =>
      fill(text, { N: parameterFormula(size), f, α, k }).times(weight),
    ),
  );
}

function step(title: string, latex: string, text: string, value: Formula): DerivationStep {
  return new DerivationStep(title, toLatex(value.tree, latexName, latex), `${text} = ${value}`);
}

/** The life of a chain of equal blocks, as formulas in the age `t`. Make one with `chainFormulas`. */
export class ChainFormulas {
  /** Always "exact". */
  readonly method = "exact";
  /** S(t): Eqs. A10, A19 and A27. */
  readonly survival: Formula;
  /** The failure rate μ(t): Eqs. A11, A20 and A28. */
  readonly hazard: HazardFormula;
  /**
   * The mean time to failure, or null where it has no closed form. It has one for exponential and
   * Weibull laws if the length is 1, the flux is 1 or the multiplicity, or all three are numbers.
   */
  readonly mttf: Formula | null;
  /** From one connection to a block, and on to the chain. */
  readonly steps: readonly DerivationStep[];

  /** @internal */
  constructor(model: ChainModel) {
    const { length, multiplicity, flux, initial, law } = model;
    const given = [
      length,
      multiplicity,
      flux,
      initial,
      ...Object.values(law.definition.parameters),
    ];
    const names = new Set(["t", ...given.filter((value) => typeof value === "string")]);
    const blocks = parameterFormula(length);
    const alone = law.survivalFormula();
    const alive = startChance(model).times(alone);
    const rate = alone.log().differentiate("t").times(-1).expand();
    const survivalText = flux === 1 ? ANY_SURVIVES : BLOCK_SURVIVAL;
    const survivalOf = (α: Formula): Formula => ofBlock(survivalText, model, α, rate);
    const densityOf = (α: Formula): Formula => ofBlock(BLOCK_DENSITY, model, α, rate);
    if (survivalOf(alive).fraction?.numerator === 0n) {
      throw new InputError("The chain has failed from the start, so it has no failure rate.");
    }

    this.survival = new Formula(survivalOf(alive).power(blocks).tree, names);
    const closed = densityOf(alive).over(survivalOf(alive)).times(blocks);
    // nerdamer has no sums of unknown length, so there the paper's telescoped sum stands.
    const isWrittenOut =
      flux === 1 || (typeof flux === "number" && typeof multiplicity === "number");
    const derived = isWrittenOut ? seriesHazard([[survivalOf(alive), blocks]], names) : undefined;
    this.hazard =
      derived?.derivedBy === "nerdamer" ? derived : new HazardFormula(closed.tree, names, "rules");
    const mean = chainMean(model);
    this.mttf = mean && new Formula(mean.tree, names);

    let letter = "α";
    while (names.has(letter)) letter += "′";
    const α = Formula.symbol(letter);
    const steps = [
      step("One connection works at age t with this chance.", latexName(letter), letter, alive),
      step(
        `A block works while the number of its working connections is at least ${flux}, out of ${multiplicity} (Propositions 1 and 2).`,
        "S_b",
        "S_b",
        survivalOf(α),
      ),
      step(
        `In the derivative, neighbouring terms cancel: the block fails when that number is just ${flux}, and one more connection fails.`,
        "-\\frac{\\mathrm{d}S_b}{\\mathrm{d}t}",
        "-dS_b/dt",
        densityOf(α),
      ),
      step(
        "The chain needs every block, so their survivals multiply (Proposition 3).",
        "S",
        "S",
        survivalOf(α).power(blocks),
      ),
      step(
        "So their failure rates add, and each is that derivative over the block's survival.",
        "\\mu",
        "μ",
        densityOf(α).over(survivalOf(α)).times(blocks),
      ),
    ];
    if (this.mttf) {
      steps.push(
        step(
          "The mean time to failure is the integral of S.",
          "\\langle T \\rangle",
          "<T>",
          this.mttf,
        ),
      );
    }
    this.steps = Object.freeze(steps);
    Object.freeze(this);
  }
}

/**
 * The survival, failure rate and mean life of a chain of equal blocks, with symbols for any of its
 * numbers: `chainFormulas({ length: "M", multiplicity: "N", flux: "f", law: exponential("k") })`.
 */
export function chainFormulas(options: ChainFormulasOptions = {}): ChainFormulas {
  return new ChainFormulas(checkChain(options));
}
