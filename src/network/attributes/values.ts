import {
  checkFinite,
  checkInteger,
  checkNonNegative,
  checkProbability,
  refusal,
} from "../../base/checks.js";
import { toChance, type ChanceInput } from "../../numeric/chance.js";

/** What the models read from an edge or a node. Each is optional, and wins over a default. */
export interface PartAttributes {
  /** The chance that one connection of the edge, or the node, works. */
  readonly reliability?: ChanceInput;
  /** Constant failure rate, per unit of time. */
  readonly rate?: number;
  /** Parallel connections in the edge. */
  readonly multiplicity?: number;
  /** The chance that a connection works at time 0. */
  readonly initial?: number;
  /** Kilometres of fibre. */
  readonly length?: number;
  /** The price of one connection. */
  readonly cost?: number;
}

/** Where a node is: on Earth in degrees, or on a drawing in any unit with y pointing up. */
export interface Position {
  readonly latitude?: number;
  readonly longitude?: number;
  readonly x?: number;
  readonly y?: number;
}

export const MOST_CONNECTIONS = 1_000_000;

export function checkMultiplicity(value: unknown, what: string): number {
  return checkInteger(value, what, 1, MOST_CONNECTIONS);
}

function checkDegrees(limit: number): (value: unknown, what: string) => void {
  return (value, what) => {
    if (Math.abs(checkFinite(value, what)) <= limit) return;
    throw refusal(value, what, `in degrees from -${limit} to ${limit}`);
  };
}

/** The rule of every attribute. Each throws an `InputError` that starts with `what`. */
export const ATTRIBUTE_CHECKS: Readonly<
  Record<keyof (PartAttributes & Position), (value: unknown, what: string) => unknown>
> = {
  reliability: (value, what) => toChance(value as ChanceInput, what),
  rate: checkNonNegative,
  multiplicity: checkMultiplicity,
  initial: checkProbability,
  length: checkNonNegative,
  cost: checkNonNegative,
  latitude: checkDegrees(90),
  longitude: checkDegrees(360),
  x: checkFinite,
  y: checkFinite,
};

/** Checks the attributes that are present. `owner` is asked for only when one is. */
export function checkAttributes(values: PartAttributes & Position, owner: () => string): void {
  for (const key in values) {
    const name = key as keyof typeof ATTRIBUTE_CHECKS;
    if (values[name] === undefined || !Object.hasOwn(ATTRIBUTE_CHECKS, name)) continue;
    ATTRIBUTE_CHECKS[name](values[name], `The ${name} of ${owner()}`);
  }
}
