// From the options of `repair` and a file's attributes to a block for every part.
import { checkInteger, checkOptions, checkProbability } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import {
  assignMultiplicities,
  assignParts,
  type Assignment,
  type PartValues,
  type PerPart,
} from "../../network/attributes/assign.js";
import { describePart, type Part } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { parseNumber } from "../../numeric/parse.js";
import type { Block } from "./exact/block.js";
import { Connection } from "./exact/connection.js";

/** How one connection, or a node, breaks and is repaired. What is left out takes its default. */
export interface RepairParameters<Value = number> {
  /** p↓: the chance of breaking in a step, also in the first step after a repair. */
  readonly breakProbability?: Value;
  /** τ: the whole number of steps for which it then stays broken. */
  readonly repairTime?: Value;
}

/** How the parts break. Nodes do only if `node`, `parts` or their attributes say so. */
export interface RepairValues<Value = number> extends PartValues<RepairParameters<Value>> {
  /** The default p↓ of a connection, per step. */
  readonly breakProbability?: PerPart<Value>;
  /** The default τ in steps, of connections and of nodes that break. */
  readonly repairTime?: PerPart<Value>;
}

/** The options of `repair`. */
export interface RepairOptions extends RepairValues {
  /** The default number of parallel connections in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
}

type Field = keyof RepairParameters;

/** What a parameter may be beside a number, and what it is if nothing is given. */
export interface Symbols<Value> extends RepairParameters<Value> {
  /** What to check in a value's place, or undefined if it has symbols. */
  constant(value: unknown): unknown;
}

const FIELDS = {
  breakProbability: { words: "break probability", flag: "--break", check: checkProbability },
  repairTime: {
    words: "repair time",
    flag: "--repair-time",
    check: (value: unknown, what: string) => checkInteger(value, what, 1),
  },
};
const FIELD_NAMES = Object.keys(FIELDS);

export const REPAIR_OPTIONS: readonly string[] = [
  ...FIELD_NAMES,
  ...["edge", "node", "parts", "multiplicity", "memory"],
];

/** The attribute `break_probability` or `repair_time`, in any case, with or without its "_". */
function attribute(part: Part, field: Field): number | undefined {
  for (const [key, value] of Object.entries(part.extra ?? {})) {
    if (key.replace(/[ _-]/g, "").toLowerCase() !== field.toLowerCase() || value === "") continue;
    if (typeof value === "number") return value;
    return parseNumber(String(value), `The ${FIELDS[field].words} of ${describePart(part)}`);
  }
  return undefined;
}

function valueFor<Value>(given: PerPart<Value> | undefined, part: Part): Value | undefined {
  return typeof given === "function" ? (given as (part: Part) => Value | undefined)(part) : given;
}

/** One parameter of every part. The top-level option is the last resort of the parts that need it. */
function assignField<Value>(
  system: System,
  options: RepairValues<Value | number>,
  field: Field,
  needs: (part: Part, index: number) => boolean,
  symbols?: Symbols<Value>,
): Assignment<Value | number> {
  const { words, flag } = FIELDS[field];
  const check = (value: Value | number | undefined, what: string): typeof value => {
    const constant = symbols ? symbols.constant(value) : value;
    if (constant !== undefined) FIELDS[field].check(constant, what);
    return value;
  };
  const fieldOf = (
    given: RepairParameters<Value | number> | undefined,
    owner: string,
  ): Value | number | undefined => {
    if (given !== undefined) checkOptions(given, `repair, for ${owner},`, FIELD_NAMES);
    return check(given?.[field], `The ${words} of ${owner}`);
  };
  const general = options[field];
  if (typeof general !== "function") check(general, `The ${words}`);
  const [edge, node] = (["edge", "node"] as const).map((kind) => {
    const given = options[kind];
    if (typeof given !== "function") return fieldOf(given, `the ${kind}s`);
    return (part: Part) => fieldOf(given(part), describePart(part));
  });
  const named = assignParts(system, { parts: options.parts }, words).values;
  const own = new Map(system.parts.map((part, index) => [part, named[index]]));
  const specific = assignParts<Value | number>(
    system,
    { edge, node },
    words,
    (part) => fieldOf(own.get(part), describePart(part)) ?? attribute(part, field),
  );
  let used = false;
  const values = system.parts.map((part, index) => {
    let value = specific.values[index];
    if (value === undefined) {
      if (!needs(part, index)) return undefined;
      [value, used] = [valueFor(general, part) ?? symbols?.[field], true];
    }
    if (value !== undefined) return check(value, `The ${words} of ${describePart(part)}`);
    throw new InputError(
      `The ${describePart(part)} has no ${words}. Give it one, or give a default with the option ` +
        `"${field}" (${flag} on the command line).`,
    );
  });
  const idle = `The default ${words} has no effect: every part that needs one has its own.`;
  return {
    values,
    warnings: [...specific.warnings, ...(general === undefined || used ? [] : [idle])],
  };
}

/** The parameters of each of `system.parts`. One that never breaks has a break probability of 0. */
export function assignParameters<Value = never>(
  system: System,
  options: RepairValues<Value | number>,
  symbols?: Symbols<Value>,
): {
  readonly values: readonly Required<RepairParameters<Value | number>>[];
  readonly warnings: readonly string[];
} {
  const isEdge = (part: Part): boolean => part.kind === "edge";
  const breaking = assignField(system, options, "breakProbability", isEdge, symbols);
  const needsTime = (_: Part, index: number): boolean =>
    breaking.values[index] === 0
      ? typeof options.repairTime === "number"
      : breaking.values[index] !== undefined;
  const repairing = assignField(system, options, "repairTime", needsTime, symbols);
  const warnings = [...breaking.warnings, ...repairing.warnings];
  const idle = system.parts.find(
    (_, index) => breaking.values[index] === undefined && repairing.values[index] !== undefined,
  );
  if (idle) {
    warnings.push(
      `The repair time of ${describePart(idle)} has no effect: it has no break probability.`,
    );
  }
  const values = system.parts.map((_, index) => ({
    breakProbability: breaking.values[index] ?? 0,
    repairTime: repairing.values[index] ?? 1,
  }));
  return { values, warnings };
}

/** A block for each of `system.parts`. */
export function assignBlocks(
  system: System,
  options: RepairOptions,
): { readonly blocks: readonly Block[]; readonly warnings: readonly string[] } {
  const { values, warnings } = assignParameters<never>(system, options);
  const counts = assignMultiplicities(system, options.multiplicity);
  const shared = new Map<string, Block>();
  const blocks = values.map(({ breakProbability, repairTime }, index) => {
    const multiplicity = counts.values[index];
    const key = `${breakProbability} ${repairTime} ${multiplicity}`;
    const block = shared.get(key) ?? {
      connection: new Connection(breakProbability, repairTime),
      multiplicity,
    };
    shared.set(key, block);
    return block;
  });
  return { blocks, warnings: [...warnings, ...counts.warnings] };
}
