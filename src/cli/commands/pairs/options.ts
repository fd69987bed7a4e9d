// The parts' chances: as they are given, from lifetime laws at an age, or from MTBF and MTTR.
import { OpenRoute } from "../../../models/pairs/open-route.js";
import { checkSites, type AnyPairsOptions } from "../../../models/pairs/question.js";
import type { ChanceOptions } from "../../../network/attributes/chances.js";
import type { Network } from "../../../network/network.js";
import type { Part } from "../../../network/part.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import { lifeAtAge } from "../../options/age.js";
import { availabilityValues } from "../../options/availability.js";
import {
  chanceOptions,
  fixedChances,
  MULTIPLICITY_OPTION,
  RELIABILITY_OPTIONS,
} from "../../options/chances.js";
import { loadNetwork } from "../../options/network.js";
import {
  availabilitySelector,
  idleWithoutAvailability,
  MODEL_OPTIONS,
} from "../../options/part-model.js";
import { samplingOptions } from "../../options/simulation.js";

export const QUESTION_OPTIONS: Options = {
  from: { value: "A", help: "only the pairs of this site, by id or label" },
  ...RELIABILITY_OPTIONS,
  ...MULTIPLICITY_OPTION,
  ...MODEL_OPTIONS,
};

/** The chances at the --age as options, or undefined without one. */
async function chancesAtAge(args: Arguments, network: Network): Promise<ChanceOptions | undefined> {
  const relays = new OpenRoute(network);
  const { life, age = 0, warnings } = await lifeAtAge(args, relays);
  args.warnings.push(...warnings);
  if (!life) return undefined;
  const asRelay = life.connectionChances(age);
  const asEnd = (await lifeAtAge(args, network.allTerminal())).life?.connectionChances(age) ?? [];
  args.warnings.push(...life.warnings);

  // A value by name would hold for an end of a pair too, so a relay's default law stays a default.
  const chances = relays.parts.map(({ name }, at) => [name, asRelay[at]] as const);
  const isDefault = (at: number): boolean => asRelay[at].fails !== asEnd[at].fails;
  const defaults = new Map(chances.filter((_, at) => isDefault(at)));
  return {
    parts: Object.fromEntries(chances.filter((_, at) => !isDefault(at))),
    node: defaults.size > 0 ? ({ name }: Part) => defaults.get(name) : undefined,
    multiplicity: chanceOptions(args).multiplicity,
  };
}

export async function loadQuestion(
  args: Arguments,
): Promise<{ network: Network; options: AnyPairsOptions }> {
  const selector = availabilitySelector(args);
  const network = await loadNetwork(args);
  checkSites(network);
  const aged = await chancesAtAge(args, network);
  const common = { from: args.text("from"), ...samplingOptions(args) };
  if (selector) {
    const fixed = Object.keys(RELIABILITY_OPTIONS);
    args.warnings.push(...args.unused(fixed, "MTBF and MTTR give the chances"));
    return {
      network,
      options: { ...availabilityValues(args), ...common, measure: "availability" },
    };
  }
  args.warnings.push(...idleWithoutAvailability(args));
  if (!aged) return { network, options: { ...fixedChances(args), ...common } };
  // A node's own reliability would beat the default that its law gives.
  const unrated = network.mapNodes(() => ({ reliability: undefined }));
  return { network: unrated, options: { ...aged, ...common } };
}
