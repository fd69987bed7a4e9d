// The flags that say how a log is read, and those of the network that the fit may be carried to.
import { InputError } from "../../../base/errors.js";
import { DATE_STYLES, ROLES, type FailureLogOptions } from "../../../formats/log/options.js";
import { checkTimeUnit } from "../../../formats/log/units.js";
import { CHOICES } from "../../../formats/options.js";
import type { Route } from "../../../network/network.js";
import { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import { MEMORY_OPTION, MULTIPLICITY_OPTION } from "../../options/chances.js";
import { AGING_PART_OPTIONS, LAW_OPTIONS, PART_RATE_OPTION } from "../../options/law-flags.js";
import { loadRoute, NETWORK_OPTIONS } from "../../options/network.js";
import { columnFlags, READ_OPTIONS } from "../../options/read.js";
import { simulationFlags } from "../../options/simulation.js";

export const LOG_OPTIONS: Options = {
  until: { value: "DATE", help: "the end of observation, for devices that have not failed" },
  dates: { value: DATE_STYLES.join("|"), help: "how dates are written, where they leave doubt" },
  "failed-value": { value: "TEXT", help: "the entry that marks a failure; may be repeated" },
  "time-unit": {
    value: "UNIT",
    help: "of the results, and of times that state none: h, days, years",
  },
  column: { value: "ROLE=NAME", help: `a column by name or number, for: ${ROLES.join(", ")}` },
  encoding: READ_OPTIONS.encoding,
  decimal: READ_OPTIONS.decimal,
  delimiter: READ_OPTIONS.delimiter,
  sheet: { value: "NAME", help: "the workbook's sheet with the log, by name or number" },
};

/** A flag that both files have belongs to the log, and the network's has a prefix. */
function networkFlag(name: string): string {
  const isShared = Object.hasOwn(LOG_OPTIONS, name) && Object.hasOwn(NETWORK_OPTIONS, name);
  return isShared ? `network-${name}` : name;
}

export const BAND_OPTIONS: Options = {
  times: {
    value: "T1,T2",
    help: "the network's ages, such as 1y,5y (default: eleven that span a life)",
  },
  ...MULTIPLICITY_OPTION,
  ...Object.fromEntries(
    Object.entries(AGING_PART_OPTIONS).filter(([name]) => !Object.hasOwn(LAW_OPTIONS, name)),
  ),
  ...PART_RATE_OPTION,
  flux: { value: "F", help: "connections that must work side by side (default 1)" },
  ...MEMORY_OPTION,
  ...simulationFlags("bootstrap samples for the network's band (default 1,000)"),
  ...Object.fromEntries(
    Object.entries(NETWORK_OPTIONS).map(([name, option]) => [networkFlag(name), option]),
  ),
};

export function logOptions(args: Arguments): FailureLogOptions {
  return {
    columns: columnFlags(args, ROLES, "time=Hours"),
    until: args.text("until"),
    dates: args.choice("dates", DATE_STYLES),
    failedValue: args.has("failed-value") ? args.texts("failed-value") : undefined,
    timeUnit: args.has("time-unit") ? checkTimeUnit(args.text("time-unit")) : undefined,
    encoding: args.text("encoding"),
    decimal: args.choice("decimal", CHOICES.decimal),
    delimiter: args.choice("delimiter", CHOICES.delimiter),
    sheet: args.text("sheet"),
  };
}

/** A message about the network, with its flags as this command calls them. */
export function forNetwork(message: string): string {
  return message.replace(/--([a-z-]+)/g, (_, name) => `--${networkFlag(name)}`);
}

export function rethrowForNetwork(error: unknown): never {
  if (error instanceof InputError) error.message = forNetwork(error.message);
  throw error;
}

/** The network that the second argument names, with its terminals. */
export async function loadSecondRoute(args: Arguments): Promise<Route> {
  const flags = Object.entries(NETWORK_OPTIONS).flatMap(([name, { value }]) =>
    args.texts(networkFlag(name)).map((text) => (value ? `--${name}=${text}` : `--${name}`)),
  );
  const own = new Arguments([...flags, "--", ...args.positionals.slice(1)], NETWORK_OPTIONS);
  try {
    return await loadRoute(own);
  } finally {
    args.warnings.push(...own.warnings.map(forNetwork));
  }
}
