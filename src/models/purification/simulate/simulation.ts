// Each sample is a run from a fresh start, event by event. It is inspected at the times asked for,
// and again at regular steps once it has forgotten its start. Runs are independent, so their spread
// gives an honest interval. Neither the steady state nor the exact engine is used.
import { checkOptions } from "../../../base/checks.js";
import { LimitError } from "../../../base/errors.js";
import { series } from "../../../network/block-diagram.js";
import {
  shapeOf,
  structureFunction,
  type Shape,
  type StructureFunction,
} from "../../../network/shape.js";
import type { Chance } from "../../../numeric/chance.js";
import { formatNumber } from "../../../numeric/format.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import { runPlan, type SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling, type Random, type Sampling } from "../../../numeric/simulation/random.js";
import { FAILED, FRESH, lossRate, PRONE, PURIFYING, type LinkRates } from "../exact/states.js";
import { checkTimes, settlingTime } from "../exact/transient.js";
import {
  FIRST_TIME,
  PurificationSimulation,
  SUMS_PER_SHARE,
  type SimulationSettings,
} from "./result.js";

/** The options of `simulate` on a purified link or network. */
export interface PurificationSimulationOptions {
  /** Independent runs. By default 10,000, and down to 100 where a run has many events. */
  readonly samples?: number;
  /** The seed is by default 1. */
  readonly seed?: number;
  /** Times after a fresh start at which to estimate the availability too. */
  readonly times?: readonly number[];
}

export interface Subject {
  readonly system: string;
  readonly isLink: boolean;
  /** Every connection, with the part that it serves. */
  readonly connections: readonly { readonly part: number; readonly rates: LinkRates }[];
  /** Per part: its fixed chance, or null if it works while one of its connections does. */
  readonly fixed: readonly (Chance | null)[];
  readonly shape: Shape;
  readonly warnings: readonly string[];
}

/** Both are in settling times, each of which shrinks the memory of the start by about e or more. */
const WARM_UP = 16;
const WINDOW = 16;
const INSPECTIONS = 32;
const USUAL_SAMPLES = 10_000;
const FEWEST_SAMPLES = 100;
const USUAL_EVENTS = 2e7;
const MOST_EVENTS = 2e9;

export function linkSubject(link: { rates: LinkRates; warnings: readonly string[] }): Subject {
  return {
    system: "one link",
    isLink: true,
    connections: [{ part: 0, rates: link.rates }],
    fixed: [null],
    shape: shapeOf(series("link")),
    warnings: link.warnings,
  };
}

function stay(rates: LinkRates, state: number, random: Random): number {
  const draw = -Math.log(random());
  if (state === PURIFYING) return draw * rates.duration;
  if (state === PRONE) return draw / (rates.failureRate + rates.scheduleRate);
  return draw / (state === FRESH ? rates.agingRate : rates.repairRate);
}

function nextState(rates: LinkRates, state: number, random: Random): number {
  if (state === FRESH) return PRONE;
  if (state === FAILED) return FRESH;
  if (state === PURIFYING) return random() < rates.success.fails ? FAILED : FRESH;
  const fails = random() * (rates.failureRate + rates.scheduleRate) < rates.failureRate;
  return fails ? FAILED : PURIFYING;
}

/** About how many events a link has up to a time: at most four in each of its cycles. */
function expectedEvents(rates: LinkRates, horizon: number): number {
  const { repairRate, agingRate, failureRate, scheduleRate, duration } = rates;
  const leaving = failureRate + scheduleRate;
  const loss = lossRate(rates);
  if (agingRate === 0 || leaving === 0) return 1;
  const working = 1 / agingRate + (1 + scheduleRate * duration) / leaving;
  const beforeFailure = Math.min(horizon / working, leaving / loss);
  const repairing = loss === 0 ? 0 : loss / leaving / repairRate;
  return 4 * (1 + beforeFailure + horizon / (working + repairing));
}

/** A time at which a run is looked at: for a place in the tally, or for the long run if null. */
interface Inspection {
  readonly time: number;
  readonly slot: number | null;
}

interface PurificationInputs extends Sampling, Pick<Subject, "shape" | "connections" | "fixed"> {
  readonly inspections: readonly Inspection[];
}

function runOnce(
  { connections, fixed, inspections }: PurificationInputs,
  works: StructureFunction,
  random: Random,
  tally: number[],
): void {
  const states = new Uint8Array(connections.length);
  const due = Float64Array.from(connections, ({ rates }) => stay(rates, FRESH, random));
  const working = new Uint8Array(fixed.length);
  const counts = [0, 0, 0];
  for (const { time, slot } of inspections) {
    for (let part = 0; part < fixed.length; part++) {
      const chance = fixed[part];
      working[part] = chance && (chance.fails === 0 || random() >= chance.fails) ? 1 : 0;
    }
    for (let at = 0; at < connections.length; at++) {
      const { part, rates } = connections[at];
      while (due[at] <= time) {
        states[at] = nextState(rates, states[at], random);
        due[at] += stay(rates, states[at], random);
      }
      if (states[at] <= PRONE) working[part] = 1;
    }
    if (works(working)) continue;
    if (slot !== null) {
      tally[slot]++;
    } else {
      counts[0]++;
      counts[states[0] === FAILED ? 1 : 2]++;
    }
  }
  counts.forEach((count, at) => {
    const share = count / INSPECTIONS;
    const sums = [share, share * share, Number(share > 0), Number(share < 1)];
    sums.forEach((sum, offset) => {
      tally[at * SUMS_PER_SHARE + offset] += sum;
    });
  });
}

export function createSimulation(inputs: PurificationInputs): LaneSimulation {
  const works = structureFunction(inputs.shape);
  const times = inputs.inspections.length - INSPECTIONS;
  return inLanes(splitIntoLanes(inputs.samples), inputs.seed, (count, random, advance) => {
    const tally = new Array<number>(FIRST_TIME + times).fill(0);
    for (let done = 1; done <= count; done++) {
      runOnce(inputs, works, random, tally);
      advance(done);
    }
    return tally;
  });
}

export function planSimulation(
  subject: Subject,
  options: PurificationSimulationOptions,
): SimulationPlan<SimulationSettings> {
  checkOptions(options, "simulate", ["samples", "seed", "times"]);
  const times = checkTimes(options.times ?? []);
  const links = subject.connections.map(({ rates }) => rates);
  const settling = links.reduce((longest, rates) => Math.max(longest, settlingTime(rates)), 0);
  const inspections: Inspection[] = [
    ...times.map((time, at) => ({ time, slot: FIRST_TIME + at })),
    ...Array.from({ length: INSPECTIONS }, (_, at) => ({
      time: settling * (WARM_UP + (WINDOW * at) / INSPECTIONS),
      slot: null,
    })),
  ].sort((a, b) => a.time - b.time);
  const horizon = inspections[inspections.length - 1].time;
  const looks = inspections.length * (links.length + subject.fixed.length);
  const events = links.reduce((sum, rates) => sum + expectedEvents(rates, horizon), looks);
  const perRun = horizon < Infinity ? events : Infinity;
  const usual = Math.max(
    FEWEST_SAMPLES,
    Math.min(USUAL_SAMPLES, Math.floor(USUAL_EVENTS / perRun)),
  );
  const { samples, seed } = checkSampling(options, usual);
  if (samples * perRun > MOST_EVENTS) {
    throw new LimitError(
      `${samples} runs up to the time ${formatNumber(horizon, 3)} take about ` +
        `${formatNumber(samples * perRun, 2)} events, past the limit of ${MOST_EVENTS}. Take fewer ` +
        "samples or earlier times, or use the exact method, which holds for rates far apart.",
    );
  }
  const { system, isLink, shape, connections, fixed } = subject;
  const inputs = { shape, connections, fixed, inspections, samples, seed };
  return {
    task: "Simulating purification",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { system, isLink, times, samples, seed },
  };
}

export function simulate(
  subject: Subject,
  options: PurificationSimulationOptions,
): PurificationSimulation {
  const plan = planSimulation(subject, options);
  return new PurificationSimulation(plan.settings, runPlan(plan), subject.warnings);
}
