// The options with which a command asks its question at one age, in place of fixed chances.
import type { Aging } from "../../models/aging/result.js";
import type { Route } from "../../network/network.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { RELIABILITY_OPTIONS } from "./chances.js";
import { AGING_PART_OPTIONS } from "./law-flags.js";

export const AGE_OPTIONS: Options = {
  age: { value: "T", help: "take the parts' chances from their lifetime laws at this age" },
  ...AGING_PART_OPTIONS,
};

/** The aging model if there is an --age, with a warning for each option of the other kind. */
export async function lifeAtAge(
  args: Arguments,
  route: Route,
): Promise<{ life?: Aging; age?: number; warnings: string[] }> {
  const age = args.number("age");
  if (age === undefined) {
    return { warnings: args.unused(Object.keys(AGING_PART_OPTIONS), "there is no --age") };
  }
  // Loaded here, so that a plain reliability does not wait for the aging model.
  const [{ aging }, { agingParts }] = await Promise.all([
    import("../../models/aging/aging.js"),
    import("./laws.js"),
  ]);
  const idle = args.unused(
    Object.keys(RELIABILITY_OPTIONS),
    "at an --age the laws give the chances",
  );
  return { life: aging(route, agingParts(args)), age, warnings: idle };
}
