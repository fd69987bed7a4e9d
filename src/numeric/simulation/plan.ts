// Every model sets its simulation up as a plan. The same plan then runs on this thread, on several,
// or in shards, and the model turns the totals into a result.
import { trackProgress } from "../../base/progress.js";
import { addTallies, type LaneSimulation, type Tally } from "./lanes.js";

export interface SimulationPlan<Settings = unknown> {
  /** What its progress is called. */
  readonly task: string;
  /** The URL of the module whose `createSimulation(inputs)` makes the simulation on another thread. */
  readonly module: string;
  /**
   * Plain data that decides the tallies. A thread sees nothing else, so a digest of it tells
   * whether two shards belong together.
   */
  readonly inputs: unknown;
  readonly simulation: LaneSimulation;
  /** As JSON: what turns the totals into a result, since a merge has no access to the inputs. */
  readonly settings: Settings;
}

/** A plan with what its model noticed while making it. */
export type NotedPlan<Settings> = SimulationPlan<Settings> & {
  readonly warnings: readonly string[];
};

/** The progress of some lanes, from how many samples of each are done. */
export class LaneProgress {
  private readonly report: (done: number) => void;
  private readonly shares = new Map<number, number>();
  private sum = 0;

  constructor(
    private readonly plan: SimulationPlan,
    private readonly lanes: number,
  ) {
    this.report = trackProgress(plan.task);
  }

  /** It stays below 1, which would end the task. */
  advance(lane: number, samples: number): void {
    const share = samples / this.plan.simulation.lanes[lane];
    this.sum += share - (this.shares.get(lane) ?? 0);
    this.shares.set(lane, share);
    this.report(Math.min(0.999, this.sum / this.lanes));
  }

  end(): void {
    this.report(1);
  }
}

export function allLanes({ simulation }: SimulationPlan): number[] {
  return [...simulation.lanes.keys()];
}

/** Runs one lane on this thread. */
export function runLane(plan: SimulationPlan, lane: number, progress: LaneProgress): Tally {
  const tally = plan.simulation.runLane(lane, (samples) => progress.advance(lane, samples));
  progress.advance(lane, plan.simulation.lanes[lane]);
  return tally;
}

/** Runs a whole plan on this thread, and returns its totals. */
export function runPlan(plan: SimulationPlan): number[] {
  const lanes = allLanes(plan);
  const progress = new LaneProgress(plan, lanes.length);
  try {
    return addTallies(lanes.map((lane) => runLane(plan, lane, progress)));
  } finally {
    progress.end();
  }
}
