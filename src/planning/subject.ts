// Every planning question takes a system with fixed chances, an aging model at one age, or an
// availability model in the long run.
import { checkChoice } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { idleOptions } from "../base/ignored-keys.js";
import { withAdvice } from "../exact/advice.js";
import { BudgetError, checkMemory } from "../exact/budget.js";
import { compile } from "../exact/compile.js";
import type { Diagram } from "../exact/diagram/diagram.js";
import { checkAge } from "../models/aging/laws/law.js";
import { Aging } from "../models/aging/result.js";
import { Availability } from "../models/availability/result.js";
import {
  CHANCE_OPTIONS,
  partChances,
  type ChanceOptions,
  type PartChances,
} from "../network/attributes/chances.js";
import { checkSystem, type System } from "../network/system.js";
import { formatNumber } from "../numeric/format.js";
import { checkSampling, type Sampling } from "../numeric/simulation/random.js";

/** The chances of a system's parts, or the age of an aging model. An availability model needs neither. */
export interface PlanningOptions extends ChanceOptions {
  /** For an aging model: the age at which to ask, in the unit of time of its laws. */
  readonly age?: number;
  /** The method is by default exact within the memory budget, and simulation past it. */
  readonly method?: "exact" | "simulate";
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** The number of samples of an estimate. By default a few seconds' worth. */
  readonly samples?: number;
  /** The seed of an estimate. By default 1. */
  readonly seed?: number;
}

export const PLANNING_OPTIONS: readonly string[] = [
  ...CHANCE_OPTIONS,
  ...["age", "method", "memory", "samples", "seed"],
];

export type Planned = System | Aging | Availability;

/** Where the chances come from. */
interface Source extends Omit<PartChances, "multiplicities"> {
  readonly system: System;
  readonly life?: Aging;
  readonly age?: number;
  readonly service?: Availability;
}

export interface Subject extends Source {
  /** Whether the chances are the long-run availabilities of an availability model. */
  readonly steadyState: boolean;
  readonly method: PlanningOptions["method"];
  readonly memory: number;
  /** As given, since each question has its own default. */
  readonly sampling: Partial<Sampling>;
}

const MOST_SAMPLES = 1e12;

function refuseChances(options: PlanningOptions, caller: string, model: string): void {
  const fixed = CHANCE_OPTIONS.find((name) => Reflect.get(options, name) !== undefined);
  if (!fixed) return;
  throw new InputError(
    `${caller} got an ${model} model and the option ${quote(fixed)}. The model already says how ` +
      "its parts behave.",
  );
}

function agedSource(life: Aging, options: PlanningOptions, caller: string): Source {
  refuseChances(options, caller, "aging");
  if (options.age === undefined) {
    throw new InputError(`${caller} got an aging model, so it needs the option "age".`);
  }
  if (life.flux > 1) {
    throw new InputError(
      `${caller} takes each edge as working or failed, but the model has a flux of ${life.flux}. ` +
        "Use a flux of 1, or the model's leastMultiplicity.",
    );
  }
  const age = checkAge(options.age);
  return {
    system: life.system,
    life,
    age,
    connections: life.connectionChances(age),
    chances: life.partChances(age),
    warnings: life.warnings,
  };
}

function steadySource(service: Availability, options: PlanningOptions, caller: string): Source {
  refuseChances(options, caller, "availability");
  if (options.age !== undefined) {
    throw new InputError(
      `${caller} got an age of ${quote(options.age)} for an availability model, which holds in ` +
        "the long run. Leave the age out.",
    );
  }
  const { system, parts } = service.model;
  const { connections, chances, warnings } = parts;
  return { system, service, connections, chances, warnings };
}

function sourceOf(given: Planned, options: PlanningOptions, caller: string): Source {
  if (given instanceof Aging) return agedSource(given, options, caller);
  if (given instanceof Availability) return steadySource(given, options, caller);
  const system = checkSystem(given, caller);
  if (options.age !== undefined) {
    throw new InputError(
      `${caller} got an age of ${quote(options.age)} for a system that does not age. Pass ` +
        "aging(system, { … }) in its place.",
    );
  }
  return { ...partChances(system, options), system };
}

export function subjectOf(given: Planned, options: PlanningOptions, caller: string): Subject {
  const source = sourceOf(given, options, caller);
  const { method, samples, seed } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  checkSampling(options, 2, { most: MOST_SAMPLES });
  const idle =
    method === "simulate" ? idleOptions(options, ["memory"], "the result is simulated") : [];
  return {
    ...source,
    steadyState: source.service !== undefined,
    method,
    memory: checkMemory(options.memory ?? source.service?.model.memory),
    sampling: { samples, seed },
    warnings: [...source.warnings, ...idle],
  };
}

/** What exact work gave, or else the warnings that explain why the answer is an estimate. */
export interface Attempt<Result> {
  readonly exact?: Result;
  readonly warnings: readonly string[];
}

export function tryExactly<Result>({ method }: Subject, work: () => Result): Attempt<Result> {
  if (method === "simulate") return { warnings: [] };
  try {
    return { exact: work(), warnings: [] };
  } catch (error) {
    if (method === "exact" || !(error instanceof BudgetError)) throw error;
    return { warnings: [`This is an estimate. An exact answer is out of reach: ${error.reason}.`] };
  }
}

/** As `compile`, for a question that cannot be simulated. */
export function exactDiagram(
  system: System,
  canFail: (part: number) => boolean,
  memory: number,
): Diagram {
  return withAdvice(
    () => compile(system, canFail, memory),
    "This question needs the exact engine. Importance (--importance) is estimated at any size.",
  );
}

/** The warnings of an exact answer about the options of an estimate. */
export function idleSampling({ sampling }: Subject): string[] {
  return idleOptions(sampling, ["samples", "seed"], "the result is exact");
}

/** The system's name, with the time at which the answer holds. */
export function titleOf(result: Pick<Subject, "system" | "age" | "steadyState">): string {
  const { system, age, steadyState } = result;
  if (steadyState) return `${system.name}, in the long run`;
  return age === undefined ? system.name : `${system.name}, at age ${formatNumber(age)}`;
}
