// All that a parent needs of a subtree: P(t) = Pr(T = t) and V(t) = E[w; T = t].
import { INSTANT } from "../../hardware/links.js";
import type { LinkTree, Means } from "../tree.js";
import { Geometric } from "./geometric.js";
import type { Grids } from "./grid.js";

/** P and V on one grid. */
export type Arrivals = readonly [chance: Float64Array, weight: Float64Array];

const RUNNING_TOTAL = Geometric.of(() => 1, 0, Infinity);

/** When a subtree delivers, and how good its pair is. Each grid is worked out when it is asked for. */
export class Delivery implements Means {
  readonly steps: number;
  readonly visibility: number;
  /** The step after which no delivery is followed. */
  readonly reach: number;
  private readonly arrivals: Arrivals[] = [];
  private readonly totals: Float64Array[] = [];

  constructor(
    private readonly grids: Grids,
    means: Means,
    private readonly workOut: (grid: number, finer: Arrivals | undefined) => Arrivals,
  ) {
    this.steps = means.steps;
    this.visibility = means.visibility;
    this.reach = means.steps * grids.meansCovered;
  }

  on(grid: number): Arrivals {
    const { arrivals, grids } = this;
    while (arrivals.length <= grid) {
      const finer = arrivals.at(-1);
      const isComplete = finer && arrivals.length > grids.reaching(this.reach);
      arrivals.push(
        isComplete
          ? [grids.coarsen(finer[0]), grids.coarsen(finer[1])]
          : this.workOut(arrivals.length, finer),
      );
    }
    return arrivals[grid];
  }

  /** Pr(T ≤ t), times the width of a cell. */
  cumulativeOn(grid: number): Float64Array {
    this.totals[grid] ??= RUNNING_TOTAL.onGrid(grid).convolve(
      this.on(grid)[0],
      this.grids.series(),
      0,
    );
    return this.totals[grid];
  }
}

export function linkDelivery({ generation, visibility }: LinkTree, grids: Grids): Delivery {
  const intensity = Math.min(INSTANT, -Math.log1p(-generation));
  const chanceAt = (step: number): number =>
    step === 0 ? 0 : generation * Math.exp(-intensity * (step - 1));
  const waits = Geometric.of(chanceAt, intensity, Infinity);
  return new Delivery(grids, { steps: 1 / generation, visibility }, (grid) => {
    const onGrid = waits.onGrid(grid);
    const chance = grids.series();
    const weight = grids.series();
    for (let cell = 0; cell < grids.cells; cell++) {
      chance[cell] = onGrid.at(cell);
      weight[cell] = visibility * chance[cell];
    }
    return [chance, weight];
  });
}
