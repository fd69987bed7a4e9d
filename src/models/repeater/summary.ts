// Protocols and their results in words, for the command line and for notebooks.
import { formatCount, formatInterval, formatNumber } from "../../numeric/format.js";
import type { BestProtocol } from "./best-result.js";
import type { Protocol } from "./protocol.js";
import type { ProtocolRate } from "./result.js";

type Line = [label: string, value: string];

/** What a subtree is, and then each of its values that is not the default. */
export function describeSubtree(protocol: Protocol): string[] {
  const { kind, name, cutoff, coherenceTime } = protocol;
  const lines = [kind === "link" || name === undefined ? (name ?? kind) : `${kind} at ${name}`];
  if (cutoff !== undefined) {
    lines.push(cutoff === Infinity ? "no cut-off" : `cut-off ${formatCount(cutoff, "step")}`);
  }
  for (const [label, value] of [
    ["P_gen", protocol.generationProbability],
    ["visibility", protocol.visibility],
    ["success", protocol.success],
    ["noise", protocol.noise],
  ] as const) {
    if (value === undefined || (value === 1 && label !== "P_gen")) continue;
    lines.push(`${label} ${formatNumber(value, 3)}`);
  }
  if (coherenceTime !== undefined) lines.push(`coherence ${formatNumber(coherenceTime, 3)} s`);
  return lines;
}

/** The tree as indented lines of text. Two copies of a subtree are listed once. */
export function outlineOf(protocol: Protocol, prefix: string = ""): string[] {
  const [title, ...values] = describeSubtree(protocol);
  const [left, right] = protocol.children;
  const below =
    left && left === right
      ? outlineOf(left, "2 × ")
      : protocol.children.flatMap((child) => outlineOf(child));
  return [`${prefix}${title}: ${values.join(", ")}`, ...below.map((line) => `  ${line}`)];
}

export function valueText(
  value: number,
  unit: string,
  interval?: readonly [number, number],
): string {
  if (!interval) return formatNumber(value) + unit;
  return `${formatNumber(value, 4)}${unit} (95 % interval ${formatInterval(interval)})`;
}

function timingLines({ step, coherenceTime }: ProtocolRate | BestProtocol): Line[] {
  return [
    ["step", `${formatNumber(step)} s`],
    ["coherence time", `${formatNumber(coherenceTime)} s`],
  ];
}

export function rateLines(result: ProtocolRate): Line[] {
  const { method, samples = 0, seed } = result;
  return [
    ["key rate", valueText(result.rate, " bit/s", result.interval)],
    ["mean waiting time", valueText(result.waitingTime, " s", result.waitingTimeInterval)],
    ["visibility", valueText(result.visibility, "", result.visibilityInterval)],
    ["fidelity", valueText(result.fidelity, "", result.fidelityInterval)],
    ...timingLines(result),
    [
      "method",
      method === "exact" ? method : `simulated: ${formatCount(samples, "run")}, seed ${seed}`,
    ],
  ];
}

export function bestLines(result: BestProtocol): Line[] {
  const { system, path, leastFidelity, undefinedReason, optimal } = result;
  const lines: Line[] = [];
  if (system !== null) lines.push(["system", system]);
  if (path !== null) lines.push(["path", path.join(", ")]);
  const goal =
    leastFidelity === null
      ? "the highest key rate"
      : `the most pairs with a mean fidelity of at least ${leastFidelity}`;
  lines.push(
    ["goal", goal],
    ["protocol", undefinedReason ?? (optimal ? "proved best" : "the best found, not proved best")],
    ["key rate", valueText(result.rate, " bit/s")],
  );
  for (const [label, value, unit] of [
    ["mean waiting time", result.waitingTime, " s"],
    ["visibility", result.visibility, ""],
    ["fidelity", result.fidelity, ""],
  ] as const) {
    if (value !== null) lines.push([label, valueText(value, unit)]);
  }
  return [...lines, ...timingLines(result)];
}
