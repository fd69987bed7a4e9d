// The answers of an `Aging` from simulated lifetimes. A seed gives the same lifetimes whatever the
// ages, so all of them describe one sample of systems.
import { LimitError } from "../../../base/errors.js";
import { Table } from "../../../base/table.js";
import type { Chance } from "../../../numeric/chance.js";
import type { Sampling } from "../../../numeric/simulation/random.js";
import type { AgingModel } from "../exact/structure.js";
import type { LifetimePoint } from "./estimates.js";
import { simulateLifetimes, type LifetimeSimulation } from "./result.js";
import type { LifetimeQuestion } from "./simulation.js";

export class EstimatedLife {
  private readonly sampling: LifetimeQuestion;
  private usual: LifetimeSimulation | undefined;

  constructor(
    private readonly model: AgingModel,
    { samples, seed }: Partial<Sampling>,
  ) {
    this.sampling = { samples, seed, isFallBack: true };
  }

  /** The simulation at its default ages. */
  get run(): LifetimeSimulation {
    this.usual ??= simulateLifetimes(this.model, this.sampling, []);
    return this.usual;
  }

  /** Reasons to doubt the mean, once it has been estimated. */
  get doubts(): readonly string[] {
    return this.usual?.warnings ?? [];
  }

  chanceAt(t: number): Chance {
    const { lifetimes, samples } = this.run;
    const firstAlive = lifetimes.findIndex((lifetime) => lifetime > t);
    const failed = firstAlive < 0 ? samples : firstAlive;
    return { works: (samples - failed) / samples, fails: failed / samples };
  }

  pointAt(t: number): LifetimePoint {
    return this.pointsAt([t])[0];
  }

  densityAt(t: number): number {
    const { density } = this.pointAt(t);
    if (density) return density.value;
    throw new LimitError(
      `The density at age ${t} cannot be estimated: a connection's own failure rate is infinite ` +
        "there, or there are too few samples. Ask for an age nearby, with 30 samples or more.",
    );
  }

  /** A round age by which nearly all systems have failed. */
  get endOfLife(): number {
    return (this.run.points.at(-1) as LifetimePoint).t;
  }

  /** The columns of an exact curve, and the ends of their intervals. */
  curve(times: readonly number[]): Table {
    const rows = this.pointsAt(times).map(({ t, survival, density, hazard }) => ({
      t,
      survival: survival.value,
      failureProbability: Math.round((1 - survival.value) * survival.samples) / survival.samples,
      density: density && density.value,
      hazard: hazard && hazard.value,
      survivalLow: survival.interval[0],
      survivalHigh: survival.interval[1],
      densityLow: density && density.interval[0],
      densityHigh: density && density.interval[1],
      hazardLow: hazard && hazard.interval[0],
      hazardHigh: hazard && hazard.interval[1],
    }));
    return new Table(rows);
  }

  pointsAt(times: readonly number[]): readonly LifetimePoint[] {
    return simulateLifetimes(this.model, { ...this.sampling, times }, []).points;
  }
}
