// A convex lower bound on ln Q over a box of designs. Q is a sum over the diagram's paths to failure
// of products of qⁿ and 1 − qⁿ. The logarithm of the first is linear in n, and that of the second lies
// above its chord. With the chords, ln Q is convex in real counts, so every tangent plane bounds it.
import { SMALLEST_CHANCE } from "../../numeric/chance.js";
import type { Counts } from "./designs.js";
import type { Bar } from "./goal.js";
import type { DesignSpace } from "./space.js";

/** The designs between two corners. */
export interface Box {
  readonly low: Counts;
  readonly high: Counts;
  /** Real counts near the relaxation's optimum. They decide how good a bound is, never whether it holds. */
  readonly point: number[];
}

const TANGENTS_PER_BOX = 2;
const DAMPING = 0.3;
/** Covers the rounding of ln Q and of its tangent. */
const LOG_ROUNDING = 1e-11;
/** The work of a tangent beside the diagram's, per choice. */
const WORK_PER_CHOICE = 50;

export class Relaxation {
  /** Per choice: ln q of one connection, and ln(1 − qⁿ) by count. */
  private readonly decay: number[];
  private readonly logWorks: number[][];
  private readonly costs: number[];
  private readonly working: Float64Array;
  private readonly failed: Float64Array;
  private readonly chord: Float64Array;
  private readonly gradient: Float64Array;
  private readonly mobility: Float64Array;

  constructor(private readonly space: DesignSpace) {
    const { choices } = space;
    this.decay = choices.map(({ connection: { works, fails } }) =>
      works < 0.5 ? Math.log1p(-works) : Math.log(fails),
    );
    this.logWorks = choices.map(({ most }, at) =>
      Array.from({ length: most + 1 }, (_, count) => Math.log(space.edgeWorks(at, count))),
    );
    this.costs = choices.map(({ cost }) => cost);
    [this.working, this.failed, this.chord, this.gradient, this.mobility] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(choices.length),
    );
  }

  /** Cuts from a box the counts that no design which clears the bar has. */
  trim(box: Box, bar: Bar): "empty" | "trimmed" | "open" {
    const ceiling = Math.log(bar.target.fails) + LOG_ROUNDING;
    const money = bar.budget - this.space.costOf(box.low);
    for (let round = 0; round < TANGENTS_PER_BOX; round++) {
      const atBottom = this.tangent(box);
      if (!Number.isFinite(atBottom)) break;
      const { fall, price } = this.spend(box, money);
      const slack = ceiling - (atBottom - fall);
      if (slack < 0) return "empty";
      this.step(box, money, price);
      if (this.trimByPrice(box, slack, price)) return "trimmed";
    }
    return "open";
  }

  /** Sets the gradient at the box's point, and returns the tangent's value at the bottom corner. */
  private tangent({ low, high, point }: Box): number {
    const { decay, logWorks, working, failed, chord, gradient } = this;
    for (let at = 0; at < low.length; at++) {
      point[at] = Math.max(low[at], Math.min(high[at], point[at]));
      const bottom = logWorks[at][low[at]];
      chord[at] = (logWorks[at][high[at]] - bottom) / Math.max(1, high[at] - low[at]);
      working[at] = Math.exp(bottom + chord[at] * (point[at] - low[at]));
      failed[at] = Math.exp(decay[at] * point[at]);
    }
    const total = this.space.shareFailures(working, failed);
    this.space.work += WORK_PER_CHOICE * low.length;
    let value = total < SMALLEST_CHANCE ? -Infinity : Math.log(total);
    for (let at = 0; at < low.length; at++) {
      gradient[at] = failed[at] * decay[at] + working[at] * chord[at];
      value -= gradient[at] * (point[at] - low[at]);
    }
    return value;
  }

  /** How far `money` lowers the tangent at most, and how far the last unit of it does. */
  private spend({ low, high }: Box, money: number): { fall: number; price: number } {
    const { gradient, costs } = this;
    const useful: number[] = [];
    for (let at = 0; at < low.length; at++) {
      if (low[at] < high[at] && gradient[at] < 0) useful.push(at);
    }
    useful.sort((a, b) => gradient[a] / costs[a] - gradient[b] / costs[b]);
    let fall = 0;
    let left = money;
    for (const at of useful) {
      const bought = Math.min(high[at] - low[at], left / costs[at]);
      fall -= bought * gradient[at];
      left -= bought * costs[at];
      if (bought < high[at] - low[at]) return { fall, price: -gradient[at] / costs[at] };
    }
    return { fall, price: 0 };
  }

  /** Each connection away from the tangent's optimum uses up slack: its reduced cost. */
  private trimByPrice({ low, high }: Box, slack: number, price: number): boolean {
    let changed = false;
    for (let at = 0; at < low.length; at++) {
      const reduced = this.gradient[at] + price * this.costs[at];
      const reach = Math.floor(slack / Math.abs(reduced));
      if (!(reach < high[at] - low[at])) continue;
      if (reduced > 0) high[at] = low[at] + reach;
      else low[at] = high[at] - reach;
      changed = true;
    }
    return changed;
  }

  /** A damped Newton step, by the diagonal of the curvature, that keeps to the budget. */
  private step({ low, high, point }: Box, money: number, guess: number): void {
    const { decay, failed, gradient, costs, mobility } = this;
    for (let at = 0; at < low.length; at++) {
      mobility[at] = DAMPING / (decay[at] ** 2 * (failed[at] * (1 - failed[at]) + 0.01));
    }
    const moved = (at: number, price: number): number => {
      const to = point[at] - mobility[at] * (gradient[at] + price * costs[at]);
      return to > low[at] ? Math.min(high[at], to) : low[at];
    };
    let price = guess;
    for (let round = 0; round < 3; round++) {
      let excess = -money;
      let response = 0;
      for (let at = 0; at < low.length; at++) {
        const to = moved(at, price);
        excess += (to - low[at]) * costs[at];
        if (to > low[at] && to < high[at]) response += mobility[at] * costs[at] ** 2;
      }
      if (response > 0) price = Math.max(price / 2, price + excess / response);
    }
    for (let at = 0; at < low.length; at++) point[at] = moved(at, price);
  }
}
