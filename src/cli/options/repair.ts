import type { RepairValues } from "../../models/repair/parts.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { defaultOf, flagsOf, namedParts, partFlag } from "./attributes.js";

const { breakProbability, repairTime } = ATTRIBUTES;
const REPAIR_ATTRIBUTES = [breakProbability, repairTime];

/** How connections, nodes and risks break and are repaired. */
export const REPAIR_OPTIONS: Options = {
  ...flagsOf(REPAIR_ATTRIBUTES),
  ...partFlag(REPAIR_ATTRIBUTES, "the values of one edge, node or risk"),
};

/** Reads REPAIR_OPTIONS. */
export function repairValues(args: Arguments): RepairValues {
  return {
    breakProbability: defaultOf(args, breakProbability),
    repairTime: defaultOf(args, repairTime),
    node: {
      breakProbability: defaultOf(args, breakProbability, "node"),
      repairTime: defaultOf(args, repairTime, "node"),
    },
    risk: {
      breakProbability: defaultOf(args, breakProbability, "risk"),
      repairTime: defaultOf(args, repairTime, "risk"),
    },
    parts: namedParts(args, REPAIR_ATTRIBUTES, "f=0.01,20"),
  };
}
