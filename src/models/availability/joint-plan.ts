// One command may need several simulations: of the outages, of a chance at each time, and of years.
// As one plan they share the threads, and one set of shards.
import { addTallies, type LaneSimulation, type Tally } from "../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../numeric/simulation/plan.js";
import * as reliability from "../reliability/simulate/simulation.js";
import * as endings from "./estimate/simulation.js";
import * as downtime from "./simulate/simulation.js";

/** The simulators by the ends of their addresses, since shards may run in different folders. */
const SIMULATORS: Readonly<Record<string, { createSimulation(inputs: never): LaneSimulation }>> = {
  "reliability/simulate/simulation": reliability,
  "availability/estimate/simulation": endings,
  "availability/simulate/simulation": downtime,
};

type JointInputs = readonly { readonly simulator: string; readonly inputs: unknown }[];

/** A joint tally lists the lengths of the members' tallies, and then those tallies. */
function joined(members: readonly LaneSimulation[]): LaneSimulation {
  const count = Math.min(...members.map(({ lanes }) => lanes.length));
  const lanesWithin = ({ lanes }: LaneSimulation, joint: number): number[] =>
    [...lanes.keys()].filter((lane) => lane % count === joint);
  const samplesOf = (member: LaneSimulation, joint: number): number =>
    lanesWithin(member, joint).reduce((sum, lane) => sum + member.lanes[lane], 0);
  return {
    lanes: Array.from({ length: count }, (_, joint) =>
      members.reduce((sum, member) => sum + samplesOf(member, joint), 0),
    ),
    runLane(joint, advance) {
      let done = 0;
      const run = (member: LaneSimulation, lane: number): Tally => {
        const tally = member.runLane(lane, (samples) => advance(done + samples));
        done += member.lanes[lane];
        return tally;
      };
      const tallies = members.map((member) =>
        addTallies(lanesWithin(member, joint).map((lane) => run(member, lane))),
      );
      // Only one lane gives the lengths, since the lanes' tallies are added up.
      return [...tallies.map(({ length }) => (joint === 0 ? length : 0)), ...tallies.flat()];
    },
  };
}

export function createSimulation(members: JointInputs): LaneSimulation {
  return joined(
    members.map(({ simulator, inputs }) => SIMULATORS[simulator].createSimulation(inputs as never)),
  );
}

/** There must be at least one plan. */
export function jointPlan<Settings>(
  plans: readonly SimulationPlan[],
  settings: Settings,
): SimulationPlan<Settings> {
  const inputs: JointInputs = plans.map(({ module, inputs: own }) => ({
    simulator: Object.keys(SIMULATORS).find((end) => module.includes(`/${end}.`)) as string,
    inputs: own,
  }));
  return {
    task: plans.length === 1 ? plans[0].task : "Simulating",
    module: import.meta.url,
    inputs,
    simulation: joined(plans.map(({ simulation }) => simulation)),
    settings,
  };
}

/** The totals of each of the `count` members of a joint plan. */
export function splitTotals(totals: Tally, count: number): Tally[] {
  let end = count;
  return totals.slice(0, count).map((length) => {
    end += length;
    return totals.slice(end - length, end);
  });
}
