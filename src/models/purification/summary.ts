// Results as pairs of a label and a value, for people.
import { Table } from "../../base/table.js";
import { formatChance, formatCount, formatInterval, formatNumber } from "../../numeric/format.js";
import type { Estimate } from "../../numeric/simulation/estimate.js";
import type { PurifiedLink } from "./link.js";
import type { PurifiedNetwork } from "./network.js";
import type { PurificationSimulation } from "./simulate/result.js";

export type Line = readonly [string, string];

const shown = (works: number, fails: number): string => formatChance({ works, fails });

function thresholdText({ threshold, rates }: PurifiedLink): string {
  const { helps, duration, undefinedReason: reason } = threshold;
  if (duration === null) return `does not help: ${reason}`;
  const sides = `${formatNumber(rates.duration)} is ${helps ? "" : "not "}below ${formatNumber(duration)}`;
  return `${helps ? "helps" : "does not help"}: the duration ${sides}`;
}

export function linkLines(link: PurifiedLink): Line[] {
  return [
    ["rounds", String(link.rounds)],
    ["fidelity", shown(link.fidelity, link.infidelity)],
    ["raw pairs per purified pair", formatNumber(link.rawPairs)],
    ["availability", formatChance(link.chance)],
    ["downtime", shown(link.downtime, link.availability)],
    ["downtime from failure", formatNumber(link.failureDowntime)],
    ["downtime from purification", formatNumber(link.purificationDowntime)],
    ["purifying more often", thresholdText(link)],
  ];
}

/** "14", or "3 to 14, by edge". */
export function roundsText({ links }: PurifiedNetwork): string {
  const counts = [...new Set([...links.values()].map((link) => link.rounds))].sort((a, b) => a - b);
  return counts.length > 1 ? `${counts[0]} to ${counts.at(-1)}, by edge` : String(counts[0] ?? 0);
}

export function networkLines(network: PurifiedNetwork): Line[] {
  const {
    best,
    worst,
    bestInfidelity,
    worstInfidelity,
    undefinedReason: reason,
  } = network.fidelity;
  const fidelities: Line[] =
    best === null || worst === null
      ? [["end-to-end fidelity", `undefined: ${reason}`]]
      : [
          ["fidelity, worst path", shown(worst, worstInfidelity as number)],
          ["fidelity, best path", shown(best, bestInfidelity as number)],
        ];
  return [
    ["rounds", roundsText(network)],
    ["availability", formatChance(network.chance)],
    ["downtime", shown(network.downtime, network.availability)],
    ...fidelities,
    ...(network.underflow === null ? [] : [["note", network.underflow] as const]),
  ];
}

/** A search's table without the columns that only keep digits, which move into their partners. */
export function readable({ rows, columns }: Table): Table {
  const written = rows.map((row) => {
    const { fidelity, infidelity, downtime, availability } = row as Record<string, number>;
    const pure = fidelity === null ? null : shown(fidelity, infidelity);
    return { ...row, fidelity: pure, downtime: shown(downtime, availability) };
  });
  return new Table(
    written,
    columns.filter((name) => name !== "infidelity" && name !== "availability"),
  );
}

export function simulationTitle({ system, samples, seed }: PurificationSimulation): string {
  return `${system}, estimated from ${formatCount(samples, "run")} with seed ${seed}`;
}

export function simulationTable(result: PurificationSimulation): Table {
  const estimates: (readonly [string, Estimate | undefined])[] = [
    ["availability", result.availability],
    ["downtime", result.downtime],
    ["downtime from failure", result.failureDowntime],
    ["downtime from purification", result.purificationDowntime],
    ...result.points.map(
      ({ t, availability }) => [`availability at t = ${formatNumber(t)}`, availability] as const,
    ),
  ];
  return new Table(
    estimates.flatMap(([quantity, found]) =>
      found
        ? [{ quantity, estimate: found.value, "95 % interval": formatInterval(found.interval) }]
        : [],
    ),
  );
}
