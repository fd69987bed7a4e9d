import type { Estimate } from "../../numeric/simulation/estimate.js";

/** The members that an exact model and a simulation share, with their labels. */
export const QUANTITIES = {
  availability: "availability",
  unavailability: "unavailability",
  outageFrequency: "outages per step",
  meanOutageLength: "mean outage length (steps)",
  meanUptime: "mean uptime (steps)",
  meanTimeBetweenOutages: "mean time between outages (steps)",
  cor12: "Cor(t₁, t₂)",
  cor13: "Cor(t₁, t₃)",
  c3: "C₃",
  d3: "D₃ (bits)",
} as const;

export type Quantity = keyof typeof QUANTITIES;
export const ALL_QUANTITIES = Object.keys(QUANTITIES) as readonly Quantity[];

/** A number if it is exact, an `Estimate` if it is not, and null if it is undefined. */
export type RepairMeasure = number | Estimate | null;

/** Measures by key: a quantity, a pattern of three steps, "probability", or one of the keys below. */
export type Answers = Record<string, RepairMeasure>;

export function lagKey(lag: number): string {
  return `lag ${lag}`;
}

/** The key of one minus a chance, which has the digits of a chance near 1. */
export function complementKey(key: string): string {
  return `not ${key}`;
}

/** A measure as a bare number. */
export function valueOf(measure: RepairMeasure): number | null {
  return typeof measure === "number" || measure === null ? measure : measure.value;
}

/** One minus one of the chances of all outcomes, as the sum of the others. */
export function allBut(chances: readonly number[], outcome: number): number {
  return chances.reduce((sum, chance, other) => (other === outcome ? sum : sum + chance), 0);
}
