// The correlation of two steps, without subtracting two probabilities of the system.
// Let the parts become dependent in time one by one, from the root down. Part i then adds its own
// covariance times the gaps that it opens at the two steps, and these shares sum to the whole.
import { fold } from "../../../exact/walk/upward.js";
import type { Chance } from "../../../numeric/chance.js";
import { FLOATING } from "./arithmetic.js";
import { blockOutcomes, oncePerBlock, outcomeCovariance } from "./block.js";
import { denoised, ONE, times, toNumber } from "./fixed-point.js";
import { scanWindow, type RepairedDiagram } from "./tuple-scan.js";

/** Per node: how much likelier the system is to work if the node's part does, over `deviation`. */
function scaledGaps({ diagram, blocks }: RepairedDiagram, deviation: number): Float64Array {
  const availability = oncePerBlock((block) => blockOutcomes(block, [0])[1]);
  const gaps = new Float64Array(diagram.size);

  fold(diagram, { fails: 0n, works: ONE }, (part, ifFailed, ifWorking, node) => {
    gaps[node] = toNumber(denoised(ifWorking - ifFailed)) / deviation;
    return ifFailed + times(availability(blocks[part]), ifWorking - ifFailed);
  });
  return gaps;
}

export interface TwoSteps {
  readonly correlation: number;
  /** The chances of the four outcomes, if it took a scan. */
  readonly outcomes?: readonly number[];
}

/** Gives Cor at lags of 1 or more, for a system that can both work and fail. */
export function correlator(system: RepairedDiagram, chance: Chance): (lag: number) => TwoSteps {
  const gaps = scaledGaps(system, Math.sqrt(chance.works * chance.fails));
  return (lag) => {
    const steps = [0, lag];
    const own = oncePerBlock((block) => toNumber(outcomeCovariance(blockOutcomes(block, steps))));
    if (system.diagram.order.every((part) => own(system.blocks[part]) === 0)) {
      return { correlation: 0 };
    }
    let sum = 0;
    const visit = (part: number, nodes: Int32Array, start: number, weight: number): void => {
      sum += weight * gaps[nodes[start]] * (own(system.blocks[part]) * gaps[nodes[start + 1]]);
    };
    const outcomes = scanWindow(system, { steps, visit }, FLOATING);
    return { correlation: Math.max(-1, Math.min(1, sum)), outcomes };
  };
}
