import { checkChoice, checkOptions } from "../../base/checks.js";
import { isRisk } from "../../network/attributes/assign.js";
import { checkSystem, type System } from "../../network/system.js";
import { product, symbol } from "../expression/build.js";
import { areEqual } from "../expression/equal.js";
import { ordered } from "../expression/expand.js";
import { Formula } from "../formula.js";
import {
  expandWithEngine,
  expandWithNerdamer,
  indicatorProduct,
  suitsNerdamer,
} from "./indicator-algebra.js";
import { derivationSteps, type DerivationStep } from "./indicator-steps.js";
import { minimalPaths } from "./paths.js";

/** The options of `indicator`. */
export interface IndicatorOptions {
  /** Which nodes can fail. By default the relays, as in the paper, and not the terminals. Shared risks always can. */
  readonly nodes?: "relays" | "none" | "all";
}

/** A system's indicator function, derived step by step. Make one with `indicator`. */
export class Indicator {
  /** Always "exact". */
  readonly method = "exact";
  /** The system's name. */
  readonly system: string;
  /** The minimal paths, by part name. Between more than two terminals they are trees. */
  readonly paths: readonly (readonly string[])[];
  /** 1 − Π (1 − path), in which a part's name stands for its indicator. */
  readonly product: Formula;
  /**
   * The product multiplied out with 1² = 1. With each name read as the chance that its part works,
   * it is the chance that the system works.
   */
  readonly expectation: Formula;
  /** What multiplied it out: nerdamer where that takes about a second at most, and else the exact engine. */
  readonly derivedBy: "nerdamer" | "engine";
  /** Paths, product, expansion, expectation, and the expectation with common chances e and n. */
  readonly steps: readonly DerivationStep[];
  /** One for each option that had no effect, and one if the system can never work. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(system: System, options: IndicatorOptions = {}) {
    checkSystem(system, "indicator");
    checkOptions(options, "indicator", ["nodes"]);
    const choices = ["relays", "none", "all"];
    const nodes = checkChoice(options.nodes ?? "relays", 'The option "nodes"', choices);
    const canFail = (at: number): boolean =>
      isRisk(system.parts[at]) ||
      nodes === "all" ||
      (nodes === "relays" && !system.parts[at].terminal);
    const paths = minimalPaths(system, canFail);
    const used = new Set(paths.flat());
    const fromEngine = expandWithEngine(system, (at) => used.has(at));

    this.system = system.name;
    this.paths = Object.freeze(
      paths.map((path) => Object.freeze(path.map((at) => system.parts[at].name))),
    );
    const products = this.paths.map((path) => product(path.map(symbol)));
    const derived = suitsNerdamer(paths) ? expandWithNerdamer(products) : undefined;
    const confirmed = derived !== undefined && areEqual(derived, fromEngine);
    this.product = new Formula(indicatorProduct(products));
    this.expectation = new Formula(confirmed ? ordered(derived) : fromEngine);
    this.derivedBy = confirmed ? "nerdamer" : "engine";
    this.steps = Object.freeze(derivationSteps(system, paths, this.expectation.tree));

    const warnings = paths.length === 0 ? ["No path connects the terminals."] : [];
    if (options.nodes !== undefined && !system.parts.some(({ kind }) => kind === "node")) {
      warnings.push('The option "nodes" has no effect: a block diagram has none.');
    }
    this.warnings = Object.freeze(warnings);
  }
}

/**
 * Derives the chance that a system works from indicator functions, as in Appendix B of Weinbrenner
 * et al. An edge counts as one part, whatever its multiplicity. For large systems use `polynomial`.
 */
export function indicator(system: System, options: IndicatorOptions = {}): Indicator {
  return new Indicator(system, options);
}
