import { formatCount } from "../../../numeric/format.js";
import { derivedEstimate, magnitudeOf } from "../../../numeric/simulation/derived.js";
import type { Estimate } from "../../../numeric/simulation/estimate.js";
import { everyPattern } from "../pattern.js";
import { cumulant, logOddsRatio, signedRootDivergence, threeWayDivergence } from "../three-way.js";
import { Batches, type Statistic } from "./batches.js";
import { FIRST_LAG, PAST, PATTERN, type SimulationSettings } from "./simulation.js";

/** With fewer outages than this, the intervals are too uncertain themselves. */
const ENOUGH_OUTAGES = 50;
/** D₃ takes the logarithm of each pattern's share, and the jackknife cannot see one that is missing. */
const ENOUGH_WINDOWS = 30;
/** With fewer windows of some pattern, the estimate of D₃ itself says little. */
const FEWEST_WINDOWS = 5;
export const TOO_FEW_EVENTS = "the simulation saw too few of the events that it needs";

/** The number of windows with any of these outcomes. */
function windows(...outcomes: number[]): Statistic {
  return (counts) => outcomes.reduce((sum, outcome) => sum + counts[outcome], 0);
}

const ALL = windows(0, 1, 2, 3, 4, 5, 6, 7);
const UP = windows(1, 3, 5, 7);
const DOWN = windows(0, 2, 4, 6);
const OUTAGES = windows(1, 5);

function shares(counts: readonly number[]): number[] {
  return counts.slice(0, 8).map((count) => count / ALL(counts));
}

function pearson([neither, first, second, both]: readonly number[]): number {
  const spread = (neither + first) * (second + both) * (neither + second) * (first + both);
  return (neither * both - first * second) / Math.sqrt(spread);
}

/** Where a pattern is rare, the interval of D₃ also spans what the patterns' own intervals allow. */
function widenedForRarePatterns(d3: Estimate, batches: Batches): Estimate {
  const counts = batches.counts.slice(0, 8);
  if (counts.every((count) => count >= ENOUGH_WINDOWS)) return d3;
  const chances = counts.map((_, outcome) => batches.share(windows(outcome), ALL) as Estimate);
  const [low, high] = magnitudeOf(
    derivedEstimate(chances, signedRootDivergence) as Estimate,
    2,
  ).interval;
  const interval = [Math.min(low, d3.interval[0]), Math.max(high, d3.interval[1])] as const;
  return Object.freeze({ ...d3, interval });
}

function doubts(counts: readonly number[]): string[] {
  const advice = "Take more samples.";
  const outages = OUTAGES(counts);
  if (outages < ENOUGH_OUTAGES) {
    return [
      `The simulation saw ${formatCount(outages, "outage")} begin, too few to trust its intervals. ${advice}`,
    ];
  }
  const rare = everyPattern(3).filter(([, outcome]) => counts[outcome] < FEWEST_WINDOWS);
  if (rare.length === 0) return [];
  return [
    `D₃ hinges on the rarest patterns, and the simulation saw ${rare.map(([text]) => text).join(" and ")} ` +
      `fewer than ${FEWEST_WINDOWS} times. Unless they are impossible, go by its interval alone. ${advice}`,
  ];
}

/** Estimates from simulated histories. One is null if too few changes of state were seen for it. */
export class RepairSimulation {
  /** The name of the system. */
  readonly system: string;
  readonly method = "simulate";
  /** The number of steps. */
  readonly samples: number;
  readonly seed: number;
  /** The share of steps at which the system works. */
  readonly availability: Estimate;
  /** The share of steps at which it is broken. */
  readonly unavailability: Estimate;
  /** Outages that begin, per step. */
  readonly outageFrequency: Estimate;
  /** The mean number of steps that an outage lasts. */
  readonly meanOutageLength: Estimate | null;
  /** Steps from the end of an outage to the start of the next. */
  readonly meanUptime: Estimate | null;
  /** Steps from the start of an outage to the start of the next. */
  readonly meanTimeBetweenOutages: Estimate | null;
  /** The correlation of consecutive steps. */
  readonly cor12: Estimate | null;
  /** The correlation of two steps with one between them. */
  readonly cor13: Estimate | null;
  /** The absolute joint cumulant of three consecutive steps. */
  readonly c3: Estimate | null;
  /** D₃ in bits. Sampling noise biases it upward. */
  readonly d3: Estimate | null;
  /** The chances of the patterns "+++" to "---". */
  readonly patterns: Readonly<Record<string, Estimate>>;
  /** The option `pattern`, if there was one. */
  readonly pattern: string | undefined;
  /** The option `given`, if there was one. */
  readonly given: string | undefined;
  /** The chance of `pattern`, conditional on `given`. */
  readonly probability: Estimate | null | undefined;
  /** The correlation at each of the option's `lags`. */
  readonly correlations: readonly { readonly lag: number; readonly correlation: Estimate | null }[];
  /** Why some estimate is null, or null if none is. */
  readonly undefinedReason: string | null;
  readonly warnings: readonly string[];

  /** @internal */
  constructor(settings: SimulationSettings, totals: readonly number[]) {
    const batches = new Batches(totals, settings);
    const share = (hits: Statistic): Estimate => batches.share(hits, ALL) as Estimate;
    const perOutage = (steps: Statistic): Estimate | null =>
      batches.estimate((counts) => steps(counts) / OUTAGES(counts), 0);
    const correlation = (cells: Statistic[]): Estimate | null =>
      batches.estimate((counts) => pearson(cells.map((cell) => cell(counts))), -1, 1);
    const threeWay = (measure: (chances: number[]) => number): Estimate | null =>
      this.cor12 && batches.estimate((counts) => measure(shares(counts)), 0);
    const sign = Math.sign(cumulant(shares(batches.counts)).value) || 1;

    ({ system: this.system, samples: this.samples, seed: this.seed } = settings);
    ({ pattern: this.pattern, given: this.given } = settings);
    this.availability = share(UP);
    this.unavailability = share(DOWN);
    this.outageFrequency = share(OUTAGES);
    this.meanOutageLength = perOutage(DOWN);
    this.meanUptime = perOutage(UP);
    this.meanTimeBetweenOutages = perOutage(ALL);
    this.cor12 = correlation([0, 1, 2, 3].map((pair) => windows(pair, pair + 4)));
    this.cor13 = correlation([0, 1, 4, 5].map((pair) => windows(pair, pair + 2)));
    this.c3 = threeWay((chances) => sign * cumulant(chances).value + 0);
    const d3 = threeWay((chances) => threeWayDivergence(chances, logOddsRatio(chances).value));
    this.d3 = d3 && widenedForRarePatterns(d3, batches);
    this.patterns = Object.freeze(
      Object.fromEntries(everyPattern(3).map(([text, outcome]) => [text, share(windows(outcome))])),
    );
    this.probability =
      this.pattern === undefined ? undefined : batches.share(windows(PATTERN), windows(PAST));
    this.correlations = Object.freeze(
      settings.lags.map((lag, at) => {
        const cells = [0, 1, 2, 3].map((pair) => windows(FIRST_LAG + 4 * at + pair));
        return Object.freeze({ lag, correlation: correlation(cells) });
      }),
    );
    const estimates = [...Object.values(this), ...this.correlations.map((at) => at.correlation)];
    this.undefinedReason = estimates.includes(null) ? TOO_FEW_EVENTS : null;
    this.warnings = Object.freeze([...settings.warnings, ...doubts(batches.counts)]);
    Object.freeze(this);
  }
}
