import { InputError } from "../../../base/errors.js";
import { tryExactly } from "../../../models/pairs/method.js";
import { MEASURES } from "../../../models/pairs/parts.js";
import type { AnyPairsOptions, Question } from "../../../models/pairs/question.js";
import { Pairs } from "../../../models/pairs/result.js";
import type { SimulationSettings } from "../../../models/pairs/simulate/simulation.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Options, Shardable } from "../../command.js";
import {
  AVAILABILITY_OPTIONS,
  availabilityValues,
  MTBF_OPTIONS,
} from "../../options/availability.js";
import {
  chanceOptions,
  MEMORY_OPTION,
  MULTIPLICITY_OPTION,
  RELIABILITY_OPTIONS,
} from "../../options/chances.js";
import { loadNetwork } from "../../options/network.js";
import { READ_OPTIONS } from "../../options/read.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { checkFiles, FILE_OPTIONS, writeFiles } from "./files.js";
import { outputOf, rowsWanted } from "./output.js";

function firstGiven(args: Arguments, options: Options): string | undefined {
  return Object.keys(options).find((name) => args.has(name));
}

function optionsOf(args: Arguments): AnyPairsOptions {
  const timed = firstGiven(args, MTBF_OPTIONS) ?? (args.has("part") ? "part" : undefined);
  const measure = args.choice("measure", MEASURES) ?? (timed ? "availability" : "reliability");
  const isFixed = measure === "reliability";
  const foreign = firstGiven(args, isFixed ? AVAILABILITY_OPTIONS : RELIABILITY_OPTIONS);
  if (foreign) {
    const cause = args.has("measure") ? "--measure" : `--${timed}`;
    const asked = timed || args.has("measure") ? `${cause} asks for` : "without --mtbf or --measure this is";
    throw new InputError(
      `--${foreign} belongs to the ${isFixed ? "availability" : "reliability"}, but ${asked} the ${measure}.`,
    );
  }
  return {
    ...(isFixed ? chanceOptions(args) : availabilityValues(args)),
    ...samplingOptions(args),
    measure,
    from: args.text("from"),
  };
}

/** The simulator loads on demand, since most questions are answered exactly. */
async function simulate(question: Question, args: Arguments): Promise<Pairs> {
  const { planSimulation } = await import("../../../models/pairs/simulate/simulation.js");
  const { simulatedPairs } = await import("../../../models/pairs/simulate/result.js");
  const { addTallies } = await import("../../../numeric/simulation/lanes.js");
  const { allLanes } = await import("../../../numeric/simulation/plan.js");
  const { runOnWorkers } = await import("../../simulation/run.js");
  const plan = planSimulation(question);
  const totals = addTallies(await runOnWorkers(plan, allLanes(plan), args));
  return simulatedPairs(plan.settings, totals, plan.warnings, question.network);
}

const shardable: Shardable<SimulationSettings & { readonly rows: number }> = {
  async plan(args) {
    const { planSimulation } = await import("../../../models/pairs/simulate/simulation.js");
    const rows = rowsWanted(args);
    const options = { ...optionsOf(args), method: "simulate" as const };
    const plan = planSimulation(tryExactly(await loadNetwork(args), options) as Question);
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
    from: { value: "A", help: "only the pairs of this site, by id or label" },
    ...RELIABILITY_OPTIONS,
    ...MULTIPLICITY_OPTION,
    measure: {
      value: MEASURES.join("|"),
      help: "by default the availability if one of the options below gives a time or a cut rate",
    },
    ...AVAILABILITY_OPTIONS,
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
    const options = {
      ...optionsOf(args),
      method: args.choice("method", ["exact", "simulate"]),
      memory: args.number("memory"),
    };
    await checkFiles(args);
    const found = tryExactly(await loadNetwork(args), options);
    const result = found instanceof Pairs ? found : await simulate(found, args);
    await writeFiles(result, args);
    return outputOf(result, rows);
  },
};
