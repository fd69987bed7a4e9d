// The proof for a few edges in a mesh that seldom works, where a box's top corner says little. It
// fixes the counts in the diagram's order, and bounds what the money that is left can still achieve.
import { eachLevel } from "../../exact/walk/downward.js";
import type { Candidate } from "./designs.js";
import { barOver, costStep, margin, type Goal } from "./goal.js";
import { scoreBounds, type Offer } from "./score-bounds.js";
import type { DesignSpace } from "./space.js";

const MOST_DESIGNS = 1e10;
const MOST_NODES = 5000;
/** The bound counts money in at most this many units. */
const MOST_UNITS = 500;
/** Covers the rounding of a bound. */
const BOUND_ROUNDING = 1e-13;
const WORK_PER_STEP = 4;

export function suitsOrderedSearch({ choices, diagram }: DesignSpace): boolean {
  const designs = choices.reduce((count, { least, most }) => count * (most - least + 1), 1);
  return designs <= MOST_DESIGNS && diagram.size <= MOST_NODES;
}

function offersFor(space: DesignSpace, part: number): Offer[] {
  const choice = space.choices.findIndex((one) => one.part === part);
  if (choice < 0) return [{ count: 0, price: 0, ...space.chances[part] }];
  const { least, most, cost } = space.choices[choice];
  return Array.from({ length: most - least + 1 }, (_, added) => {
    const { works, fails } = space.tables[choice][least + added];
    return { count: least + added, price: added * cost, works, fails };
  });
}

/** Does the work of `branchAndBound` for a space that suits it. */
export function orderedSearch(
  space: DesignSpace,
  goal: Goal,
  start: Candidate,
  mayGoOn: () => boolean,
): { best: Candidate; proved: boolean } {
  const { diagram, choices } = space;
  const { size, root, order, part, low, high } = diagram;
  const step = costStep(choices);
  let best = start;
  let bar = barOver(goal, start, step);
  const counts = space.cheapest;
  const base = space.costOf(counts);
  const money = Math.min(bar.budget, space.costOf(space.dearest)) - base;
  if (money < 0) return { best, proved: true };
  const unit = Math.max(step, money / MOST_UNITS) || 1;
  const unitsIn = (amount: number): number => Math.floor(Math.min(amount, money) / unit + 1e-6);
  // A score is the reliability, or minus the unreliability where that has the digits.
  const worst = bar.target.works < 0.5 ? 0 : -1;
  const offers = order.map((asked) => offersFor(space, asked));
  const scores = scoreBounds(space, offers, { unit, units: unitsIn(money), worst });
  const nodes: (readonly number[])[] = [];
  eachLevel(diagram, (standing) => nodes.push(standing));
  const reach = nodes.map(() => new Float64Array(size));
  const choiceAt = order.map((asked) => choices.findIndex((one) => one.part === asked));
  reach[0][root] = 1;

  const consider = (): void => {
    const found = space.candidate(counts);
    // A reliability of 0 sets no bar, and is no better than the start.
    if (found.chance.works === 0 && "budget" in goal) return;
    if (found.cost > bar.budget || margin(found.chance, bar.target) < 0) return;
    best = found;
    bar = barOver(goal, found, step);
  };
  /** Whether every design that starts with the counts before this level has been dealt with. */
  const descend = (level: number, spent: number): boolean => {
    if (level === order.length) {
      consider();
      return true;
    }
    if (!mayGoOn()) return false;
    const asked = order[level];
    const here = reach[level];
    const next = reach[level + 1];
    for (const { count, price, works, fails } of offers[level]) {
      const left = bar.budget - spent - price;
      if (left < 0) break;
      const row = scores[unitsIn(left)];
      let bound = 0;
      for (const node of nodes[level]) {
        const isAsked = part[node] === asked;
        bound +=
          here[node] * (isAsked ? works * row[high[node]] + fails * row[low[node]] : row[node]);
      }
      space.work += nodes[level].length + WORK_PER_STEP;
      const needed = worst === 0 ? bar.target.works : -bar.target.fails;
      if (bound + BOUND_ROUNDING * Math.abs(bound) < needed) continue;
      for (const node of nodes[level + 1]) next[node] = 0;
      for (const node of nodes[level]) {
        if (part[node] !== asked) next[node] += here[node];
        else {
          next[high[node]] += works * here[node];
          next[low[node]] += fails * here[node];
        }
      }
      space.work += nodes[level].length + nodes[level + 1].length;
      if (choiceAt[level] >= 0) counts[choiceAt[level]] = count;
      if (!descend(level + 1, spent + price)) return false;
    }
    return true;
  };
  const proved = descend(0, base);
  return { best, proved };
}
