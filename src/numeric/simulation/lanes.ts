// A simulation is cut into lanes, each with its own random stream. Their number depends on the
// samples alone, and their tallies are added in order, so that neither threads nor shards can
// change a result by a single bit.
import { trackProgress } from "../../base/progress.js";

export const MOST_LANES = 256;

/** Sums over the samples of one lane. A shorter tally counts as ending in zeros. */
export type Tally = readonly number[];

export interface LaneSimulation {
  /** How many samples each lane draws. */
  readonly lanes: readonly number[];
  /** Draws one lane from `randomStream(seed, lane)`. `advance` hears how many samples are done. */
  runLane(lane: number, advance?: (samples: number) => void): Tally;
}

/** Shares samples out as evenly as possible. */
export function splitIntoLanes(samples: number): number[] {
  const lanes = Math.min(samples, MOST_LANES);
  const each = Math.floor(samples / lanes);
  return Array.from({ length: lanes }, (_, lane) => each + (lane < samples % lanes ? 1 : 0));
}

/** Runs the chosen lanes on this thread, by default all of them. */
export function runLanes(
  simulation: LaneSimulation,
  task: string,
  chosen: readonly number[] = simulation.lanes.map((_, lane) => lane),
): Tally[] {
  const progress = trackProgress(task);
  const tallies = chosen.map((lane, done) =>
    simulation.runLane(lane, (samples) =>
      progress((done + samples / (simulation.lanes[lane] + 1)) / chosen.length),
    ),
  );
  progress(1);
  return tallies;
}

/** Adds the tallies of all lanes, given in lane order. */
export function addTallies(tallies: readonly Tally[]): number[] {
  const totals: number[] = [];
  for (const tally of tallies) tally.forEach((sum, at) => (totals[at] = (totals[at] ?? 0) + sum));
  return totals;
}
