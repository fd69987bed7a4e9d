// Rounds edge by edge under an end-to-end minimum fidelity, which couples the edges like a knapsack.
import { trackProgress } from "../../../base/progress.js";
import type { Chance } from "../../../numeric/chance.js";
import { moreAvailable } from "../exact/states.js";
import type { PurifiedLink } from "../link.js";

/** The work is counted in visits to diagram nodes. It is a count and no time, so that the answer is the same anywhere. */
const MOST_WORK = 4e7;
/** What one trial costs beside its nodes, and for each edge. */
const TRIAL_WORK = 100;
const EDGE_WORK = 10;

type Links = readonly PurifiedLink[];

export interface TradeOff {
  /** Per edge, the links to choose from. */
  readonly choices: readonly Links[];
  /** The diagram nodes that one trial visits. */
  readonly size: number;
  /** A choice that is known to be allowed, which the answer must not fall behind. */
  readonly known: Links | undefined;
  allowed(links: Links): boolean;
  chance(links: Links): Chance;
}

/** The links that no other beats in both respects, from the most available to the purest. */
function efficient(links: Links): PurifiedLink[] {
  const order = (a: PurifiedLink, b: PurifiedLink): number =>
    Number(moreAvailable(b.chance, a.chance)) - Number(moreAvailable(a.chance, b.chance));
  const front: PurifiedLink[] = [];
  for (const link of links.toSorted(order)) {
    if (link.infidelity < (front.at(-1)?.infidelity ?? Infinity)) front.push(link);
  }
  return front;
}

/** The best choice that was found, and whether it is proven best. Null if none is allowed. */
export function tradeOff(problem: TradeOff): { links: Links; optimal: boolean } | null {
  const fronts = problem.choices.map(efficient);
  const trials = MOST_WORK / (problem.size + TRIAL_WORK + EDGE_WORK * fronts.length);
  const progress = trackProgress("Choosing each edge's rounds");
  let spent = 0;
  const linksOf = (levels: readonly number[]): Links =>
    levels.map((level, at) => fronts[at][level]);
  const allowed = (levels: readonly number[]): boolean => {
    spent++;
    progress(Math.min(spent / trials, 0.99));
    return problem.allowed(linksOf(levels));
  };
  const purest = fronts.map((front) => front.length - 1);
  if (!allowed(purest)) return null;
  let best = { levels: purest, chance: problem.chance(linksOf(purest)) };

  /** Adopts a choice that is allowed and better, or with `orEqual` no worse. */
  const adopt = (levels: number[], orEqual: boolean = false): boolean => {
    if (!allowed(levels)) return false;
    const chance = problem.chance(linksOf(levels));
    const good = orEqual ? !moreAvailable(best.chance, chance) : moreAvailable(chance, best.chance);
    if (good) best = { levels, chance };
    return good;
  };

  // First the best choice in which no link is below one common fidelity, by bisection.
  const atLeast = (infidelity: (edge: number) => number): number[] =>
    fronts.map((front, at) => {
      const level = front.findIndex((link) => link.infidelity <= infidelity(at));
      return level < 0 ? purest[at] : level;
    });
  const floors = [...new Set(fronts.flat().map((link) => link.infidelity))].sort((a, b) => a - b);
  for (let low = 0, high = floors.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    const levels = atLeast(() => floors[middle]);
    if (adopt(levels, true)) low = middle;
    else high = middle;
  }
  const { known } = problem;
  if (known) adopt(atLeast((edge) => known[edge].infidelity));

  // Then one edge does with fewer rounds, if need be while another takes more.
  const relax = (): boolean => {
    let moved = false;
    for (let edge = 0; edge < fronts.length && spent < trials; edge++) {
      const level = best.levels[edge];
      if (level > 0 && adopt(best.levels.with(edge, level - 1), true)) moved = true;
    }
    return moved;
  };
  const exchange = (): boolean => {
    let moved = false;
    for (let pair = 0; pair < fronts.length ** 2 && spent < trials / 2; pair++) {
      const down = Math.floor(pair / fronts.length);
      const up = pair % fronts.length;
      const { levels } = best;
      if (down === up || levels[down] === 0 || levels[up] === purest[up]) continue;
      if (adopt(levels.with(down, levels[down] - 1).with(up, levels[up] + 1))) moved = true;
    }
    return moved;
  };
  for (let moved = true; moved;) moved = relax() || exchange();

  // Last, branch and bound on a range of levels for each edge. A level can go if it misses the
  // minimum with the others at their purest, or gains nothing with them at their most available.
  const promising = (levels: readonly number[]): boolean => {
    spent++;
    return moreAvailable(problem.chance(linksOf(levels)), best.chance);
  };
  const settle = (low: number[], high: number[]): boolean => {
    for (let narrowed = true; narrowed;) {
      if (!allowed(high) || !promising(low) || adopt([...low])) return true;
      narrowed = false;
      for (let edge = 0; edge < fronts.length; edge++) {
        if (spent >= trials) return false;
        const width = high[edge] - low[edge];
        while (low[edge] < high[edge] && !allowed(high.with(edge, low[edge]))) low[edge]++;
        while (low[edge] < high[edge] && !promising(low.with(edge, high[edge]))) high[edge]--;
        narrowed ||= high[edge] - low[edge] < width;
      }
    }
    const widths = high.map((level, at) => level - low[at]);
    const edge = widths.indexOf(widths.reduce((a, b) => Math.max(a, b)));
    const middle = (low[edge] + high[edge]) >> 1;
    return settle([...low], high.with(edge, middle)) && settle(low.with(edge, middle + 1), high);
  };
  const optimal = settle(
    purest.map(() => 0),
    [...purest],
  );
  progress(1);
  return { links: linksOf(best.levels), optimal };
}
