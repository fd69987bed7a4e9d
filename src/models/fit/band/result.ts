import { bindMethods } from "../../../base/bind-methods.js";
import { Table } from "../../../base/table.js";
import type { TimeUnit } from "../../../formats/log/units.js";

/** A system at one age, under the fitted laws and under their resamples. */
export interface BandPoint {
  readonly t: number;
  /** The chance that it works, under the laws as fitted. */
  readonly survival: number;
  /** The 95 % interval of that chance. */
  readonly survivalInterval: readonly [number, number];
  /** 1 − survival, with all its digits however small it is. */
  readonly failureProbability: number;
  /** Its 95 % interval. */
  readonly failureProbabilityInterval: readonly [number, number];
}

type BandData = Omit<SurvivalBand, "method" | "table">;

/** A system's survival with the uncertainty of its fitted laws. Make one with `survivalBand`. */
export class SurvivalBand {
  /** The name of the system. */
  readonly system: string;
  /** One for each age. The intervals hold age by age, and not for the whole curve at once. */
  readonly points: readonly BandPoint[];
  /** The highest age that every log reaches. Beyond it, the band rests on the laws' form alone. */
  readonly observedUntil: number;
  /** The unit of its ages, or null if the lifetimes stated none. */
  readonly timeUnit: TimeUnit | null;
  /** The intervals are estimated by resampling. */
  readonly method = "simulate" as const;
  /** The number of resamples. */
  readonly samples: number;
  /** The same seed gives the same band. */
  readonly seed: number;
  /** Those of the system's life and of its fits. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(data: BandData) {
    this.system = data.system;
    this.points = Object.freeze(data.points.map((point) => Object.freeze(point)));
    this.observedUntil = data.observedUntil;
    this.timeUnit = data.timeUnit;
    this.samples = data.samples;
    this.seed = data.seed;
    this.warnings = Object.freeze([...data.warnings]);
    Object.freeze(this);
  }

  /** A row for each age: `t`, `survival`, `low`, `high`, `failureProbability`, `failureLow` and `failureHigh`. */
  table(): Table {
    const rows = this.points.map((point) => ({
      t: point.t,
      survival: point.survival,
      low: point.survivalInterval[0],
      high: point.survivalInterval[1],
      failureProbability: point.failureProbability,
      failureLow: point.failureProbabilityInterval[0],
      failureHigh: point.failureProbabilityInterval[1],
    }));
    return new Table(rows);
  }
}

bindMethods(SurvivalBand);
