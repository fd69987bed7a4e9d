import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import type { RepairParameters, RepairValues } from "../../models/repair/parts.js";
import { parseNumber } from "../../numeric/parse.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";

/** How connections and nodes break and are repaired. */
export const REPAIR_OPTIONS: Options = {
  break: { value: "P", help: "the chance that a connection breaks in a step" },
  "repair-time": { value: "TAU", help: "the steps for which it then stays broken" },
  "node-break": { value: "P", help: "the chance that a relay node breaks in a step (default 0)" },
  "node-repair-time": { value: "TAU", help: "its repair time (default --repair-time)" },
  part: { value: "NAME=P[,TAU]", help: "the values of one edge or node; may be repeated" },
};

function namedParts(args: Arguments): Record<string, RepairParameters> {
  const parts = new Map<string, RepairParameters>();
  for (const text of args.texts("part")) {
    const [, name, chance, time] = /^(.+)=([^=,]+)(?:,([^=,]+))?$/s.exec(text) ?? [];
    if (name === undefined) throw refusal(text, "--part", "NAME=P or NAME=P,TAU, as in f=0.01,20");
    if (parts.has(name)) throw new InputError(`--part names ${quote(name)} more than once.`);
    const read = (value: string, what: string): number =>
      parseNumber(value, `The ${what} in --part ${quote(text)}`);
    parts.set(name, {
      breakProbability: read(chance, "break probability"),
      repairTime: time === undefined ? undefined : read(time, "repair time"),
    });
  }
  return Object.fromEntries(parts);
}

/** Reads REPAIR_OPTIONS. */
export function repairValues(args: Arguments): RepairValues {
  return {
    breakProbability: args.number("break"),
    repairTime: args.number("repair-time"),
    node: {
      breakProbability: args.number("node-break"),
      repairTime: args.number("node-repair-time"),
    },
    parts: namedParts(args),
  };
}
