import { checkChoice, checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import type { PerPart } from "../../network/attributes/assign.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import { checkValues, LINK_OPTIONS, type Checks, type LinkOptions } from "../hardware/options.js";
import { checkCoherenceTime } from "../keyrate/options.js";
import type { Timing } from "./convert.js";

/** What every question about a protocol takes. */
export interface ProtocolOptions {
  /** One step in seconds. */
  readonly step: number;
  /** The memories' coherence time in seconds, or Infinity. By default 1. A subtree's own wins. */
  readonly coherenceTime?: number;
  /** The budget in MB for the waiting times. By default 128. */
  readonly memory?: number;
}

/** The options of `protocolRate`. */
export interface ProtocolRateOptions extends ProtocolOptions {
  /** By default "exact". */
  readonly method?: "exact" | "simulate";
  /** Simulated deliveries. By default 100,000, or fewer if each takes over 1,000 links. */
  readonly samples?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
}

/** The options of `bestCutoffs`. */
export interface BestCutoffsOptions extends ProtocolOptions {
  /** With it, the search is for the most pairs per second of at least this mean fidelity, not for key. */
  readonly leastFidelity?: number;
}

/** The options of `bestProtocol`. */
export interface BestProtocolOptions extends LinkOptions, Omit<BestCutoffsOptions, "step"> {
  /** The nodes from one terminal to the other. By default the search also chooses the path. */
  readonly path?: readonly (string | number)[];
  /** The most rounds of distillation on any stretch of the path, from 0 to 4. By default 2. */
  readonly maxRounds?: number;
  /** The connections of each edge that has no number of its own. By default 1. */
  readonly multiplicity?: PerPart<number>;
}

/** The options of `ProtocolRate.waitingTimes`. */
export interface ProtocolWaitingOptions {
  /** The steps to list. By default up to 500 of them, evenly spaced over 99.9 % of deliveries. */
  readonly steps?: readonly number[];
  /** The error to allow, as a share of the larger of a step's chance and 1 over the mean wait. By default 1e-9. */
  readonly tolerance?: number;
}

const COMMON = ["coherenceTime", "memory"];
export const PROTOCOL_RATE_OPTIONS = [...COMMON, "step", "method", "samples", "seed"];
export const BEST_CUTOFFS_OPTIONS = [...COMMON, "step", "leastFidelity"];
export const BEST_PROTOCOL_OPTIONS = [
  ...COMMON,
  ...LINK_OPTIONS,
  ...["leastFidelity", "path", "maxRounds", "multiplicity"],
];

const MOST_ROUNDS = 4;

export const PROTOCOL_CHECKS: Checks<ProtocolRateOptions & BestProtocolOptions> = {
  coherenceTime: checkCoherenceTime,
  method: (value) => checkChoice(value, "The method", ["exact", "simulate"]),
  samples: (value) => checkInteger(value, "The number of samples", 2, 1e12),
  seed: checkSeed,
  leastFidelity: (value) => {
    if (typeof value === "number" && value >= 0.25 && value <= 1) return;
    throw refusal(value, "The least fidelity", "from 0.25, that of pure noise, to 1");
  },
  maxRounds: (value) => checkInteger(value, "The most rounds of distillation", 0, MOST_ROUNDS),
  path: (value) => {
    if (Array.isArray(value) && value.length >= 2) return;
    throw refusal(value, "The path", "a list of the nodes from one terminal to the other");
  },
};

/** Checks the options of a question about a given tree, which has no lengths to take a step from. */
export function checkTiming(
  options: ProtocolOptions | undefined,
  caller: string,
  known: readonly string[],
): Timing {
  if (options !== undefined) {
    checkOptions(options, caller, known);
    checkValues<object>(options, PROTOCOL_CHECKS);
  }
  if (options?.step === undefined) {
    throw new InputError(
      `The step is missing. Give ${caller} the option "step": the seconds that one attempt at a ` +
        "link takes, or 1 to count time in steps.",
    );
  }
  return { step: options.step, coherenceTime: options.coherenceTime ?? 1 };
}
