import { checkNonNegative } from "../../base/checks.js";
import { exponential } from "../../models/aging/laws/exponential.js";
import { gompertzMakeham } from "../../models/aging/laws/gompertz-makeham.js";
import type { LifetimeLaw } from "../../models/aging/laws/law.js";
import { lifetimeLaw } from "../../models/aging/laws/user-law.js";
import { weibull } from "../../models/aging/laws/weibull.js";
import type { AgingParts } from "../../models/aging/parts.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Arguments } from "../arguments.js";
import { defaultOf, namedParts } from "./attributes.js";
import { LAW_OPTIONS } from "./law-flags.js";

function constantRate(args: Arguments, name: string): LifetimeLaw | undefined {
  return args.has(name) ? exponential(checkNonNegative(args.number(name), `--${name}`)) : undefined;
}

/** Reads LAW_OPTIONS, or their copies whose names start with `prefix`. */
export function edgeLaw(args: Arguments, prefix: string = ""): LifetimeLaw | undefined {
  args.exclusive(...Object.keys(LAW_OPTIONS).map((name) => prefix + name));
  const power = args.numbers(`${prefix}weibull`, 2);
  if (power) return weibull(power[0], power[1]);
  const growth = args.numbers(`${prefix}gompertz-makeham`, 3);
  if (growth) return gompertzMakeham(growth[0], growth[1], growth[2]);
  const survival = args.text(`${prefix}survival`);
  const hazard = args.text(`${prefix}hazard`);
  return (survival ?? hazard) === undefined
    ? constantRate(args, `${prefix}rate`)
    : lifetimeLaw({ survival, hazard });
}

function namedLaws(args: Arguments): Record<string, LifetimeLaw> {
  const named = Object.entries(namedParts(args, [ATTRIBUTES.rate], "duct=0.01"));
  return Object.fromEntries(named.map(([name, { rate }]) => [name, exponential(rate)]));
}

/** Reads AGING_PART_OPTIONS, PART_RATE_OPTION and MULTIPLICITY_OPTION. */
export function agingParts(args: Arguments): AgingParts {
  return {
    edge: edgeLaw(args),
    node: constantRate(args, "node-rate"),
    risk: constantRate(args, "risk-rate"),
    parts: namedLaws(args),
    multiplicity: defaultOf(args, ATTRIBUTES.multiplicity),
    initial: args.chance("initial"),
  };
}
