// The options that every model of a key rate shares: which parts work, and what the links are like.
import {
  checkChoice,
  checkNonNegative,
  checkPositive,
  checkProbability,
  refusal,
} from "../../base/checks.js";
import type { PerPart } from "../../network/attributes/assign.js";
import { CHANCE_OPTIONS, type ChanceOptions } from "../../network/attributes/chances.js";
import type { AgingParts } from "../aging/parts.js";
import type { Aging } from "../aging/result.js";
import type { AvailabilityValues } from "../availability/parts.js";
import type { Availability } from "../availability/result.js";
import type { PreviousState } from "../repair/exact/previous-step.js";
import type { RepairOptions } from "../repair/parts.js";
import type { Repair } from "../repair/result.js";

/** Which parts work: by fixed reliabilities, at an age, under repair or by availability. By default all do. */
export interface PartStateOptions extends ChanceOptions {
  /** How parts age: a result of `aging` on this route, or its options. It replaces the reliabilities. */
  readonly aging?: Aging | AgingParts;
  /** With `aging`: the hardware's age, in the unit of its laws. */
  readonly age?: number;
  /** How parts break and are repaired: a result of `repair`, or its options. It replaces the reliabilities. */
  readonly repair?: Repair | RepairOptions;
  /** MTBFs and MTTRs: a result of `availability`, or its options. Its steady state replaces the reliabilities. */
  readonly availability?: Availability | AvailabilityValues;
}

/** The same, for a model that can be told the state of a step earlier. */
export interface HardwareOptions extends PartStateOptions {
  /** Under repair: whether the terminals were connected a repair step earlier. By default unknown. */
  readonly previous?: PreviousState;
  /** The budget in MB for the diagram of whether the terminals are connected. By default 64. */
  readonly memory?: number;
}

/** How much light the fibres pass, and how often it is sent. */
export interface FibreOptions {
  /** Kilometres of fibre in an edge that has neither a length nor coordinates. */
  readonly length?: number;
  /**
   * The attenuation length in kilometres: a photon arrives with the chance exp(−length /
   * attenuationLength). By default 22. An edge's own `attenuation` wins.
   */
  readonly attenuationLength?: number;
  /** One step in seconds. By default 2L/c for the network's longest edge. */
  readonly step?: number;
}

/** How links are generated and swapped. */
export interface LinkOptions extends FibreOptions {
  /** P_gen, the chance that one connection generates a link in a step. It wins over lengths. */
  readonly generationProbability?: PerPart<number>;
  /** The visibility of a fresh link, for edges without their own. By default 1. */
  readonly linkVisibility?: PerPart<number>;
  /** The chance that a swap succeeds, for relay nodes without their own. By default 1. */
  readonly swapSuccess?: PerPart<number>;
  /** The factor by which a swap multiplies the visibility, for relay nodes without their own. By default 1. */
  readonly swapNoise?: PerPart<number>;
}

export const PART_STATE_OPTIONS: readonly string[] = [
  ...CHANCE_OPTIONS,
  ...["aging", "age", "repair", "availability"],
];
export const HARDWARE_OPTIONS: readonly string[] = [...PART_STATE_OPTIONS, "previous", "memory"];
export const FIBRE_OPTIONS: readonly string[] = ["length", "attenuationLength", "step"];
export const LINK_OPTIONS: readonly string[] = [
  ...FIBRE_OPTIONS,
  ...["generationProbability", "linkVisibility", "swapSuccess", "swapNoise"],
];

/** For each option, a check of what can be judged without the network. */
export type Checks<Options> = { readonly [Name in keyof Options]?: (value: unknown) => unknown };

function perPartProbability(what: string): (value: unknown) => unknown {
  return (value) => typeof value === "function" || checkProbability(value, what);
}

const CHECKS: Checks<HardwareOptions & LinkOptions> = {
  age: (value) => checkNonNegative(value, "The age"),
  previous: (value) => checkChoice(value, "The previous state", ["up", "down"]),
  memory: (value) => checkPositive(value, "The memory budget in MB"),
  length: (value) => checkNonNegative(value, "The default length"),
  attenuationLength: (value) => checkPositive(value, "The attenuation length"),
  step: (value) => {
    if (checkPositive(value, "The step") >= 1e-30 && (value as number) <= 1e30) return;
    throw refusal(value, "The step", "from 1e-30 to 1e30 seconds");
  },
  generationProbability: perPartProbability("The generation probability"),
  linkVisibility: perPartProbability("The link visibility"),
  swapSuccess: perPartProbability("The swap success"),
  swapNoise: perPartProbability("The swap noise"),
};

/** Checks the values of the options above, and of a model's `own`. */
export function checkValues<Options extends object>(options: Options, own: Checks<Options>): void {
  const checks: Checks<Record<string, unknown>> = { ...CHECKS, ...own };
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checks[name]?.(value);
  }
}
