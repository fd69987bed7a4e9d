// Draws configurations from what the exact method left, and finds the maximum flow of each.
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import type { Random, Sampling } from "../../../numeric/simulation/random.js";
import { liveConnections } from "../../hardware/hardware.js";
import { configurationSampler } from "../../hardware/sample.js";
import { Box } from "../exact/boxes.js";
import { MaxFlow, meets } from "../max-flow.js";
import { pointOf, POINTS, type Region } from "../questions.js";
import type { Capacities } from "../reduce.js";

/** Everything that decides a simulation's tallies. A question without a region is not simulated. */
export interface SimulationInputs extends Sampling {
  readonly capacities: Capacities;
  readonly fullRate: number;
  readonly demand?: number;
  readonly forRates?: Region;
  readonly forDemand?: Region;
}

/**
 * A tally holds the draws that meet the demand, then pairs of a sum and a sum of squares. The first
 * is of the flow over its ceiling. One for each point of the curve follows, of the full rate over
 * the ceiling, from the draws that reach that point and no other after it.
 */
export const MET = 0;
export const SHARES = 1;
export function placeOfPoint(point: number): number {
  return SHARES + 2 * point;
}

interface Drawn {
  readonly capacities: readonly number[];
  /** The largest flow in the box that it came from. */
  readonly ceiling: number;
}

/** A box is chosen in proportion to its weight. */
function samplerOf(
  { capacities, fullRate }: SimulationInputs,
  region: Region,
): (random: Random) => Drawn {
  if (region === "connected") {
    const draw = configurationSampler(capacities);
    return (random) => ({ capacities: draw(random).connections, ceiling: fullRate });
  }
  const { splits, boxes } = region;
  const box = new Box(capacities.laws);
  const reached = Float64Array.from(boxes, ({ weight }) => weight);
  for (let at = 1; at < reached.length; at++) reached[at] += reached[at - 1];
  return (random) => {
    const drawn = random() * reached[reached.length - 1];
    let low = 0;
    let high = reached.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (drawn < reached[middle]) high = middle;
      else low = middle + 1;
    }
    box.moveTo(splits, boxes[low]);
    const ceiling = splits[boxes[low].split].flow;
    return { capacities: liveConnections(capacities, box.draw(random)), ceiling };
  };
}

/** Returns a function that adds one sample to a tally. */
function tallierOf(inputs: SimulationInputs): (tally: number[], random: Random) => void {
  const { capacities, fullRate, demand = 0, forRates, forDemand } = inputs;
  const flow = new MaxFlow(capacities);
  const drawForRates = forRates && samplerOf(inputs, forRates);
  const drawForDemand = forDemand && samplerOf(inputs, forDemand);
  const add = (tally: number[], place: number, value: number): void => {
    tally[place] += value;
    tally[place + 1] += value * value;
  };
  return (tally, random) => {
    if (drawForDemand) {
      const rate = flow.solve(drawForDemand(random).capacities, demand);
      if (meets(rate, demand)) tally[MET]++;
    }
    if (!drawForRates) return;
    const drawn = drawForRates(random);
    const rate = flow.solve(drawn.capacities, drawn.ceiling);
    add(tally, SHARES, rate / drawn.ceiling);
    const point = pointOf(rate / fullRate);
    if (point > 0) add(tally, placeOfPoint(point), fullRate / drawn.ceiling);
  };
}

export function createSimulation(inputs: SimulationInputs): LaneSimulation {
  let addSample: ReturnType<typeof tallierOf> | undefined;
  return inLanes(splitIntoLanes(inputs.samples), inputs.seed, (count, random, advance) => {
    // A plan that goes to other threads never needs this thread's tables.
    addSample ??= tallierOf(inputs);
    const tally = new Array<number>(placeOfPoint(POINTS + 1)).fill(0);
    for (let done = 1; done <= count; done++) {
      addSample(tally, random);
      if (done % 1000 === 0) advance(done);
    }
    return tally;
  });
}

export function planDraws<Settings>(
  inputs: SimulationInputs,
  settings: Settings,
): SimulationPlan<Settings> {
  const simulation = createSimulation(inputs);
  return {
    task: "Simulating trusted relays",
    module: import.meta.url,
    inputs,
    simulation,
    settings,
  };
}
