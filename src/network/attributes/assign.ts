// Every model gives values to parts by one rule: a value by name, else the part's own attribute,
// else the default for its kind. Terminals take no default.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { describePart, type Part } from "../part.js";
import type { System } from "../system.js";
import { checkMultiplicity } from "./values.js";

/** One value for all parts, or a function that gives each its own. */
export type PerPart<Value> = Value | ((part: Part) => Value | undefined);

/** How the parts of a system behave. */
export interface PartValues<Value> {
  /** The default for edges, and for the blocks of a block diagram. */
  readonly edge?: PerPart<Value>;
  /** The default for relay nodes. Without it they never fail. */
  readonly node?: PerPart<Value>;
  /** Values for single parts by name, terminals too. They win over the parts' own attributes. */
  readonly parts?: Readonly<Record<string, Value>>;
}

export interface Assignment<Value> {
  /** In the order of `system.parts`; undefined where nothing applies. */
  readonly values: readonly (Value | undefined)[];
  /** One for each default that had no effect. */
  readonly warnings: readonly string[];
}

function valuesByName<Value>(
  system: System,
  parts: PartValues<Value>["parts"],
): Map<string, Value> {
  if (parts === undefined) return new Map();
  if (typeof parts !== "object" || parts === null || Array.isArray(parts)) {
    throw refusal(parts, 'The option "parts"', "an object of values by part name");
  }
  const names = new Set(system.parts.map((part) => part.name));
  for (const name of Object.keys(parts)) {
    if (names.has(name)) continue;
    const hint = suggestNearest(name, names);
    throw new InputError(`There is no part ${quote(name)} in ${quote(system.name)}.${hint}`);
  }
  return new Map(Object.entries(parts));
}

/** `own` reads a part's attribute. `quantity` names it in warnings: "reliability". */
export function assignParts<Value>(
  system: System,
  options: PartValues<Value>,
  quantity: string,
  own: (part: Part) => Value | undefined = () => undefined,
): Assignment<Value> {
  const named = valuesByName(system, options.parts);
  const used = { edge: false, node: false };
  const values = system.parts.map((part) => {
    const specific = named.get(part.name) ?? own(part);
    if (specific !== undefined || part.terminal) return specific;
    used[part.kind] = true;
    const fallback = options[part.kind];
    return typeof fallback === "function"
      ? (fallback as (part: Part) => Value | undefined)(part)
      : fallback;
  });
  const reasons = {
    edge: "every edge has its own",
    node: "it applies to relay nodes without their own, and there are none",
  };
  const warnings = (["edge", "node"] as const)
    .filter((kind) => options[kind] !== undefined && !used[kind])
    .map((kind) => `The default ${kind} ${quantity} has no effect: ${reasons[kind]}.`);
  return { values, warnings };
}

/** The parallel connections of each part: 1 for a node, and by default. */
export function assignMultiplicities(
  system: System,
  multiplicity: PerPart<number> | undefined,
): { readonly values: readonly number[]; readonly warnings: readonly string[] } {
  if (multiplicity !== undefined && typeof multiplicity !== "function") {
    checkMultiplicity(multiplicity, "The multiplicity");
  }
  const own = (part: Part): number | undefined => part.multiplicity;
  const { values, warnings } = assignParts(system, { edge: multiplicity }, "multiplicity", own);
  const checked = values.map((value, index) =>
    value === undefined
      ? 1
      : checkMultiplicity(value, `The multiplicity of ${describePart(system.parts[index])}`),
  );
  return { values: checked, warnings };
}
