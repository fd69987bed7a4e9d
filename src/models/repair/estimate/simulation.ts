// Samples the chances of some patterns, each on its own, so that their errors are independent.
import { FAILS, WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { sumUpward, weightsOf, type Weights } from "../../../exact/walk/upward.js";
import type { Chance } from "../../../numeric/chance.js";
import { meanEstimate, Z_95, type Estimate } from "../../../numeric/simulation/estimate.js";
import {
  inLanes,
  MOST_LANES,
  splitIntoLanes,
  type LaneSimulation,
} from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling, type Sampling } from "../../../numeric/simulation/random.js";
import { blockChance, oncePerBlock } from "../exact/block.js";
import type { RepairedDiagram } from "../exact/tuple-scan.js";
import type { MarkedSteps } from "../pattern.js";
import { CriticalParts } from "./critical-parts.js";
import { itineraryOf, type Itinerary } from "./itinerary.js";
import { PatternSampler } from "./sampler.js";

/** The default number of samples draws about this many states of parts: a few seconds' work. */
const USUAL_STATES = 5e7;
/** The outcomes of blocks that may be worked out beforehand, which take about as long. */
const MOST_OUTCOMES = 500_000;
/** The tallies grow as the square of the number of patterns. */
const MOST_PATTERNS = 2048;
/** With fewer samples behind an estimate, a larger contribution may not have been seen yet. */
const FEWEST_EFFECTIVE = 30;
/** Per pattern: the sum of its draws and of their squares. Its first lane adds its scale and ceiling. */
const SUMS_PER_PATTERN = 4;

interface PatternInputs extends Sampling {
  readonly diagram: Diagram;
  readonly weights: Weights;
  readonly blockOf: Int32Array;
  readonly itineraries: readonly Itinerary[];
}

export function createSimulation(inputs: PatternInputs): LaneSimulation {
  const { diagram, weights, itineraries } = inputs;
  const sampled = { ...inputs, critical: new CriticalParts(diagram) };
  const conditions = ([FAILS, WORKS] as const).map((leaf) => ({
    works: leaf === WORKS,
    onward: sumUpward(diagram, weights, leaf),
  }));
  // A lane samples one pattern, so that a thread holds the tables of only one sampler at a time.
  const shares = splitIntoLanes(inputs.samples, Math.ceil(MOST_LANES / itineraries.length));
  let held: { readonly pattern: number; readonly sampler: PatternSampler } | undefined;
  const samplerOf = (pattern: number): PatternSampler => {
    if (held?.pattern === pattern) return held.sampler;
    const itinerary = itineraries[pattern];
    const condition = conditions[Number(itinerary.stops[0].works)];
    held = { pattern, sampler: new PatternSampler(sampled, itinerary, condition) };
    return held.sampler;
  };
  const lanes = itineraries.flatMap(() => shares);
  return inLanes(lanes, inputs.seed, (count, random, advance, lane) => {
    const pattern = Math.floor(lane / shares.length);
    const sampler = samplerOf(pattern);
    let sum = 0;
    let squares = 0;
    for (let sample = 1; sample <= count; sample++) {
      const weight = sampler.draw(random);
      sum += weight;
      squares += weight ** 2;
      advance(sample);
    }
    const constants = lane % shares.length === 0 ? [sampler.scale, sampler.ceiling] : [0, 0];
    return [...new Array<number>(SUMS_PER_PATTERN * pattern).fill(0), sum, squares, ...constants];
  });
}

/** The plan for some patterns, or undefined if they, or the outcomes of their blocks, are too many. */
export function planPatterns(
  { diagram, blocks }: RepairedDiagram,
  chance: Chance,
  patterns: readonly MarkedSteps[],
  options: Partial<Sampling>,
): SimulationPlan<Sampling> | undefined {
  const distinct = [...new Set(diagram.order.map((part) => blocks[part]))];
  const outcomes = patterns.reduce((sum, { steps }) => sum + 2 ** steps.length, 0);
  if (patterns.length > MOST_PATTERNS || outcomes * distinct.length > MOST_OUTCOMES) {
    return undefined;
  }
  const stops = patterns.reduce((sum, { steps }) => sum + steps.length, 0);
  const affordable = 1000 * Math.ceil(USUAL_STATES / (stops * diagram.order.length) / 1000);
  const sampling = checkSampling(options, Math.min(50_000, affordable), { least: MOST_LANES });
  const positions = new Map(distinct.map((block, at) => [block, at]));
  const rareState = chance.works < chance.fails;
  const inputs: PatternInputs = {
    ...sampling,
    diagram,
    weights: weightsOf(blocks.map(oncePerBlock(blockChance))),
    blockOf: Int32Array.from(blocks, (block) => positions.get(block) ?? -1),
    itineraries: patterns.map((pattern) => itineraryOf(pattern, distinct, rareState)),
  };
  const simulation = createSimulation(inputs);
  const task = "Estimating temporal patterns";
  return { task, module: import.meta.url, inputs, simulation, settings: sampling };
}

/** The ends of the 95 % interval of a Poisson count, over the count, after Wilson and Hilferty. */
function poissonRange(count: number): [number, number] {
  const quantile = (shape: number, z: number): number =>
    shape * Math.max(0, 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape))) ** 3;
  return [quantile(count, -Z_95) / count, quantile(count + 1, Z_95) / count];
}

function estimateOf([sum, squares, scale, ceiling]: readonly number[], run: Sampling): Estimate {
  const mean = meanEstimate(sum, squares, run);
  const { value, standardError } = mean;
  // What never happened in any sample can still be this likely, at the interval's confidence.
  const unseen = -Math.log(0.025) / run.samples;
  // The weights are skewed, so the interval is that of a count that scatters as much.
  const scatter = Math.max(standardError / value, unseen / Z_95);
  const [low, high] = sum > 0 ? poissonRange(scatter ** -2) : [0, 0];
  // Two parts that change at once are not forced. Their weight is large, so that they go unseen only
  // while their share of a well-sampled chance is small.
  const isWellSampled = sum > 0 && (sum / squares) * sum >= FEWEST_EFFECTIVE;
  const hidden = Math.min(
    unseen * ceiling,
    isWellSampled ? (2 * value) / Math.sqrt(run.samples) : Infinity,
  );
  return {
    ...mean,
    value: scale * value,
    standardError: scale * standardError,
    interval: [scale * value * low, scale * (value + Math.hypot(value * (high - 1), hidden))],
  };
}

/** The chance of each of the plan's patterns. */
export function patternEstimates(run: Sampling, totals: readonly number[]): Estimate[] {
  return Array.from({ length: totals.length / SUMS_PER_PATTERN }, (_, at) =>
    estimateOf(totals.slice(SUMS_PER_PATTERN * at, SUMS_PER_PATTERN * (at + 1)), run),
  );
}
