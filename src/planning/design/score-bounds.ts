// How much a system can score from each node of its diagram on, for each amount of money. In the
// last levels every design is tried. Above them the bound is a planner who may choose each count
// after seeing which of the earlier edges work: no fixed design does better than that.
import { FAILS, WORKS } from "../../exact/diagram/diagram.js";
import type { DesignSpace } from "./space.js";

/** One way to equip a part. Its price is on top of the cheapest way's. */
export interface Offer {
  readonly count: number;
  readonly price: number;
  readonly works: number;
  readonly fails: number;
}

export interface Scale {
  /** Money is counted in these. Prices are rounded down, so that the bounds hold. */
  readonly unit: number;
  /** The most units that there are to spend. */
  readonly units: number;
  /** The score of failing. Working scores 1 more. */
  readonly worst: number;
}

/** The work of trying every design of the last levels. */
const TRIAL_WORK = 5e7;

/** Per number of units, and per node. `offers` go by level, and rise in price. */
export function scoreBounds(
  space: DesignSpace,
  offers: readonly (readonly Offer[])[],
  { unit, units, worst }: Scale,
): Float64Array[] {
  const { size, order, part, low, high } = space.diagram;
  const nodes = order.map((asked) => [...part.keys()].filter((node) => part[node] === asked));
  const unitsOf = (price: number): number => Math.floor(price / unit + 1e-9);
  const [values, ...scores] = Array.from({ length: units + 2 }, () => {
    const row = new Float64Array(size).fill(worst);
    row[FAILS] = worst;
    row[WORKS] = worst + 1;
    return row;
  });

  let top = order.length;
  for (let designs = 1; top > 0; top--) {
    designs *= offers[top - 1].length;
    if (designs * nodes[top - 1].length > TRIAL_WORK) break;
  }
  const tryAll = (level: number, spent: number): void => {
    if (level < top) return;
    for (const { price, works, fails } of offers[level]) {
      const held = spent + unitsOf(price);
      if (held > units) break;
      const row = scores[held];
      for (const node of nodes[level]) {
        values[node] = works * values[high[node]] + fails * values[low[node]];
        if (values[node] > row[node]) row[node] = values[node];
      }
      space.work += nodes[level].length;
      tryAll(level - 1, held);
    }
  };
  tryAll(order.length - 1, 0);

  scores.forEach((row, held) => {
    if (held > 0) {
      row.forEach((score, node) => {
        row[node] = Math.max(score, scores[held - 1][node]);
      });
    }
    for (let level = top - 1; level >= 0; level--) {
      for (const { price, works, fails } of offers[level]) {
        if (unitsOf(price) > held) break;
        const rest = scores[held - unitsOf(price)];
        for (const node of nodes[level]) {
          row[node] = Math.max(row[node], works * rest[high[node]] + fails * rest[low[node]]);
        }
        space.work += nodes[level].length;
      }
    }
  });
  return scores;
}
