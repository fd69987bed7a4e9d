// A system under repair, as the models see it. Everything exact is worked out on first use, so
// that a system too large for it can still be simulated.
import { checkOptions } from "../../base/checks.js";
import { checkMemory } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import { evaluate } from "../../exact/walk/upward.js";
import { structureFunction } from "../../network/shape.js";
import { checkSystem, warnIfApart, type System } from "../../network/system.js";
import type { Chance } from "../../numeric/chance.js";
import { FLOATING } from "./exact/arithmetic.js";
import { blockChance, oncePerBlock, type Block } from "./exact/block.js";
import { correlator } from "./exact/correlation.js";
import { PreviousStep, type PreviousState } from "./exact/previous-step.js";
import { jointCumulant, pairwiseDistance, threeStepChances } from "./exact/three-steps.js";
import { scanWindow, type RepairedDiagram } from "./exact/tuple-scan.js";
import { assignBlocks, REPAIR_OPTIONS, type RepairOptions } from "./parts.js";
import type { Pattern } from "./pattern.js";

/** Below this a double has too few digits to divide by. */
export const LEAST_DIVISOR = 1e-300;

function once<Value>(compute: () => Value): () => Value {
  let known: { readonly value: Value } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}

export class RepairProcess {
  readonly system: System;
  /** The block of each of `system.parts`. */
  readonly blocks: readonly Block[];
  readonly warnings: readonly string[];
  private readonly memory: number;

  constructor(system: System, options: RepairOptions) {
    this.system = checkSystem(system, "repair");
    checkOptions(options, "repair", REPAIR_OPTIONS);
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

  readonly chance: () => Chance = once(() =>
    evaluate(this.compiled().diagram, this.blocks.map(oncePerBlock(blockChance))),
  );

  /** The chance of working at one step and being broken at the next. */
  readonly outageFrequency: () => number = once(() =>
    this.probability({ steps: [0, 1], works: [true, false] }),
  );

  readonly threeSteps: () => readonly number[] = once(() => threeStepChances(this.compiled()));
  readonly c3: () => number = once(() => jointCumulant(this.compiled(), this.threeSteps()));
  readonly d3: () => number = once(() => pairwiseDistance(this.compiled(), this.threeSteps()));

  readonly correlator: () => (lag: number) => number = once(() =>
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

  probability({ steps, works }: Pick<Pattern, "steps" | "works">): number {
    if (steps.length === 0) return 1;
    if (steps.length === 1) return this.chance()[works[0] ? "works" : "fails"];
    const outcome = works.reduce((bits, state, step) => bits | (+state << step), 0);
    return Math.min(1, scanWindow(this.compiled(), { steps, works }, FLOATING)[outcome]);
  }

  /** The chance that the first `kept` marked steps hold and a later one does not, by the first that does not. */
  deviation({ steps, works }: Pattern, kept: number): number {
    let total = 0;
    for (let at = kept; at < steps.length; at++) {
      const turned = [...works.slice(0, at), !works[at]];
      total += this.probability({ steps: steps.slice(0, at + 1), works: turned });
    }
    return total;
  }

  /** The chance of every outcome of `length` consecutive steps. */
  outcomes(length: number): readonly number[] {
    if (length === 3) return this.threeSteps();
    const steps = Array.from({ length }, (_, step) => step);
    return scanWindow(this.compiled(), { steps }, FLOATING).map((chance) => Math.min(1, chance));
  }

  /** The joint law of the working connections, given the system's state a step earlier. */
  after(previous: PreviousState): PreviousStep {
    return new PreviousStep(this.compiled(), previous);
  }
}
