// Estimates how soon an outage ends: the mean, over the states in which the system is down, of the
// rate at which the parts that would restore it come back. That ratio varies far less than the
// weights do. As many outages end by a part's repair as begin by its failure, which gives its share.
import { shapeOf, type Shape } from "../../../network/shape.js";
import { strengthOf, type Chance } from "../../../numeric/chance.js";
import {
  inLanes,
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { randomStream, type Sampling } from "../../../numeric/simulation/random.js";
import { CutGuide } from "../../reliability/simulate/cut-guide.js";
import type { Cut } from "../../reliability/simulate/likely-cuts.js";
import { returnRate } from "../connection.js";
import type { AvailabilityModel } from "../model.js";
import { addToRatio, SUMS_PER_RATIO } from "../ratio.js";
import { failingParts } from "../shares.js";
import { OutageSampler } from "./forced-outage.js";
import { guidingCuts, logFloorOf, weakestOf } from "./guide.js";

export interface EndingSettings extends Sampling {
  /** The rate, per hour, in units of which the tallies count. */
  readonly unit: number;
  /** The logarithm of the chance in units of which they count. */
  readonly logUnit: number;
}

interface EndingInputs extends Sampling {
  readonly shape: Shape;
  readonly strengths: readonly number[];
  readonly rates: readonly number[];
  readonly failing: readonly number[];
  readonly cuts: readonly Cut[];
  /** The random stream of the first lane. */
  readonly firstStream: number;
}

/** A tally holds the sums of three ratios: the weights over the endings, the endings, and each part's. */
export const WEIGHT = 0;
export const ENDINGS = SUMS_PER_RATIO;
export const FIRST_PART = 2 * SUMS_PER_RATIO;

/** Weights count in units of the likeliest cut's chance, so that their squares stay in range. */
function logUnitOf(cuts: readonly Cut[]): number {
  return -(weakestOf(cuts) ?? 0);
}

export function createSimulation(inputs: EndingInputs): LaneSimulation {
  const { shape, strengths, rates, failing, cuts, samples, seed, firstStream } = inputs;
  const sampler = new OutageSampler(shape, strengths);
  const guide = new CutGuide(cuts);
  const logFloor = logFloorOf(cuts);
  const logUnit = logUnitOf(cuts);
  const places = new Map(failing.map((part, at) => [part, FIRST_PART + SUMS_PER_RATIO * at]));

  return inLanes(splitIntoLanes(samples), seed, (count, _, advance, lane) => {
    const random = randomStream(seed, firstStream + lane);
    const sums = new Float64Array(FIRST_PART + SUMS_PER_RATIO * failing.length);
    for (let sample = 1; sample <= count; sample++) {
      const outage = sampler.draw(random, guide.choose(random), logFloor);
      advance(sample);
      if (!outage) continue;
      const correction = guide.weightFrom(({ parts }) => sampler.logGainOfHolding(parts));
      const weight = Math.exp(outage.logWeight - logUnit) * correction;
      const endings = outage.critical.reduce((sum, part) => sum + weight * rates[part], 0);
      addToRatio(sums, WEIGHT, weight, endings);
      addToRatio(sums, ENDINGS, endings, endings);
      for (const part of outage.critical) {
        addToRatio(sums, places.get(part) as number, weight * rates[part], endings);
      }
    }
    return [...sums];
  });
}

/** With these chances, the system must be able to work and to fail. */
function planForced(
  model: AvailabilityModel,
  chances: readonly Chance[],
  firstStream: number,
): SimulationPlan<EndingSettings> {
  const { system, parts, sampling } = model;
  const shape = shapeOf(system);
  const strengths = chances.map((chance) => strengthOf(chance));
  const rates = parts.times.map((times, part) => returnRate(times, parts.multiplicities[part]));
  const unit = rates.reduce((most, rate) => Math.max(most, rate), 0);
  const inputs = {
    shape,
    strengths,
    rates: rates.map((rate) => rate / unit),
    failing: failingParts(model).map(({ index }) => index),
    cuts: guidingCuts(system, strengths, new OutageSampler(shape, strengths)),
    firstStream,
    ...sampling,
  };
  return {
    task: "Estimating outages",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { ...sampling, unit, logUnit: logUnitOf(inputs.cuts) },
  };
}

/** The lanes' usual streams go to the estimate of the availability, which must be independent of this. */
export function planEndings(model: AvailabilityModel): SimulationPlan<EndingSettings> {
  return planForced(model, model.parts.chances, MOST_LANES);
}

/** The mean weight is the chance of being down. It serves block diagrams, which have no graph to contract. */
export function planWeights(
  model: AvailabilityModel,
  chances: readonly Chance[],
): SimulationPlan<EndingSettings> {
  return planForced(model, chances, 0);
}
