import type { Route } from "../../network/network.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import type { TrustedRelayOptions } from "./options.js";
import { planTrustedRelays } from "./plan.js";
import { TrustedRelays } from "./result.js";

/**
 * The key rate between two terminals when every relay is trusted with the key: the maximum flow of
 * the edges' own rates. It gives the full rate, the mean as parts fail, and the chance of meeting a
 * demand. What is past the exact method is simulated on this thread, and the result says so.
 */
export function trustedRelays(route: Route, options: TrustedRelayOptions = {}): TrustedRelays {
  const plan = planTrustedRelays(route, options);
  return plan instanceof TrustedRelays ? plan : new TrustedRelays(plan.settings, runPlan(plan));
}
