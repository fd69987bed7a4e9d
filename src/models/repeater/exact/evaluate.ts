// From the leaves to the root, on grids of one size. Nothing here checks the error.
import { treeFold, type JoinTree, type Tree } from "../tree.js";
import { attemptOf } from "./attempt.js";
import { Delivery, linkDelivery, type Arrivals } from "./delivery.js";
import type { Grids } from "./grid.js";
import { addRestarts } from "./restarts.js";

/** A mean wait of more steps than this counts as endless. */
export const LONGEST_WAIT = 1e60;

function sumOf(series: Float64Array, first: number = 0): number {
  let sum = 0;
  for (let cell = first; cell < series.length; cell++) sum += series[cell];
  return sum;
}

function momentOf(series: Float64Array): number {
  let moment = 0;
  for (let cell = 1; cell < series.length; cell++) moment += cell * series[cell];
  return moment;
}

/** The sixth difference, which changes none of the moments that the grids keep. */
const SIXTH_DIFFERENCE = [1, -6, 15, -20, 15, -6, 1];

/**
 * Failures that all take just under two cells would let a zigzag grow from restart to restart,
 * since their stencil is lopsided. This damps it.
 */
function steadied(failures: Float64Array): Float64Array {
  const total = sumOf(failures);
  const meanCell = momentOf(failures) / total;
  if (!(meanCell > 1.2 && meanCell < 2.4)) return failures;
  return failures.map((value, cell) => value - (total * (SIXTH_DIFFERENCE[cell] ?? 0)) / 128);
}

function endless(grids: Grids): Delivery {
  return new Delivery(grids, { steps: Infinity, visibility: 0 }, () => [
    grids.series(),
    grids.series(),
  ]);
}

function joinDelivery(join: JoinTree, left: Delivery, right: Delivery, grids: Grids): Delivery {
  if (left.steps === Infinity || right.steps === Infinity) return endless(grids);
  const attempt = attemptOf(join, left, right, grids);
  const whole = attempt.length - 1;
  const [success, weight, failure] = attempt[whole];
  const succeeds = sumOf(success);
  const total = succeeds + sumOf(failure);
  const duration = (momentOf(success) + momentOf(failure)) * 2 ** whole;
  const steps = duration / succeeds;
  if (!(steps > 0 && steps <= LONGEST_WAIT)) return endless(grids);
  const visibility = Math.max(0, Math.min(1, sumOf(weight) / succeeds));

  let coarsest: readonly Float64Array[] = attempt[whole];
  const withRestarts = (grid: number, finer: Arrivals | undefined): Arrivals => {
    if (grid > whole) coarsest = coarsest.map((series) => grids.coarsen(series));
    const outcomes = attempt[grid] ?? coarsest;
    const failures = grid > whole ? steadied(outcomes[2]) : outcomes[2];
    // Where nearly every attempt fails within the first cell, 1 − F(0) would cancel.
    const pivot = grid < whole ? total - failures[0] : succeeds + sumOf(failures, 1);
    const arrivals = [grids.series(), grids.series()] as const;
    arrivals.forEach((series, at) => series.set(outcomes[at]));
    addRestarts(arrivals, failures, pivot);
    finer?.forEach((series, at) => grids.inherit(arrivals[at], series));
    return arrivals;
  };
  return new Delivery(grids, { steps, visibility }, withRestarts);
}

/** Evaluates trees on these grids. A subtree that it has met before costs nothing. */
export function evaluator(grids: Grids): (tree: Tree) => Delivery {
  return treeFold(
    (link) => (link.generation * LONGEST_WAIT < 1 ? endless(grids) : linkDelivery(link, grids)),
    (join, left, right) => joinDelivery(join, left, right, grids),
  );
}
