import { checkChoice, checkOptions } from "../../base/checks.js";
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
import { checkSystem, type System } from "../../network/system.js";
import { SMALLEST_CHANCE } from "../../numeric/chance.js";
import { runPlan, type NotedPlan } from "../../numeric/simulation/plan.js";
import { Reliability } from "./result.js";
import { simulatedReliability } from "./simulate/result.js";
import { planSimulation, samplingFor, type SimulationSettings } from "./simulate/simulation.js";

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
  return new Reliability(system.name, rounded, underflow ? [...warnings, note] : warnings);
}

/** The result if it is exact, and else the simulation that gives it. */
export function planReliability(
  system: System,
  options: ReliabilityOptions,
): Reliability | NotedPlan<SimulationSettings> {
  checkSystem(system, "reliability");
  checkOptions(options, "reliability", [...CHANCE_OPTIONS, "method", "memory", "samples", "seed"]);
  const { method } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  const parts = partChances(system, options);
  const memory = checkMemory(options.memory);
  const sampling = samplingFor(system, options);
  const warnings = [...parts.warnings];
  if (method !== "simulate") {
    const idle = (["samples", "seed"] as const)
      .filter((name) => options[name] !== undefined)
      .map((name) => `The option "${name}" has no effect: the result is exact.`);
    try {
      return exactly(system, { ...parts, warnings: [...warnings, ...idle] }, memory);
    } catch (error) {
      if (method === "exact" || !(error instanceof BudgetError)) throw error;
      warnings.push(`This is an estimate. An exact answer is out of reach: ${error.reason}.`);
    }
  } else if (options.memory !== undefined) {
    warnings.push('The option "memory" has no effect: the result is simulated.');
  }
  return { ...planSimulation(system, parts.chances, sampling), warnings };
}

/** The chance that a system works, given the chances of its parts. */
export function reliability(system: System, options: ReliabilityOptions = {}): Reliability {
  const plan = planReliability(system, options);
  if (plan instanceof Reliability) return plan;
  return simulatedReliability(plan.settings, runPlan(plan), plan.warnings);
}
