// Tallies independent periods. Times are tallied as shares of a period.
import { shapeOf } from "../../../network/shape.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import type { AvailabilityModel } from "../model.js";
import { addToRatio, SUMS_PER_RATIO } from "../ratio.js";
import { failingParts, type FailingPart } from "../shares.js";
import { History, type HistoryInputs } from "./history.js";
import { downtimeQuestion, type DowntimeOptions, type DowntimeQuestion } from "./options.js";

/** As JSON: all that turns the totals into estimates. */
export interface DowntimeSettings extends DowntimeQuestion {
  readonly system: string;
  readonly failing: readonly FailingPart[];
}

const BINS_PER_DECADE = 20;
const DECADES = 10;

/** The shares of a period at which the distribution of its downtime is counted, from 0 upward. */
export const THRESHOLDS: readonly number[] = [
  0,
  ...Array.from(
    { length: DECADES * BINS_PER_DECADE },
    (_, at) => 10 ** (at / BINS_PER_DECADE - DECADES),
  ),
];

/** A tally starts with three ratios' sums and a count. Levels and parts follow the thresholds. */
export const OUTAGES = 0;
export const DOWNTIME = SUMS_PER_RATIO;
export const UPTIME = 2 * SUMS_PER_RATIO;
export const ENDS_DOWN = 3 * SUMS_PER_RATIO;
export const FIRST_THRESHOLD = ENDS_DOWN + 1;
export const FIRST_LEVEL = FIRST_THRESHOLD + THRESHOLDS.length;

/** A fixed repair that lasts exactly the allowed time keeps the level, however the clock rounds. */
const ROUNDING = 1e-13;

type DowntimeInputs = HistoryInputs & Omit<DowntimeSettings, "system" | "warnings">;

export function createSimulation(inputs: DowntimeInputs): LaneSimulation {
  const { levels, failing, period, samples, seed } = inputs;
  const history = new History(inputs);
  const firstPart = FIRST_LEVEL + levels.length;
  const places = new Map(failing.map(({ index }, at) => [index, firstPart + SUMS_PER_RATIO * at]));
  const allowed = levels.map(({ fails }) => (fails > 0 ? fails + ROUNDING : 0));

  return inLanes(splitIntoLanes(samples), seed, (count, random, advance) => {
    const sums = new Float64Array(firstPart + SUMS_PER_RATIO * failing.length);
    for (let sample = 1; sample <= count; sample++) {
      const { downtime, causes, endsDown } = history.draw(random);
      const share = downtime / period;
      const outages = causes.length;
      addToRatio(sums, OUTAGES, outages, outages);
      addToRatio(sums, DOWNTIME, share, outages);
      addToRatio(sums, UPTIME, 1 - share, outages);
      if (endsDown) sums[ENDS_DOWN]++;
      for (let at = 0; share > THRESHOLDS[at]; at++) sums[FIRST_THRESHOLD + at]++;
      for (let at = 0; at < allowed.length; at++) if (share > allowed[at]) sums[FIRST_LEVEL + at]++;
      const caused = new Map<number, number>();
      for (const part of causes) caused.set(part, (caused.get(part) ?? 0) + 1);
      for (const [part, own] of caused) addToRatio(sums, places.get(part) as number, own, outages);
      advance(sample);
    }
    return [...sums];
  });
}

export function planDowntime(
  model: AvailabilityModel,
  options: DowntimeOptions,
): SimulationPlan<DowntimeSettings> {
  const { system, parts } = model;
  const { warnings, ...question } = downtimeQuestion(parts, options);
  const failing = failingParts(model);
  const { times, multiplicities } = parts;
  const inputs = { ...question, failing, shape: shapeOf(system), times, multiplicities };
  return {
    task: "Simulating outages",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: {
      ...question,
      system: system.name,
      failing,
      warnings: [...model.warnings, ...warnings],
    },
  };
}
