// What every method hands to a result. Time is in steps here, and key in bits per step.
import type { Attempt } from "./protocol.js";

/** A rate. Only an estimate has the last two. */
export interface Reading {
  readonly key: number;
  readonly standardError?: number;
  readonly interval?: readonly [number, number];
}

/** `cutoff` is Infinity if none beats having none, and null if none gives key. */
export interface Optimum {
  readonly cutoff: number | null;
  readonly key: number;
}

/** What an attempt on one configuration yields at every cut-off. */
export interface Waiting {
  /** No attempt lasts longer, to the accuracy of the rest. */
  readonly horizon: number;
  attempt(cutoff: number): Attempt;
  /** The chance that it delivers a pair at this step. */
  chanceAt(step: number): number;
  /** The chance that it ends at this step with a failed swap. Absent if no swap can fail. */
  readonly lossAt?: (step: number) => number;
  /** With noise: no pair has a higher visibility. */
  readonly purest?: number;
}

export interface RateCurve {
  /** Larger cut-offs all give the same rate. It is 0 if the terminals are never connected. */
  readonly horizon: number;
  readonly best: Optimum["cutoff"];
  read(cutoff: number): Reading;
  /** Of a mean: the rate if each configuration has its own best cut-off. */
  readonly informed?: Reading;
  /** Only a single configuration has waiting times. */
  readonly waiting?: Waiting;
  readonly warnings?: readonly string[];
}

export const DISCONNECTED: RateCurve = { horizon: 0, best: null, read: () => ({ key: 0 }) };
