import { bindMethods } from "../base/bind-methods.js";
import { checkInteger, checkOptions } from "../base/checks.js";
import { Table } from "../base/table.js";
import { FAILS } from "../exact/diagram/diagram.js";
import { countSets, cutFamily } from "../exact/walk/minimal-sets.js";
import { evaluate } from "../exact/walk/upward.js";
import type { Aging } from "../models/aging/result.js";
import type { System } from "../network/system.js";
import { SMALLEST_CHANCE } from "../numeric/chance.js";
import { lightestSets } from "./lightest-sets.js";
import { exactDiagram, PLANNING_OPTIONS, subjectOf, type PlanningOptions } from "./subject.js";

/** The options of `minimalCuts`. */
export interface MinimalCutOptions extends PlanningOptions {
  /** How many cuts to list, up to 10,000. By default 10. */
  readonly count?: number;
}

/** Parts whose joint failure fails the system, while that of any fewer of them does not. */
export interface MinimalCut {
  /** Their names, in the order of `system.parts`. */
  readonly parts: readonly string[];
  /** The chance that all of them have failed. */
  readonly probability: number;
  /**
   * The same, given that the system has failed. Cuts can fail together, so shares add up to more
   * than 1. Null if the unreliability is below 1e-300.
   */
  readonly share: number | null;
}

const MOST_CUTS = 10_000;

/** The most probable minimal cuts of a system. Make one with `minimalCuts`. */
export class MinimalCuts {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** The cuts, from the most probable down. */
  readonly cuts: readonly MinimalCut[];
  /** How many minimal cuts there are among the parts that can fail, listed or not. */
  readonly total: bigint;
  /** The chance that the system fails. */
  readonly unreliability: number;
  /** It is computed, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect, and why values are missing. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(values: Omit<MinimalCuts, "method" | "table">) {
    this.system = values.system;
    this.age = values.age;
    this.cuts = Object.freeze(values.cuts.map((cut) => Object.freeze(cut)));
    this.total = values.total;
    this.unreliability = values.unreliability;
    this.warnings = Object.freeze([...values.warnings]);
    Object.freeze(this);
  }

  /** A table of `parts`, `size`, `probability` and `share`. */
  table(): Table {
    const rows = this.cuts.map((cut) => ({
      ...cut,
      parts: cut.parts.join(", "),
      size: cut.parts.length,
    }));
    return new Table(rows, ["parts", "size", "probability", "share"]);
  }
}

bindMethods(MinimalCuts);

/**
 * The likeliest ways for a system to fail: `minimalCuts(route, { edge: 0.9, count: 5 })`, or
 * `minimalCuts(life, { age: 2 })` for an aging model. Parts that never fail are in no cut.
 */
export function minimalCuts(system: System | Aging, options: MinimalCutOptions = {}): MinimalCuts {
  checkOptions(options, "minimalCuts", [...PLANNING_OPTIONS, "count"]);
  const count = checkInteger(options.count ?? 10, "The number of cuts", 1, MOST_CUTS);
  const subject = subjectOf(system, options, "minimalCuts");
  const { chances, memory } = subject;
  const canFail = (part: number): boolean => chances[part].fails > 0;
  const diagram = exactDiagram(subject.system, canFail, memory);
  const family = cutFamily(diagram, canFail, memory);
  const unreliability = evaluate(diagram, chances).fails;
  const weights = chances.map(({ fails }) => -Math.log(fails));
  const cuts = lightestSets(family, weights, count)
    .map((set) => {
      // Sorted factors make cuts of equal chances exactly equal.
      const factors = set.map((part) => chances[part].fails).sort((a, b) => b - a);
      const probability = factors.reduce((product, factor) => product * factor, 1);
      return {
        parts: Object.freeze(set.map((part) => subject.system.parts[part].name)),
        probability,
        share: unreliability < SMALLEST_CHANCE ? null : Math.min(1, probability / unreliability),
      };
    })
    .sort((a, b) => b.probability - a.probability);

  const warnings = [...subject.warnings];
  if (diagram.root === FAILS) {
    warnings.push("The system fails even if every part works, so its one minimal cut is empty.");
  }
  if (cuts.some(({ probability }) => probability < SMALLEST_CHANCE)) {
    warnings.push(`Probabilities below ${SMALLEST_CHANCE} lose their digits, but not their order.`);
  }
  return new MinimalCuts({ ...subject, cuts, total: countSets(family), unreliability, warnings });
}
