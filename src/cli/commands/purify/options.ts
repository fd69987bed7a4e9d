import { DECAYS, DURATIONS, type LinkParameters } from "../../../models/purification/parameters.js";
import type { NetworkLinkOptions } from "../../../models/purification/parts.js";
import { checkFidelity } from "../../../models/purification/recursion.js";
import { ATTRIBUTES } from "../../../network/attributes/declarations.js";
import type { ChanceInput } from "../../../numeric/chance.js";
import { parseChance, parseNumber } from "../../../numeric/parse.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import { defaultOf, flagsOf, namedParts, partFlag } from "../../options/attributes.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../../options/chances.js";
import { NETWORK_OPTIONS } from "../../options/network.js";

const LINK_ATTRIBUTES = [ATTRIBUTES.fidelity, ATTRIBUTES.repairRate, ATTRIBUTES.scheduleRate];

export const LINK_OPTIONS: Options = {
  ...flagsOf(LINK_ATTRIBUTES),
  duration: { value: "linear|sqrt|T", help: "n rounds take n (default), √n or a fixed time" },
  success: { value: "P|recursion", help: "the chance that a purification succeeds (default 1)" },
  decay: { value: DECAYS.join("|"), help: "r2 and λ are 1/f (default), or 1 − f" },
  "aging-rate": { value: "R2", help: "from fresh to prone, in place of --decay" },
  "failure-rate": { value: "LAMBDA", help: "from prone to failed, in place of --decay" },
};

export const ONLY_NETWORK_OPTIONS: Options = {
  "fidelity-of": {
    value: "worst-path|best-path|link",
    help: "what must reach --min-fidelity (default worst-path)",
  },
  ...partFlag(LINK_ATTRIBUTES, "the values of one edge"),
  ...MULTIPLICITY_OPTION,
  node: { value: "P", help: "the availability of a relay node (default 1)" },
  risk: { value: "P", help: "the availability of a shared risk" },
  ...MEMORY_OPTION,
  ...NETWORK_OPTIONS,
};

function parseFidelity(text: string, what: string): ChanceInput {
  checkFidelity(parseNumber(text, what), what);
  return parseChance(text, what);
}

export function fidelityOption(args: Arguments, name: string): ChanceInput | undefined {
  const text = args.text(name);
  return text === undefined ? undefined : parseFidelity(text, `--${name}`);
}

export function linkOptions(args: Arguments): Partial<LinkParameters> {
  const isWord = (name: string): boolean => /^[a-z]/i.test(args.text(name) ?? "");
  return {
    fidelity: fidelityOption(args, "fidelity"),
    repairRate: defaultOf(args, ATTRIBUTES.repairRate),
    scheduleRate: defaultOf(args, ATTRIBUTES.scheduleRate),
    duration: isWord("duration") ? args.choice("duration", DURATIONS) : args.number("duration"),
    success: isWord("success")
      ? args.choice("success", ["recursion"] as const)
      : args.chance("success"),
    decay: args.choice("decay", DECAYS),
    agingRate: args.number("aging-rate"),
    failureRate: args.number("failure-rate"),
  };
}

export function networkLinkOptions(args: Arguments): NetworkLinkOptions {
  return {
    ...linkOptions(args),
    parts: namedParts(args, LINK_ATTRIBUTES, "f=0.7,0.2"),
    multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
    node: args.chance("node"),
    risk: args.chance("risk"),
    memory: args.number("memory"),
  };
}
