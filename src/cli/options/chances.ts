import type { ChanceOptions } from "../../network/attributes/chances.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { defaultOf, flagsOf, namedParts } from "./attributes.js";

export const MULTIPLICITY_OPTION: Options = flagsOf([ATTRIBUTES.multiplicity]);

/** Defaults for the attribute `reliability`. */
export const RELIABILITY_OPTIONS: Options = flagsOf([ATTRIBUTES.reliability]);

export const MEMORY_OPTION: Options = {
  memory: { value: "MB", help: "the exact engine's memory budget (default 1024)" },
};

/** Reads RELIABILITY_OPTIONS and MULTIPLICITY_OPTION. */
export function chanceOptions(args: Arguments): ChanceOptions {
  return {
    edge: defaultOf(args, ATTRIBUTES.reliability),
    node: defaultOf(args, ATTRIBUTES.reliability, "node"),
    risk: defaultOf(args, ATTRIBUTES.reliability, "risk"),
    multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
  };
}

/** The same, with the chances that --part gives to single parts. */
export function fixedChances(args: Arguments): ChanceOptions {
  if (!args.has("part")) return chanceOptions(args);
  const named = Object.entries(namedParts(args, [ATTRIBUTES.reliability], "duct=0.999"));
  const parts = Object.fromEntries(named.map(([name, { reliability }]) => [name, reliability]));
  return { ...chanceOptions(args), parts };
}
