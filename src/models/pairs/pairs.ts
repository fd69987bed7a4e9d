import type { ChanceOptions } from "../../network/attributes/chances.js";
import type { Network } from "../../network/network.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import type { AvailabilityValues } from "../availability/parts.js";
import type { PairAvailability, PairReliability } from "./entries.js";
import { tryExactly } from "./method.js";
import type { AnyPairsOptions, PairsOptions } from "./question.js";
import { Pairs } from "./result.js";
import { simulatedPairs } from "./simulate/result.js";
import { planSimulation } from "./simulate/simulation.js";

/**
 * The reliability between all pairs of sites, or `from` one site to each other. Each value is that
 * of `reliability(network.between(a, b), options)`. Midpoint stations are no sites.
 */
export function pairs(
  network: Network,
  options?: PairsOptions & ChanceOptions & { readonly measure?: "reliability" },
): Pairs<PairReliability>;
/** With the options of `availability`, the same for the availability and the downtime a year. */
export function pairs(
  network: Network,
  options: PairsOptions & AvailabilityValues,
): Pairs<PairAvailability>;
export function pairs(network: Network, options: AnyPairsOptions = {}): Pairs {
  const answer = tryExactly(network, options);
  if (answer instanceof Pairs) return answer;
  const plan = planSimulation(answer);
  return simulatedPairs(plan.settings, runPlan(plan), plan.warnings, network);
}
