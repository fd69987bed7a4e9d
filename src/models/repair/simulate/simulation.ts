// Counts patterns along simulated histories. Every lane is a history of its own from the stationary
// state, so lanes are independent however long the system remembers.
import { checkInteger, checkOptions, refusal } from "../../../base/checks.js";
import { InputError } from "../../../base/errors.js";
import { shapeOf, type Shape } from "../../../network/shape.js";
import {
  inLanes,
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling } from "../../../numeric/simulation/random.js";
import { LONGEST_SIMULATED_WINDOW, parseQuestion, type Pattern } from "../pattern.js";
import type { RepairProcess } from "../process.js";
import { breakingOf, Trajectory, type Breaking } from "./trajectory.js";

/** The options of `Repair.simulate`. */
export interface RepairSimulationOptions {
  /** The number of steps, 256 or more. By default 100,000. */
  readonly samples?: number;
  /** The seed is by default 1. */
  readonly seed?: number;
  /** A pattern to estimate as well. */
  readonly pattern?: string;
  /** The steps just before `pattern`, which make its estimate conditional. */
  readonly given?: string;
  /** Lags, in steps, at which to estimate the correlation as well. */
  readonly lags?: readonly number[];
}

/** As JSON: all that turns the totals into estimates. */
export interface SimulationSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  readonly pattern?: string;
  readonly given?: string;
  readonly lags: readonly number[];
  readonly longestRepair: number;
  readonly warnings: readonly string[];
}

const DEFAULT_SAMPLES = 100_000;
const MOST_LAGS = 1000;
/** Progress is reported after about this many steps of single connections. */
const WORK_PER_REPORT = 100_000;

/** Lanes are counted in this many batches, whose scatter gives the intervals. */
export const BATCHES = 64;
/** A batch's counts: eight outcomes of three steps, the past, the pattern, then four for each lag. */
export const PAST = 8;
export const PATTERN = 9;
export const FIRST_LAG = 10;

export function checkLags(lags: readonly number[], longest?: number): number[] {
  if (!Array.isArray(lags)) throw refusal(lags, "The lags", "a list of whole numbers");
  return Array.from(lags, (lag) => checkInteger(lag, "The lag", 0, longest));
}

export function checkPast({ pattern, given }: RepairSimulationOptions): void {
  if (given === undefined || pattern !== undefined) return;
  throw new InputError('The option "given" is the past of a pattern, but "pattern" is missing.');
}

function simulationSettings(
  process: RepairProcess,
  options: RepairSimulationOptions,
): SimulationSettings {
  checkOptions(options, "simulate", ["samples", "seed", "pattern", "given", "lags"]);
  checkPast(options);
  const { pattern, given, lags = [] } = options;
  const checkedLags = checkLags(lags, LONGEST_SIMULATED_WINDOW - 1);
  checkInteger(checkedLags.length, "The number of simulated lags", 0, MOST_LAGS);
  return {
    system: process.system.name,
    ...checkSampling(options, DEFAULT_SAMPLES, { least: MOST_LANES }),
    pattern,
    given,
    lags: checkedLags,
    longestRepair: process.longestRepairTime(),
    warnings: process.warnings,
  };
}

interface RepairInputs {
  readonly shape: Shape;
  readonly blocks: readonly Breaking[];
  readonly settings: SimulationSettings;
}

export function createSimulation({ shape, blocks, settings }: RepairInputs): LaneSimulation {
  const { lags, seed } = settings;
  const [past, pattern] = parseQuestion(settings.pattern ?? "*", settings.given, "simulate");
  const span = Math.max(3, pattern.length, ...lags.map((lag) => lag + 1));
  const recent = new Uint8Array(2 ** Math.ceil(Math.log2(span)));
  const mask = recent.length - 1;
  const trajectory = new Trajectory(shape, blocks);
  const stepsPerReport = Math.ceil(WORK_PER_REPORT / (trajectory.connections + blocks.length));
  const matches = ({ steps, works }: Pattern, start: number): boolean =>
    steps.every((step, at) => recent[(start + step) & mask] === +works[at]);

  return inLanes(splitIntoLanes(settings.samples), seed, (steps, random, advance, lane) => {
    const counts = new Array<number>(FIRST_LAG + 4 * lags.length).fill(0);
    trajectory.start(random);
    for (let start = 1 - span; start < steps; start++) {
      recent[(start + span - 1) & mask] = +trajectory.works;
      trajectory.advance();
      if (start % stepsPerReport === 0) advance(Math.max(0, start));
      if (start < 0) continue;
      const first = recent[start & mask];
      counts[first + 2 * recent[(start + 1) & mask] + 4 * recent[(start + 2) & mask]]++;
      if (matches(past, start)) counts[PAST]++;
      if (matches(pattern, start)) counts[PATTERN]++;
      for (let at = 0; at < lags.length; at++) {
        counts[FIRST_LAG + 4 * at + first + 2 * recent[(start + lags[at]) & mask]]++;
      }
    }
    return new Array<number>((lane % BATCHES) * counts.length).fill(0).concat(counts);
  });
}

export function planHistories(
  process: RepairProcess,
  options: RepairSimulationOptions,
): SimulationPlan<SimulationSettings> {
  const settings = simulationSettings(process, options);
  const inputs = {
    shape: shapeOf(process.system),
    blocks: process.blocks.map(breakingOf),
    settings,
  };
  const simulation = createSimulation(inputs);
  return { task: "Simulating repairs", module: import.meta.url, inputs, simulation, settings };
}
