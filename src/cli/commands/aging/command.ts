import { aging } from "../../../models/aging/aging.js";
import type { Aging } from "../../../models/aging/result.js";
import { estimateLifetimes } from "../../../models/aging/simulate/estimates.js";
import { planLifetimes, type LifetimeSettings } from "../../../models/aging/simulate/simulation.js";
import type { Route } from "../../../network/network.js";
import type { NotedPlan } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Options, Shardable } from "../../command.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../../options/chances.js";
import { AGING_PART_OPTIONS, PART_RATE_OPTION } from "../../options/law-flags.js";
import { agingParts } from "../../options/laws.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { runWhole } from "../../simulation/run.js";
import { exactOutput, simulatedOutput } from "./output.js";

const MOST_SAMPLES = 1e12;

const EXACT_OPTIONS: Options = {
  gavrilov: { help: "also Gavrilov's approximation of a chain's failure rate" },
  formulas: { help: "also S(t), μ(t) and, for constant rates, the exact mean time to failure" },
  ...MEMORY_OPTION,
};

function agingOf(route: Route, args: Arguments, method?: "exact"): Aging {
  return aging(route, {
    ...agingParts(args),
    flux: args.number("flux"),
    memory: args.number("memory"),
    method,
  });
}

function planOf(life: Aging, args: Arguments, isFallBack: boolean): NotedPlan<LifetimeSettings> {
  const questions = { times: args.numbers("times"), quantiles: args.numbers("quantiles") };
  const idle = isFallBack ? ["gavrilov", "formulas"] : Object.keys(EXACT_OPTIONS);
  return {
    ...planLifetimes(life, { ...samplingOptions(args), ...questions, isFallBack }, MOST_SAMPLES),
    warnings: [...life.warnings, ...args.unused(idle, "it belongs to the exact method")],
  };
}

const shardable: Shardable<LifetimeSettings> = {
  plan: async (args) => planOf(agingOf(await loadRoute(args), args), args, false),
  report: (settings, totals) => simulatedOutput(estimateLifetimes(settings, totals)),
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...AGING_PART_OPTIONS,
    ...PART_RATE_OPTION,
    ...MULTIPLICITY_OPTION,
    flux: { value: "F", help: "connections that must work side by side (default 1)" },
    times: { value: "T1,T2", help: "the ages to report (default: eleven that span a life)" },
    quantiles: { value: "P1,P2", help: "also the ages by which these shares have failed" },
    ...EXACT_OPTIONS,
    method: { value: "exact|simulate", help: "by default exact within the budget, else simulated" },
    ...simulationFlags("lifetimes to simulate (default 100,000; fewer on large networks)"),
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    const method = args.choice("method", ["exact", "simulate"]);
    if (method === "simulate") return runWhole(shardable, await shardable.plan(args), args);
    const life = agingOf(await loadRoute(args), args, method);
    if (life.method === "simulate") return runWhole(shardable, planOf(life, args, true), args);
    const output = exactOutput(life, {
      times: args.numbers("times"),
      quantiles: args.numbers("quantiles"),
      gavrilov: args.has("gavrilov"),
      formulas: args.has("formulas"),
    });
    const idle = args.unused(["samples", "seed"], "the method is exact");
    return { ...output, warnings: [...life.warnings, ...idle, ...(output.warnings ?? [])] };
  },
};
