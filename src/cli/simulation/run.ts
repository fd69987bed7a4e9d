// Runs a command's simulation.
import { addTallies, type Tally } from "../../numeric/simulation/lanes.js";
import { allLanes, type NotedPlan, type SimulationPlan } from "../../numeric/simulation/plan.js";
import { checkWorkers, runLanes } from "../../numeric/simulation/threads.js";
import type { Arguments } from "../arguments.js";
import type { Output, Shardable } from "../command.js";

/** Runs some lanes of a plan on the threads that --workers allows, or else on `usual` of them. */
export async function runOnWorkers(
  plan: SimulationPlan,
  lanes: readonly number[],
  args: Arguments,
  usual?: number,
): Promise<Tally[]> {
  const workers = args.number("workers") ?? usual;
  return runLanes(plan, lanes, workers === undefined ? workers : checkWorkers(workers));
}

/** Runs all lanes of a plan, and adds their tallies. */
export async function totalsOf(plan: SimulationPlan, args: Arguments): Promise<number[]> {
  return addTallies(await runOnWorkers(plan, allLanes(plan), args));
}

/** Runs a simulation whole, and reports it as its merged shards would. */
export async function runWhole<Settings>(
  shardable: Shardable<Settings>,
  plan: NotedPlan<Settings>,
  args: Arguments,
): Promise<Output> {
  const output = await shardable.report(plan.settings, await totalsOf(plan, args));
  return { ...output, warnings: [...plan.warnings, ...(output.warnings ?? [])] };
}
