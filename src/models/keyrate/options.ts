import {
  checkChoice,
  checkInteger,
  checkNonNegative,
  checkPositive,
  checkProbability,
  refusal,
} from "../../base/checks.js";
import type { PerPart } from "../../network/attributes/assign.js";
import { CHANCE_OPTIONS, type ChanceOptions } from "../../network/attributes/chances.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import { checkWorkers } from "../../numeric/simulation/threads.js";
import type { AgingParts } from "../aging/parts.js";
import type { Aging } from "../aging/result.js";
import type { PreviousState } from "../repair/exact/previous-step.js";
import type { RepairOptions } from "../repair/parts.js";
import type { Repair } from "../repair/result.js";

/**
 * The options of `keyRate`. Reliabilities (`edge`, `node`, `parts`, or the parts' own), `aging` or
 * `repair` make the rate a mean over configurations. Without any of them everything works.
 */
export interface KeyRateOptions extends ChanceOptions {
  /** P_gen, the chance that one connection generates a link in a step. It wins over lengths. */
  readonly generationProbability?: PerPart<number>;
  /** Kilometres of fibre in an edge that has neither a length nor coordinates. */
  readonly length?: number;
  /**
   * The attenuation length in kilometres, for P_gen = exp(−length / attenuationLength). By default
   * 22. An edge's own `attenuation` wins.
   */
  readonly attenuationLength?: number;
  /** The memories' coherence time in seconds, or Infinity. By default 1. */
  readonly coherenceTime?: number;
  /** One step in seconds. By default 2L/c for the network's longest edge. */
  readonly step?: number;
  /** The cut-offs of the result's `points`, in steps. Infinity is no cut-off. */
  readonly cutoffs?: readonly number[];
  /**
   * Which path is used when several complete in one step: that of fewest edges (the default), or
   * that of highest visibility, which is simulated.
   */
  readonly pathRule?: "shortest" | "freshest";
  /** How parts age: a result of `aging` on this route, or its options. It replaces the reliabilities. */
  readonly aging?: Aging | AgingParts;
  /** With `aging`: the hardware's age, in the unit of its laws. */
  readonly age?: number;
  /** How parts break and are repaired: a result of `repair`, or its options. It replaces the reliabilities. */
  readonly repair?: Repair | RepairOptions;
  /** Under repair: whether the terminals were connected a repair step earlier. By default unknown. */
  readonly previous?: PreviousState;
  /** The method is by default exact where that is quick. "exact" tries ten times harder, and never simulates. */
  readonly method?: "exact" | "simulate";
  /** Simulated runs of the protocol, over all drawn configurations. By default 200,000. */
  readonly samples?: number;
  /** Configurations drawn for a simulated mean. By default the root of `samples`, at least 400. */
  readonly draws?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
  /** The budget in MB for the diagram of whether the terminals are connected. By default 64. */
  readonly memory?: number;
}

/** The options of `keyRateAsync`. */
export interface KeyRateAsyncOptions extends KeyRateOptions {
  /** The most worker threads to use. By default one per processor. It never changes the result. */
  readonly workers?: number;
  /** Stops the threads when it aborts. */
  readonly signal?: AbortSignal;
}

export const KEY_RATE_OPTIONS: readonly string[] = [
  ...CHANCE_OPTIONS,
  ...["generationProbability", "length", "attenuationLength", "coherenceTime", "step", "cutoffs"],
  ...["pathRule", "aging", "age", "repair", "previous"],
  ...["method", "samples", "draws", "seed", "memory"],
];

export const MOST_CUTOFFS = 100_000;
const LEAST_DRAWS = 30;

export function checkCutoff(cutoff: unknown, what: string = "The cut-off"): number {
  if (cutoff === Infinity || (Number.isInteger(cutoff) && (cutoff as number) >= 1)) {
    return cutoff as number;
  }
  throw refusal(cutoff, what, "a whole number of steps, 1 or more, or Infinity for none");
}

export function checkCutoffs(cutoffs: unknown): number[] {
  if (!Array.isArray(cutoffs)) throw refusal(cutoffs, "The cut-offs", "a list of numbers");
  checkInteger(cutoffs.length, "The number of cut-offs", 0, MOST_CUTOFFS);
  return Array.from(cutoffs, (cutoff, at) => checkCutoff(cutoff, `Cut-off ${at + 1}`));
}

const CHECKS: { readonly [Name in keyof KeyRateAsyncOptions]: (value: unknown) => unknown } = {
  generationProbability: (value) =>
    typeof value === "function" || checkProbability(value, "The generation probability"),
  length: (value) => checkNonNegative(value, "The default length"),
  attenuationLength: (value) => checkPositive(value, "The attenuation length"),
  coherenceTime: (value) => {
    if (typeof value === "number" && value > 0) return;
    throw refusal(value, "The coherence time", "a number of seconds above 0, or Infinity");
  },
  step: (value) => {
    if (checkPositive(value, "The step") >= 1e-30 && (value as number) <= 1e30) return;
    throw refusal(value, "The step", "from 1e-30 to 1e30 seconds");
  },
  cutoffs: checkCutoffs,
  pathRule: (value) => checkChoice(value, "The path rule", ["shortest", "freshest"]),
  age: (value) => checkNonNegative(value, "The age"),
  previous: (value) => checkChoice(value, "The previous state", ["up", "down"]),
  method: (value) => checkChoice(value, "The method", ["exact", "simulate"]),
  samples: (value) => checkInteger(value, "The number of samples", 2, 1e12),
  draws: (value) => checkInteger(value, "The number of draws", LEAST_DRAWS, 1e9),
  seed: checkSeed,
  memory: (value) => checkPositive(value, "The memory budget in MB"),
  workers: checkWorkers,
  signal: (value) => {
    if (!(value instanceof AbortSignal)) throw refusal(value, "The signal", "an AbortSignal");
  },
};

/** Checks every option that can be judged without the network. */
export function checkValues(options: KeyRateAsyncOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) CHECKS[name as keyof KeyRateAsyncOptions]?.(value);
  }
}
