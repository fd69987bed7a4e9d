// The waiting time's distribution at single steps, read from the finest grid that reaches each.
import type { Tree } from "../tree.js";
import type { Delivery } from "./delivery.js";
import { stencilStart, stencilWeights, type Grids } from "./grid.js";
import { answerChecked } from "./solve.js";

export interface Arrival {
  /** Pr(T = step). */
  readonly probability: number;
  /** Pr(T ≤ step). */
  readonly cumulative: number;
}

export function arrivalAt(delivery: Delivery, grids: Grids, step: number): Arrival {
  if (step > delivery.reach) return { probability: 0, cumulative: 1 };
  const grid = grids.reaching(step);
  const position = step / 2 ** grid;
  const start = stencilStart(position);
  const weights = stencilWeights(position);
  const read = (series: Float64Array): number => {
    const mass = weights.reduce((sum, weight, at) => sum + weight * series[start + at], 0);
    return Math.max(0, Math.min(1, mass / 2 ** grid));
  };
  return { probability: read(delivery.on(grid)[0]), cumulative: read(delivery.cumulativeOn(grid)) };
}

/** A step's probability is judged against the larger of itself and 1 over the mean wait. */
export function checkedArrivals(
  tree: Tree,
  steps: readonly number[],
  { memory, tolerance }: { readonly memory: number; readonly tolerance: number },
): Arrival[] {
  let typical = 1;
  const read = (delivery: Delivery, grids: Grids): Arrival[] => {
    typical = 1 / delivery.steps;
    return steps.map((step) => arrivalAt(delivery, grids, step));
  };
  const gap = (coarse: Arrival[], fine: Arrival[]): number =>
    fine.reduce(
      (widest, { probability, cumulative }, at) =>
        Math.max(
          widest,
          Math.abs(coarse[at].probability - probability) / Math.max(typical, probability),
          Math.abs(coarse[at].cumulative - cumulative),
        ),
      0,
    );
  const wayOut = 'allow more with the option "tolerance" of waitingTimes';
  return answerChecked(tree, { read, gap, tolerance, wayOut }, memory).answer;
}
