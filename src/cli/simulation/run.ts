import { addTallies, runLanes } from "../../numeric/simulation/lanes.js";
import type { Arguments } from "../arguments.js";
import type { Output, Shardable } from "../command.js";

/** Runs a simulation whole, as its merged shards would report it. `task` names its progress. */
export async function runSimulation<Settings>(
  shardable: Shardable<Settings>,
  args: Arguments,
  task: string,
): Promise<Output> {
  const { simulation, settings, warnings = [] } = await shardable.plan(args);
  const output = shardable.report(settings, addTallies(runLanes(simulation, task)));
  return { ...output, warnings: [...warnings, ...(output.warnings ?? [])] };
}
