import { bindMethods } from "../../../base/bind-methods.js";
import { Table } from "../../../base/table.js";
import { HOURS_PER_YEAR } from "../../../network/attributes/durations.js";
import { formatCount } from "../../../numeric/format.js";
import {
  meanEstimate,
  normalEstimate,
  proportionEstimate,
  type Estimate,
} from "../../../numeric/simulation/estimate.js";
import { MINUTES_PER_YEAR } from "../figures.js";
import { ratioOf } from "../ratio.js";
import { sampledShares, sharesTable } from "../shares.js";
import type { RepairLaw } from "./repair-laws.js";
import {
  DOWNTIME,
  ENDS_DOWN,
  FIRST_LEVEL,
  FIRST_THRESHOLD,
  OUTAGES,
  THRESHOLDS,
  UPTIME,
  type DowntimeSettings,
} from "./simulation.js";

/** A service level, and how likely one period is to break it. */
export interface ServiceLevelBreach {
  /** The share of a period for which the system must work. */
  readonly availability: number;
  /** The share for which it may fail. */
  readonly unavailability: number;
  /** The same in minutes. */
  readonly allowedMinutes: number;
  /** The chance that a period has more downtime than that. */
  readonly probability: Estimate;
}

/** With fewer periods with downtime than this, the intervals of the means are uncertain themselves. */
const ENOUGH_PERIODS = 50;

function doubts(withDowntime: number, samples: number): string[] {
  if (withDowntime >= ENOUGH_PERIODS) return [];
  return [
    `Of ${formatCount(samples, "simulated period")}, ${withDowntime} had downtime: too few to trust ` +
      "the simulated means. The intervals of the service levels hold. Take more samples.",
  ];
}

/** Estimates from simulated periods, as a rule years. A mean is null if fewer than two outages were seen. */
export class DowntimeSimulation {
  /** The name of the system. */
  readonly system: string;
  readonly method = "simulate";
  /** The number of periods. */
  readonly samples: number;
  readonly seed: number;
  /** The length of a period in hours. */
  readonly period: number;
  readonly start: "steady" | "fresh";
  readonly repairLaw: RepairLaw;
  /** For lognormal repair times: the standard deviation of their logarithm. */
  readonly repairSpread: number | undefined;
  /** The chance that a period breaks each of the service levels. */
  readonly serviceLevels: readonly ServiceLevelBreach[];
  /** The share of the time for which the system was down. */
  readonly unavailability: Estimate | null;
  /** The same in minutes a year. */
  readonly downtimeMinutesPerYear: Estimate | null;
  /** Outages that began, per hour. */
  readonly outageFrequency: Estimate | null;
  /** The same per year. */
  readonly outagesPerYear: Estimate | null;
  /** The hours of downtime for each outage. */
  readonly meanOutageLength: Estimate | null;
  /** The hours of uptime for each outage. */
  readonly meanUptime: Estimate | null;
  /** The chance that the system is down at the end of a period. */
  readonly finalUnavailability: Estimate;
  /** Why the means are null, or null if they are not. */
  readonly undefinedReason: string | null;
  readonly warnings: readonly string[];
  readonly #settings: DowntimeSettings;
  readonly #totals: readonly number[];

  /** @internal */
  constructor(settings: DowntimeSettings, totals: readonly number[]) {
    const { period, samples, seed } = settings;
    const run = { samples, seed };
    const sawOutages = totals[OUTAGES] >= 2;
    const mean = (at: number, unit: number, most: number = Infinity): Estimate | null => {
      const { value, standardError } = meanEstimate(totals[at], totals[at + 1], run);
      if (!sawOutages) return null;
      return normalEstimate(value * unit, standardError * unit, run, [0, most * unit]);
    };
    const perOutage = (at: number): Estimate | null => {
      if (!sawOutages) return null;
      const { value, standardError } = ratioOf(totals, at, OUTAGES, samples);
      return normalEstimate(value * period, standardError * period, run, [0, Infinity]);
    };

    this.#settings = settings;
    this.#totals = totals;
    this.system = settings.system;
    this.samples = samples;
    this.seed = seed;
    this.period = period;
    this.start = settings.start;
    this.repairLaw = settings.repairLaw;
    this.repairSpread = settings.repairLaw === "lognormal" ? settings.repairSpread : undefined;
    this.serviceLevels = Object.freeze(
      settings.levels.map(({ works, fails }, at) =>
        Object.freeze({
          availability: works,
          unavailability: fails,
          allowedMinutes: 60 * period * fails,
          probability: proportionEstimate(totals[FIRST_LEVEL + at], run),
        }),
      ),
    );
    this.unavailability = mean(DOWNTIME, 1, 1);
    this.downtimeMinutesPerYear = mean(DOWNTIME, MINUTES_PER_YEAR, 1);
    this.outageFrequency = mean(OUTAGES, 1 / period);
    this.outagesPerYear = mean(OUTAGES, HOURS_PER_YEAR / period);
    this.meanOutageLength = perOutage(DOWNTIME);
    this.meanUptime = perOutage(UPTIME);
    this.finalUnavailability = proportionEstimate(totals[ENDS_DOWN], run);
    this.undefinedReason = sawOutages ? null : "the simulation saw fewer than two outages begin";
    const withDowntime = totals[FIRST_THRESHOLD];
    this.warnings = Object.freeze([...settings.warnings, ...doubts(withDowntime, samples)]);
    Object.freeze(this);
  }

  /**
   * The distribution of a period's downtime: the `probability` of more than so many `minutes`, with
   * the ends `low` and `high` of its interval. The rows go from 0 to where none was seen.
   */
  table(): Table {
    const counts = this.#totals.slice(FIRST_THRESHOLD, FIRST_LEVEL);
    const firstDrop = counts.findIndex((count) => count < counts[0]);
    const rows = counts.flatMap((count, at) => {
      if (at > 0 && (at < firstDrop - 1 || counts[at - 1] === 0)) return [];
      const { value, interval } = proportionEstimate(count, this);
      const minutes = 60 * this.period * THRESHOLDS[at];
      return [{ minutes, probability: value, low: interval[0], high: interval[1] }];
    });
    return new Table(rows);
  }

  /** Each part's share of the simulated outages, in the columns of `Availability.shares`. */
  shares(): Table {
    const { failing, levels, samples } = this.#settings;
    const shares = sampledShares(this.#totals, FIRST_LEVEL + levels.length, OUTAGES, samples);
    return sharesTable(failing, shares, this.outageFrequency?.value ?? null);
  }
}

bindMethods(DowntimeSimulation);
