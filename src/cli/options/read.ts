// How a network's file is read. Every command that takes a network has these options.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { CHOICES, COLUMN_KEYS } from "../../formats/options.js";
import type { ReadNetworkOptions } from "../../formats/read-network.js";
import type { Arguments } from "../arguments.js";
import type { Options } from "../command.js";

export const READ_OPTIONS: Options = {
  nodes: { value: "FILE", help: "a table of the nodes, with a column id" },
  column: {
    value: "ATTRIBUTE=NAME",
    help: "read an attribute from this column, by name or number",
  },
  format: { value: "NAME", help: `the file's format: ${CHOICES.format.join(", ")}` },
  encoding: { value: "NAME", help: "the file's encoding, such as windows-1250" },
  "length-unit": { value: "UNIT", help: "of lengths that state none: km (default), m, mi or ft" },
  decimal: { value: "point|comma", help: "the file's decimal mark" },
  delimiter: { value: "NAME", help: `between a table's cells: ${CHOICES.delimiter.join(", ")}` },
  sheet: { value: "NAME", help: "the workbook's sheet of edges, by name or number" },
  "node-sheet": { value: "NAME", help: "its sheet of nodes; --node-sheet= reads none" },
  "map-tolerance": { value: "METRES", help: "within which a map's lines meet (default 10)" },
  header: { help: "the edge list's first row is a header" },
  "no-header": { help: "the edge list's first row is an edge" },
  opposite: { value: "merge|keep", help: "whether A→B and B→A are one edge or two" },
};

/** Reads --column for these keys. `example` shows its use in a refusal. */
export function columnFlags(
  args: Arguments,
  keys: readonly string[],
  example: string,
): Record<string, string | null> {
  const found = new Map<string, string | null>();
  for (const text of args.texts("column")) {
    const [, attribute, name] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (attribute === undefined) throw refusal(text, "--column", `written as in ${example}`);
    const wanted = attribute.trim().replace(/[-_ ]/g, "").toLowerCase();
    const key = keys.find((known) => known.toLowerCase() === wanted);
    if (key === undefined) {
      throw new InputError(
        `--column ${text} must start with an attribute, and ${quote(attribute)} is none.` +
          suggestNearest(attribute, keys),
      );
    }
    if (found.has(key)) throw new InputError(`--column gives ${key} more than once.`);
    found.set(key, name.trim() || null);
  }
  return Object.fromEntries(found);
}

export function readOptions(args: Arguments): ReadNetworkOptions {
  args.exclusive("header", "no-header");
  const saysHeader = args.has("header") || args.has("no-header");
  return {
    nodes: args.text("nodes"),
    columns: columnFlags(args, COLUMN_KEYS, "length=Fibre"),
    format: args.choice("format", CHOICES.format),
    encoding: args.text("encoding"),
    lengthUnit: args.choice("length-unit", CHOICES.lengthUnit),
    decimal: args.choice("decimal", CHOICES.decimal),
    header: saysHeader ? args.has("header") : undefined,
    opposite: args.choice("opposite", CHOICES.opposite),
    delimiter: args.choice("delimiter", CHOICES.delimiter),
    sheet: args.text("sheet"),
    nodeSheet: args.text("node-sheet") === "" ? null : args.text("node-sheet"),
    mapTolerance: args.number("map-tolerance"),
  };
}
