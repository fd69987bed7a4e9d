import { idleOptions } from "../../base/ignored-keys.js";
import { runPlan, type SimulationPlan } from "../../numeric/simulation/plan.js";
import type { Sampling } from "../../numeric/simulation/random.js";
import { restoreProtocol, storeProtocol, treeOf, type StoredSubtree } from "./convert.js";
import { checkedMeans, DEFAULT_MEMORY_MB } from "./exact/solve.js";
import { checkTiming, PROTOCOL_RATE_OPTIONS, type ProtocolRateOptions } from "./options.js";
import { checkProtocol, type Protocol } from "./protocol.js";
import { ProtocolRate } from "./result.js";
import { planDeliveries } from "./simulate/simulation.js";
import { estimatesOf } from "./simulate/tally.js";

/** As JSON: what turns a simulation's totals into a result. */
export interface ProtocolSettings extends Sampling {
  readonly protocol: readonly StoredSubtree[];
  readonly step: number;
  /** Null stands for Infinity. */
  readonly coherenceTime: number | null;
  readonly warnings: readonly string[];
}

/** The simulation of a protocol, ready for this thread, for several, or for shards. */
export function planProtocol(
  protocol: Protocol,
  options: ProtocolRateOptions,
): SimulationPlan<ProtocolSettings> {
  const timing = checkTiming(options, "protocolRate", PROTOCOL_RATE_OPTIONS);
  return planDeliveries(treeOf(protocol, timing), options, {
    protocol: storeProtocol(protocol),
    step: timing.step,
    coherenceTime: timing.coherenceTime === Infinity ? null : timing.coherenceTime,
    warnings: idleOptions(options, ["memory"], "the result is simulated"),
  });
}

/** The result of a simulation, from the sum of its tallies. */
export function simulatedProtocol(
  settings: ProtocolSettings,
  totals: readonly number[],
): ProtocolRate {
  const protocol = restoreProtocol(settings.protocol);
  const coherenceTime = settings.coherenceTime ?? Infinity;
  return new ProtocolRate({ ...settings, protocol, coherenceTime }, estimatesOf(totals, settings));
}

/**
 * The mean waiting time, the fidelity and the secret-key rate of a protocol tree, to nine digits.
 * With `method: "simulate"` they are estimated instead, by playing the protocol out.
 */
export function protocolRate(protocol: Protocol, options: ProtocolRateOptions): ProtocolRate {
  checkProtocol(protocol, "The first argument of protocolRate");
  const timing = checkTiming(options, "protocolRate", PROTOCOL_RATE_OPTIONS);
  if (options.method === "simulate") {
    const plan = planProtocol(protocol, options);
    return simulatedProtocol(plan.settings, runPlan(plan));
  }
  const { memory = DEFAULT_MEMORY_MB } = options;
  const means = checkedMeans(treeOf(protocol, timing), memory);
  const warnings = idleOptions(options, ["samples", "seed"], "the result is exact");
  return new ProtocolRate({ protocol, ...timing, warnings }, { ...means, memory });
}
