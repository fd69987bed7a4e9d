// A lane is a share of a simulation's samples with a random stream of its own. The number of lanes
// depends on the samples alone, and their tallies are added in order, so that neither threads nor
// shards can change a result by a single bit.
import { randomStream, type Random } from "./random.js";

export const MOST_LANES = 256;

/** Sums over the samples of one lane. A shorter tally counts as ending in zeros. */
export type Tally = readonly number[];

/** Hears how many of a lane's samples are done. */
export type Advance = (samples: number) => void;

export interface LaneSimulation {
  /** How many samples each lane draws. */
  readonly lanes: readonly number[];
  runLane(lane: number, advance: Advance): Tally;
}

/** Shares samples out as evenly as possible. */
export function splitIntoLanes(samples: number, most: number = MOST_LANES): number[] {
  const lanes = Math.min(samples, most);
  const each = Math.floor(samples / lanes);
  return Array.from({ length: lanes }, (_, lane) => each + (lane < samples % lanes ? 1 : 0));
}

/** A simulation in which `draw` tallies `count` samples from the stream of each lane. */
export function inLanes(
  lanes: readonly number[],
  seed: number,
  draw: (count: number, random: Random, advance: Advance, lane: number) => Tally,
): LaneSimulation {
  return {
    lanes,
    runLane: (lane, advance) => draw(lanes[lane], randomStream(seed, lane), advance, lane),
  };
}

/** Adds the tallies of all lanes, given in lane order. */
export function addTallies(tallies: readonly Tally[]): number[] {
  const totals: number[] = [];
  for (const tally of tallies) {
    for (let at = 0; at < tally.length; at++) totals[at] = (totals[at] ?? 0) + tally[at];
  }
  return totals;
}
