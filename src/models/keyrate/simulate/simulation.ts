import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { liveConnections } from "../../hardware/hardware.js";
import type { RateCurve } from "../curve.js";
import { buildStages, type Stages } from "../exact/stages.js";
import { edgeIntensities, outline, type Outline, type Problem } from "../problem.js";
import { drawCurve } from "./draw-curve.js";
import { drawTallier } from "./draws.js";
import { LinkTimes } from "./link-times.js";
import { runCurve } from "./run-curve.js";
import { Runner } from "./runs.js";

/** With `runs` alone, one configuration is simulated. With `draws` alone, their rates are exact. */
export interface KeySampling {
  /** Configurations to draw. */
  readonly draws?: number;
  /** Runs of the protocol per configuration. */
  readonly runs?: number;
  readonly seed: number;
  /** Present if some swap can fail, so that runs are tallied with their chance of delivering. */
  readonly lossy?: true;
}

/** Everything that decides a simulation's tallies, as JSON. */
export interface SimulationInputs {
  readonly problem: Problem;
  readonly sampling: KeySampling;
}

/** A tally is long, so a lane should hold enough work to be worth it. */
const RUNS_PER_LANE = 10_000;
const DRAWS_PER_LANE = 10;

function lanesOf(count: number, perLane: number): number[] {
  const batches = splitIntoLanes(Math.ceil(count / perLane));
  const surplus = Math.ceil(count / perLane) * perLane - count;
  return batches.map((size, lane) => size * perLane - (lane === 0 ? surplus : 0));
}

/** `stages` saves building them again. */
export function createSimulation(
  { problem, sampling: { draws, runs, seed } }: SimulationInputs,
  stages?: Stages,
): LaneSimulation {
  const prepare = (): ReturnType<typeof drawTallier> => {
    if (draws !== undefined) {
      return drawTallier(
        problem,
        runs ?? stages ?? (buildStages(outline(problem) as Outline, 1) as Stages),
      );
    }
    const connections = liveConnections(
      problem,
      problem.laws.map(([state]) => state.connections),
    );
    const runner = new Runner(problem);
    const intensities = edgeIntensities(problem, connections);
    return (count, random, advance) =>
      runner.run(new LinkTimes(intensities, count, random), count, advance);
  };
  let tally: ReturnType<typeof prepare> | undefined;
  const lanes =
    draws === undefined ? lanesOf(runs as number, RUNS_PER_LANE) : lanesOf(draws, DRAWS_PER_LANE);
  return inLanes(lanes, seed, (count, random, advance) => {
    // A plan that goes to other threads never needs this thread's tables.
    tally ??= prepare();
    return tally(count, random, advance);
  });
}

export function planRuns<Settings>(
  inputs: SimulationInputs,
  stages: Stages | undefined,
  settings: Settings,
): SimulationPlan<Settings> {
  const simulation = createSimulation(inputs, stages);
  return { task: "Simulating the key rate", module: import.meta.url, inputs, simulation, settings };
}

export function simulatedCurve(sampling: KeySampling, totals: readonly number[]): RateCurve {
  const { draws, runs, lossy = false } = sampling;
  return draws === undefined ? runCurve(totals, lossy) : drawCurve(totals, draws, runs);
}
