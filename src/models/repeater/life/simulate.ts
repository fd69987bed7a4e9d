// Draws configurations, and computes the rates of each. Both policies see the same draws.
import { meanEstimate } from "../../../numeric/simulation/estimate.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import {
  checkSeed,
  randomStream,
  type Random,
  type Sampling,
} from "../../../numeric/simulation/random.js";
import { configurationSampler } from "../../hardware/sample.js";
import { TRIAL_SHARE, USUAL_WORK } from "./budget.js";
import type { MeanFacts, Means } from "./means.js";
import { Operator } from "./operator.js";
import { beatsFullRate, type Problem } from "./problem.js";

/** Everything that decides a simulation's tallies. */
export interface SimulationInputs extends Sampling {
  readonly problem: Problem;
}

export type DrawSettings = MeanFacts & Sampling;

const LEAST_SAMPLES = 32;
const MOST_SAMPLES = 20_000;
/** What none of n draws has met has, with 95 % confidence, a chance below this over n. */
const UNSEEN = 3;

/** The places in a tally. A rate is a share of the full rate, and its square follows it. */
const FIXED = 0;
const ADAPTED = 2;
const WEIGHT = 4;
const UNPROVED = 5;
const TOO_LONG = 6;
const BEATEN = 7;
export const TALLY_LENGTH = 8;

class Draws {
  readonly operator: Operator;
  private sampler: ReturnType<typeof configurationSampler> | undefined;

  constructor(private readonly problem: Problem) {
    this.operator = new Operator(problem, false);
  }

  addTo(tally: number[], random: Random): void {
    // A plan that goes to other threads never needs this thread's diagram.
    this.sampler ??= configurationSampler(this.problem.hardware);
    const { connections, weight } = this.sampler(random);
    const { fixed, adapted } = this.operator.outcomeIn(connections);
    const add = (place: number, score: number): void => {
      const share = weight * (score / this.problem.fullScore);
      tally[place] += share;
      tally[place + 1] += share * share;
    };
    add(FIXED, fixed.score);
    add(ADAPTED, adapted.score);
    tally[WEIGHT] += weight;
    if (!adapted.isProved) tally[UNPROVED]++;
    if (adapted.isTooLong) tally[TOO_LONG]++;
    if (beatsFullRate(adapted.score, this.problem)) tally[BEATEN]++;
  }
}

function emptyTally(): number[] {
  return new Array<number>(TALLY_LENGTH).fill(0);
}

export function createSimulation(
  { problem, samples, seed }: SimulationInputs,
  draws: Draws = new Draws(problem),
): LaneSimulation {
  return inLanes(splitIntoLanes(samples), seed, (count, random, advance) => {
    const tally = emptyTally();
    for (let done = 1; done <= count; done++) {
      draws.addTo(tally, random);
      advance(done);
    }
    return tally;
  });
}

/** About how many draws the usual work pays for. The trial has its own stream, so that all seeds agree. */
function affordableSamples(draws: Draws): number {
  const random = randomStream(0, -1);
  let count = 0;
  while (count < TRIAL_SHARE * MOST_SAMPLES && draws.operator.spent < TRIAL_SHARE * USUAL_WORK) {
    draws.addTo(emptyTally(), random);
    count++;
  }
  return Math.max(LEAST_SAMPLES, Number((count / TRIAL_SHARE).toPrecision(2)));
}

/** The options must have been checked. */
export function planDraws(
  problem: Problem,
  options: Partial<Sampling>,
  facts: MeanFacts,
): SimulationPlan<DrawSettings> {
  const draws = new Draws(problem);
  const samples = options.samples ?? affordableSamples(draws);
  const sampling = { samples, seed: checkSeed(options.seed) };
  const inputs: SimulationInputs = { problem, ...sampling };
  return {
    task: "Drawing configurations",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs, draws),
    settings: { ...facts, ...sampling },
  };
}

/** The means of a simulation, from the sum of its tallies. */
export function simulatedMeans(settings: DrawSettings, totals: readonly number[]): Means {
  const { fullRate, samples, seed } = settings;
  const ceiling = totals[WEIGHT] / samples;
  const unseen = Math.min(1, UNSEEN / samples);
  const estimate = (place: number): { rate: number; error: number; ends: [number, number] } => {
    const mean = meanEstimate(totals[place], totals[place + 1], settings, [0, Infinity]);
    // Draws that all agree say nothing of rare configurations, which may give nothing or everything.
    const low = Math.min(mean.interval[0], (1 - unseen) * mean.value);
    const high = Math.max(mean.interval[1], mean.value + unseen * (ceiling - mean.value));
    const ends: [number, number] = [low * fullRate, high * fullRate];
    return { rate: mean.value * fullRate, error: mean.standardError * fullRate, ends };
  };
  const fixed = estimate(FIXED);
  const adapted = estimate(ADAPTED);
  return {
    method: "simulate",
    fixedRate: fixed.rate,
    fixedRateInterval: Object.freeze(fixed.ends),
    fixedRateError: fixed.error,
    adaptedRate: adapted.rate,
    adaptedRateInterval: Object.freeze(adapted.ends),
    adaptedRateError: adapted.error,
    optimal: totals[UNPROVED] === 0,
    samples,
    seed,
    hasLongPaths: totals[TOO_LONG] > 0,
    beatsFullRate: totals[BEATEN] > 0,
  };
}
