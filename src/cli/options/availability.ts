import type { AvailabilityValues } from "../../models/availability/parts.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";
import { defaultOf, flagsOf, namedParts, partFlag } from "./attributes.js";

const { mtbf, mttr, cutRate, length, multiplicity } = ATTRIBUTES;

/** The flags that belong to this model alone, so that any of them selects it. */
export const MTBF_OPTIONS: Options = flagsOf([mtbf, mttr, cutRate]);

/** How connections, nodes and risks fail and are repaired in continuous time. */
export const AVAILABILITY_OPTIONS: Options = {
  ...MTBF_OPTIONS,
  ...flagsOf([length]),
  ...partFlag([mtbf, mttr], "the MTBF and MTTR of one edge, node or risk"),
};

/** Reads AVAILABILITY_OPTIONS and MULTIPLICITY_OPTION. */
export function availabilityValues(args: Arguments): AvailabilityValues {
  args.exclusive("mtbf", "cut-rate");
  const [node, risk] = (["node", "risk"] as const).map((kind) => ({
    mtbf: defaultOf(args, mtbf, kind),
    mttr: defaultOf(args, mttr, kind),
  }));
  return {
    mtbf: defaultOf(args, mtbf),
    mttr: defaultOf(args, mttr),
    cutRate: defaultOf(args, cutRate),
    length: defaultOf(args, length),
    node,
    risk,
    parts: namedParts(args, [mtbf, mttr], "duct=10years,48h"),
    multiplicity: defaultOf(args, multiplicity),
  };
}
