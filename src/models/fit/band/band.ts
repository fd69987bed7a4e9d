import {
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  refusal,
} from "../../../base/checks.js";
import { InputError, LimitError } from "../../../base/errors.js";
import { checkMemory } from "../../../exact/budget.js";
import { convertTime, type TimeUnit } from "../../../formats/log/units.js";
import { toHours } from "../../../network/attributes/durations.js";
import { splitUnit } from "../../../numeric/number-text.js";
import { runPlan, type SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling } from "../../../numeric/simulation/random.js";
import { endOfLife, evenAges } from "../../aging/exact/lifetime.js";
import { buildStructure, type Structure } from "../../aging/exact/structure.js";
import { Aging } from "../../aging/result.js";
import { FittedLaw } from "../result.js";
import { longestAge } from "../sample.js";
import { planBootstrap } from "./bootstrap.js";
import { bandFrom, type BandSettings } from "./percentiles.js";
import type { SurvivalBand } from "./result.js";

/** The options of `survivalBand`. */
export interface SurvivalBandOptions {
  /** The ages: numbers in the unit of the laws, or times such as "5 years". */
  readonly times?: readonly (number | string)[];
  /** The last age, in place of `times`. By default a round one by which nearly all systems have failed. */
  readonly until?: number | string;
  /** The number of ages up to there. By default 101. */
  readonly points?: number;
  /** The number of resamples, from 39 to 20,000. By default 1,000. */
  readonly samples?: number;
  /** By default 1. */
  readonly seed?: number;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
}

export interface BandPlan {
  readonly plan: SimulationPlan<BandSettings>;
  readonly structure: Structure;
}

const OPTIONS = ["times", "until", "points", "samples", "seed", "memory"];
/** Fewer resamples have no 2.5th percentile. */
const SAMPLES = { least: 39, most: 20_000 };
const MOST_POINTS = 1000;

/** Text may state a unit of its own. Lifetimes without a unit then count as hours. */
function toAge(age: unknown, what: string, unit: TimeUnit | null): number {
  if (typeof age !== "string") return checkNonNegative(age, what);
  const hours = toHours(age, what);
  return splitUnit(age).unit === "" ? hours : convertTime(hours, "hour", unit ?? "hour");
}

function agesOf(
  options: SurvivalBandOptions,
  structure: Structure,
  unit: TimeUnit | null,
): number[] {
  const { times, until, points } = options;
  if (times === undefined) {
    const count = checkInteger(points ?? 101, "The number of points", 2, MOST_POINTS);
    const last = toAge(until ?? endOfLife(structure), "The last age", unit);
    return evenAges(checkPositive(last, "The last age"), count);
  }
  if (until !== undefined || points !== undefined) {
    throw new InputError(
      'The option "times" excludes "until" and "points": give one or the other.',
    );
  }
  if (!Array.isArray(times)) throw refusal(times, 'The option "times"', "a list of ages");
  checkInteger(times.length, "The number of times", 1, MOST_POINTS);
  return Array.from(times, (age, at) => toAge(age, `Item ${at + 1} of the times`, unit));
}

function sharedUnit(fits: readonly FittedLaw[]): TimeUnit | null {
  const [unit, other] = new Set(fits.flatMap(({ timeUnit }) => timeUnit ?? []));
  if (other === undefined) return unit ?? null;
  throw new InputError(
    `One fitted law is in ${unit}s and another in ${other}s. Read their logs with the same ` +
      '"timeUnit".',
  );
}

/** The engine's own refusal advises a simulation, which gives no band. */
function structureOf(life: Aging, memory: number): Structure {
  try {
    return buildStructure(life, memory);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const [cause] = error.message.split(/(?<=\.) /);
    throw new LimitError(
      `${cause} A band needs that answer. Without a band, aging can simulate the system under ` +
        "the fitted law (qnr aging --method simulate).",
    );
  }
}

export function planBand(life: Aging, options: SurvivalBandOptions): BandPlan {
  const laws = new Set(life.blocks.map((block) => block?.law));
  const fits = [...laws].filter((law) => law instanceof FittedLaw);
  if (fits.length === 0) {
    throw new InputError(
      `No part of ${life.system.name} has a fitted law, so there is no uncertainty to carry. ` +
        'Give a result of fitLaw as the option "edge", "node" or "parts". A part\'s own rate ' +
        "wins over the first two; --column rate= leaves a file's rates unread.",
    );
  }
  const timeUnit = sharedUnit(fits);
  const sampling = checkSampling(options, 1000, SAMPLES);
  const structure = structureOf(life, checkMemory(options.memory));
  const settings: BandSettings = {
    ...sampling,
    system: life.system.name,
    times: agesOf(options, structure, timeUnit),
    families: fits.map(({ family }) => family),
    fitOfKind: structure.kinds.map(({ block }) => fits.indexOf(block.law as FittedLaw)),
    observedUntil: Math.min(...fits.map(({ fit }) => longestAge(fit.sample))),
    timeUnit,
  };
  const inputs = {
    ...sampling,
    fits: fits.map(({ family, fit }) => ({ family, sample: fit.sample })),
  };
  return { plan: planBootstrap(inputs, settings), structure };
}

/**
 * Carries the uncertainty of fitted laws to a 95 % band on a system's survival, by a seeded bootstrap:
 * `survivalBand(aging(route, { edge: fit }))`. Parts that share a fit share its error, and each fit
 * is resampled on its own.
 */
export function survivalBand(life: Aging, options: SurvivalBandOptions = {}): SurvivalBand {
  if (!(life instanceof Aging)) {
    const rule = "a result of aging, as in aging(route, { edge: fit })";
    throw refusal(life, "The first argument of survivalBand", rule);
  }
  checkOptions(options, "survivalBand", OPTIONS);
  const { plan, structure } = planBand(life, options);
  return bandFrom(structure, plan.settings, runPlan(plan), life.warnings);
}
