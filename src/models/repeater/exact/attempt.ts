// One attempt of a swap or a distillation, from the start of both children until it ends at step t:
// in success S(t), with the weight W(t) = E[w; success at t], or in failure F(t).
import type { JoinTree } from "../tree.js";
import type { Delivery } from "./delivery.js";
import { Geometric } from "./geometric.js";
import type { Grids } from "./grid.js";

export type Outcomes = readonly [
  success: Float64Array,
  weight: Float64Array,
  failure: Float64Array,
];

/** One child at each step: what arrives, what waits in memory, and what reaches the cut-off. */
interface Side {
  readonly chance: Float64Array;
  readonly weight: Float64Array;
  readonly cumulative: Float64Array;
  readonly heldChance: Float64Array;
  readonly heldWeight: Float64Array;
  readonly expiring: Float64Array;
}

const MOST_KERNELS = 500;
const kernels = new Map<string, Geometric>();

/** A search changes one cut-off at a time, and so asks for the same kernels again and again. */
function remembered(key: string, make: () => Geometric): Geometric {
  if (kernels.size > MOST_KERNELS) kernels.clear();
  if (!kernels.has(key)) kernels.set(key, make());
  return kernels.get(key) as Geometric;
}

/** Each child counts half of a tie, so that the two orders of arrival add up to all cases. */
function memory(decay: number, cutoff: number): Geometric {
  return remembered(`${cutoff} ${decay}`, () =>
    Geometric.of((wait) => (wait === 0 ? 0.5 : Math.exp(-decay * wait)), decay, cutoff),
  );
}

function delayBy(steps: number): Geometric {
  return remembered(`${steps}`, () => Geometric.of((wait) => (wait === steps ? 1 : 0), 0, steps));
}

function outcomesOf(join: JoinTree, a: Side, b: Side, grids: Grids, grid: number): Outcomes {
  const outcomes = [grids.series(), grids.series(), grids.series()] as const;
  const [success, weight, failure] = outcomes;
  const perStep = 2 ** -grid;
  const isSwap = join.kind === "swap";
  for (let t = grid === 0 ? 0 : grids.firstOwn; t < grids.cells; t++) {
    const met = perStep * (a.heldChance[t] * b.chance[t] + a.chance[t] * b.heldChance[t]);
    const product = perStep * (a.heldWeight[t] * b.weight[t] + a.weight[t] * b.heldWeight[t]);
    const expired =
      a.expiring[t] * (1 - perStep * b.cumulative[t]) +
      b.expiring[t] * (1 - perStep * a.cumulative[t]);
    if (isSwap) {
      success[t] = join.success * met;
      weight[t] = join.success * join.noise * product;
      failure[t] = (1 - join.success) * met + expired;
    } else {
      const ofLeft = a.heldWeight[t] * b.chance[t] + a.weight[t] * b.heldChance[t];
      const ofRight = a.heldChance[t] * b.weight[t] + a.chance[t] * b.heldWeight[t];
      success[t] = (met + product) / 2;
      weight[t] = (perStep * (ofLeft + ofRight) + 4 * product) / 6;
      failure[t] = (met - product) / 2 + expired;
    }
  }
  return outcomes;
}

/** The outcomes on each grid, up to the first that holds the whole attempt. */
export function attemptOf(
  join: JoinTree,
  left: Delivery,
  right: Delivery,
  grids: Grids,
): Outcomes[] {
  const { cutoff } = join;
  const undecayed = memory(0, cutoff);
  const leftMemory = memory(join.left.decay, cutoff);
  const rightMemory = memory(join.right.decay, cutoff);
  const delay = delayBy(cutoff);

  const sideOf = (child: Delivery, decayed: Geometric, grid: number, slot: number): Side => {
    const [chance, weight] = child.on(grid);
    const first = grid === 0 ? 0 : grids.firstOwn;
    return {
      chance,
      weight,
      cumulative: child.cumulativeOn(grid),
      heldChance: undecayed.onGrid(grid).convolve(chance, grids.scratch(slot), first),
      heldWeight: decayed.onGrid(grid).convolve(weight, grids.scratch(slot + 1), first),
      expiring: delay.onGrid(grid).convolve(chance, grids.scratch(slot + 2), first),
    };
  };

  const reach = Math.min(
    Math.max(left.reach, right.reach),
    Math.min(left.reach, right.reach) + cutoff,
  );
  const all: Outcomes[] = [];
  for (let grid = 0; grid <= grids.reaching(reach); grid++) {
    const a = sideOf(left, leftMemory, grid, 1);
    const b = join.right === join.left ? a : sideOf(right, rightMemory, grid, 4);
    const outcomes = outcomesOf(join, a, b, grids, grid);
    all.at(-1)?.forEach((finer, at) => grids.inherit(outcomes[at], finer));
    all.push(outcomes);
  }
  return all;
}
