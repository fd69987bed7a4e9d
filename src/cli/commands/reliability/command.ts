import { InputError } from "../../../base/errors.js";
import { tryExactly, type ToSimulate } from "../../../models/reliability/method.js";
import { Reliability } from "../../../models/reliability/result.js";
import type { SimulationSettings } from "../../../models/reliability/simulate/simulation.js";
import { summaryOf } from "../../../models/reliability/summary.js";
import type { NotedPlan } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Options, Output, Shardable } from "../../command.js";
import { AGE_OPTIONS, lifeAtAge } from "../../options/age.js";
import {
  chanceOptions,
  MEMORY_OPTION,
  MULTIPLICITY_OPTION,
  RELIABILITY_OPTIONS,
} from "../../options/chances.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { aligned } from "../../text.js";
import type { Question } from "./weak-links.js";

const WEAK_LINK_OPTIONS: Options = {
  importance: { help: "also the importance of every edge and node" },
  cuts: { value: "N", help: "also the N most probable minimal cuts" },
  signature: { help: "also the survival signature, by edges and by nodes that can fail" },
};

function asksWeakLinks(args: Arguments): string | undefined {
  return Object.keys(WEAK_LINK_OPTIONS).find((name) => args.has(name));
}

function refuseWeakLinks(args: Arguments): void {
  const asked = asksWeakLinks(args);
  if (asked) throw new InputError(`--${asked} is computed exactly, so it cannot be simulated.`);
}

async function loadQuestion(args: Arguments): Promise<{ question: Question; warnings: string[] }> {
  const route = await loadRoute(args);
  const { life, age = 0, warnings } = await lifeAtAge(args, route);
  const aged = life?.connectionChances(age).map((chance, at) => [route.parts[at].name, chance]);
  const fixed = chanceOptions(args);
  const chances = aged
    ? { parts: Object.fromEntries(aged), multiplicity: fixed.multiplicity }
    : fixed;
  return {
    question: { route, chances, life, age },
    warnings: [
      ...warnings,
      ...(life?.warnings ?? []),
      ...(args.has("signature") ? [] : args.unused(["types"], "there is no --signature")),
    ],
  };
}

function outputOf(result: Reliability): Output {
  const { warnings, ...json } = result;
  return { json, text: aligned(summaryOf(result)), warnings };
}

/** The simulator loads on demand, since most questions are answered exactly. */
async function planOf(question: ToSimulate): Promise<NotedPlan<SimulationSettings>> {
  const { planSimulation } = await import("../../../models/reliability/simulate/simulation.js");
  return planSimulation(question);
}

async function simulatedOutput(question: ToSimulate, args: Arguments): Promise<Output> {
  const { runWhole } = await import("../../simulation/run.js");
  return runWhole(shardable, await planOf(question), args);
}

const shardable: Shardable<SimulationSettings> = {
  async plan(args) {
    refuseWeakLinks(args);
    const { question, warnings: noticed } = await loadQuestion(args);
    const { route, chances } = question;
    const options = { ...chances, ...samplingOptions(args), method: "simulate" as const };
    const plan = await planOf(tryExactly(route, options) as ToSimulate);
    const idle = args.unused(["memory"], "a shard is simulated");
    return { ...plan, warnings: [...noticed, ...plan.warnings, ...idle] };
  },
  async report(settings, totals) {
    const { simulatedReliability } = await import("../../../models/reliability/simulate/result.js");
    return outputOf(simulatedReliability(settings, totals, []));
  },
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...RELIABILITY_OPTIONS,
    ...MULTIPLICITY_OPTION,
    ...WEAK_LINK_OPTIONS,
    types: { value: "ATTRIBUTE", help: "the file's attribute that gives the signature's types" },
    ...AGE_OPTIONS,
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
    const method = args.choice("method", ["exact", "simulate"]);
    if (method === "simulate") refuseWeakLinks(args);
    const { question, warnings } = await loadQuestion(args);
    const extras = asksWeakLinks(args)
      ? (await import("./weak-links.js")).weakLinkOutputs(question, args)
      : [];
    const found = tryExactly(question.route, {
      ...question.chances,
      ...samplingOptions(args),
      method,
      memory: args.number("memory"),
    });
    const answer =
      found instanceof Reliability ? outputOf(found) : await simulatedOutput(found, args);
    const outputs = [answer, ...extras];
    return {
      json: Object.assign({}, ...outputs.map(({ json }) => json)),
      text: outputs.map(({ text }) => text).join("\n\n"),
      warnings: [...warnings, ...outputs.flatMap((output) => output.warnings ?? [])],
    };
  },
};
