import { formatChance, formatInterval } from "../../numeric/format.js";
import type { Reliability } from "./result.js";

/** A result as pairs of a label and a value, for people. */
export function summaryOf(result: Reliability): [string, string][] {
  const { reliability, unreliability, interval, unreliabilityInterval, samples, seed } = result;
  const lines: [string, string][] = [
    ["system", result.system],
    ["reliability", formatChance({ works: reliability, fails: unreliability })],
    ["unreliability", formatChance({ works: unreliability, fails: reliability })],
  ];
  if (!interval || !unreliabilityInterval) return [...lines, ["method", "exact"]];
  const [name, bounds] =
    reliability < unreliability
      ? ["reliability", interval]
      : ["unreliability", unreliabilityInterval];
  return [
    ...lines,
    ["95 % interval", `${name} ${formatInterval(bounds)}`],
    ["method", `estimated from ${samples} samples, seed ${seed}`],
  ];
}
