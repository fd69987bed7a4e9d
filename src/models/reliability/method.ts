// Chooses the method. It does not import the simulator, so that an exact command starts sooner.
import { checkChoice, checkOptions } from "../../base/checks.js";
import { idleOptions } from "../../base/ignored-keys.js";
import { BudgetError, checkMemory } from "../../exact/budget.js";
import { compile } from "../../exact/compile.js";
import { scan } from "../../exact/scan.js";
import { evaluate } from "../../exact/walk/upward.js";
import {
  CHANCE_OPTIONS,
  partChances,
  type ChanceOptions,
  type PartChances,
} from "../../network/attributes/chances.js";
import { Route } from "../../network/network.js";
import { structureFunction } from "../../network/shape.js";
import { checkSystem, warnIfApart, type System } from "../../network/system.js";
import { SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import { checkSampling, samplesWithin, type Sampling } from "../../numeric/simulation/random.js";
import { Reliability } from "./result.js";

/** The options of `reliability`. */
export interface ReliabilityOptions extends ChanceOptions {
  /** The method is by default exact within the memory budget, and simulation past it. */
  readonly method?: "exact" | "simulate";
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** The number of samples of a simulation. By default 20,000, and fewer on networks of more than 1,250 parts. */
  readonly samples?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
}

function exactly(
  system: System,
  { connections, chances, warnings }: PartChances,
  memory: number,
): Reliability {
  const chance =
    system instanceof Route
      ? scan(system, chances, memory)
      : evaluate(compile(system, undefined, memory), chances);
  if (Math.min(chance.works, chance.fails) >= SMALLEST_CHANCE) {
    return new Reliability(system.name, chance, warnings);
  }
  const hopeless = chance.works < chance.fails;
  const bestCase = connections.map((one) => (hopeless ? one.works > 0 : one.fails === 0));
  const underflow = structureFunction(system)(bestCase) === hopeless;
  const note = `The ${hopeless ? "" : "un"}reliability is not 0, but below ${SMALLEST_CHANCE}, and is given as 0.`;
  const rounded = { works: Number(!hopeless), fails: Number(hopeless) };
  const notes = underflow ? [note] : warnIfApart(system);
  return new Reliability(system.name, rounded, [...warnings, ...notes]);
}

/** A checked question that is left to the simulator. */
export interface ToSimulate {
  readonly system: System;
  readonly chances: readonly Chance[];
  readonly sampling: Sampling;
  readonly warnings: readonly string[];
}

const MOST_SAMPLES = 1e12;

/** The default is a few seconds' work, whatever the size. */
export function defaultSamples(system: System): number {
  return samplesWithin(2.5e7, system.parts.length);
}

/** The result if it is exact, and else what to simulate. */
export function tryExactly(system: System, options: ReliabilityOptions): Reliability | ToSimulate {
  checkSystem(system, "reliability");
  checkOptions(options, "reliability", [...CHANCE_OPTIONS, "method", "memory", "samples", "seed"]);
  const { method } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  const parts = partChances(system, options);
  const memory = checkMemory(options.memory);
  const sampling = checkSampling(options, defaultSamples(system), { most: MOST_SAMPLES });
  const warnings = [...parts.warnings];
  if (method !== "simulate") {
    const idle = idleOptions(options, ["samples", "seed"], "the result is exact");
    try {
      return exactly(system, { ...parts, warnings: [...warnings, ...idle] }, memory);
    } catch (error) {
      if (method === "exact" || !(error instanceof BudgetError)) throw error;
      warnings.push(`This is an estimate. An exact answer is out of reach: ${error.reason}.`);
    }
  } else {
    warnings.push(...idleOptions(options, ["memory"], "the result is simulated"));
  }
  return {
    system,
    chances: parts.chances,
    sampling,
    warnings: [...warnings, ...warnIfApart(system)],
  };
}
