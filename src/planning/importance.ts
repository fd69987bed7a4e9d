import { bindMethods } from "../base/bind-methods.js";
import { checkChoice, checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import { Table } from "../base/table.js";
import { BudgetError } from "../exact/budget.js";
import type { Diagram } from "../exact/diagram/diagram.js";
import type { Aging } from "../models/aging/result.js";
import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import type { Chance } from "../numeric/chance.js";
import { measureParts, type ImportanceMeasures } from "./importance-measures.js";
import {
  exactDiagram,
  PLANNING_OPTIONS,
  subjectOf,
  type PlanningOptions,
  type Subject,
} from "./subject.js";

/** One of the four measures of importance. */
export type ImportanceMeasure =
  "birnbaum" | "criticality" | "riskAchievementWorth" | "riskReductionWorth";

export const MEASURES: readonly ImportanceMeasure[] = [
  "birnbaum",
  "criticality",
  "riskAchievementWorth",
  "riskReductionWorth",
];

/** The importance of one edge, node or block. */
export interface PartImportance extends ImportanceMeasures {
  /** The part's name. */
  readonly name: string;
  /** The blocks of a block diagram count as edges. */
  readonly kind: "edge" | "node" | "risk";
  /** Of a network's edge: the id of its first end. */
  readonly source?: string;
  /** Of a network's edge: the id of its second end. */
  readonly target?: string;
  /** Of a node: its id. */
  readonly id?: string;
}

/** How much each part of a system matters. Make one with `importance`. */
export class Importance {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** The chance that the system works. */
  readonly reliability: number;
  /** The chance that it fails. */
  readonly unreliability: number;
  /** The edges or blocks, in their own order. */
  readonly edges: readonly PartImportance[];
  /** The nodes in their own order, with terminals and nodes that never fail. */
  readonly nodes: readonly PartImportance[];
  /** It is computed, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect, and why values are missing. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    { system, age }: Pick<Importance, "system" | "age">,
    chance: Chance,
    parts: readonly PartImportance[],
    warnings: readonly string[],
  ) {
    this.system = system;
    this.age = age;
    this.reliability = chance.works;
    this.unreliability = chance.fails;
    this.edges = Object.freeze(parts.filter(({ kind }) => kind === "edge"));
    this.nodes = Object.freeze(parts.filter(({ kind }) => kind === "node"));
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(this);
  }

  /** The part with this name. */
  part(name: string): PartImportance {
    if (typeof name !== "string") throw refusal(name, "A part's name", "text");
    const parts = [...this.edges, ...this.nodes];
    const found = parts.find((part) => part.name === name);
    if (found) return found;
    const names = parts.map((part) => part.name);
    throw new InputError(
      `No importance is known for ${quote(name)}.${suggestNearest(name, names)}`,
    );
  }

  /** Edges and nodes from the most important down, by one measure and then by Birnbaum's. */
  ranked(measure: ImportanceMeasure = "criticality"): PartImportance[] {
    checkChoice(measure, "The measure", MEASURES);
    // Parts that are equal but for rounding keep their own order.
    const rounded = (value: number | null): number => Number((value ?? -1).toPrecision(13));
    return [...this.edges, ...this.nodes]
      .map((part) => ({ part, first: rounded(part[measure]), second: rounded(part.birnbaum) }))
      .sort((a, b) => b.first - a.first || b.second - a.second)
      .map(({ part }) => part);
  }

  /** The same ranking as a table. */
  table(measure: ImportanceMeasure = "criticality"): Table {
    const columns = ["name", "kind", "failureProbability", ...MEASURES] as const;
    const rows = this.ranked(measure).map((part) =>
      Object.fromEntries(columns.map((column) => [column, part[column]])),
    );
    return new Table(rows, columns);
  }
}

bindMethods(Importance);

function identityOf(system: System, index: number): Omit<PartImportance, keyof ImportanceMeasures> {
  const { name, kind } = system.parts[index];
  if (!(system instanceof Route)) return { name, kind };
  const { edges, nodes } = system.network;
  if (kind === "node") return { name, kind, id: nodes[system.nodeOfPart(index)].id };
  return { name, kind, source: edges[index].source, target: edges[index].target };
}

/** A diagram that also asks about perfect nodes is larger, and may not fit where a plain one does. */
function diagramFor({ system, chances, memory }: Subject): { diagram: Diagram; omitted?: string } {
  try {
    return { diagram: exactDiagram(system, () => true, memory) };
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    const diagram = exactDiagram(system, (part) => chances[part].fails > 0, memory);
    return { diagram, omitted: `Nodes that never fail are left out: with them, ${error.reason}.` };
  }
}

/**
 * The importance of every edge and node: `importance(route, { edge: 0.9 })`, or
 * `importance(life, { age: 2 })` for an aging model.
 */
export function importance(system: System | Aging, options: PlanningOptions = {}): Importance {
  checkOptions(options, "importance", PLANNING_OPTIONS);
  const subject = subjectOf(system, options, "importance");
  const { diagram, omitted } = diagramFor(subject);
  const { system: chance, measures } = measureParts(diagram, subject.chances);
  const parts = measures
    .map((values, index) => Object.freeze({ ...identityOf(subject.system, index), ...values }))
    .filter((part) => !omitted || part.kind === "edge" || part.failureProbability > 0);
  const reasons = [...new Set(parts.flatMap((part) => part.undefinedReason ?? []))];
  return new Importance(subject, chance, parts, [
    ...subject.warnings,
    ...(omitted ? [omitted] : []),
    ...reasons.map((reason) => `Some measures are undefined: ${reason}.`),
  ]);
}
