// From the totals of a simulation to estimates.
import { Network } from "../../../network/network.js";
import { formatCount } from "../../../numeric/format.js";
import { checkSites } from "../question.js";
import { Pairs } from "../result.js";
import type { SimulationSettings } from "./simulation.js";

/** An estimate from fewer samples than this is uncertain by more than a third. */
const FEWEST_APART = 30;

function warnOfRare({ measure, samples }: SimulationSettings, apart: readonly number[]): string[] {
  const rare = apart.filter((count) => count < FEWEST_APART).length;
  if (rare === 0) return [];
  return [
    `${formatCount(rare, "pair")} failed in fewer than ${FEWEST_APART} of the ${samples} samples, ` +
      "so the estimates and ranks of those are rough: go by their intervals. Take more samples, or " +
      `ask ${measure} about a single pair, which copes with rare failures.`,
  ];
}

/** A merge of shards has no network, so its result has one of the sites alone. */
export function simulatedPairs(
  settings: SimulationSettings,
  apart: readonly number[],
  warnings: readonly string[],
  network: Network = new Network({ name: settings.name, nodes: settings.sites, edges: [] }),
): Pairs {
  const { measure, layout, samples, seed } = settings;
  const chances = {
    works: Float64Array.from(apart, (count) => (samples - count) / samples),
    fails: Float64Array.from(apart, (count) => count / samples),
  };
  const subject = { network, measure, nodes: checkSites(network), layout };
  const notes = [...warnings, ...warnOfRare(settings, apart)];
  return new Pairs(subject, chances, notes, { samples, seed });
}
