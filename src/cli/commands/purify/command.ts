import { InputError } from "../../../base/errors.js";
import { purifiedLink, PurifiedLink } from "../../../models/purification/link.js";
import { purifiedNetwork, PurifiedNetwork } from "../../../models/purification/network.js";
import type { LinkParameters } from "../../../models/purification/parameters.js";
import { bestLinkRounds } from "../../../models/purification/rounds/link-rounds.js";
import {
  bestNetworkRounds,
  FIDELITY_SCOPES,
} from "../../../models/purification/rounds/network-rounds.js";
import {
  PurificationSimulation,
  type SimulationSettings,
} from "../../../models/purification/simulate/result.js";
import { linkSubject, planSimulation } from "../../../models/purification/simulate/simulation.js";
import { ATTRIBUTES } from "../../../network/attributes/declarations.js";
import type { Arguments } from "../../arguments.js";
import type { Command, Shardable } from "../../command.js";
import { defaultOf, flagsOf } from "../../options/attributes.js";
import { loadRoute } from "../../options/network.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { runWhole } from "../../simulation/run.js";
import {
  fidelityOption,
  LINK_OPTIONS,
  linkOptions,
  networkLinkOptions,
  ONLY_NETWORK_OPTIONS,
} from "./options.js";
import {
  fixedOutput,
  searchOutput,
  simulatedOutput,
  type Choice,
  type Purified,
  type Search,
} from "./output.js";

function singleLink(args: Arguments): LinkParameters {
  for (const name of ["fidelity", "repair-rate", "schedule-rate"]) {
    args.require(name, args.text(name));
  }
  return linkOptions(args) as LinkParameters;
}

interface Solution {
  /** The link or network with the rounds that were given, or else with the best. */
  readonly subject: Purified | null;
  readonly search?: Search;
  readonly warnings: readonly string[];
}

async function solve(args: Arguments): Promise<Solution> {
  const route = args.positionals.length > 0 ? await loadRoute(args) : undefined;
  const before = route ? [] : args.unused(Object.keys(ONLY_NETWORK_OPTIONS), "it needs a NETWORK");
  const rounds = defaultOf(args, ATTRIBUTES.rounds);
  if (rounds !== undefined) {
    const subject = route
      ? purifiedNetwork(route, { ...networkLinkOptions(args), rounds })
      : purifiedLink({ ...singleLink(args), rounds });
    const idle = args.unused(
      ["max-rounds", "min-fidelity", "fidelity-of"],
      "--rounds leaves nothing to search",
    );
    return { subject, warnings: [...before, ...subject.warnings, ...idle] };
  }
  const limits = {
    maxRounds: args.number("max-rounds"),
    minFidelity: fidelityOption(args, "min-fidelity"),
  };
  const fidelityOf = args.choice("fidelity-of", FIDELITY_SCOPES);
  const search = route
    ? bestNetworkRounds(route, { ...networkLinkOptions(args), ...limits, fidelityOf })
    : bestLinkRounds({ ...singleLink(args), ...limits });
  return { subject: search.best, search, warnings: [...before, ...search.warnings] };
}

const shardable: Shardable<SimulationSettings & Choice> = {
  async plan(args) {
    const { subject, search, warnings } = await solve(args);
    if (subject === null) {
      throw new InputError(`There is nothing to simulate. ${warnings.join(" ")}`);
    }
    const simulated =
      subject instanceof PurifiedLink ? linkSubject(subject) : PurifiedNetwork.subject(subject);
    const plan = planSimulation(simulated, {
      ...samplingOptions(args),
      times: args.numbers("times"),
    });
    return {
      ...plan,
      settings: { ...plan.settings, rounds: subject.rounds, searched: search !== undefined },
      warnings: [
        ...warnings,
        ...(search ? [] : args.unused(["memory"], "it belongs to the exact method")),
      ],
    };
  },
  report: (settings, totals) =>
    simulatedOutput(new PurificationSimulation(settings, totals, []), settings),
};

export const command: Command = {
  usage: "[NETWORK] --fidelity F0 --repair-rate R1 --schedule-rate R4 [options]",
  positionals: 1,
  options: {
    ...LINK_OPTIONS,
    "max-rounds": { value: "N", help: "search from 0 to N rounds (default 30)" },
    "min-fidelity": { value: "F", help: "only rounds that reach this fidelity count" },
    ...flagsOf([ATTRIBUTES.rounds]),
    times: { value: "T1,T2", help: "the availability at these times after a fresh start" },
    method: { value: "exact|simulate", help: "by default exact" },
    ...simulationFlags("runs of a simulation (default up to 10,000)"),
    ...ONLY_NETWORK_OPTIONS,
  },
  shardable,
  async run(args) {
    if (args.choice("method", ["exact", "simulate"]) === "simulate") {
      return runWhole(shardable, await shardable.plan(args), args);
    }
    const { subject, search, warnings } = await solve(args);
    const times = args.numbers("times");
    const lost = !search && subject instanceof PurifiedNetwork ? subject.underflow : null;
    const output = search ? searchOutput(search, times) : fixedOutput(subject as Purified, times);
    return {
      ...output,
      warnings: [
        ...warnings,
        ...(lost ? [lost] : []),
        ...args.unused(["samples", "seed"], "it needs --method simulate"),
      ],
    };
  },
};
