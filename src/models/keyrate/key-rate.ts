import type { Route } from "../../network/network.js";
import { addTallies, runLanes } from "../../numeric/simulation/lanes.js";
import { runLanesOnThreads } from "../../numeric/simulation/threads.js";
import { KEY_RATE_OPTIONS, type KeyRateAsyncOptions, type KeyRateOptions } from "./options.js";
import { planKeyRate, simulatedResult } from "./plan.js";
import { KeyRate } from "./result.js";

const TASK = "Simulating the key rate";

/**
 * The BB84 secret-key rate between two terminals at every cut-off, and the best cut-off. It is exact
 * for chains and small networks. Larger ones are simulated on this thread, and the result says so.
 */
export function keyRate(route: Route, options: KeyRateOptions = {}): KeyRate {
  const plan = planKeyRate(route, options, "keyRate", KEY_RATE_OPTIONS);
  if (plan instanceof KeyRate) return plan;
  return simulatedResult(plan.facts, addTallies(runLanes(plan.simulation, TASK)));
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
  const module = new URL("./simulate/simulation.js", import.meta.url).href;
  const job = { module, inputs: plan.inputs, lanes: plan.simulation.lanes };
  return simulatedResult(plan.facts, addTallies(await runLanesOnThreads(job, TASK, options)));
}
