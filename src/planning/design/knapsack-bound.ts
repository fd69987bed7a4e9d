// A bound for systems that often fail. Going down from a box's top corner, the events "this edge is
// critical and is lost, and no earlier edge is lost" exclude each other, so their chances add up.
// That leaves a knapsack with falling returns, which greed solves in fractions.
import type { Chance } from "../../numeric/chance.js";
import type { Box } from "./relaxation.js";
import type { DesignSpace } from "./space.js";

/** One connection between the corners: the reliability that it adds, and its price. */
interface Step {
  readonly gain: number;
  readonly cost: number;
}

const WORK_PER_STEP = 20;

function linearSteps(space: DesignSpace, { low, high }: Box, edges: readonly number[]): Step[] {
  const { slopes, choices } = space;
  const steps: Step[] = [];
  let noneLost = 1;
  for (const at of edges.toSorted((a, b) => slopes[b] - slopes[a])) {
    for (let count = low[at]; count < high[at]; count++) {
      const gain = noneLost * slopes[at] * space.gain(at, count, count + 1);
      steps.push({ gain, cost: choices[at].cost });
    }
    noneLost *= space.edgeWorks(at, low[at]) / space.edgeWorks(at, high[at]);
  }
  return steps;
}

/** The least useful steps are forgone first, so that small gains are never lost beside large ones. */
function priceOf(space: DesignSpace, steps: Step[], spare: number): number {
  space.work += WORK_PER_STEP * steps.length;
  let spending = 0;
  let left = spare;
  for (const { gain, cost } of steps.sort((a, b) => a.gain / a.cost - b.gain / b.cost)) {
    if (gain > left) spending += cost * (1 - left / gain);
    left = Math.max(0, left - gain);
  }
  return spending;
}

/**
 * A lower bound on what must be spent over the bottom corner. The top corner has `spare` over the
 * target, and the space holds its slopes.
 */
export function leastSpending(space: DesignSpace, box: Box, target: Chance, spare: number): number {
  const { low, high } = box;
  const open = [...low.keys()].filter((at) => low[at] < high[at]);
  const inSeries = open.filter((at) => space.inSeries[at]);
  if (inSeries.length === 0 || target.works === 0) {
    return priceOf(space, linearSteps(space, box, open), spare);
  }
  // Edges in series are factors of the reliability, so in logarithms their gains add up exactly.
  const meshed = open.filter((at) => !space.inSeries[at]);
  const steps = linearSteps(space, box, meshed).map(({ gain, cost }) => ({
    gain: gain / (target.works + spare),
    cost,
  }));
  for (const at of inSeries) {
    for (let count = low[at]; count < high[at]; count++) {
      const gain = Math.log1p(space.gain(at, count, count + 1) / space.edgeWorks(at, count));
      steps.push({ gain, cost: space.choices[at].cost });
    }
  }
  return priceOf(space, steps, Math.log1p(spare / target.works));
}
