// The heuristic: greedy steps by reliability per price, restarted from random changes to the best.
import type { Random } from "../../numeric/simulation/random.js";
import type { Candidate, Counts, Designs } from "./designs.js";
import { isBetter, margin, type Goal } from "./goal.js";
import { growInStrides, shrinkInStrides } from "./strides.js";

/** What each connection seems to cost. Distorted prices lead the greedy steps elsewhere. */
type Prices = readonly number[];

/** The factor by which a price keeps the greedy steps from undoing a change. */
const DETERRENT = 1e6;

/** Adds connections until the target is met, or while the budget allows. */
function grow(space: Designs, goal: Goal, counts: Counts, prices: Prices): void {
  const { choices, slopes } = space;
  while (!space.hurried) {
    const chance = space.differentiate(counts);
    const missing = "target" in goal ? -margin(chance, goal.target) : Infinity;
    const money = "budget" in goal ? goal.budget - space.costOf(counts) : Infinity;
    if (missing <= 0) return;
    let best = -1;
    let bestValue = -1;
    for (let at = 0; at < counts.length; at++) {
      if (counts[at] === choices[at].most || choices[at].cost > money) continue;
      const gain = slopes[at] * space.gain(at, counts[at], counts[at] + 1);
      const value = Math.min(gain, missing) / prices[at];
      if (value > bestValue) {
        best = at;
        bestValue = value;
      }
    }
    if (best < 0) return;
    counts[best]++;
  }
  growInStrides(space, goal, counts, prices);
}

/** Removes connections while the target stays met, or until the budget is kept. */
function shrink(space: Designs, goal: Goal, counts: Counts, prices: Prices): void {
  const { choices, slopes } = space;
  for (let last = -1; ;) {
    if ("budget" in goal && space.costOf(counts) <= goal.budget) return;
    const chance = space.differentiate(counts);
    const spare = "target" in goal ? margin(chance, goal.target) : Infinity;
    if (spare < 0) {
      // Rounding let the last step look harmless.
      if (last >= 0) counts[last]++;
      return;
    }
    if (space.hurried) return shrinkInStrides(space, goal, counts, prices);
    let best = -1;
    let bestValue = Infinity;
    for (let at = 0; at < counts.length; at++) {
      if (counts[at] === choices[at].least) continue;
      const loss = slopes[at] * space.gain(at, counts[at] - 1, counts[at]);
      const value = loss / prices[at];
      if (loss <= spare && (best < 0 || value < bestValue)) {
        best = at;
        bestValue = value;
      }
    }
    if (best < 0) return;
    counts[best]--;
    last = best;
  }
}

/** Makes any design meet the goal at `distorted` prices, then spends or saves what is left. */
export function settle(
  space: Designs,
  goal: Goal,
  start: readonly number[],
  distorted?: Prices,
): Candidate {
  const counts = [...start];
  const prices = space.choices.map(({ cost }) => cost);
  if (distorted) {
    shrink(space, goal, counts, distorted);
    grow(space, goal, counts, distorted);
  }
  for (const step of "target" in goal ? [grow, shrink] : [shrink, grow]) {
    step(space, goal, counts, prices);
  }
  return space.candidate(counts);
}

/** Weakens a few edges, or strengthens a few, and prices them so that the change lasts. */
function shake(space: Designs, from: Candidate, random: Random): [Counts, Prices] {
  const { choices } = space;
  const pick = (size: number): number => Math.floor(random() * size);
  const counts = [...from.counts];
  const noise = random();
  const prices = choices.map(({ cost }) => cost * Math.exp(noise * (2 * random() - 1)));
  const weaken = random() < 0.6;
  const open = [...counts.keys()].filter(
    (at) => counts[at] !== (weaken ? choices[at].least : choices[at].most),
  );
  for (let left = 1 + pick(4); left > 0 && open.length > 0; left--) {
    const [at] = open.splice(pick(open.length), 1);
    const room = weaken ? counts[at] - choices[at].least : choices[at].most - counts[at];
    counts[at] += (weaken ? -1 : 1) * (1 + pick(weaken ? room : Math.min(room, counts[at] + 1)));
    prices[at] *= weaken ? DETERRENT : 1 / DETERRENT;
  }
  return [counts, prices];
}

/** Whether a design is near enough to the best to search on from it. */
function isPromising(goal: Goal, one: Candidate, best: Candidate, leeway: number): boolean {
  if ("target" in goal) return one.cost <= best.cost * (1 + 0.01 * leeway);
  const odds = ({ chance }: Candidate): number => chance.fails / chance.works;
  return odds(one) <= odds(best) * (1 + 0.2 * leeway);
}

/** Improves on `start` for some rounds, or while `mayGoOn`. */
export function improve(
  space: Designs,
  goal: Goal,
  start: Candidate,
  search: { readonly rounds: number; readonly random: Random; mayGoOn(): boolean },
): Candidate {
  let best = start;
  let current = start;
  for (let round = 0; round < search.rounds && search.mayGoOn(); round++) {
    const next = settle(space, goal, ...shake(space, current, search.random));
    if (isBetter(goal, next, best)) best = next;
    if (isPromising(goal, next, best, search.random())) current = next;
  }
  return best;
}
