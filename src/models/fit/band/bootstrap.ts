// Refits laws to their own lifetimes under random weights. Each device gets an exponential weight of
// mean 1, where the classical bootstrap draws it a whole number of times. So no resample loses all
// its failures, and none has to be thrown away, which would bias the band.
import { inLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import {
  exponentialDraw,
  normalDraw,
  type Random,
  type Sampling,
} from "../../../numeric/simulation/random.js";
import { sum } from "../../../numeric/sum.js";
import { FAMILIES, type LawFamily } from "../candidates.js";
import type { Sample } from "../sample.js";

export interface BootstrapInputs extends Sampling {
  readonly fits: readonly { readonly family: LawFamily; readonly sample: Sample }[];
}

/** A lane's tally has zeros in the places of the lanes before it, so lanes are kept few. */
const MOST_LANES = 32;

/** The sum of `count` exponential weights, by the method of Marsaglia and Tsang for a gamma variate. */
export function totalWeight(count: number, random: Random): number {
  if (count <= 1) return count === 0 ? 0 : exponentialDraw(random);
  const centre = count - 1 / 3;
  for (;;) {
    const normal = normalDraw(random);
    const cube = (1 + normal / Math.sqrt(9 * centre)) ** 3;
    if (cube <= 0) continue;
    const logAcceptance = normal ** 2 / 2 + centre * (1 - cube + Math.log(cube));
    if (Math.log(random()) < logAcceptance) return centre * cube;
  }
}

function reweighted({ ages, failed, censored }: Sample, random: Random): Sample {
  const weigh = (count: number): number => totalWeight(count, random);
  return { ages, failed: failed.map(weigh), censored: censored.map(weigh) };
}

/** The totals are the parameters of each fit in turn, for one resample after another. */
export function createSimulation({ fits, samples, seed }: BootstrapInputs): LaneSimulation {
  const width = sum(fits.map(({ family }) => FAMILIES[family].parameterCount));
  const length = Math.min(samples, MOST_LANES);
  const start = (lane: number): number => Math.floor((lane * samples) / length);
  const lanes = Array.from({ length }, (_, lane) => start(lane + 1) - start(lane));
  return inLanes(lanes, seed, (count, random, advance, lane) => {
    const tally = new Array<number>(start(lane) * width).fill(0);
    for (let done = 1; done <= count; done++) {
      for (const { family, sample } of fits) {
        tally.push(...FAMILIES[family].peak(reweighted(sample, random)).parameters);
      }
      advance(done);
    }
    return tally;
  });
}

export function planBootstrap<Settings>(
  inputs: BootstrapInputs,
  settings: Settings,
): SimulationPlan<Settings> {
  const simulation = createSimulation(inputs);
  return { task: "Bootstrap", module: import.meta.url, inputs, simulation, settings };
}
