// The flags that every command about key rates shares: which parts work, and what the links are like.
import type {
  FibreOptions,
  HardwareOptions,
  LinkOptions,
  PartStateOptions,
} from "../../models/hardware/options.js";
import { PREVIOUS_STATES } from "../../models/repair/exact/previous-step.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Route } from "../../network/network.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { defaultOf, flagsOf } from "./attributes.js";
import { availabilityValues, MTBF_OPTIONS } from "./availability.js";
import {
  chanceOptions,
  fixedChances,
  MULTIPLICITY_OPTION,
  RELIABILITY_OPTIONS,
} from "./chances.js";
import { AGING_PART_OPTIONS } from "./law-flags.js";
import { agingParts } from "./laws.js";
import { REPAIR_OPTIONS, repairValues } from "./repair.js";

const AT_AN_AGE: Options = {
  age: { value: "T", help: "the hardware's age, in the unit of its law, which is one of these:" },
  ...AGING_PART_OPTIONS,
};

const PREVIOUS: Options = {
  previous: { value: "up|down", help: "the system's state one repair step earlier" },
};

const BY_AVAILABILITY: Options = {
  ...MTBF_OPTIONS,
  availability: { help: "take the MTBFs and MTTRs from the file alone" },
};

export const PART_STATE_FLAGS: Options = {
  ...MULTIPLICITY_OPTION,
  ...RELIABILITY_OPTIONS,
  ...AT_AN_AGE,
  ...REPAIR_OPTIONS,
  ...BY_AVAILABILITY,
  part: {
    value: "NAME=VALUES",
    help: "one part's P, failure rate K, repair values P[,TAU] or MTBF[,MTTR], as the model is; may be repeated",
  },
};

export const HARDWARE_FLAGS: Options = {
  ...PART_STATE_FLAGS,
  ...PREVIOUS,
  memory: { value: "MB", help: "budget for the diagram of connectivity (default 64)" },
};

export const FIBRE_FLAGS: Options = {
  ...flagsOf([ATTRIBUTES.length]),
  attenuation: {
    value: "KM",
    help: "attenuation length, for edges without their own dB/km (default 22)",
  },
  step: { value: "S", help: "one step in seconds (default 2L/c for the longest edge)" },
};

export const LINK_FLAGS: Options = {
  "p-gen": { value: "P", help: "a connection's chance of a link per step (default: from length)" },
  ...FIBRE_FLAGS,
  ...flagsOf([ATTRIBUTES.linkVisibility, ATTRIBUTES.swapSuccess, ATTRIBUTES.swapNoise]),
};

/** Whether a --part that no other flag gives a model is about repair, and not a reliability. */
function partMeansRepair(args: Arguments, { parts }: Route): boolean {
  const hasRepairTime = args.texts("part").some((given) => /,[^=]*$/.test(given));
  const hasOwnValues = parts.some(
    ({ breakProbability, repairTime }) => (breakProbability ?? repairTime) !== undefined,
  );
  return args.has("part") && (hasRepairTime || hasOwnValues);
}

/** Reads PART_STATE_FLAGS. --part serves the model that the other flags choose. */
export function partStateOptions(args: Arguments, route: Route): PartStateOptions {
  const firstOf = (options: Options): string | undefined =>
    Object.keys(options).find((name) => name !== "part" && args.has(name));
  const available = firstOf(BY_AVAILABILITY);
  const aged = firstOf(AT_AN_AGE);
  const stepped = firstOf({ ...REPAIR_OPTIONS, ...PREVIOUS });
  const given = [stepped, aged, firstOf(RELIABILITY_OPTIONS), available].filter(
    (name) => name !== undefined,
  );
  args.exclusive(...given);
  const repaired = given.length > 0 ? stepped !== undefined : partMeansRepair(args, route);
  return {
    ...(aged || repaired || available ? chanceOptions(args) : fixedChances(args)),
    // The multiplicity and the length stand beside the model.
    aging: aged ? { ...agingParts(args), multiplicity: undefined } : undefined,
    age: args.number("age"),
    repair: repaired ? repairValues(args) : undefined,
    availability: available
      ? { ...availabilityValues(args), multiplicity: undefined, length: undefined }
      : undefined,
  };
}

/** Reads HARDWARE_FLAGS. */
export function hardwareOptions(args: Arguments, route: Route): HardwareOptions {
  return {
    ...partStateOptions(args, route),
    previous: args.choice("previous", PREVIOUS_STATES),
    memory: args.number("memory"),
  };
}

/** Reads FIBRE_FLAGS. */
export function fibreOptions(args: Arguments): FibreOptions {
  return {
    length: defaultOf(args, ATTRIBUTES.length),
    attenuationLength: args.number("attenuation"),
    step: args.number("step"),
  };
}

/** Reads LINK_FLAGS. */
export function linkOptions(args: Arguments): LinkOptions {
  return {
    ...fibreOptions(args),
    generationProbability: args.number("p-gen"),
    linkVisibility: defaultOf(args, ATTRIBUTES.linkVisibility),
    swapSuccess: defaultOf(args, ATTRIBUTES.swapSuccess, "node"),
    swapNoise: defaultOf(args, ATTRIBUTES.swapNoise, "node"),
  };
}
