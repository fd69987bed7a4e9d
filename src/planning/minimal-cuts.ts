import { bindMethods } from "../base/bind-methods.js";
import { checkInteger, checkOptions } from "../base/checks.js";
import { Table } from "../base/table.js";
import { withinBudget } from "../exact/budget.js";
import { compile } from "../exact/compile.js";
import { scan } from "../exact/scan.js";
import { evaluate } from "../exact/walk/upward.js";
import type { Aging } from "../models/aging/result.js";
import type { Availability } from "../models/availability/result.js";
import { defaultSamples } from "../models/reliability/method.js";
import { Reliability } from "../models/reliability/result.js";
import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import { SMALLEST_CHANCE } from "../numeric/chance.js";
import { chanceCells } from "../numeric/shown-cell.js";
import { checkSampling } from "../numeric/simulation/random.js";
import { cutsOfFamily, likeliestCuts } from "./cuts/likeliest.js";
import { weighCuts, type Evaluate, type MinimalCut, type WeighedCut } from "./cuts/weigh.js";
import { estimateReliability, runSteps, type Steps } from "./simulate/steps.js";
import {
  exactDiagram,
  idleSampling,
  PLANNING_OPTIONS,
  subjectOf,
  tryExactly,
  type Planned,
  type PlanningOptions,
  type Subject,
} from "./subject.js";

export type { MinimalCut };

/** The options of `minimalCuts`. */
export interface MinimalCutOptions extends PlanningOptions {
  /** How many cuts to list, up to 10,000. By default 10. */
  readonly count?: number;
}

export const MOST_CUTS = 10_000;

/** The most probable minimal cuts of a system. Make one with `minimalCuts`. */
export class MinimalCuts {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** Whether it is of an availability model. Its chances are then shares of time in the long run. */
  readonly steadyState: boolean;
  /** The cuts, from the most probable down. */
  readonly cuts: readonly MinimalCut[];
  /** Whether all minimal cuts were counted. On a large network they are too many for the memory budget. */
  readonly counted: boolean;
  /**
   * How many minimal cuts there are among the parts that can fail, listed or not. Unless they are
   * `counted`, it is only a lower bound: the number that are listed.
   */
  readonly total: bigint;
  /** The chance that the system fails. */
  readonly unreliability: number;
  /** That of the unreliability and the shares. The cuts and their probabilities are always exact. */
  readonly method: "exact" | "simulate";
  /** If simulated: the 95 % confidence interval of the unreliability. */
  readonly unreliabilityInterval?: readonly [number, number];
  /** If simulated: the number of samples. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  /** Options that had no effect, and why values are missing. */
  readonly warnings: readonly string[];
  readonly #weighed: readonly WeighedCut[];

  /** @internal */
  constructor(
    subject: Subject,
    overall: Reliability,
    weighed: readonly WeighedCut[],
    { total, warnings }: { total: bigint | undefined; warnings: readonly string[] },
  ) {
    this.system = subject.system;
    this.age = subject.age;
    this.steadyState = subject.steadyState;
    this.cuts = Object.freeze(weighed.map(({ cut }) => Object.freeze(cut)));
    this.counted = total !== undefined;
    this.total = total ?? BigInt(weighed.length);
    this.unreliability = overall.unreliability;
    this.method = overall.method;
    this.unreliabilityInterval = overall.unreliabilityInterval;
    this.samples = overall.samples;
    this.seed = overall.seed;
    this.warnings = Object.freeze([...subject.warnings, ...warnings, ...warningsOn(this.cuts)]);
    this.#weighed = weighed;
    Object.freeze(this);
  }

  /** A table of `parts`, `size`, `probability` and `share`, and the interval of an estimated share. */
  table(): Table {
    const rows = this.#weighed.map(({ cut, intact, otherShare }) => ({
      parts: cut.parts.join(", "),
      size: cut.parts.length,
      ...chanceCells("probability", cut.probability, () => intact),
      ...chanceCells("share", cut.share, otherShare),
      ...(this.method === "simulate" && {
        "share low": cut.shareInterval?.[0] ?? null,
        "share high": cut.shareInterval?.[1] ?? null,
      }),
    }));
    const ends = this.method === "simulate" ? ["share low", "share high"] : [];
    return new Table(rows, ["parts", "size", "probability", "share", ...ends]);
  }
}

bindMethods(MinimalCuts);

function warningsOn(cuts: readonly MinimalCut[]): string[] {
  if (cuts[0]?.parts.length === 0) {
    return ["The system fails even if every part works, so its one minimal cut is empty."];
  }
  if (cuts.every(({ probability }) => probability >= SMALLEST_CHANCE)) return [];
  return [`Probabilities below ${SMALLEST_CHANCE} lose their digits, but not their order.`];
}

function* reliabilityOf(subject: Subject, chanceWith: Evaluate): Steps<Reliability> {
  const { system, chances } = subject;
  const attempt = tryExactly(subject, () => chanceWith(chances));
  if (attempt.exact) return new Reliability(system.name, attempt.exact, []);
  const sampling = checkSampling(subject.sampling, defaultSamples(system));
  return yield* estimateReliability({ system, chances, sampling, warnings: attempt.warnings });
}

/** A caller that has the system's reliability already passes it as `known`. */
export function* minimalCutSteps(
  given: Planned,
  options: MinimalCutOptions,
  known?: Reliability,
): Steps<MinimalCuts> {
  checkOptions(options, "minimalCuts", [...PLANNING_OPTIONS, "count"]);
  const count = checkInteger(options.count ?? 10, "The number of cuts", 1, MOST_CUTS);
  const subject = subjectOf(given, options, "minimalCuts");
  const { system, chances, memory, method } = subject;
  const canFail = (part: number): boolean => chances[part].fails > 0;
  const hasDiagram = method !== "simulate" && known?.method !== "simulate";
  const diagram = hasDiagram ? withinBudget(() => compile(system, canFail, memory)) : undefined;
  const found =
    system instanceof Route
      ? likeliestCuts(system, subject, diagram, count)
      : cutsOfFamily(subject, diagram ?? exactDiagram(system, canFail, memory), count);

  const chanceWith: Evaluate = (own) =>
    system instanceof Route && !diagram
      ? scan(system, own, memory)
      : evaluate(diagram ?? compile(system, canFail, memory), own);
  const overall = known ?? (yield* reliabilityOf(subject, chanceWith));
  const idle = overall.method === "exact" ? idleSampling(subject) : [];
  return new MinimalCuts(subject, overall, weighCuts(subject, found.sets, overall, chanceWith), {
    total: found.total,
    warnings: [...overall.warnings, ...idle, ...found.warnings],
  });
}

/**
 * The likeliest ways for a system to fail: `minimalCuts(route, { edge: 0.9, count: 5 })`,
 * `minimalCuts(life, { age: 2 })` for an aging model, or `minimalCuts(service)` for an availability
 * model. Parts that never fail are in no cut.
 */
export function minimalCuts(
  system: System | Aging | Availability,
  options: MinimalCutOptions = {},
): MinimalCuts {
  return runSteps(minimalCutSteps(system, options));
}
