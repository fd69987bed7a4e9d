import { InputError } from "../../base/errors.js";
import { anyOf, CERTAIN, toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import { describePart, type Part } from "../part.js";
import type { System } from "../system.js";
import {
  assignParts,
  assignToEdges,
  missingValue,
  warnOfIdleRisks,
  type PartValues,
  type PerPart,
} from "./assign.js";
import { ATTRIBUTES } from "./declarations.js";

/** Fixed chances of working. An edge's value is for one of its connections. */
export interface ChanceOptions extends PartValues<ChanceInput> {
  /** The default number of parallel connections in an edge, which works while any of them does. */
  readonly multiplicity?: PerPart<number>;
}

export const CHANCE_OPTIONS: readonly string[] = ["edge", "node", "risk", "parts", "multiplicity"];

/** Every list is in the order of `system.parts`. */
export interface PartChances {
  /** The chances of one connection of each edge, and of each node and risk. */
  readonly connections: readonly Chance[];
  readonly multiplicities: readonly number[];
  /** The chances of each whole part. */
  readonly chances: readonly Chance[];
  readonly warnings: readonly string[];
}

/** Whether the part itself says how often it fails in the availability model. */
export function hasOwnMtbf({ mtbf, cutRate }: Part): boolean {
  return (mtbf ?? cutRate) !== undefined;
}

function missingReliability(part: Part): InputError {
  const error = missingValue(part, ATTRIBUTES.reliability, "edge");
  if (!hasOwnMtbf(part)) return error;
  return new InputError(
    `${error.message} Its MTBF or cut rate counts only in the availability model ` +
      "(qnr availability, or --availability where a command has it).",
  );
}

/** An edge without a value takes `edgeFallback`, or is an error if there is none. */
export function partChances(
  system: System,
  options: ChanceOptions,
  edgeFallback?: Chance,
): PartChances {
  const known = new Map<ChanceInput, Chance>();
  const ignoredKeys: string[] = [];
  for (const kind of ["edge", "node", "risk"] as const) {
    const value = options[kind];
    if (value === undefined || typeof value === "function") continue;
    known.set(value, toChance(value, `The ${kind} reliability`, ignoredKeys));
  }
  const given = assignParts(system, options, ATTRIBUTES.reliability);
  const connections = given.values.map((value, index) => {
    const part = system.parts[index];
    if (value !== undefined) {
      return (
        known.get(value) ?? toChance(value, `The reliability of ${describePart(part)}`, ignoredKeys)
      );
    }
    const fallback = part.kind === "edge" ? edgeFallback : CERTAIN;
    if (fallback) return fallback;
    throw missingReliability(part);
  });
  const counts = assignToEdges(system, ATTRIBUTES.multiplicity, options.multiplicity);
  return {
    connections,
    multiplicities: counts.values,
    chances: connections.map((one, index) => anyOf(one, counts.values[index])),
    warnings: [
      ...ignoredKeys.slice(0, 1),
      ...given.warnings,
      ...warnOfIdleRisks(system, given.values, ATTRIBUTES.reliability),
      ...counts.warnings,
    ],
  };
}
