import { checkChoice, checkInteger, refusal } from "../../base/checks.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import { checkWorkers } from "../../numeric/simulation/threads.js";
import {
  HARDWARE_OPTIONS,
  LINK_OPTIONS,
  type Checks,
  type HardwareOptions,
  type LinkOptions,
} from "../hardware/options.js";

/**
 * The options of `keyRate`. Reliabilities (`edge`, `node`, `risk`, `parts`, or the parts' own),
 * `aging`, `repair` or `availability` make the rate a mean over configurations. Without any of them
 * everything works.
 */
export interface KeyRateOptions extends HardwareOptions, LinkOptions {
  /** The memories' coherence time in seconds, or Infinity. By default 1. */
  readonly coherenceTime?: number;
  /** The cut-offs of the result's `points`, in steps. Infinity is no cut-off. */
  readonly cutoffs?: readonly number[];
  /**
   * Which path is used when several complete in one step: that of fewest edges (the default), or
   * that of highest visibility, which is simulated.
   */
  readonly pathRule?: "shortest" | "freshest";
  /** The method is by default exact where that is quick. "exact" tries ten times harder, and never simulates. */
  readonly method?: "exact" | "simulate";
  /** Simulated runs of the protocol, over all drawn configurations. By default 200,000. */
  readonly samples?: number;
  /** Configurations drawn for a simulated mean. By default the root of `samples`, at least 400. */
  readonly draws?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
}

/** The options of `keyRateAsync`. */
export interface KeyRateAsyncOptions extends KeyRateOptions {
  /** The most worker threads to use. By default one per processor. It never changes the result. */
  readonly workers?: number;
  /** Stops the threads when it aborts. */
  readonly signal?: AbortSignal;
}

export const KEY_RATE_OPTIONS: readonly string[] = [
  ...HARDWARE_OPTIONS,
  ...LINK_OPTIONS,
  ...["coherenceTime", "cutoffs", "pathRule", "method", "samples", "draws", "seed"],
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

export function checkCoherenceTime(value: unknown): number {
  if (typeof value === "number" && value > 0) return value;
  throw refusal(value, "The coherence time", "a number of seconds above 0, or Infinity");
}

export const KEY_RATE_CHECKS: Checks<KeyRateAsyncOptions> = {
  coherenceTime: checkCoherenceTime,
  cutoffs: checkCutoffs,
  pathRule: (value) => checkChoice(value, "The path rule", ["shortest", "freshest"]),
  method: (value) => checkChoice(value, "The method", ["exact", "simulate"]),
  samples: (value) => checkInteger(value, "The number of samples", 2, 1e12),
  draws: (value) => checkInteger(value, "The number of draws", LEAST_DRAWS, 1e9),
  seed: checkSeed,
  workers: checkWorkers,
  signal: (value) => {
    if (!(value instanceof AbortSignal)) throw refusal(value, "The signal", "an AbortSignal");
  },
};
