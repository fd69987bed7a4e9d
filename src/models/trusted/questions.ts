// Each question is answered in two shares: configurations that are settled exactly, and a rest that
// is drawn from, unless it is empty or too small to matter.
import { withinBudget } from "../../exact/budget.js";
import { evaluate } from "../../exact/walk/upward.js";
import type { Chance } from "../../numeric/chance.js";
import { connectivity } from "../hardware/hardware.js";
import { total, type PartLaw } from "../hardware/states.js";
import { decompose, type OpenBox, type Unsettled } from "./exact/decompose.js";
import { meets } from "./max-flow.js";
import type { Capacities } from "./reduce.js";

/** The curve of a result has a point at each hundredth of the full rate. */
export const POINTS = 100;

/** An answer is exact if what is left open is below this share of it. */
const EXACT = 1e-12;

/** Where a simulation draws: in open boxes, or among all configurations that connect the terminals. */
export type Region = Unsettled | "connected";

export interface Answer<Settled> {
  readonly settled: Settled;
  /** The most that the rest can add: a chance, or a share of the full rate. It is 0 if the answer is exact. */
  readonly rest: number;
  /** Absent if the answer is exact. */
  readonly region?: Region;
}

export interface SettledRates {
  /** What they add to the mean, as a share of the full rate. */
  readonly mean: number;
  /** Their chances by `pointOf` their rate. */
  readonly chances: readonly number[];
  /** Of the open boxes that reach the curve: the least ceiling, as a share of the full rate. By default 1. */
  readonly leastCeiling?: number;
}

/** How many points of the curve a share of the full rate reaches. */
export function pointOf(share: number): number {
  const nearest = Math.min(POINTS, Math.round(share * POINTS));
  return meets(share * POINTS, nearest) ? nearest : nearest - 1;
}

function weightOf({ boxes }: Unsettled): number {
  return boxes.reduce((sum, { weight }) => sum + weight, 0);
}

/** The mean rate and the curve, by decomposition. */
export function askRates(capacities: Capacities, fullRate: number): Answer<SettledRates> {
  const settled = { mean: 0, chances: new Array<number>(POINTS + 1).fill(0) };
  const region = decompose(capacities, {
    weigh: (chance, ceiling) => chance * (ceiling / fullRate),
    settle(flow, chance) {
      settled.mean += chance * (flow / fullRate);
      settled.chances[pointOf(flow / fullRate)] += chance;
    },
    negligible: () => EXACT * settled.mean,
  });
  const rest = weightOf(region);
  const ceilingOf = ({ split }: OpenBox): number => region.splits[split].flow / fullRate;
  if (rest > EXACT * settled.mean) {
    const ceilings = region.boxes.map(ceilingOf).filter((ceiling) => pointOf(ceiling) > 0);
    const leastCeiling = ceilings.reduce((least, one) => Math.min(least, one), 1);
    return { settled: { ...settled, leastCeiling }, rest, region };
  }
  for (const box of region.boxes) settled.chances[pointOf(ceilingOf(box))] += box.chance;
  return { settled, rest: 0 };
}

/** The chances of meeting a demand and of missing it, by decomposition. */
export function askDemand(capacities: Capacities, demand: number): Answer<Chance> {
  const settled = { works: 0, fails: 0 };
  const negligible = (): number => EXACT * Math.min(settled.works, settled.fails);
  const region = decompose(capacities, {
    demand,
    weigh: (chance) => chance,
    settle(flow, chance) {
      settled[meets(flow, demand) ? "works" : "fails"] += chance;
    },
    negligible,
  });
  const rest = weightOf(region);
  return rest > negligible() ? { settled, rest, region } : { settled, rest: 0 };
}

function chanceOf(law: PartLaw): Chance {
  const { works } = total(law.filter(({ connections }) => connections > 0));
  return { works, fails: law[0].connections > 0 ? 0 : law[0].works };
}

/** The chance that a draw of the region "connected" stands for. Past the budget such draws are plain ones. */
export function connectedChance(capacities: Capacities): Chance {
  const diagram = withinBudget(() => connectivity(capacities));
  return diagram ? evaluate(diagram, capacities.laws.map(chanceOf)) : { works: 1, fails: 0 };
}
