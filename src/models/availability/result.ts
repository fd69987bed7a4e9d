import { bindMethods } from "../../base/bind-methods.js";
import { refusal } from "../../base/checks.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import { toHours, type Duration } from "../../network/attributes/durations.js";
import type { System } from "../../network/system.js";
import { runPlan } from "../../numeric/simulation/plan.js";
import type { Reliability } from "../reliability/result.js";
import { settlingTimes } from "./connection.js";
import { ALL_FIGURES, type AvailabilityFigure } from "./figures.js";
import { availabilityModel, type AvailabilityModel, type AvailabilityOptions } from "./model.js";
import { SHOWN_SHARES } from "./shares.js";
import type { DowntimeOptions } from "./simulate/options.js";
import { DowntimeSimulation } from "./simulate/result.js";
import { planDowntime } from "./simulate/simulation.js";
import { Solver, type Pending } from "./solver.js";
import { chanceFrom, curveTable, steadyFrom, type NextTotals, type SteadyState } from "./steady.js";

const OWN_PROPERTIES = [
  ...ALL_FIGURES,
  ...["method", "intervals", "samples", "seed", "undefinedReason", "warnings"],
];

/** Runs the simulations, if there are any, on this thread. */
function complete<Settings, Result>(
  { settings, plans }: Pending<Settings>,
  resultFrom: (settings: Settings, next: NextTotals) => Result,
): Result {
  const totals = plans.map((plan) => runPlan(plan));
  return resultFrom(settings, () => totals.shift() as number[]);
}

/**
 * A system whose parts fail and are repaired in continuous time, in its steady state. Times are in
 * hours. The figures are computed on first use, so that other analyses can take the model cheaply.
 */
export class Availability {
  /** The name of the system. */
  readonly system: string;
  readonly #model: AvailabilityModel;
  readonly #solver: Solver;
  #state?: SteadyState;
  #shares?: Table;

  /** @internal */
  constructor(system: System, options: AvailabilityOptions) {
    this.#model = availabilityModel(system, options);
    this.#solver = new Solver(this.#model);
    this.system = system.name;
    // As own properties, the figures reach JSON.stringify and the columns of a sweep.
    for (const name of OWN_PROPERTIES) {
      const getter = Object.getOwnPropertyDescriptor(Availability.prototype, name);
      Object.defineProperty(this, name, { ...getter, enumerable: true });
    }
    Object.freeze(this);
  }

  /** @internal What other models build on. Reading it computes nothing. */
  get model(): AvailabilityModel {
    return this.#model;
  }

  /** The share of the time for which the system works. */
  get availability(): number {
    return this.#steady().availability;
  }

  /** The share for which it is down, to full relative precision. */
  get unavailability(): number {
    return this.#steady().unavailability;
  }

  /** −log₁₀ of the unavailability: 4 for an availability of 0.9999. */
  get nines(): number {
    return this.#steady().nines;
  }

  /** The mean downtime in a year of 365 days. */
  get downtimeMinutesPerYear(): number {
    return this.#steady().downtimeMinutesPerYear;
  }

  /** Outages that begin, per hour. It is null only if it had to be estimated, and could not be. */
  get outageFrequency(): number | null {
    return this.#steady().outageFrequency;
  }

  /** The same per year. */
  get outagesPerYear(): number | null {
    return this.#steady().outagesPerYear;
  }

  /** The mean hours that an outage lasts. */
  get meanOutageLength(): number | null {
    return this.#steady().meanOutageLength;
  }

  /** The mean hours from the end of an outage to the start of the next. */
  get meanUptime(): number | null {
    return this.#steady().meanUptime;
  }

  /** It is "simulate" if any figure is an estimate. */
  get method(): "exact" | "simulate" {
    return this.#steady().method;
  }

  /** The 95 % interval of each figure that is an estimate, by its name. The others are exact. */
  get intervals(): Readonly<Partial<Record<AvailabilityFigure, readonly [number, number]>>> {
    return this.#steady().intervals;
  }

  /** If simulated: the number of samples. */
  get samples(): number | undefined {
    return this.#steady().samples;
  }

  /** If simulated: the seed that repeats the result. */
  get seed(): number | undefined {
    return this.#steady().seed;
  }

  /** Why the mean times are null, such as "the system never fails"; else null. */
  get undefinedReason(): string | null {
    return this.#steady().undefinedReason;
  }

  get warnings(): readonly string[] {
    return this.#steady().warnings;
  }

  /**
   * The `share` of the outages that the failure of each `part` begins, with its `kind` and its
   * `outagesPerYear`, the largest first. Estimates have the ends `low` and `high` of their interval.
   */
  shares(): Table {
    const { method, shares } = this.#steady();
    const lostDigits = method === "exact" && shares.columns.includes("low");
    this.#shares ??= lostDigits
      ? complete(this.#solver.steady(Infinity), steadyFrom).shares
      : shares;
    return this.#shares;
  }

  /** @internal The same, with full precision only in the rows that are shown. */
  quickShares(): Table {
    return this.#steady().shares;
  }

  /**
   * The chance of being down at a time after a start with everything working, with exponential repair
   * times. If the unavailability is an estimate, so is this, and `curve` gives its interval.
   */
  unavailabilityAt(time: Duration): number {
    return this.#after(toHours(time, "The time")).unreliability;
  }

  /**
   * The same at several times, in the columns `t` (hours), `availability` and `unavailability`. An
   * estimate adds `low` and `high`. By default the times run until the parts have settled.
   */
  curve(times: readonly Duration[] = settlingTimes(this.#model.parts.times)): Table {
    if (!Array.isArray(times)) throw refusal(times, "The times", 'a list such as [1, "2 days"]');
    const hours = Array.from(times, (time) => toHours(time, "The time"));
    const progress = trackProgress("Availability over time");
    try {
      const chances = hours.map((t, done) => {
        progress(done / hours.length);
        return this.#after(t);
      });
      return curveTable(hours, chances);
    } finally {
      progress(1);
    }
  }

  /** Simulates years event by event, for the chance that one breaks a service level. */
  simulate(options: DowntimeOptions = {}): DowntimeSimulation {
    const plan = planDowntime(this.#model, options);
    return new DowntimeSimulation(plan.settings, runPlan(plan));
  }

  #steady(): SteadyState {
    this.#state ??= complete(this.#solver.steady(SHOWN_SHARES), steadyFrom);
    return this.#state;
  }

  #after(hours: number): Reliability {
    return complete(this.#solver.after(hours), chanceFrom);
  }
}

bindMethods(Availability);
