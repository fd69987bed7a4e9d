import { checkChoice } from "../../../base/checks.js";
import { HARDWARE_OPTIONS, type Checks, type HardwareOptions } from "../../hardware/options.js";
import { BEST_PROTOCOL_OPTIONS, PROTOCOL_CHECKS, type BestProtocolOptions } from "../options.js";

export const SEARCHES = ["thorough", "quick"] as const;

/**
 * The options of `meanProtocolRate`. Reliabilities (`edge`, `node`, `risk`, `parts`, or the parts'
 * own), `aging`, `repair` or `availability` say which parts work. Without any of them all do.
 */
export interface MeanProtocolRateOptions extends HardwareOptions, BestProtocolOptions {
  /** The method is by default exact where the configurations are few. "exact" never simulates. */
  readonly method?: "exact" | "simulate";
  /**
   * How protocols are found once parts have failed. "thorough" is the search of `bestProtocol`, and
   * the default where few are needed. "quick" may fall short of it.
   */
  readonly search?: "thorough" | "quick";
  /** The configurations to draw. By default as many as take some seconds, from 32 to 20,000. */
  readonly samples?: number;
  /** The seed of a simulation. By default 1. */
  readonly seed?: number;
  /** The budget in MB for the diagram of connectivity (by default 64) and for waiting times (128). */
  readonly memory?: number;
}

export const MEAN_OPTIONS: readonly string[] = [
  ...new Set([...BEST_PROTOCOL_OPTIONS, ...HARDWARE_OPTIONS]),
  ...["method", "search", "samples", "seed"],
];

export const MEAN_CHECKS: Checks<MeanProtocolRateOptions> = {
  ...PROTOCOL_CHECKS,
  search: (value) => checkChoice(value, "The search", SEARCHES),
};
