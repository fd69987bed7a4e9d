// From the options of `repair` and a file's attributes to a block for every part.
import { checkOptions } from "../../base/checks.js";
import {
  assignToEdges,
  assignValues,
  isEdge,
  kindFallbacks,
  missingValue,
  namedValues,
  warnOfIdleRisks,
  type Assignment,
  type PartValues,
  type PerPart,
} from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { describePart, type Part } from "../../network/part.js";
import type { System } from "../../network/system.js";
import type { Block } from "./exact/block.js";
import { Connection } from "./exact/connection.js";

/** How one connection, a node or a risk breaks and is repaired. What is left out takes its default. */
export interface RepairParameters<Value = number> {
  /** p↓: the chance of breaking in a step, also in the first step after a repair. */
  readonly breakProbability?: Value;
  /** τ: the whole number of steps for which it then stays broken. */
  readonly repairTime?: Value;
}

/** How the parts break. Nodes and risks do only if `node`, `risk`, `parts` or their attributes say so. */
export interface RepairValues<Value = number> extends PartValues<RepairParameters<Value>> {
  /** The default p↓ of a connection, per step. */
  readonly breakProbability?: PerPart<Value>;
  /** The default τ in steps, of connections and of nodes and risks that break. */
  readonly repairTime?: PerPart<Value>;
}

/** The options of `repair`. */
export interface RepairOptions extends RepairValues {
  /** The default number of parallel connections in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** By default the measures are exact within the budget, and estimated past it. */
  readonly method?: "exact" | "simulate";
  /** The number of samples of an estimate, 256 or more. By default a few seconds' work. */
  readonly samples?: number;
  /** The seed of an estimate. By default 1. */
  readonly seed?: number;
}

type Field = keyof RepairParameters;

/** What a parameter may be beside a number, and what it is if nothing is given. */
export interface Symbols<Value> extends RepairParameters<Value> {
  /** What to check in a value's place, or undefined if it has symbols. */
  constant(value: unknown): unknown;
}

const FIELD_NAMES: readonly Field[] = ["breakProbability", "repairTime"];

export const REPAIR_OPTIONS: readonly string[] = [
  ...FIELD_NAMES,
  ...["edge", "node", "risk", "parts", "multiplicity", "memory"],
];

/** One parameter of every part. The top-level option is the last resort of the parts that need it. */
function assignField<Value>(
  system: System,
  options: RepairValues<Value | number>,
  field: Field,
  needs: (part: Part, index: number) => boolean,
  symbols?: Symbols<Value>,
): Assignment<Value | number> {
  const attribute = ATTRIBUTES[field];
  const { name } = attribute;
  const check = (value: Value | number | undefined, what: string): typeof value => {
    const constant = symbols ? symbols.constant(value) : value;
    if (constant !== undefined) attribute.quantity.check(constant, what);
    return value;
  };
  const fieldOf = (
    given: RepairParameters<Value | number> | undefined,
    owner: string,
  ): Value | number | undefined => {
    if (given !== undefined) checkOptions(given, `repair, for ${owner},`, FIELD_NAMES);
    return check(given?.[field], `The ${name} of ${owner}`);
  };
  const general = options[field];
  if (typeof general !== "function") check(general, `The ${name}`);
  const [edge, node, risk] = (["edge", "node", "risk"] as const).map((kind) => {
    const given = options[kind];
    if (typeof given !== "function") return fieldOf(given, `the ${kind}s`);
    return (part: Part) => fieldOf(given(part), describePart(part));
  });
  const named = namedValues(system, options.parts).map((given, index) =>
    fieldOf(given, describePart(system.parts[index])),
  );
  const { values, warnings } = assignValues<Value | number>(system, {
    named,
    attribute,
    fallbacks: [
      ...kindFallbacks({ edge, node, risk }, name),
      {
        option: general,
        covers: needs,
        ifUnused: `The default ${name} has no effect: every part that needs one has its own`,
      },
      { option: symbols?.[field], covers: needs },
    ],
  });

  system.parts.forEach((part, index) => {
    if (values[index] !== undefined) check(values[index], `The ${name} of ${describePart(part)}`);
    else if (needs(part, index)) throw missingValue(part, attribute, field);
  });
  return { values, warnings };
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
  const breaking = assignField(system, options, "breakProbability", isEdge, symbols);
  const needsTime = (_: Part, index: number): boolean =>
    breaking.values[index] === 0
      ? typeof options.repairTime === "number"
      : breaking.values[index] !== undefined;
  const repairing = assignField(system, options, "repairTime", needsTime, symbols);
  const warnings = [
    ...breaking.warnings,
    ...warnOfIdleRisks(system, breaking.values, ATTRIBUTES.breakProbability),
    ...repairing.warnings,
  ];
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
  const counts = assignToEdges(system, ATTRIBUTES.multiplicity, options.multiplicity);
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
