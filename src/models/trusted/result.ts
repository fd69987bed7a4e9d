import { bindMethods } from "../../base/bind-methods.js";
import { Table } from "../../base/table.js";
import type { Chance } from "../../numeric/chance.js";
import type { Sampling } from "../../numeric/simulation/random.js";
import { POINTS, type Answer, type SettledRates } from "./questions.js";
import { curveOf, meanShare, verdictOf, type Reading } from "./readings.js";

/** An edge that lies on a path, or the two fibres of a midpoint station, with everything working. */
export interface TrustedLink {
  readonly name: string;
  /** The bit/s of all its connections. Infinity for a fibre without loss. */
  readonly rate: number;
  /** The bit/s that it carries in one flow that reaches the full rate. */
  readonly flow: number;
  /** Whether it is in the cut that limits the full rate; of several, in that nearest to the source. */
  readonly bottleneck: boolean;
}

/** What a result is made from, beside the totals of a simulation. It is JSON, so no limit is null. */
export interface TrustedFacts {
  readonly system: string;
  readonly step?: number;
  readonly fullRate: number;
  readonly links: readonly (Omit<TrustedLink, "rate"> & { readonly rate: number | null })[];
  readonly demand?: number;
  readonly rates: Answer<SettledRates>;
  readonly verdict?: Answer<Chance>;
  readonly sampling?: Sampling;
  readonly warnings: readonly string[];
}

type Interval = readonly [number, number];

function intervalOf(reading: Reading | undefined, unit: number = 1): Interval | undefined {
  const interval = reading?.interval;
  return interval && Object.freeze([interval[0] * unit, interval[1] * unit] as const);
}

/** An interval whose ends differ by more than this factor hardly tells the value. */
const ROUGH = 3;

function warnIfRough(what: string, { interval }: Reading): string[] {
  if (!interval || interval[1] <= ROUGH * interval[0]) return [];
  return [
    `The ${what} is rough, since it rests on configurations that few samples met. Go by its ` +
      'interval, or raise the option "memory" or "samples".',
  ];
}

/** Key rates through trusted relays. A value that has an interval is estimated, and any other exact. */
export class TrustedRelays {
  /** The name of the system. */
  readonly system: string;
  /** "simulate" if any value is estimated. */
  readonly method: "exact" | "simulate";
  /** The bit/s with everything working. */
  readonly fullRate: number;
  /** The mean bit/s over all configurations of working parts. */
  readonly meanRate: number;
  /** If estimated: its 95 % confidence interval. */
  readonly meanRateInterval?: readonly [number, number];
  /** If estimated: its standard error. */
  readonly meanRateError?: number;
  /** The option `demand`, in bit/s. */
  readonly demand?: number;
  /** With a demand: the chance of at least that rate. */
  readonly probability?: number;
  /** With a demand: the chance of less, which keeps its digits when it is tiny. */
  readonly shortfall?: number;
  /** If estimated: the 95 % confidence interval of `probability`. */
  readonly probabilityInterval?: readonly [number, number];
  /** If estimated: that of `shortfall`. */
  readonly shortfallInterval?: readonly [number, number];
  /** If estimated: the standard error of either chance. */
  readonly probabilityError?: number;
  /** Each link's own rate, and what it carries at the full rate. */
  readonly links: readonly TrustedLink[];
  /** One step in seconds, if some link's rate comes from its length. */
  readonly step?: number;
  /** If simulated: the configurations drawn for each estimate. */
  readonly samples?: number;
  /** If simulated: the seed that repeats the result. */
  readonly seed?: number;
  readonly warnings: readonly string[];
  readonly #curve: ReturnType<typeof curveOf>;

  /** @internal */
  constructor(facts: TrustedFacts, sums?: readonly number[]) {
    const { fullRate, sampling } = facts;
    const totals = sums && sampling && { sums, samples: sampling.samples };
    const mean = meanShare(facts.rates, totals);
    const verdict = facts.verdict && verdictOf(facts.verdict, totals);
    this.#curve = fullRate > 0 ? curveOf(facts.rates, totals) : [];
    this.system = facts.system;
    this.method = sampling ? "simulate" : "exact";
    this.fullRate = fullRate;
    this.meanRate = mean.value * fullRate;
    this.meanRateInterval = intervalOf(mean, fullRate);
    this.meanRateError = mean.standardError && mean.standardError * fullRate;
    this.demand = facts.demand;
    this.probability = verdict?.met.value;
    this.shortfall = verdict?.missed.value;
    this.probabilityInterval = intervalOf(verdict?.met);
    this.shortfallInterval = intervalOf(verdict?.missed);
    this.probabilityError = verdict?.met.standardError;
    this.links = Object.freeze(
      facts.links.map((link) => Object.freeze({ ...link, rate: link.rate ?? Infinity })),
    );
    this.step = facts.step;
    this.samples = sampling?.samples;
    this.seed = sampling?.seed;
    this.warnings = Object.freeze([
      ...facts.warnings,
      ...warnIfRough("mean rate", mean),
      ...(verdict ? warnIfRough("chance of meeting the demand", verdict.met) : []),
      ...(verdict ? warnIfRough("chance of missing the demand", verdict.missed) : []),
    ]);
    Object.freeze(this);
  }

  /**
   * The `probability` of meeting a `demand` of each hundredth of the full rate. Exact rows have the
   * `shortfall` too, and estimated ones their interval from `low` to `high`.
   */
  table(): Table {
    const rows = this.#curve.map(({ met: { value, interval }, missed }, at) => ({
      demand: this.fullRate * ((at + 1) / POINTS),
      probability: value,
      ...(missed && { shortfall: missed.value }),
      ...(interval && { low: interval[0], high: interval[1] }),
    }));
    return new Table(rows, rows.length > 0 ? undefined : ["demand", "probability"]);
  }
}

bindMethods(TrustedRelays);
