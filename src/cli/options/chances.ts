import type { ChanceOptions } from "../../network/attributes/chances.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";

export const MULTIPLICITY_OPTION: Options = {
  multiplicity: { value: "N", help: "parallel connections in an edge (default 1)" },
};

/** Defaults for the attribute `reliability`. */
export const RELIABILITY_OPTIONS: Options = {
  edge: { value: "P", help: "the chance that one connection works" },
  "edge-failure": { value: "Q", help: "or the chance that it fails" },
  node: { value: "P", help: "the chance that a relay node works (default 1)" },
  "node-failure": { value: "Q", help: "or the chance that it fails" },
};

export const MEMORY_OPTION: Options = {
  memory: { value: "MB", help: "the exact engine's memory budget (default 1024)" },
};

/** A chance given as --NAME or as its complement --NAME-failure. */
export function chanceOf(args: Arguments, name: string): ChanceInput | undefined {
  const opposite = `${name}-failure`;
  args.exclusive(name, opposite);
  const failure = args.chance(opposite);
  if (failure === undefined) return args.chance(name);
  const { works, fails } = toChance(failure, `--${opposite}`);
  return { works: fails, fails: works };
}

/** Reads RELIABILITY_OPTIONS and MULTIPLICITY_OPTION. */
export function chanceOptions(args: Arguments): ChanceOptions {
  return {
    edge: chanceOf(args, "edge"),
    node: chanceOf(args, "node"),
    multiplicity: args.number("multiplicity"),
  };
}
