// The command may simulate two things: the configurations of a mean, and the deliveries of the best
// protocol. A shard holds one simulation, so the lanes of the second follow those of the first.
import * as draws from "../../../models/repeater/life/simulate.js";
import * as deliveries from "../../../models/repeater/simulate/simulation.js";
import type { LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";

interface Inputs {
  readonly draws?: draws.SimulationInputs;
  readonly deliveries?: deliveries.SimulationInputs;
}

/** The tally of a draw has a fixed length, so it comes first. */
function joined(first?: LaneSimulation, second?: LaneSimulation): LaneSimulation {
  const before = first?.lanes.length ?? 0;
  const noDraws = new Array<number>(draws.TALLY_LENGTH).fill(0);
  return {
    lanes: [...(first?.lanes ?? []), ...(second?.lanes ?? [])],
    runLane(lane, advance) {
      if (first && lane < before) return first.runLane(lane, advance);
      return [...noDraws, ...(second?.runLane(lane - before, advance) ?? [])];
    },
  };
}

export function createSimulation(inputs: Inputs): LaneSimulation {
  return joined(
    inputs.draws && draws.createSimulation(inputs.draws),
    inputs.deliveries && deliveries.createSimulation(inputs.deliveries),
  );
}

/** One plan for both. Undefined if there is neither. */
export function planBoth<Settings>(
  ofDraws: SimulationPlan | undefined,
  ofDeliveries: SimulationPlan | undefined,
  settings: Settings,
): SimulationPlan<Settings> | undefined {
  const first = ofDraws ?? ofDeliveries;
  if (!first) return undefined;
  return {
    task: first.task,
    module: import.meta.url,
    inputs: { draws: ofDraws?.inputs, deliveries: ofDeliveries?.inputs },
    simulation: joined(ofDraws?.simulation, ofDeliveries?.simulation),
    settings,
  };
}

/** The totals of the deliveries. Those of the draws are at the start of `totals`. */
export function deliveryTotals(totals: readonly number[]): readonly number[] {
  return totals.slice(draws.TALLY_LENGTH);
}
