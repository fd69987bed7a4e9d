// The three ways in which the commands of planning get their parts' chances: as they are given, from
// lifetime laws at an age, or from MTBF and MTTR in the long run.
import type { Aging } from "../../models/aging/result.js";
import type { Availability } from "../../models/availability/result.js";
import type { Route } from "../../network/network.js";
import type { Chance } from "../../numeric/chance.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { AGE_OPTIONS, lifeAtAge } from "./age.js";
import { AVAILABILITY_OPTIONS, availabilityValues, MTBF_OPTIONS } from "./availability.js";
import { RELIABILITY_OPTIONS } from "./chances.js";

export const MODEL_OPTIONS: Options = {
  ...AGE_OPTIONS,
  availability: { help: "or from MTBF and MTTR in the long run, as any of these options implies" },
  ...AVAILABILITY_OPTIONS,
  part: {
    value: "NAME=P",
    help: "one part's reliability; or its failure rate at an --age, or its MTBF[,MTTR]; may be repeated",
  },
};

/** The flag that chooses the availability model, if one is given. */
export function availabilitySelector(args: Arguments): string | undefined {
  const selector = ["availability", ...Object.keys(MTBF_OPTIONS)].find((name) => args.has(name));
  if (selector) args.exclusive("age", selector);
  return selector;
}

/** Without the availability model, its flags do nothing. Only --part serves every model. */
export function idleWithoutAvailability(args: Arguments): string[] {
  const flags = Object.keys(AVAILABILITY_OPTIONS).filter((name) => name !== "part");
  return args.unused(flags, "there is no --availability");
}

export interface PartModel {
  /** Undefined for fixed chances. */
  readonly model?: Aging | Availability;
  readonly age?: number;
  readonly steadyState: boolean;
  /** For a model: the chances of one connection of each part. */
  readonly connections?: readonly Chance[];
  readonly warnings: readonly string[];
}

export async function loadPartModel(args: Arguments, route: Route): Promise<PartModel> {
  const selector = availabilitySelector(args);
  const { life, age, warnings } = await lifeAtAge(args, route);
  if (!selector) {
    const idle = idleWithoutAvailability(args);
    return {
      model: life,
      age,
      steadyState: false,
      connections: life?.connectionChances(age as number),
      warnings: [...warnings, ...(life?.warnings ?? []), ...idle],
    };
  }
  // Loaded here, so that a plain reliability does not wait for it.
  const { availability } = await import("../../models/availability/availability.js");
  const model = availability(route, availabilityValues(args));
  const { parts } = model.model;
  const idle = args.unused(Object.keys(RELIABILITY_OPTIONS), "MTBF and MTTR give the chances");
  return {
    model,
    steadyState: true,
    connections: parts.connections,
    warnings: [...warnings, ...parts.warnings, ...idle],
  };
}
