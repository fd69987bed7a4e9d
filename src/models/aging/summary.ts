// Results as pairs of a label and a value, for people.
import { Table } from "../../base/table.js";
import { formatChance, formatCount, formatNumber } from "../../numeric/format.js";
import type { Estimate } from "../../numeric/simulation/estimate.js";
import type { Aging } from "./result.js";
import type { LifetimeEstimates } from "./simulate/estimates.js";

type Summary = [string, string][];

function meanText(mean: number): string {
  return mean === Infinity
    ? "∞ (it may never fail, or fails too slowly for a mean)"
    : formatNumber(mean);
}

/** What the model is, without computing anything. */
export function describeModel({ system, blocks, flux }: Aging): Summary {
  const lines: Summary = [["system", system.name]];
  for (const kind of ["edge", "node", "risk"]) {
    const failing = blocks.filter((block, at) => block && system.parts[at].kind === kind);
    const names = [...new Set(failing.map((block) => block?.name))];
    if (names.length === 0) continue;
    const text = names.length === 1 ? `${names[0]}` : `${names.length} different blocks`;
    lines.push([formatCount(failing.length, kind), text]);
  }
  return flux > 1 ? [...lines, ["flux", String(flux)]] : lines;
}

export function summariseAging(life: Aging): Summary {
  return [
    ...describeModel(life),
    ["works at the start", formatChance(life.chanceAt(0))],
    ["mean time to failure", meanText(life.mttf())],
  ];
}

function estimateText(estimate: Estimate | null): string | null {
  if (!estimate) return null;
  const [low, high] = estimate.interval.map((bound) => formatNumber(bound, 4));
  return `${formatNumber(estimate.value, 4)} (${low} to ${high})`;
}

export function summariseEstimates({ system, mttf, quantiles = [] }: LifetimeEstimates): Summary {
  return [
    ["system", system],
    [
      "mean time to failure",
      mttf.value === Infinity ? meanText(Infinity) : `${estimateText(mttf)}`,
    ],
    ...quantiles.map(({ share, t }): [string, string] => [
      `quantile ${formatNumber(share)}`,
      `${estimateText(t)}`,
    ]),
    ["method", `estimated from ${mttf.samples} samples, seed ${mttf.seed}, with 95 % intervals`],
  ];
}

export function estimatesTable({ points }: LifetimeEstimates): Table {
  const rows = points.map(({ t, survival, density, hazard }) => ({
    t,
    survival: estimateText(survival),
    density: estimateText(density),
    hazard: estimateText(hazard),
  }));
  return new Table(rows, ["t", "survival", "density", "hazard"]);
}

/** Why some estimates are null, if any are. */
export function missingEstimates({ points }: LifetimeEstimates): string[] {
  const reason =
    "A rate is undefined where a connection's own rate is infinite, or fewer than 30 samples still work.";
  return points.some(({ hazard }) => hazard === null) ? [reason] : [];
}
