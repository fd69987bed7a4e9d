import { bindMethods } from "../../base/bind-methods.js";
import { checkOptions, refusal } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import type { Table } from "../../base/table.js";
import { withAdvice } from "../../exact/advice.js";
import type { PerPart } from "../../network/attributes/assign.js";
import { checkMultiplicity } from "../../network/attributes/declarations.js";
import { describePart } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { balanced, CERTAIN, opposite, toChance, type Chance } from "../../numeric/chance.js";
import { Formula } from "../../symbolic/formula.js";
import { checkInitial, lawWarnings, type ConnectionBlock } from "./block.js";
import { bandsAt, connectionChance, logDistribution } from "./connections.js";
import { agesOf, densityOf, exactCurve, type AgingCurveOptions } from "./curve.js";
import { chanceAt, momentAt } from "./exact/evaluate.js";
import { gavrilovRate } from "./exact/gavrilov.js";
import { ageAtSurvival, endOfLife, meanLifetime } from "./exact/lifetime.js";
import type { AgingModel, Structure } from "./exact/structure.js";
import type { HazardFormula } from "./formulas/failure-rate.js";
import { exactMean } from "./formulas/mean.js";
import { hazardFormula, survivalFormula, symbolNames } from "./formulas/survival.js";
import { checkAge } from "./laws/law.js";
import { leastMultiplicity, type LifetimeTarget } from "./least-multiplicity.js";
import { MethodChoice, type MethodOptions } from "./method.js";
import { blockMaker } from "./parts.js";
import type { EstimatedLife } from "./simulate/estimated-life.js";
import {
  simulateLifetimes,
  type LifetimeSimulation,
  type LifetimeSimulationOptions,
} from "./simulate/result.js";

const MOST_DISTRIBUTED = 20_000_000;

function survivalLevel(share: number | { readonly survival: number }): Chance {
  if (typeof share !== "object" || share === null) {
    return opposite(toChance(share, "The share of a quantile"));
  }
  checkOptions(share, "quantile", ["survival"]);
  return toChance(share.survival, "The survival of a quantile");
}

/** The life of a system. Make one with `aging`. Ages are in the unit of time of its laws. */
export class Aging {
  /** What must keep working. */
  readonly system: System;
  /** How each part ages, in the order of `system.parts`. Undefined for a node or a risk that cannot fail. */
  readonly blocks: readonly (ConnectionBlock | undefined)[];
  /**
   * It is "simulate" if the system is too large for the exact method. The answers are then estimates,
   * whose intervals `estimates` and `curve` give.
   */
  declare readonly method: "exact" | "simulate";
  /** Options that had no effect, and any doubt about the answers that were asked for so far. */
  declare readonly warnings: readonly string[];
  // Not plain numbers, which a sweep would take for the results.
  private readonly settings: {
    readonly flux: number;
    readonly warnings: readonly string[];
  };
  private readonly known: { mttf?: number } = {};
  readonly #choice: MethodChoice;

  /** @internal */
  constructor(
    model: AgingModel,
    warnings: readonly string[],
    memory: number,
    method: MethodOptions = {},
  ) {
    this.system = model.system;
    this.blocks = Object.freeze([...model.blocks]);
    this.settings = { flux: model.flux, warnings };
    const choice = new MethodChoice(model, memory, method);
    this.#choice = choice;
    const current = (): readonly string[] =>
      Object.freeze([...warnings, ...choice.notes, ...lawWarnings(this.blocks)]);
    Object.defineProperty(this, "method", { enumerable: true, get: () => choice.method });
    Object.defineProperty(this, "warnings", { enumerable: true, get: current });
    Object.freeze(this);
  }

  /** The connections that must work side by side. */
  get flux(): number {
    return this.settings.flux;
  }

  private get structure(): Structure {
    return this.#choice.structure;
  }

  /** The structure, for what a simulation cannot give. */
  private structureFor(what: string): Structure {
    const advice = `${what} cannot be simulated, but survival(t), hazard(t) and mttf() can.`;
    return withAdvice(() => this.structure, advice);
  }

  /** @internal What stands in for the exact method, if anything does. */
  get estimator(): EstimatedLife | undefined {
    return this.#choice.estimator;
  }

  /** The simulation behind the answers, with their intervals. Undefined if they are exact. */
  get estimates(): LifetimeSimulation | undefined {
    return this.estimator?.run;
  }

  /** The chances that the system works and has failed at age `t`, each to full relative precision. */
  chanceAt(t: number): Chance {
    checkAge(t);
    return this.#choice.announcedEstimator?.chanceAt(t) ?? chanceAt(this.structure, t);
  }

  /** S(t): the chance that the system works at age `t`. */
  survival(t: number): number {
    return this.chanceAt(t).works;
  }

  /** 1 − S(t), with all its digits however small it is. */
  failureProbability(t: number): number {
    return this.chanceAt(t).fails;
  }

  /** −dS/dt, per unit of time. It leaves out systems that are dead at the start. */
  density(t: number): number {
    checkAge(t);
    return this.#choice.announcedEstimator?.densityAt(t) ?? densityOf(momentAt(this.structure, t));
  }

  /** The failure rate μ(t) = −(dS/dt)/S, per unit of time. Null if the system has certainly failed, or too few samples still work. */
  hazard(t: number): number | null {
    checkAge(t);
    const estimator = this.#choice.announcedEstimator;
    if (estimator) return estimator.pointAt(t).hazard?.value ?? null;
    return momentAt(this.structure, t).hazard;
  }

  /** The failure rate of a chain in the approximation of Gavrilov and Gavrilova (Eq. A23). */
  gavrilovHazard(t: number): number | null {
    return gavrilovRate(
      this.structureFor("Gavrilov's approximation"),
      this.system.name,
      checkAge(t),
    );
  }

  /** The mean time to failure. A system dead at the start counts as 0. Infinity if it may never fail. */
  mttf(): number {
    this.known.mttf ??=
      this.#choice.announcedEstimator?.run.mttf.value ?? meanLifetime(this.structure);
    return this.known.mttf;
  }

  /**
   * The least age by which a `share` of such systems has failed: `quantile(0.5)` is the median.
   * For the far tail, give the share that is left: `quantile({ survival: 1e-30 })`.
   */
  quantile(share: number | { readonly survival: number }): number {
    const level = survivalLevel(share);
    const estimate = this.#choice.announcedEstimator?.run.quantile(level.fails);
    return estimate?.value ?? ageAtSurvival(this.structure, level);
  }

  /** A table of `t`, `survival`, `failureProbability`, `density` and `hazard`. Estimates add the ends of their intervals. */
  curve(options: AgingCurveOptions = {}): Table {
    const times = agesOf(options, () => this.estimator?.endOfLife ?? endOfLife(this.structure));
    return this.estimator?.curve(times) ?? exactCurve(() => this.structure, times);
  }

  /** S(t) as a formula in `t` and the laws' symbols: Eqs. A10, A19 and A24 for blocks and chains. */
  survivalFormula(): Formula {
    return survivalFormula(this.structureFor("A formula"), symbolNames(this.blocks));
  }

  /** μ(t) as a formula, by differentiating −ln S(t). Its `derivedBy` says whether nerdamer did that. */
  hazardFormula(): HazardFormula {
    return hazardFormula(this.structureFor("A formula"), symbolNames(this.blocks));
  }

  /** The mean time to failure as an exact fraction, or a formula in the symbols. The laws must be exponential, or Weibull laws of one shape. */
  mttfFormula(): Formula {
    return new Formula(exactMean(this.structureFor("A formula")).tree, symbolNames(this.blocks));
  }

  /** Draws lifetimes at random. It needs no decision diagram, so it works on systems of any size. */
  simulate(options: LifetimeSimulationOptions = {}): LifetimeSimulation {
    checkOptions(options, "simulate", ["samples", "seed", "times"]);
    return simulateLifetimes(this, options, this.settings.warnings);
  }

  /** For each of `system.parts`, the chance that at least one of its connections works at age `t`. */
  partChances(t: number): Chance[] {
    return this.perPart(t, CERTAIN, (block) => {
      const [fails, works] = bandsAt(block, [1], t, false).logs.map(Math.exp);
      return Object.freeze(balanced({ works, fails }));
    });
  }

  /** For each of `system.parts`, the chance that a single one of its connections works at age `t`. */
  connectionChances(t: number): Chance[] {
    return this.perPart(t, CERTAIN, (block) => Object.freeze(connectionChance(block, t)));
  }

  /** For each of `system.parts`, the chances that 0, 1, …, N of its connections work at age `t`. */
  connectionDistributions(t: number): (readonly number[])[] {
    const entries = [...new Set(this.blocks)].reduce(
      (sum, one) => sum + (one?.multiplicity ?? 0),
      0,
    );
    if (entries > MOST_DISTRIBUTED) {
      throw new LimitError(
        `The distributions of this system's blocks have ${entries} entries, past the limit of ` +
          `${MOST_DISTRIBUTED}. Ask for connectionChances(t) or partChances(t) instead.`,
      );
    }
    return this.perPart(t, Object.freeze([0, 1]), (block) =>
      Object.freeze(logDistribution(block, t).map(Math.exp)),
    );
  }

  /**
   * The same model with other numbers of connections in its edges, whatever they had before: one
   * number for all, a function of the edge, or a list in the order of the edges.
   */
  withMultiplicity(multiplicity: PerPart<number> | readonly number[]): Aging {
    const { system, flux } = this;
    const edges = system.parts.filter((part) => part.kind === "edge").length;
    const listed = Array.isArray(multiplicity);
    if (listed && multiplicity.length !== edges && multiplicity.length !== system.parts.length) {
      throw refusal(multiplicity, "The multiplicity", `one for each of the ${edges} edges`);
    }
    const make = blockMaker();
    const blocks = this.blocks.map((block, index) => {
      const part = system.parts[index];
      if (!block || part.kind !== "edge") return block;
      let given = listed ? multiplicity[index] : multiplicity;
      if (typeof multiplicity === "function") given = multiplicity(part) ?? block.multiplicity;
      const size = checkMultiplicity(given, `The multiplicity of ${describePart(part)}`);
      return make(size, block.law, checkInitial(block.initial ?? 1, size, describePart(part)));
    });
    const { memory, options } = this.#choice;
    return new Aging({ system, blocks, flux }, this.settings.warnings, memory, options);
  }

  /** The least number of connections, the same in every edge, with which the system meets a target. */
  leastMultiplicity(target: LifetimeTarget): number {
    const exact = new Aging(this, this.settings.warnings, this.#choice.memory, { method: "exact" });
    return withAdvice(
      () => leastMultiplicity((size) => exact.withMultiplicity(size), target),
      "The search needs exact values. Compare estimates instead, as with withMultiplicity(3).simulate().",
    );
  }

  private perPart<Value>(
    t: number,
    perfect: Value,
    value: (block: ConnectionBlock) => Value,
  ): Value[] {
    checkAge(t);
    const known = new Map(
      [...new Set(this.blocks)].map((one) => [one, one ? value(one) : perfect]),
    );
    return this.blocks.map((block) => known.get(block) as Value);
  }
}

bindMethods(Aging);
