// The chance of one outcome of the system given the state of one part, for every part at once and
// as sums of positive terms only.
import type { Chance } from "../../numeric/chance.js";
import type { Diagram } from "../diagram/diagram.js";
import { WORKS, type FAILS } from "../frontier/frontier.js";
import { levelsOf, sumDownward } from "./downward.js";
import { sumUpward, weightsOf } from "./upward.js";

/** Adds amounts to ranges of levels. It is a segment tree, since running sums would subtract. */
class RangeSums {
  private readonly sums: Float64Array;

  constructor(private readonly levels: number) {
    this.sums = new Float64Array(2 * levels);
  }

  /** The range includes `from` and excludes `to`. */
  add(from: number, to: number, amount: number): void {
    let left = from + this.levels;
    let right = to + this.levels;
    while (left < right) {
      if (left % 2 === 1) this.sums[left] += amount;
      if (right % 2 === 1) this.sums[right - 1] += amount;
      left = (left + 1) >> 1;
      right >>= 1;
    }
  }

  at(level: number): number {
    let total = 0;
    for (let at = level + this.levels; at > 0; at >>= 1) total += this.sums[at];
    return total;
  }
}

export interface Conditionals {
  /** The chance of the outcome. */
  readonly overall: number;
  /** Per part: the same given that it has failed, and given that it works. */
  readonly ifFailed: Float64Array;
  readonly ifWorking: Float64Array;
}

/** A path to the leaf either passes a node of the part, or follows an arc that skips its level. */
export function conditionals(
  diagram: Diagram,
  chances: readonly Chance[],
  leaf: typeof WORKS | typeof FAILS,
): Conditionals {
  const { size, root, part, low, high, order } = diagram;
  const weights = weightsOf(chances);
  const onward = sumUpward(diagram, weights, leaf);
  const { reach, viaFailed, viaWorking } = sumDownward(diagram, weights, onward);

  const levels = levelsOf(diagram);
  const levelOf = (node: number): number => (node > WORKS ? levels[part[node]] : order.length);
  const skipping = new RangeSums(order.length);
  for (let node = size - 1; node > WORKS; node--) {
    const { works, fails } = chances[part[node]];
    const below = levelOf(node) + 1;
    skipping.add(below, levelOf(low[node]), reach[node] * fails * onward[low[node]]);
    skipping.add(below, levelOf(high[node]), reach[node] * works * onward[high[node]]);
  }

  const overall = onward[root];
  const skipped = (at: number): number =>
    levels[at] < order.length ? skipping.at(levels[at]) : overall;
  return {
    overall,
    ifFailed: viaFailed.map((through, at) => through + skipped(at)),
    ifWorking: viaWorking.map((through, at) => through + skipped(at)),
  };
}
