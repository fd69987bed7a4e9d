// A system under repair, as the models see it. Everything exact is worked out on first use, so
// that a system too large for it can still be simulated.
import { checkChoice, checkOptions } from "../../base/checks.js";
import { outcomeOf, type InputError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import { withAdvice } from "../../exact/advice.js";
import { BudgetError, checkMemory, withinBudget } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import { scan } from "../../exact/scan.js";
import { evaluate } from "../../exact/walk/upward.js";
import { Route } from "../../network/network.js";
import { structureFunction } from "../../network/shape.js";
import { checkSystem, warnIfApart, type System } from "../../network/system.js";
import type { Chance } from "../../numeric/chance.js";
import { MOST_LANES } from "../../numeric/simulation/lanes.js";
import { checkSampling, type Sampling } from "../../numeric/simulation/random.js";
import { FLOATING } from "./exact/arithmetic.js";
import { blockChance, oncePerBlock, type Block } from "./exact/block.js";
import { correlator, type TwoSteps } from "./exact/correlation.js";
import { PreviousStep, type PreviousState } from "./exact/previous-step.js";
import { jointCumulant, pairwiseDistance, threeStepChances } from "./exact/three-steps.js";
import { scanWindow, surelyFit, type RepairedDiagram } from "./exact/tuple-scan.js";
import { assignBlocks, REPAIR_OPTIONS, type RepairOptions } from "./parts.js";
import { deviationsFrom, type MarkedSteps } from "./pattern.js";
import type { Quantity } from "./quantities.js";

/** Below this a double has too few digits to divide by. */
export const LEAST_DIVISOR = 1e-300;

/** A refusal is remembered too, since it may have taken a trial. */
function once<Value>(compute: () => Value): () => Value {
  let known: { readonly outcome: Value | InputError } | undefined;
  return () => {
    known ??= { outcome: outcomeOf(compute) };
    if (known.outcome instanceof Error) throw known.outcome;
    return known.outcome;
  };
}

export class RepairProcess {
  readonly system: System;
  /** The block of each of `system.parts`. */
  readonly blocks: readonly Block[];
  readonly warnings: readonly string[];
  /** The method that was asked for, if any. */
  readonly method: RepairOptions["method"];
  /** The options "samples" and "seed", as far as they were given. */
  readonly sampling: Partial<Sampling>;
  private readonly memory: number;
  private readonly byLag = new Map<number, TwoSteps>();

  constructor(system: System, options: RepairOptions) {
    this.system = checkSystem(system, "repair");
    checkOptions(options, "repair", [...REPAIR_OPTIONS, "method", "samples", "seed"]);
    const { method, samples, seed } = options;
    if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
    checkSampling(options, MOST_LANES, { least: MOST_LANES });
    this.method = method;
    this.sampling = {
      ...(samples !== undefined && { samples }),
      ...(seed !== undefined && { seed }),
    };
    this.memory = checkMemory(options.memory);
    const { blocks, warnings } = assignBlocks(system, options);
    this.blocks = blocks;
    this.warnings = [...warnings, ...warnIfApart(system)];
  }

  readonly compiled: () => RepairedDiagram = once(() => {
    const { system, blocks, memory } = this;
    const canFail = (part: number): boolean => blocks[part].connection.breakProbability > 0;
    return { diagram: compile(system, canFail, memory), blocks, memory };
  });

  /** A single evaluation keeps no diagram, so it reaches further than all else. */
  readonly chance: () => Chance = once(() => {
    const { system, memory } = this;
    const chances = this.blocks.map(oncePerBlock(blockChance));
    if (system instanceof Route && !withinBudget(this.compiled)) {
      return scan(system, chances, memory);
    }
    return evaluate(this.compiled().diagram, chances);
  });

  /** The chance of working at one step and being broken at the next. */
  readonly outageFrequency: () => number = once(() => {
    // The scan for the correlation has it too, which saves a third of the time on a large system.
    const isAmple = surelyFit(this.compiled(), 2) && this.constancy() === null;
    const outcomes = isAmple ? this.twoSteps(1).outcomes : undefined;
    return outcomes?.[1] ?? this.probability({ steps: [0, 1], works: [true, false] });
  });

  readonly threeSteps: () => readonly number[] = once(() =>
    this.unlessConstant(3, () => threeStepChances(this.compiled())),
  );

  readonly c3: () => number = once(() => jointCumulant(this.compiled(), this.threeSteps()));
  readonly d3: () => number = once(() => pairwiseDistance(this.compiled(), this.threeSteps()));

  /** Why three steps do not fit the budget, if they do not. It takes a short trial at most. */
  readonly obstacle: () => string | undefined = once(() => {
    if (withinBudget(() => surelyFit(this.compiled(), 3))) return undefined;
    const outcome = outcomeOf(this.threeSteps);
    return outcome instanceof BudgetError ? outcome.reason : undefined;
  });

  private readonly correlator: () => (lag: number) => TwoSteps = once(() =>
    correlator(this.compiled(), this.chance()),
  );

  longestRepairTime(): number {
    const breaking = this.blocks.filter(({ connection }) => connection.breakProbability > 0);
    return breaking.reduce((most, { connection }) => Math.max(most, connection.repairTime), 1);
  }

  /** Why the system's state never changes, as far as floating point can tell; else null. */
  constancy(): string | null {
    const { works, fails } = this.chance();
    if (Math.min(works, fails) >= LEAST_DIVISOR) return null;
    const chances = this.blocks.map(({ connection }) => connection.breakProbability);
    const worksWith = structureFunction(this.system);
    if (worksWith(chances.map((chance) => chance === 0))) return "the system never fails";
    if (!worksWith(chances.map((chance) => chance < 1))) return "the system never works";
    const state = works < fails ? "works" : "fails";
    return `the system ${state} with a chance below ${LEAST_DIVISOR}, too small for floating point`;
  }

  /** Throws a `BudgetError` if it does not fit. */
  measure(quantity: Quantity): number | null {
    const perOutage = (share: number): number | null =>
      this.constancy() === null ? Math.max(1, share / this.outageFrequency()) : null;
    const measures: Record<Quantity, () => number | null> = {
      availability: () => this.chance().works,
      unavailability: () => this.chance().fails,
      outageFrequency: this.outageFrequency,
      meanOutageLength: () => perOutage(this.chance().fails),
      meanUptime: () => perOutage(this.chance().works),
      meanTimeBetweenOutages: () => perOutage(1),
      cor12: () => this.correlation(1),
      cor13: () => this.correlation(2),
      c3: this.c3,
      d3: this.d3,
    };
    return measures[quantity]();
  }

  correlation(lag: number): number | null {
    if (this.constancy() !== null) return null;
    return lag === 0 ? 1 : this.twoSteps(lag).correlation;
  }

  correlations(lags: readonly number[]): (number | null)[] {
    const progress = trackProgress("Correlations");
    try {
      return lags.map((lag, done) => {
        progress(done / lags.length);
        return this.correlation(lag);
      });
    } finally {
      progress(1);
    }
  }

  probability({ steps, works }: MarkedSteps): number {
    if (steps.length === 0) return 1;
    if (steps.length === 1) return this.chance()[works[0] ? "works" : "fails"];
    const outcome = works.reduce((bits, state, step) => bits | (+state << step), 0);
    const chances = this.unlessConstant(steps.length, () =>
      scanWindow(this.compiled(), { steps, works }, FLOATING),
    );
    return Math.min(1, chances[outcome]);
  }

  /** The chance of a pattern, given the past that it begins with. Null if that is impossible. */
  conditional(past: MarkedSteps, whole: MarkedSteps): number | null {
    // The longer window comes first, so that a refusal does not wait for the shorter.
    const joint = this.probability(whole);
    const condition = this.probability(past);
    return condition < LEAST_DIVISOR ? null : Math.min(1, joint / condition);
  }

  /** The chance that the first `kept` marked steps hold and a later one does not. */
  deviation(pattern: MarkedSteps, kept: number): number {
    return deviationsFrom(pattern, kept).reduce((sum, way) => sum + this.probability(way), 0);
  }

  /** The chance of every outcome of `length` consecutive steps. */
  outcomes(length: number): readonly number[] {
    if (length === 3) return this.threeSteps();
    const steps = Array.from({ length }, (_, step) => step);
    const chances = this.unlessConstant(length, () =>
      scanWindow(this.compiled(), { steps }, FLOATING),
    );
    return chances.map((chance) => Math.min(1, chance));
  }

  /** The joint law of the working connections, given the system's state a step earlier. */
  after(previous: PreviousState): PreviousStep {
    const compiled = withAdvice(
      this.compiled,
      "The working connections cannot be estimated. Leave them out (--previous) to get the other measures.",
    );
    return new PreviousStep(compiled, previous);
  }

  private twoSteps(lag: number): TwoSteps {
    if (!this.byLag.has(lag)) this.byLag.set(lag, this.correlator()(lag));
    return this.byLag.get(lag) as TwoSteps;
  }

  /** The outcomes of a window. If the system's state never changes, they are known however large it is. */
  private unlessConstant(length: number, scanned: () => number[]): number[] {
    try {
      return scanned();
    } catch (error) {
      // Without the diagram, the chance may take long, and a refusal must not.
      const isConstant =
        error instanceof BudgetError && withinBudget(this.compiled) && this.constancy() !== null;
      if (!isConstant) throw error;
      const always = this.chance().works > 0.5 ? 2 ** length - 1 : 0;
      return new Array<number>(2 ** length).fill(0).with(always, 1);
    }
  }
}
