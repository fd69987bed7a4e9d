import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Options } from "../command.js";
import { flagsOf, partFlag } from "./attributes.js";

/** The ways to give the edges' lifetime law, which exclude each other. */
export const LAW_OPTIONS: Options = {
  ...flagsOf([ATTRIBUTES.rate], "edge"),
  weibull: { value: "SHAPE,SCALE", help: "or Weibull's law" },
  "gompertz-makeham": { value: "A,B,LAMBDA", help: "or the failure rate A + B exp(LAMBDA t)" },
  survival: { value: "FORMULA", help: 'or its survival as a formula in t, such as "1/(1+t^3)"' },
  hazard: { value: "FORMULA", help: "or its failure rate as a formula in t" },
};

export const PART_RATE_OPTION: Options = partFlag(
  [ATTRIBUTES.rate],
  "the constant failure rate of one edge, node or risk",
);

/** What `agingParts` reads, beside --part and the multiplicity. */
export const AGING_PART_OPTIONS: Options = {
  ...LAW_OPTIONS,
  ...flagsOf([ATTRIBUTES.rate], "node"),
  ...flagsOf([ATTRIBUTES.rate], "risk"),
  ...flagsOf([ATTRIBUTES.initial]),
};
