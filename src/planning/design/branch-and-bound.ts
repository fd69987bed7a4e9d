// The proof. It splits boxes of designs, and drops a box once no design in it can be both cheap
// enough and reliable enough. Reliability rises with every count, so a box's top corner bounds it.
import type { Candidate } from "./designs.js";
import { barOver, costStep, margin, type Bar, type Goal } from "./goal.js";
import { leastSpending } from "./knapsack-bound.js";
import { Relaxation, type Box } from "./relaxation.js";
import type { DesignSpace } from "./space.js";

/** Where failures are rarer than this, the relaxation alone is the better bound. */
const OFTEN = 0.05;

/** Lowers the counts that the budget cannot pay for. Returns whether any changed. */
function trimByCost(space: DesignSpace, { low, high }: Box, money: number): boolean {
  let changed = false;
  for (let at = 0; at < low.length; at++) {
    const most = low[at] + Math.floor(money / space.choices[at].cost);
    if (most >= high[at]) continue;
    high[at] = most;
    changed = true;
  }
  return changed;
}

/** Raises the counts that miss the target even with all other edges at their highest. */
function trimByReliability(space: DesignSpace, { low, high }: Box, spare: number): void {
  for (let at = 0; at < low.length; at++) {
    while (space.slopes[at] * space.gain(at, low[at], high[at]) > spare) low[at]++;
  }
}

/** Shrinks a box as far as it goes: to nothing, to a top corner that clears the bar, or to be split. */
function narrow(
  space: DesignSpace,
  relaxation: Relaxation,
  box: Box,
  bar: Bar,
): "empty" | "found" | "open" {
  for (let spare: number | undefined; ;) {
    const money = bar.budget - space.costOf(box.low);
    if (money < 0) return "empty";
    if (!trimByCost(space, box, money) && spare !== undefined) {
      if (bar.target.fails > OFTEN && leastSpending(space, box, bar.target, spare) > money) {
        return "empty";
      }
      const outcome = relaxation.trim(box, bar);
      if (outcome !== "trimmed") return outcome;
      spare = undefined;
      continue;
    }
    spare = margin(space.differentiate(box.high), bar.target);
    if (spare < 0) return "empty";
    if (space.costOf(box.high) <= bar.budget) return "found";
    trimByReliability(space, box, spare);
  }
}

/** Splits the range that blurs the bounds most. The half with the relaxation's point comes last. */
function split(space: DesignSpace, { low, high, point }: Box): Box[] {
  let widest = 0;
  let stake = -1;
  for (let at = 0; at < low.length; at++) {
    if (low[at] === high[at]) continue;
    const money = (high[at] - low[at]) * space.choices[at].cost;
    const blur = Math.log(space.edgeWorks(at, high[at]) / space.edgeWorks(at, low[at]));
    const value = money * (0.1 + blur);
    if (value > stake) {
      widest = at;
      stake = value;
    }
  }
  const half = (low[widest] + high[widest]) >> 1;
  const near = Math.max(low[widest], Math.min(high[widest] - 1, Math.floor(point[widest])));
  const middle = (near + half) >> 1;
  const lower = { low, high: high.with(widest, middle), point };
  const upper = { low: low.with(widest, middle + 1), high, point: [...point] };
  return point[widest] > middle + 0.5 ? [lower, upper] : [upper, lower];
}

/** The best design for the goal, starting from one that meets it. `proved` if the search ended. */
export function branchAndBound(
  space: DesignSpace,
  goal: Goal,
  start: Candidate,
  mayGoOn: () => boolean,
): { best: Candidate; proved: boolean } {
  if (space.choices.length === 0) return { best: start, proved: true };
  const step = costStep(space.choices);
  let best = start;
  let bar = barOver(goal, start, step);
  const boxes: Box[] = [{ low: space.cheapest, high: space.dearest, point: [...start.counts] }];
  const relaxation = new Relaxation(space);
  while (boxes.length > 0) {
    if ("budget" in goal && best.chance.fails === 0) break;
    if (!mayGoOn()) return { best, proved: false };
    const box = boxes.pop() as Box;
    const outcome = narrow(space, relaxation, box, bar);
    if (outcome === "open") boxes.push(...split(space, box));
    if (outcome !== "found") continue;
    const found = space.candidate(box.high);
    // A reliability of 0 sets no bar: nothing in this box is better than that.
    if (found.chance.works === 0 && "budget" in goal) continue;
    best = found;
    bar = barOver(goal, found, step);
    boxes.push(box);
  }
  return { best, proved: true };
}
