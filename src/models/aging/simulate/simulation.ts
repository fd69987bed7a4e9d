// The lifetime simulation as lanes of sums.
import { shapeOf, type Shape } from "../../../network/shape.js";
import {
  inLanes,
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling, randomStream } from "../../../numeric/simulation/random.js";
import type { InitialState } from "../block.js";
import { evenAges, roundUp } from "../exact/lifetime.js";
import type { AgingModel } from "../exact/structure.js";
import { checkAges, type LifetimeLaw } from "../laws/law.js";
import { lawFrom, recipeOf, type LawRecipe } from "../laws/recipe.js";
import { blockMaker } from "../parts.js";
import { binOf, BINS, quantileRanks } from "./quantiles.js";
import { LifetimeSampler } from "./sampler.js";

/** All that turns the totals into estimates. */
export interface LifetimeSettings {
  readonly system: string;
  readonly samples: number;
  readonly seed: number;
  readonly times: readonly number[];
  /** The unit of time of the sums, so that their squares stay in range. */
  readonly unit: number;
  /** For each age, the highest rate that a sample can report, in that unit and capped above `HUGE`. */
  readonly ceilings: readonly number[];
  readonly mayLastForever: boolean;
  /** The shares whose quantiles are wanted, if any are. */
  readonly quantiles?: readonly number[];
}

export interface LifetimeQuestion extends Partial<
  Pick<LifetimeSettings, "samples" | "seed" | "times" | "quantiles">
> {
  /** A simulation that stands in for the exact method takes more samples by default than a check does. */
  readonly isFallBack?: boolean;
}

/** The totals are the lifetimes' sum and sum of squares, then these for each age, then any bins. */
export const WORKING = 0;
export const FATAL = 1;
export const FATAL_SQUARES = 2;
export const EXPOSED = 3;
export const CANDIDATES = 4;
export const UNBOUNDED = 5;
export const SUMS_PER_AGE = 6;
/** Sums of squares of larger numbers could overflow. */
export const HUGE = 1e140;
const MOST_TIMES = 1000;
const LIVES_PER_REPORT = 1000;

/** The lives of connections that a simulation draws by default, in thousands. */
const USUAL_LIVES = { check: 1500, fallBack: 7500 };

const PILOT_SAMPLES = 200;
const PILOT_STREAM = 2 * MOST_LANES;

/** A round age that few lifetimes pass, from a short run that the estimates do not use. */
function pilotAge(sampler: LifetimeSampler, seed: number): number {
  const random = randomStream(seed, PILOT_STREAM);
  const lives = Array.from({ length: PILOT_SAMPLES }, () => sampler.draw(random))
    .filter((life) => life > 0 && life < 1e300)
    .sort((a, b) => a - b);
  return roundUp(lives[Math.floor(0.97 * lives.length)] ?? 1);
}

interface BlockRecipe {
  readonly multiplicity: number;
  readonly initial: InitialState | undefined;
  readonly law: LawRecipe;
}

interface LifetimeInputs extends Pick<
  LifetimeSettings,
  "samples" | "seed" | "times" | "unit" | "quantiles"
> {
  readonly shape: Shape;
  readonly blocks: readonly (BlockRecipe | undefined)[];
  readonly flux: number;
}

function samplerFrom({ shape, blocks: recipes, flux }: LifetimeInputs): LifetimeSampler {
  const laws = new Map<string, LifetimeLaw>();
  const make = blockMaker();
  const blocks = recipes.map((recipe) => {
    if (!recipe) return undefined;
    const key = JSON.stringify(recipe.law);
    if (!laws.has(key)) laws.set(key, lawFrom(recipe.law));
    return make(recipe.multiplicity, laws.get(key) as LifetimeLaw, recipe.initial ?? 1);
  });
  return new LifetimeSampler(shape, { blocks, flux });
}

/** `record` hears every lifetime. */
export function createSimulation(
  inputs: LifetimeInputs,
  sampler: LifetimeSampler = samplerFrom(inputs),
  record?: (lifetime: number) => void,
): LaneSimulation {
  const { samples, seed, times, unit, quantiles } = inputs;
  const firstBin = 2 + SUMS_PER_AGE * times.length;
  const samplesPerReport = Math.ceil(LIVES_PER_REPORT / (1 + sampler.size));
  const probes = times.map((t) => sampler.probeAt(t));
  return inLanes(splitIntoLanes(samples), seed, (count, random, advance, lane) => {
    // A stream of its own for the probes keeps the lifetimes the same whatever the times.
    const probing = randomStream(seed, MOST_LANES + lane);
    const sums = new Float64Array(firstBin + (quantiles ? BINS : 0));
    for (let sample = 1; sample <= count; sample++) {
      const lifetime = sampler.draw(random);
      record?.(lifetime);
      const scaled = lifetime < Infinity ? Math.min(lifetime / unit, HUGE) : 0;
      sums[0] += scaled;
      sums[1] += scaled ** 2;
      if (quantiles) sums[firstBin + binOf(lifetime / unit)]++;
      for (let age = 0, at = 2; age < times.length; age++, at += SUMS_PER_AGE) {
        if (lifetime <= times[age]) continue;
        const probe = probes[age](probing);
        const rate = probe.rate * unit;
        sums[at + WORKING]++;
        if (rate > 0) sums[at + EXPOSED]++;
        if (rate > HUGE) sums[at + UNBOUNDED]++;
        else sums[at + CANDIDATES] += rate;
        if (!probe.fatal || rate > HUGE) continue;
        sums[at + FATAL] += rate;
        sums[at + FATAL_SQUARES] += rate ** 2;
      }
      if (sample % samplesPerReport === 0) advance(sample);
    }
    return [...sums];
  });
}

/** `record` hears every lifetime that is drawn on this thread. */
export function planLifetimes(
  model: AgingModel,
  options: LifetimeQuestion,
  mostSamples: number,
  record?: (lifetime: number) => void,
): SimulationPlan<LifetimeSettings> {
  const shape = shapeOf(model.system);
  const sampler = new LifetimeSampler(shape, model);
  const lives = options.isFallBack ? USUAL_LIVES.fallBack : USUAL_LIVES.check;
  const affordable = Math.min(100_000, 1000 * Math.ceil(lives / sampler.size));
  const sampling = checkSampling(options, affordable, { most: mostSamples });
  const { quantiles } = options;
  // A quantile too far out for these samples is refused before they are drawn.
  for (const share of quantiles ?? []) quantileRanks(share, sampling.samples);
  const unit = pilotAge(sampler, sampling.seed);
  const times = checkAges(options.times ?? evenAges(unit, 11), MOST_TIMES);

  const blocks = model.blocks.map(
    (block) =>
      block && {
        multiplicity: block.multiplicity,
        initial: block.initial,
        law: recipeOf(block.law),
      },
  );
  const inputs = { shape, blocks, flux: model.flux, ...sampling, times, unit, quantiles };
  const simulation = createSimulation(inputs, sampler, record);
  const ceilings = times.map((t) => Math.min(sampler.highestRateAt(t) * unit, 2 * HUGE));
  const mayLastForever = sampler.mayLastForever();
  return {
    task: "Simulating lifetimes",
    module: import.meta.url,
    inputs,
    simulation,
    settings: {
      system: model.system.name,
      ...sampling,
      times,
      unit,
      ceilings,
      mayLastForever,
      quantiles,
    },
  };
}
