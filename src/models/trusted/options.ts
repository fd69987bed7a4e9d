import { checkChoice, checkInteger, checkNonNegative, checkPositive } from "../../base/checks.js";
import type { PerPart } from "../../network/attributes/assign.js";
import { checkSeed } from "../../numeric/simulation/random.js";
import {
  FIBRE_OPTIONS,
  PART_STATE_OPTIONS,
  type Checks,
  type FibreOptions,
  type PartStateOptions,
} from "../hardware/options.js";

/**
 * The options of `trustedRelays`. Reliabilities (`edge`, `node`, `risk`, `parts`, or the parts' own),
 * `aging`, `repair` or `availability` say which parts work. Without any of them all do.
 */
export interface TrustedRelayOptions extends PartStateOptions, FibreOptions {
  /**
   * The bit/s of one connection, for edges without their own. By default the repeaterless bound
   * for the edge's length, −log₂(1 − η) per step.
   */
  readonly keyRate?: PerPart<number>;
  /** A rate in bit/s. The result then has the chances of meeting and of missing it. */
  readonly demand?: number;
  /** The method is by default exact where that is quick. "exact" never simulates. */
  readonly method?: "exact" | "simulate";
  /** The configurations to draw for each quantity that is simulated. By default 20,000. */
  readonly samples?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
  /** The exact method's budget in MB. By default 64, which takes about a second to use up. */
  readonly memory?: number;
}

export const TRUSTED_OPTIONS: readonly string[] = [
  ...PART_STATE_OPTIONS,
  ...FIBRE_OPTIONS,
  ...["keyRate", "demand", "method", "samples", "seed", "memory"],
];

export const TRUSTED_CHECKS: Checks<TrustedRelayOptions> = {
  keyRate: (value) => typeof value === "function" || checkNonNegative(value, "The key rate"),
  demand: (value) => checkPositive(value, "The demand"),
  method: (value) => checkChoice(value, "The method", ["exact", "simulate"]),
  samples: (value) => checkInteger(value, "The number of samples", 2, 1e12),
  seed: checkSeed,
};
