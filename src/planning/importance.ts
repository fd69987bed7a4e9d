import { bindMethods } from "../base/bind-methods.js";
import { checkOptions, refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { suggestNearest } from "../base/suggest.js";
import type { Table } from "../base/table.js";
import { BudgetError } from "../exact/budget.js";
import { compile } from "../exact/compile.js";
import type { Diagram } from "../exact/diagram/diagram.js";
import type { Aging } from "../models/aging/result.js";
import type { Availability } from "../models/availability/result.js";
import type { Reliability } from "../models/reliability/result.js";
import { warnIfApart, type System } from "../network/system.js";
import { measureParts, type ImportanceMeasure } from "./importance-measures.js";
import {
  identitiesOf,
  measuredParts,
  rank,
  rankingTable,
  warningsOn,
  type MeasuredPart,
  type PartImportance,
} from "./ranking.js";
import { estimatedMeasures } from "./simulate/estimated-measures.js";
import { planImportance } from "./simulate/importance.js";
import { runSteps, type Steps } from "./simulate/steps.js";
import {
  idleSampling,
  PLANNING_OPTIONS,
  subjectOf,
  tryExactly,
  type Planned,
  type PlanningOptions,
  type Subject,
} from "./subject.js";

export type { ImportanceMeasure, PartImportance };

type Overall = Pick<Reliability, "reliability" | "unreliability"> & Partial<Reliability>;

/** How much each part of a system matters. Make one with `importance`. */
export class Importance {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** Whether it is of an availability model. Its chances are then shares of time in the long run. */
  readonly steadyState: boolean;
  /** The chance that the system works. */
  readonly reliability: number;
  /** The chance that it fails. */
  readonly unreliability: number;
  /** The edges or blocks, in their own order. */
  readonly edges: readonly PartImportance[];
  /** The nodes in their own order, with terminals and nodes that never fail. */
  readonly nodes: readonly PartImportance[];
  /** The shared risks in their own order, with those that never fail. */
  readonly risks: readonly PartImportance[];
  /** If it is simulated, every part has `intervals`. */
  readonly method: "exact" | "simulate";
  /** If simulated: the 95 % confidence interval of the reliability. */
  readonly interval?: readonly [number, number];
  /** If simulated: that of the unreliability. */
  readonly unreliabilityInterval?: readonly [number, number];
  /** If simulated: the number of samples. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  /** Options that had no effect, and why values are missing. */
  readonly warnings: readonly string[];
  readonly #parts: readonly MeasuredPart[];

  /** @internal */
  constructor(
    subject: Subject,
    overall: Overall,
    parts: readonly MeasuredPart[],
    warnings: readonly string[],
  ) {
    this.system = subject.system;
    this.age = subject.age;
    this.steadyState = subject.steadyState;
    this.reliability = overall.reliability;
    this.unreliability = overall.unreliability;
    [this.edges, this.nodes, this.risks] = ["edge", "node", "risk"].map((kind) =>
      Object.freeze(parts.map(({ part }) => part).filter((part) => part.kind === kind)),
    );
    this.method = overall.method ?? "exact";
    this.interval = overall.interval;
    this.unreliabilityInterval = overall.unreliabilityInterval;
    this.samples = overall.samples;
    this.seed = overall.seed;
    this.warnings = Object.freeze([...subject.warnings, ...warnings, ...warningsOn(parts)]);
    this.#parts = parts;
    Object.freeze(this);
  }

  /** @internal */
  get measured(): readonly MeasuredPart[] {
    return this.#parts;
  }

  /** The part with this name. */
  part(name: string): PartImportance {
    if (typeof name !== "string") throw refusal(name, "A part's name", "text");
    const parts = this.#parts.map(({ part }) => part);
    const found = parts.find((part) => part.name === name);
    if (found) return found;
    const names = parts.map((part) => part.name);
    throw new InputError(
      `No importance is known for ${quote(name)}.${suggestNearest(name, names)}`,
    );
  }

  /** All parts from the most important down, by one measure and then by Birnbaum's. */
  ranked(measure: ImportanceMeasure = "criticality"): PartImportance[] {
    return rank(this.#parts, measure).map(({ part }) => part);
  }

  /** The same ranking as a table. An estimate has the interval of that measure in two more columns. */
  table(measure: ImportanceMeasure = "criticality"): Table {
    return rankingTable(this.#parts, measure);
  }
}

bindMethods(Importance);

/** A diagram that also asks about perfect parts is larger, and may not fit where a plain one does. */
function diagramFor({ system, chances, memory }: Subject): { diagram: Diagram; omitted?: string } {
  const canFail = (part: number): boolean => chances[part].fails > 0;
  try {
    return { diagram: compile(system, () => true, memory) };
  } catch (error) {
    const perfect = system.parts.filter(({ kind }, part) => kind !== "edge" && !canFail(part));
    if (!(error instanceof BudgetError) || perfect.length === 0) throw error;
    const which = perfect.some(({ kind }) => kind === "risk") ? "Nodes and risks" : "Nodes";
    const omitted = `${which} that never fail are left out: with them, ${error.reason}.`;
    return { diagram: compile(system, canFail, memory), omitted };
  }
}

export function* importanceSteps(given: Planned, options: PlanningOptions): Steps<Importance> {
  checkOptions(options, "importance", PLANNING_OPTIONS);
  const subject = subjectOf(given, options, "importance");
  const { system, chances } = subject;
  const attempt = tryExactly(subject, () => diagramFor(subject));
  if (!attempt.exact) {
    const plan = planImportance(subject);
    const estimated = estimatedMeasures(system.name, plan.settings, yield plan);
    const parts = measuredParts(identitiesOf(system), chances, estimated);
    const warnings = [...attempt.warnings, ...warnIfApart(system)];
    return new Importance(subject, estimated.system, parts, warnings);
  }
  const { diagram, omitted } = attempt.exact;
  const measured = measureParts(diagram, chances);
  const parts = measuredParts(identitiesOf(system), chances, measured).filter(
    ({ part }) => !omitted || part.kind === "edge" || part.failureProbability > 0,
  );
  const overall = { reliability: measured.system.works, unreliability: measured.system.fails };
  const warnings = [...idleSampling(subject), ...(omitted ? [omitted] : [])];
  return new Importance(subject, overall, parts, warnings);
}

/**
 * The importance of every edge, node and risk: `importance(route, { edge: 0.9 })`,
 * `importance(life, { age: 2 })` for an aging model, or `importance(service)` for an availability model.
 */
export function importance(
  system: System | Aging | Availability,
  options: PlanningOptions = {},
): Importance {
  return runSteps(importanceSteps(system, options));
}
