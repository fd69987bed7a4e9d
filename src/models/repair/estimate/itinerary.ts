// The order in which a sample draws the marked steps of a pattern, and how each block moves along it.
import { blockOutcomes, type Block } from "../exact/block.js";
import { ratio } from "../exact/fixed-point.js";
import type { MarkedSteps } from "../pattern.js";

/** One marked step. */
export interface Stop {
  /** Whether the system must work there. */
  readonly works: boolean;
  /** The earlier stop that is next to it in time. The first has none, and names itself. */
  readonly neighbour: number;
}

/** A pattern, ready to be sampled, as plain data. */
export interface Itinerary {
  readonly stops: readonly Stop[];
  /**
   * Per distinct block, and then by its history: the chance that its state at the next stop differs
   * from that at the stop's neighbour. A history is a 1, followed by a bit for each stop so far.
   */
  readonly changes: readonly Float64Array[];
}

/** The marked steps by position. They start with a change of state, from its rarer side, and spread from there. */
function drawingOrder(works: readonly boolean[], rareState: boolean): number[] {
  const positions = [...works.keys()];
  const change = works.findIndex((state, at) => at + 1 < works.length && state !== works[at + 1]);
  if (change < 0) return positions;
  const pair = works[change] === rareState ? [change, change + 1] : [change + 1, change];
  return [...pair, ...positions.slice(change + 2), ...positions.slice(0, change).reverse()];
}

function changesOf(
  block: Block,
  steps: readonly number[],
  order: readonly number[],
  stops: readonly Stop[],
): Float64Array {
  const outcomes = 2 ** steps.length;
  const chances = new Array<bigint>(2 * outcomes).fill(0n);
  blockOutcomes(block, steps).forEach((chance, outcome) => {
    chances[order.reduce((history, at) => 2 * history + ((outcome >> at) & 1), 1)] = chance;
  });
  const changes = new Float64Array(outcomes);
  for (let history = outcomes - 1; history > 1; history--) {
    chances[history] = chances[2 * history] + chances[2 * history + 1];
    if (chances[history] === 0n) continue;
    const drawn = 31 - Math.clz32(history);
    const beside = (history >> (drawn - 1 - stops[drawn].neighbour)) & 1;
    changes[history] = Math.min(1, ratio(chances[2 * history + 1 - beside], chances[history]));
  }
  return changes;
}

/** `rareState` tells whether the system works less often than it is broken. */
export function itineraryOf(
  { steps, works }: MarkedSteps,
  blocks: readonly Block[],
  rareState: boolean,
): Itinerary {
  const order = drawingOrder(works, rareState);
  const stops = order.map((position) => ({
    works: works[position],
    neighbour: order.indexOf(position - Math.sign(position - order[0])),
  }));
  return { stops, changes: blocks.map((block) => changesOf(block, steps, order, stops)) };
}
