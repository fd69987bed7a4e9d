import { bindMethods } from "../../base/bind-methods.js";
import { Table } from "../../base/table.js";
import { convertTime, type TimeUnit } from "../../formats/log/units.js";
import { sum } from "../../numeric/sum.js";
import { LifetimeLaw } from "../aging/laws/law.js";
import {
  comparisonTable,
  FAMILIES,
  type Candidate,
  type Fitted,
  type LawFamily,
} from "./candidates.js";
import { kaplanMeier } from "./kaplan-meier.js";
import type { Sample } from "./sample.js";

export interface Fit {
  readonly sample: Sample;
  readonly candidates: readonly Candidate[];
  readonly chosen: Fitted;
  readonly timeUnit: TimeUnit | null;
  readonly warnings: readonly string[];
}

type IntervalsByName = Readonly<Record<string, readonly [number, number]>>;

/** A law that was fitted to lifetimes. Make one with `fitLaw`, and use it wherever a law goes. */
export class FittedLaw extends LifetimeLaw {
  // A law freezes itself before a subclass has its turn, which only private fields can bear.
  readonly #fit: Fit;
  #intervals?: IntervalsByName;

  /** @internal */
  constructor(fit: Fit) {
    const { family, peak } = fit.chosen;
    super(FAMILIES[family].law(peak.parameters).definition);
    this.#fit = fit;
  }

  /** @internal What it was made from. */
  get fit(): Fit {
    return this.#fit;
  }

  /** The kind of law. */
  get family(): LawFamily {
    return this.#fit.chosen.family;
  }

  /** Its numbers are estimates from the lifetimes, and involve no random draws. */
  get method(): "maximum likelihood" {
    return "maximum likelihood";
  }

  /** `rate`; or `shape` and `scale`; or `a`, `b` and `lambda`. They are in the lifetimes' unit of time. */
  get parameters(): Readonly<Record<string, number>> {
    return Object.freeze({ ...(this.definition.parameters as Record<string, number>) });
  }

  /** The 95 % profile-likelihood interval of each parameter, and of `meanLife` and `mtbf`. An end may be infinite. */
  get intervals(): Readonly<Record<string, readonly [number, number]>> {
    this.#intervals ??= this.findIntervals();
    return this.#intervals;
  }

  /** The mean lifetime under the law, in the lifetimes' unit of time. */
  get meanLife(): number {
    return FAMILIES[this.family].meanLife(this.#fit.chosen.peak.parameters);
  }

  /** The mean life in hours, as `availability` takes it. Lifetimes without a unit count as hours. */
  get mtbf(): number {
    return this.inHours(this.meanLife);
  }

  /** The unit of its ages and rates, or null if the lifetimes stated none. */
  get timeUnit(): TimeUnit | null {
    return this.#fit.timeUnit;
  }

  /** The natural logarithm of the likelihood at its maximum. It depends on the unit of time. */
  get logLikelihood(): number {
    return this.#fit.chosen.peak.logLikelihood;
  }

  /** Akaike's information criterion: twice the number of parameters, less twice the log-likelihood. */
  get aic(): number {
    return this.#fit.chosen.aic;
  }

  /** The number of devices that failed. */
  get failures(): number {
    return sum(this.#fit.sample.failed);
  }

  /** The number of devices that were still working when they were last seen. */
  get censored(): number {
    return sum(this.#fit.sample.censored);
  }

  /** What was assumed in reading the log, and doubts about the fit. A model that uses the law repeats them. */
  override get warnings(): readonly string[] {
    return Object.freeze([...this.#fit.warnings]);
  }

  /** A row for each parameter and for the mean life: `quantity`, `estimate`, `low` and `high`. */
  table(): Table {
    const estimates = Object.entries({ ...this.parameters, meanLife: this.meanLife });
    const rows = estimates.map(([quantity, estimate]) => {
      const [low, high] = this.intervals[quantity];
      return { quantity, estimate, low, high };
    });
    return new Table(rows);
  }

  /** A row for each kind of law: `law`, `logLikelihood`, `aic`, `deltaAic` above the best, and a `note`. */
  comparison(): Table {
    return comparisonTable(this.#fit.candidates);
  }

  /**
   * The Kaplan–Meier estimate, with a row for each age in the lifetimes: `t`, `survival`, its 95 %
   * interval from `low` to `high` (null where it is 0 or 1), `atRisk`, `failed` and `censored`.
   */
  kaplanMeier(): Table {
    return kaplanMeier(this.#fit.sample);
  }

  private inHours(time: number): number {
    return convertTime(time, this.timeUnit ?? "hour", "hour");
  }

  private findIntervals(): IntervalsByName {
    const { parameters, meanLife } = FAMILIES[this.family].intervals(this.#fit.sample);
    const names = [...Object.keys(this.parameters), "meanLife", "mtbf"];
    const intervals = [...parameters, meanLife, meanLife.map(this.inHours)];
    const entries = names.map((name, at) => [name, Object.freeze(intervals[at])]);
    return Object.freeze(Object.fromEntries(entries));
  }
}

bindMethods(FittedLaw);
