// Every planning question takes a system with fixed chances, or an aging model at one age.
import { InputError, quote } from "../base/errors.js";
import { BudgetError, checkMemory } from "../exact/budget.js";
import { compile } from "../exact/compile.js";
import type { Diagram } from "../exact/diagram/diagram.js";
import { checkAge } from "../models/aging/laws/law.js";
import { Aging } from "../models/aging/result.js";
import {
  CHANCE_OPTIONS,
  partChances,
  type ChanceOptions,
  type PartChances,
} from "../network/attributes/chances.js";
import { checkSystem, type System } from "../network/system.js";
import { formatNumber } from "../numeric/format.js";

/** The chances of a system's parts, or else the age of an aging model. */
export interface PlanningOptions extends ChanceOptions {
  /** For an aging model: the age at which to ask, in the unit of time of its laws. */
  readonly age?: number;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
}

export const PLANNING_OPTIONS: readonly string[] = [...CHANCE_OPTIONS, "age", "memory"];

export interface Subject extends Omit<PartChances, "multiplicities"> {
  readonly system: System;
  readonly life: Aging | undefined;
  readonly age: number | undefined;
  readonly memory: number;
}

function agedSubject(life: Aging, options: PlanningOptions, caller: string): Subject {
  const fixed = CHANCE_OPTIONS.find((name) => Reflect.get(options, name) !== undefined);
  if (fixed) {
    throw new InputError(
      `${caller} got an aging model and the option ${quote(fixed)}. The model already says how ` +
        "its parts behave.",
    );
  }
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
    memory: checkMemory(options.memory),
  };
}

export function subjectOf(
  given: System | Aging,
  options: PlanningOptions,
  caller: string,
): Subject {
  if (given instanceof Aging) return agedSubject(given, options, caller);
  const system = checkSystem(given, caller);
  if (options.age !== undefined) {
    throw new InputError(
      `${caller} got an age of ${quote(options.age)} for a system that does not age. Pass ` +
        "aging(system, { … }) in its place.",
    );
  }
  const memory = checkMemory(options.memory);
  return { ...partChances(system, options), system, life: undefined, age: undefined, memory };
}

/** As `compile`, but without its advice to simulate, which is no way out here. */
export function exactDiagram(
  system: System,
  canFail: (part: number) => boolean,
  memory: number,
): Diagram {
  try {
    return compile(system, canFail, memory);
  } catch (error) {
    if (!(error instanceof BudgetError)) throw error;
    throw new BudgetError(
      error.reason,
      'Planning needs the exact engine: take a smaller part of the network, or raise the option "memory" (--memory MB).',
    );
  }
}

/** The system's name, with its age if it has one. */
export function titleOf({ system, age }: Pick<Subject, "system" | "age">): string {
  return age === undefined ? system.name : `${system.name}, at age ${formatNumber(age)}`;
}
