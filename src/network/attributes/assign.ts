// Every model gives values to parts by one rule: a value by name, else the part's own attribute,
// else the default for its kind. Terminals take no default.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import { Route } from "../network.js";
import { describePart, type Part } from "../part.js";
import type { System } from "../system.js";
import { columnKey, valueIn, type AnyKind, type Attribute } from "./attribute.js";

/** One value for all parts, or a function that gives each its own. */
export type PerPart<Value> = Value | ((part: Part) => Value | undefined);

/** How the parts of a system behave. */
export interface PartValues<Value> {
  /** The default for edges, and for the blocks of a block diagram. */
  readonly edge?: PerPart<Value>;
  /** The default for relay nodes. Without it they never fail. */
  readonly node?: PerPart<Value>;
  /** The default for shared risks. A risk without a value never fails, with a warning. */
  readonly risk?: PerPart<Value>;
  /** Values for single parts by name, terminals too. They win over the parts' own attributes. */
  readonly parts?: Readonly<Record<string, Value>>;
}

export interface Assignment<Value> {
  /** The value of each of `system.parts`, or undefined where nothing applies. */
  readonly values: readonly (Value | undefined)[];
  /** One for each default that had no effect. */
  readonly warnings: readonly string[];
}

/** An option that has been asked already, with its value for each of `system.parts`. */
export class PartList<Value> {
  constructor(readonly values: readonly (Value | undefined)[]) {}
}

/** An option that serves the parts for which nothing before it has a value. */
export interface Fallback<Value> {
  readonly option: PerPart<Value> | PartList<Value> | undefined;
  covers(part: Part, index: number): boolean;
  /** The warning, without its full stop, if no part comes to ask it. */
  readonly ifUnused?: string;
}

/** Where the values of one quantity come from, in order of precedence. */
export interface Sources<Value> {
  /** The values of the option "parts", from `namedValues`. */
  readonly named?: readonly (Value | undefined)[];
  readonly attribute?: Attribute;
  /** Turns a part's own attribute into a value, where the two differ in type. */
  fromOwn?(own: never): Value;
  readonly fallbacks: readonly Fallback<Value>[];
}

export function isEdge(part: Part): boolean {
  return part.kind === "edge";
}

export function isRisk(part: Part): boolean {
  return part.kind === "risk";
}

export function valueFor<Value>(option: PerPart<Value> | undefined, part: Part): Value | undefined {
  return typeof option === "function"
    ? (option as (part: Part) => Value | undefined)(part)
    : option;
}

/** The values of the option "parts", in the order of `system.parts`. */
export function namedValues<Value>(
  system: System,
  parts: PartValues<Value>["parts"],
): readonly (Value | undefined)[] {
  if (parts === undefined) return [];
  if (typeof parts !== "object" || parts === null || Array.isArray(parts)) {
    throw refusal(parts, 'The option "parts"', "an object of values by part name");
  }
  const names = new Set(system.parts.map((part) => part.name));
  for (const name of Object.keys(parts)) {
    if (names.has(name)) continue;
    const hint = suggestNearest(name, names);
    throw new InputError(`There is no part ${quote(name)} in ${quote(system.name)}.${hint}`);
  }
  return system.parts.map(({ name }) => (Object.hasOwn(parts, name) ? parts[name] : undefined));
}

/**
 * Ends a warning that the parts' own values beat an option. It names the file's columns that gave
 * them, and the way to leave those unread.
 */
export function withColumns(
  warning: string,
  system: System,
  attribute: Attribute,
  kinds: readonly AnyKind[] = attribute.on,
): string {
  const fields = system instanceof Route ? (system.network.reading?.attributes ?? []) : [];
  const columns = fields.filter(
    ({ on, usedAs }) =>
      kinds.includes(on) && (usedAs === attribute.name || usedAs === attribute.complement?.name),
  );
  if (columns.length === 0) return `${warning}.`;
  const names = new Set(columns.map(({ name }) => quote(name)));
  const flags = new Set(
    columns.map(
      ({ on, usedAs }) => `--column ${columnKey(attribute, on, usedAs !== attribute.name)}=`,
    ),
  );
  return (
    `${warning}. The column ${[...names].join(" or ")} gives the ${attribute.name}; to leave it ` +
    `unread, give ${[...flags].join(" ")} (the option "columns").`
  );
}

/** The rule itself. */
export function assignValues<Value>(system: System, sources: Sources<Value>): Assignment<Value> {
  const { named = [], attribute, fromOwn = (own: never): Value => own } = sources;
  const fallbacks = sources.fallbacks.filter(({ option }) => option !== undefined);
  const asked = new Set<Fallback<Value>>();
  const withOwnValue: number[] = [];

  const values = system.parts.map((part, index) => {
    const byName = named[index] ?? undefined;
    if (byName !== undefined) return byName;
    const own = attribute && valueIn(part, attribute);
    if (own !== undefined) {
      withOwnValue.push(index);
      return fromOwn(own as never);
    }
    for (const fallback of fallbacks) {
      if (!fallback.covers(part, index)) continue;
      asked.add(fallback);
      const { option } = fallback;
      const value = option instanceof PartList ? option.values[index] : valueFor(option, part);
      if (value !== undefined) return value;
    }
    return undefined;
  });

  const warnings = fallbacks.flatMap((fallback) => {
    const { ifUnused, covers } = fallback;
    if (asked.has(fallback) || ifUnused === undefined) return [];
    const winners = withOwnValue.filter((index) => covers(system.parts[index], index));
    const kinds = new Set(winners.map((index) => system.parts[index].kind));
    return attribute ? withColumns(ifUnused, system, attribute, [...kinds]) : `${ifUnused}.`;
  });
  return { values, warnings };
}

/** The options "edge", "node" and "risk". `quantity` names what they give in warnings: "reliability". */
export function kindFallbacks<Value>(
  { edge, node, risk }: Partial<Record<AnyKind, Fallback<Value>["option"]>>,
  quantity: string,
): Fallback<Value>[] {
  return [
    {
      option: edge,
      covers: isEdge,
      ifUnused: `The default edge ${quantity} has no effect: every edge has its own`,
    },
    {
      option: node,
      covers: (part) => part.kind === "node" && !part.terminal,
      ifUnused:
        `The default node ${quantity} has no effect: it applies to relay nodes without their ` +
        "own, and there are none",
    },
    {
      option: risk,
      covers: isRisk,
      ifUnused:
        `The default risk ${quantity} has no effect: it applies to shared risks without their ` +
        "own, and there are none",
    },
  ];
}

const NAMED_RISKS = 3;

/** The warning, if one is due, that risks have none of the `values`, which are those of `system.parts`. */
export function warnOfIdleRisks(
  system: System,
  values: readonly unknown[],
  { name, flags }: Pick<Attribute, "name" | "flags">,
): string[] {
  const idle = system.parts.filter((part, at) => isRisk(part) && values[at] === undefined);
  if (idle.length === 0) return [];
  const named = idle.slice(0, NAMED_RISKS).map((part) => quote(part.name));
  const more = idle.length > NAMED_RISKS ? ` and ${idle.length - NAMED_RISKS} more` : "";
  const flag = flags?.risk ? ` (--${flags.risk.name} on the command line)` : "";
  const subject =
    idle.length === 1
      ? `The risk ${named[0]} has no ${name}, so it never fails.`
      : `The risks ${named.join(", ")}${more} have no ${name}, so they never fail.`;
  return [`${subject} Give one with the option "risk"${flag}.`];
}

/** The rule for the usual options. In place of an attribute, a noun says that parts have none. */
export function assignParts<Value>(
  system: System,
  options: PartValues<Value>,
  quantity: Attribute | string,
): Assignment<Value> {
  const isNoun = typeof quantity === "string";
  return assignValues(system, {
    named: namedValues(system, options.parts),
    attribute: isNoun ? undefined : quantity,
    fallbacks: kindFallbacks(options, isNoun ? quantity : quantity.name),
  });
}

/** A checked number for each part from an attribute of edges, which is 1 wherever nothing is given. */
export function assignToEdges(
  system: System,
  attribute: Attribute<number>,
  option: PerPart<number> | undefined,
): { readonly values: readonly number[]; readonly warnings: readonly string[] } {
  const { name, quantity } = attribute;
  if (option !== undefined && typeof option !== "function") quantity.check(option, `The ${name}`);
  const { values, warnings } = assignParts(system, { edge: option }, attribute);
  const checked = values.map((value, index) => {
    if (value === undefined) return 1;
    quantity.check(value, `The ${name} of ${describePart(system.parts[index])}`);
    return value;
  });
  return { values: checked, warnings };
}

/** The error for a part that needs an attribute and has none. `option` gives the default. */
export function missingValue(part: Part, { name, flags }: Attribute, option: string): InputError {
  return new InputError(
    `The ${describePart(part)} has no ${name}. Give it one, or give a default with the option ` +
      `"${option}" (--${flags?.edge?.name} on the command line).`,
  );
}
