import { InputError } from "../../../base/errors.js";
import { tryExactly } from "../../../models/reliability/method.js";
import { Reliability } from "../../../models/reliability/result.js";
import { checkSampling } from "../../../numeric/simulation/random.js";
import type { Arguments } from "../../arguments.js";
import { joinOutputs, type Command, type Options, type Shardable } from "../../command.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION, RELIABILITY_OPTIONS } from "../../options/chances.js";
import { NETWORK_OPTIONS } from "../../options/network.js";
import { MODEL_OPTIONS } from "../../options/part-model.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { loadQuestion, reliabilityOutput, type Question } from "./question.js";
import type { ShardSettings } from "./shards.js";

const METHODS = ["exact", "simulate"] as const;

const WEAK_LINK_OPTIONS: Options = {
  importance: { help: "also the importance of every edge, node and risk" },
  cuts: { value: "N", help: "also the N most probable minimal cuts" },
  signature: { help: "also the survival signature, by edges and by nodes and risks that can fail" },
};

/** With `sampled`, the options of a simulation have had their effect on another part of the answer. */
async function answer(question: Question, args: Arguments, sampled: boolean): Promise<Reliability> {
  const sampling = samplingOptions(args);
  const found = tryExactly(question.route, {
    ...question.chances,
    ...(sampled ? {} : sampling),
    method: args.choice("method", METHODS),
    memory: args.number("memory"),
  });
  if (found instanceof Reliability) return found;
  // The simulator loads on demand, since most questions are answered exactly.
  const [{ estimateReliability }, { runStepsOnWorkers }] = await Promise.all([
    import("../../../planning/simulate/steps.js"),
    import("../../simulation/steps.js"),
  ]);
  const chosen = checkSampling(sampling, found.sampling.samples);
  return runStepsOnWorkers(estimateReliability({ ...found, sampling: chosen }), args);
}

const shardable: Shardable<ShardSettings> = {
  plan: async (args) => (await import("./shards.js")).planShards(args),
  report: async (settings, totals) => (await import("./shards.js")).reportShards(settings, totals),
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...RELIABILITY_OPTIONS,
    ...MULTIPLICITY_OPTION,
    ...WEAK_LINK_OPTIONS,
    types: { value: "ATTRIBUTE", help: "the file's attribute that gives the signature's types" },
    effort: { value: "F", help: "a factor on the work that the signature may take (default 1)" },
    ...MODEL_OPTIONS,
    method: {
      value: "exact|simulate",
      help: "by default exact within the memory budget, else simulated",
    },
    ...MEMORY_OPTION,
    ...simulationFlags("samples of a simulation (default 20,000; fewer on large networks)"),
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    if (args.choice("method", METHODS) === "simulate" && args.has("signature")) {
      throw new InputError(
        "--signature is computed exactly, so it cannot be simulated. Leave out --method.",
      );
    }
    const question = await loadQuestion(args);
    const overall = (sampled: boolean): Promise<Reliability> => answer(question, args, sampled);
    const asksMore = Object.keys(WEAK_LINK_OPTIONS).some((name) => args.has(name));
    const outputs = asksMore
      ? await (await import("./weak-links.js")).weakLinkOutputs(question, args, overall)
      : [reliabilityOutput(await overall(false), question.steadyState)];
    const output = joinOutputs(outputs);
    return { ...output, warnings: [...question.warnings, ...(output.warnings ?? [])] };
  },
};
