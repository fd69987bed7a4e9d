// What a design must achieve, and how designs compare in spite of rounding.
import type { Chance } from "../../numeric/chance.js";
import type { Candidate, Choice } from "./designs.js";

/** A target or a budget that is met exactly must not be missed by this share of rounding. */
export const ROUNDING = 1e-12;
/** Costs or chances that differ by less than this share count as equal. */
const RESOLUTION = 1e-10;
const MOST_DECIMALS = 9;

/** The least cost that reaches a target, or the best reliability within a budget. */
export type Goal = { readonly target: Chance } | { readonly budget: number };

/** The reliability that `chance` has to spare over `target`, taken on the side that has the digits. */
export function margin(chance: Chance, target: Chance): number {
  return target.fails < target.works ? target.fails - chance.fails : chance.works - target.works;
}

/** A target that is easier by a share of its smaller side, or harder if the share is negative. */
export function eased({ works, fails }: Chance, share: number): Chance {
  const shift = share * Math.min(works, fails);
  return { works: works - shift, fails: fails + shift };
}

export function withRounding(goal: Goal): Goal {
  return "target" in goal
    ? { target: eased(goal.target, ROUNDING) }
    : { budget: goal.budget * (1 + ROUNDING) };
}

/** The goal's own quantity decides, and the other breaks a tie. */
export function isBetter(goal: Goal, one: Candidate, other: Candidate): boolean {
  const cheaper = (a: Candidate, b: Candidate): boolean => a.cost < b.cost * (1 - ROUNDING);
  const safer = (a: Candidate, b: Candidate): boolean =>
    margin(a.chance, eased(b.chance, -ROUNDING)) > 0;
  const [first, second] = "target" in goal ? [cheaper, safer] : [safer, cheaper];
  return first(one, other) || (!first(other, one) && second(one, other));
}

/** The greatest amount of which every price is a multiple, or 0 if there is no short decimal one. */
export function costStep(choices: readonly Choice[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scaled = choices.map(({ cost }) => cost * 10 ** decimals);
    if (scaled.some((cost) => cost > 1e12)) break;
    if (scaled.some((cost) => Math.abs(cost - Math.round(cost)) > 1e-14 * cost)) continue;
    return scaled.map(Math.round).reduce(divisor, 0) / 10 ** decimals;
  }
  return 0;
}

/** The most that a design may cost to be cheaper than `cost`. */
export function cheaperThan(cost: number, step: number): number {
  return Math.min(cost * (1 - RESOLUTION), cost * (1 + ROUNDING) - step);
}

/** The cost and the reliability that a design needs in order to beat the best so far. */
export interface Bar {
  readonly budget: number;
  readonly target: Chance;
}

export function barOver(goal: Goal, { cost, chance }: Candidate, step: number): Bar {
  return "target" in goal
    ? { target: goal.target, budget: cheaperThan(cost, step) }
    : { target: eased(chance, -RESOLUTION), budget: goal.budget };
}
