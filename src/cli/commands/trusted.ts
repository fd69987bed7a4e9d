import { InputError } from "../../base/errors.js";
import type { TrustedRelayOptions } from "../../models/trusted/options.js";
import { planTrustedRelays } from "../../models/trusted/plan.js";
import { TrustedRelays, type TrustedFacts } from "../../models/trusted/result.js";
import { linkTable, summaryOf } from "../../models/trusted/summary.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { NotedPlan, SimulationPlan } from "../../numeric/simulation/plan.js";
import type { Route } from "../../network/network.js";
import type { Arguments } from "../arguments.js";
import type { Command, Output, Shardable } from "../command.js";
import { defaultOf, flagsOf } from "../options/attributes.js";
import {
  FIBRE_FLAGS,
  fibreOptions,
  PART_STATE_FLAGS,
  partStateOptions,
} from "../options/hardware.js";
import { loadRoute, NETWORK_OPTIONS } from "../options/network.js";
import { samplingOptions, simulationFlags } from "../options/simulation.js";
import { runWhole } from "../simulation/run.js";
import { aligned, tableText } from "../text.js";

/** Which tables were asked for. */
interface Extras {
  readonly links: boolean;
  readonly curve: boolean;
}

interface Settings {
  readonly facts: TrustedFacts;
  readonly extras: Extras;
}

function trustedOptions(args: Arguments, route: Route): TrustedRelayOptions {
  return {
    ...partStateOptions(args, route),
    ...fibreOptions(args),
    keyRate: defaultOf(args, ATTRIBUTES.keyRate),
    demand: args.number("demand"),
    method: args.choice("method", ["exact", "simulate"]),
    ...samplingOptions(args),
    memory: args.number("memory"),
  };
}

function extrasOf(args: Arguments): Extras {
  return { links: args.has("links"), curve: args.has("curve") };
}

function outputOf(result: TrustedRelays, extras: Extras): Output {
  const { warnings, links, ...fields } = result;
  const curve = extras.curve ? result.table() : undefined;
  const tables = [extras.links && linkTable(links), curve];
  return {
    json: {
      ...fields,
      bottleneck: links.filter(({ bottleneck }) => bottleneck).map(({ name }) => name),
      links: extras.links ? links : undefined,
      curve: curve?.rows,
    },
    text: [
      aligned(summaryOf(result)),
      ...tables.flatMap((one) => (one ? tableText(one) : [])),
    ].join("\n\n"),
    warnings,
  };
}

function withExtras(plan: SimulationPlan<TrustedFacts>, args: Arguments): NotedPlan<Settings> {
  const settings = { facts: { ...plan.settings, warnings: [] }, extras: extrasOf(args) };
  return { ...plan, settings, warnings: plan.settings.warnings };
}

const shardable: Shardable<Settings> = {
  async plan(args) {
    const route = await loadRoute(args);
    const plan = planTrustedRelays(route, { ...trustedOptions(args, route), method: "simulate" });
    if (plan instanceof TrustedRelays) {
      throw new InputError("There is nothing to simulate: no failure of a part changes the rate.");
    }
    return withExtras(plan, args);
  },
  report: ({ facts, extras }, totals) => outputOf(new TrustedRelays(facts, totals), extras),
};

export const command: Command = {
  usage: "NETWORK [options]",
  positionals: 1,
  options: {
    demand: { value: "D", help: "also give the chance of at least D bit/s" },
    ...flagsOf([ATTRIBUTES.keyRate]),
    ...FIBRE_FLAGS,
    ...PART_STATE_FLAGS,
    method: { value: "exact|simulate", help: "by default exact where that is quick" },
    ...simulationFlags("configurations drawn for each estimate (default 20,000)"),
    memory: { value: "MB", help: "the exact method's budget (default 64)" },
    links: { help: "list each link's rate, and what it carries at the full rate" },
    curve: { help: "list the chance of each hundredth of the full rate" },
    ...NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    const route = await loadRoute(args);
    const plan = planTrustedRelays(route, trustedOptions(args, route));
    if (plan instanceof TrustedRelays) return outputOf(plan, extrasOf(args));
    return runWhole(shardable, withExtras(plan, args), args);
  },
};
