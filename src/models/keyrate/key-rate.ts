import type { Route } from "../../network/network.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import { runPlanOnThreads } from "../../numeric/simulation/threads.js";
import { KEY_RATE_OPTIONS, type KeyRateAsyncOptions, type KeyRateOptions } from "./options.js";
import { planKeyRate, simulatedResult } from "./plan.js";
import { KeyRate } from "./result.js";

/**
 * The BB84 secret-key rate between two terminals at every cut-off, and the best cut-off. It is exact
 * for chains and small networks. Larger ones are simulated on this thread, and the result says so.
 */
export function keyRate(route: Route, options: KeyRateOptions = {}): KeyRate {
  const plan = planKeyRate(route, options, "keyRate", KEY_RATE_OPTIONS);
  if (plan instanceof KeyRate) return plan;
  return simulatedResult(plan.settings, runPlan(plan));
}

/** The same result as `keyRate`, bit for bit, with any simulation run on worker threads. */
export async function keyRateAsync(
  route: Route,
  options: KeyRateAsyncOptions = {},
): Promise<KeyRate> {
  const plan = planKeyRate(route, options, "keyRateAsync", [
    ...KEY_RATE_OPTIONS,
    "workers",
    "signal",
  ]);
  if (plan instanceof KeyRate) return plan;
  return simulatedResult(plan.settings, await runPlanOnThreads(plan, options));
}
