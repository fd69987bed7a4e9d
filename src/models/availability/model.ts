// A checked question about availability, before anything costly is done.
import { checkChoice, checkOptions } from "../../base/checks.js";
import { checkMemory } from "../../exact/budget.js";
import { checkSystem, type System } from "../../network/system.js";
import { checkSampling, samplesWithin, type Sampling } from "../../numeric/simulation/random.js";
import {
  AVAILABILITY_VALUES,
  availabilityParts,
  type AvailabilityParts,
  type AvailabilityValues,
} from "./parts.js";

/** The options of `availability`. */
export interface AvailabilityOptions extends AvailabilityValues {
  /** The method is by default exact within the memory budget, and simulation past it. */
  readonly method?: "exact" | "simulate";
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** The number of samples of an estimate. By default 20,000, and fewer on large networks. */
  readonly samples?: number;
  /** The seed of an estimate. By default 1. */
  readonly seed?: number;
}

export interface AvailabilityModel {
  readonly system: System;
  readonly parts: AvailabilityParts;
  readonly options: AvailabilityOptions;
  readonly memory: number;
  readonly sampling: Sampling;
  /** Those of the parts, and one if the option "length" has no effect. */
  readonly warnings: readonly string[];
}

const MOST_SAMPLES = 1e12;

/** The default is a few seconds' work, whatever the size. */
function defaultSamples(system: System): number {
  return samplesWithin(1.2e7, system.parts.length);
}

export function availabilityModel(system: System, options: AvailabilityOptions): AvailabilityModel {
  checkSystem(system, "availability");
  const known = [...AVAILABILITY_VALUES, "method", "memory", "samples", "seed"];
  checkOptions(options, "availability", known);
  const { method } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  const parts = availabilityParts(system, options);
  const idle =
    options.length !== undefined && !parts.usesLength
      ? ["The default length has no effect: no edge with a cut rate needs it."]
      : [];
  return {
    system,
    parts,
    warnings: [...parts.warnings, ...idle],
    options: { ...options },
    memory: checkMemory(options.memory),
    sampling: checkSampling(options, defaultSamples(system), { most: MOST_SAMPLES }),
  };
}
