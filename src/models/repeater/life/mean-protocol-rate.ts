import { idleOptions } from "../../../base/ignored-keys.js";
import type { Route } from "../../../network/network.js";
import { runPlan } from "../../../numeric/simulation/plan.js";
import type { MeanProtocolRateOptions } from "./options.js";
import { planMeanRate, type Planned } from "./plan.js";
import { MeanProtocolRate } from "./result.js";
import { simulatedMeans } from "./simulate.js";

function idleWhenExact({ best, varies }: Planned, options: MeanProtocolRateOptions): string[] {
  if (varies) return idleOptions(options, ["samples", "seed"], "the mean is exact");
  const why = best.protocol ? "no part can fail" : "there is no protocol even while all parts work";
  const forced = options.method === "simulate" ? (["method"] as const) : [];
  return idleOptions(options, [...forced, "search", "samples", "seed"], why);
}

/**
 * The mean rate of protocol trees between two terminals as parts fail, age or are repaired, on the
 * best surviving path: with one protocol throughout, and with the best one for each configuration.
 */
export function meanProtocolRate(
  route: Route,
  options: MeanProtocolRateOptions = {},
): MeanProtocolRate {
  const planned = planMeanRate(route, options);
  const { answer } = planned;
  if ("means" in answer) {
    const warnings = [...planned.warnings, ...idleWhenExact(planned, options)];
    return new MeanProtocolRate({ ...planned, warnings }, answer);
  }
  return new MeanProtocolRate(planned, { means: simulatedMeans(answer.settings, runPlan(answer)) });
}
