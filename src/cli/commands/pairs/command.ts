import { tryExactly } from "../../../models/pairs/method.js";
import type { Question } from "../../../models/pairs/question.js";
import { Pairs } from "../../../models/pairs/result.js";
import type { SimulationSettings } from "../../../models/pairs/simulate/simulation.js";
import { addTallies } from "../../../numeric/simulation/lanes.js";
import { allLanes } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Shardable } from "../../command.js";
import { MEMORY_OPTION } from "../../options/chances.js";
import { READ_OPTIONS } from "../../options/read.js";
import { simulationFlags } from "../../options/simulation.js";
import { checkFiles, FILE_OPTIONS, writeFiles } from "./files.js";
import { loadQuestion, QUESTION_OPTIONS } from "./options.js";
import { outputOf, rowsWanted } from "./output.js";

/** The simulator loads on demand, since most questions are answered exactly. */
async function simulate(question: Question, args: Arguments): Promise<Pairs> {
  const { planSimulation } = await import("../../../models/pairs/simulate/simulation.js");
  const { simulatedPairs } = await import("../../../models/pairs/simulate/result.js");
  const { runOnWorkers } = await import("../../simulation/run.js");
  const plan = planSimulation(question);
  const totals = addTallies(await runOnWorkers(plan, allLanes(plan), args));
  return simulatedPairs(plan.settings, totals, plan.warnings, question.network);
}

const shardable: Shardable<SimulationSettings & { readonly rows: number }> = {
  async plan(args) {
    const { planSimulation } = await import("../../../models/pairs/simulate/simulation.js");
    const rows = rowsWanted(args);
    const { network, options } = await loadQuestion(args);
    const plan = planSimulation(
      tryExactly(network, { ...options, method: "simulate" }) as Question,
    );
    const idle = [
      ...args.unused(["memory"], "a shard is simulated"),
      ...args.unused(Object.keys(FILE_OPTIONS), "a shard holds only a share of the samples"),
    ];
    return { ...plan, settings: { ...plan.settings, rows }, warnings: [...plan.warnings, ...idle] };
  },
  async report(settings, totals) {
    const { simulatedPairs } = await import("../../../models/pairs/simulate/result.js");
    return outputOf(simulatedPairs(settings, totals, []), settings.rows);
  },
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...QUESTION_OPTIONS,
    worst: { value: "N", help: "how many of the worst sites and pairs to list (default 20)" },
    ...FILE_OPTIONS,
    method: {
      value: "exact|simulate",
      help: "by default exact within the memory budget, else simulated",
    },
    ...MEMORY_OPTION,
    ...simulationFlags("samples of a simulation (default 20,000; fewer on large networks)"),
    ...READ_OPTIONS,
  },
  shardable,
  async run(args) {
    const rows = rowsWanted(args);
    const method = args.choice("method", ["exact", "simulate"]);
    await checkFiles(args);
    const { network, options } = await loadQuestion(args);
    const found = tryExactly(network, { ...options, method, memory: args.number("memory") });
    const result = found instanceof Pairs ? found : await simulate(found, args);
    await writeFiles(result, args);
    return outputOf(result, rows);
  },
};
