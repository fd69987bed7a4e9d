import { InputError } from "../../../base/errors.js";
import { KEY_RATE_OPTIONS } from "../../../models/keyrate/options.js";
import { planKeyRate, simulatedResult, type SimulatedFacts } from "../../../models/keyrate/plan.js";
import { KeyRate } from "../../../models/keyrate/result.js";
import { configurationTable, summaryOf } from "../../../models/keyrate/summary.js";
import type { NotedPlan, SimulationPlan } from "../../../numeric/simulation/plan.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Output, Shardable } from "../../command.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { runWhole } from "../../simulation/run.js";
import { aligned, tableText } from "../../text.js";
import { KEYRATE_OPTIONS, keyRateOptions } from "./options.js";

/** Which tables were asked for. */
interface Extras {
  readonly points: boolean;
  readonly configurations: boolean;
  readonly waitingTimes: boolean;
}

function extrasOf(args: Arguments): Extras {
  return {
    points: args.has("cutoffs"),
    configurations: args.has("configurations"),
    waitingTimes: args.has("waiting-times"),
  };
}

function outputOf(result: KeyRate, extras: Extras): Output {
  const { warnings, configurations, ...fields } = result;
  const waitingTimes = extras.waitingTimes
    ? result.waitingTimes({ cutoff: result.best.cutoff ?? Infinity })
    : undefined;
  const listed = extras.configurations ? configurations : null;
  const tables = [
    extras.points && result.table(),
    listed && configurationTable(listed),
    waitingTimes,
  ];
  const unlisted = "--configurations has no effect: only an exact mean has a list of them.";
  return {
    json: {
      ...fields,
      withoutCutoff: result.at(Infinity),
      configurationCount: configurations?.length ?? null,
      configurations: listed?.map(({ keyRate, ...rest }) => ({ ...rest, best: keyRate.best })),
      waitingTimes: waitingTimes?.rows,
    },
    text: [
      aligned(summaryOf(result)),
      ...tables.flatMap((one) => (one ? tableText(one) : [])),
    ].join("\n\n"),
    warnings: [...warnings, ...(extras.configurations && !listed ? [unlisted] : [])],
  };
}

/** JSON has no Infinity, so the numbers that may be infinite are text. */
interface Settings {
  readonly facts: Omit<SimulatedFacts, "coherenceTime" | "cutoffs">;
  readonly coherenceTime: string;
  readonly cutoffs?: readonly string[];
  readonly extras: Extras;
}

function withPlainSettings(
  plan: SimulationPlan<SimulatedFacts>,
  args: Arguments,
): NotedPlan<Settings> {
  const { coherenceTime, cutoffs, warnings, ...facts } = plan.settings;
  const settings = {
    facts: { ...facts, warnings: [] },
    coherenceTime: String(coherenceTime),
    cutoffs: cutoffs?.map(String),
    extras: extrasOf(args),
  };
  return { ...plan, settings, warnings };
}

const shardable: Shardable<Settings> = {
  async plan(args) {
    const route = await loadRoute(args);
    const options = { ...keyRateOptions(args, route), method: "simulate" as const };
    const plan = planKeyRate(route, options, "keyrate", KEY_RATE_OPTIONS);
    if (plan instanceof KeyRate) {
      throw new InputError(`There is nothing to simulate. ${plan.undefinedReason}`);
    }
    return withPlainSettings(plan, args);
  },
  report({ facts, coherenceTime, cutoffs, extras }, totals) {
    const numbers = { coherenceTime: Number(coherenceTime), cutoffs: cutoffs?.map(Number) };
    return outputOf(simulatedResult({ ...facts, ...numbers }, totals), extras);
  },
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    ...KEYRATE_OPTIONS,

    configurations: { help: "list the working configurations up to symmetry" },
    "waiting-times": { help: "list the distribution of the waiting time at the best cut-off" },
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    const route = await loadRoute(args);
    const plan = planKeyRate(route, keyRateOptions(args, route), "keyrate", KEY_RATE_OPTIONS);
    if (plan instanceof KeyRate) return outputOf(plan, extrasOf(args));
    return runWhole(shardable, withPlainSettings(plan, args), args);
  },
};
