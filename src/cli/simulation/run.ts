// What every command that simulates has in common.
import { addTallies, type Tally } from "../../numeric/simulation/lanes.js";
import {
  allLanes,
  type NotedPlan,
  type Sampling,
  type SimulationPlan,
} from "../../numeric/simulation/plan.js";
import type { Arguments } from "../arguments.js";
import type { Options, Output, Shardable } from "../command.js";

/** `samplesHelp` says what a sample is for this command, and how many it takes by default. */
export function simulationFlags(samplesHelp: string): Options {
  return {
    samples: { value: "N", help: samplesHelp },
    seed: { value: "N", help: "seed of a simulation (default 1)" },
    workers: { value: "N", help: "its threads (default: one per processor, and one for a shard)" },
  };
}

export function samplingOptions(args: Arguments): Partial<Sampling> {
  return { samples: args.number("samples"), seed: args.number("seed") };
}

/** Runs some lanes of a plan on the threads that --workers allows, or else on `usual` of them. */
export async function runOnWorkers(
  plan: SimulationPlan,
  lanes: readonly number[],
  args: Arguments,
  usual?: number,
): Promise<Tally[]> {
  const { checkWorkers, runLanes } = await import("../../numeric/simulation/threads.js");
  const workers = args.number("workers") ?? usual;
  return runLanes(plan, lanes, workers === undefined ? workers : checkWorkers(workers));
}

/** Runs a simulation whole, and reports it as its merged shards would. */
export async function runWhole<Settings>(
  shardable: Shardable<Settings>,
  plan: NotedPlan<Settings>,
  args: Arguments,
): Promise<Output> {
  const totals = addTallies(await runOnWorkers(plan, allLanes(plan), args));
  const output = shardable.report(plan.settings, totals);
  return { ...output, warnings: [...plan.warnings, ...(output.warnings ?? [])] };
}
