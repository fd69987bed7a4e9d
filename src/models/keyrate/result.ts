import { bindMethods } from "../../base/bind-methods.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { formatNumber } from "../../numeric/format.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import type { RateCurve, Reading } from "./curve.js";
import { checkCutoff, checkCutoffs } from "./options.js";
import { LEAST_SUCCESS, LEAST_VISIBILITY, secretFraction } from "./protocol.js";
import type {
  BestCutoff,
  CutoffKnowledge,
  KeyRatePoint,
  SecretKeyRate,
  WaitingTimeOptions,
} from "./values.js";
import { firstStep, waitingTimeTable } from "./waiting-times.js";

/** A memory that loses less than this in a step may leave a visibility that rounds to 1. */
const FAINT_DECAY = 1e-8;

/** What a result needs beside its curve. */
export interface KeyRateFacts {
  readonly system: string;
  readonly step: number;
  readonly coherenceTime: number;
  readonly cutoffs?: readonly number[];
  /** With noise: the highest visibility that fresh links give on a path, or null if no path delivers. */
  readonly purest?: number | null;
  readonly warnings: readonly string[];
  readonly sampling?: { readonly draws?: number; readonly runs?: number; readonly seed: number };
}

/** Working configurations that have the same rate by symmetry. */
export interface KeyRateConfiguration {
  /** The chance that the network is in one of them. */
  readonly probability: number;
  /** One of them: the working connections of each edge that lies on a path, by name. */
  readonly connections: Readonly<Record<string, number>>;
  /** Their own rates and best cut-off. Its `points` are empty: use `at` or `table`. */
  readonly keyRate: KeyRate;
}

const DEFAULT_POINTS = 100;

function inSeconds({ key, standardError, interval }: Reading, step: number): SecretKeyRate {
  if (standardError === undefined || !interval) return Object.freeze({ rate: key / step });
  return Object.freeze({
    rate: key / step,
    standardError: standardError / step,
    interval: Object.freeze([interval[0] / step, interval[1] / step] as const),
  });
}

/** Round cut-offs up to about three times the best one, or to where the rate has settled. */
function spreadOver({ best, horizon, read }: RateCurve): number[] {
  if (horizon === 0) return [];
  const settled = (cutoff: number): boolean => read(cutoff).key >= 0.999 * read(Infinity).key;
  let reach = horizon;
  if (best === Infinity) reach = firstStep(settled);
  else if (best !== null) reach = 3 * best;
  const last = Math.max(10, reach);
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(last / DEFAULT_POINTS)));
  const stride = unit * ([1, 2, 5].find((size) => size * unit * DEFAULT_POINTS >= last) ?? 10);
  return Array.from({ length: Math.ceil(last / stride) }, (_, at) => (at + 1) * stride);
}

function reasonFor(
  { best, horizon }: RateCurve,
  { sampling, purest }: KeyRateFacts,
): string | null {
  const simulated = sampling !== undefined;
  if (best === Infinity) {
    return `No finite cut-off beats having none${simulated ? " by more than the sampling error" : ""}.`;
  }
  if (best !== null) return null;
  if (horizon === 0) {
    return "No cut-off gives any key: no path of working edges joins the terminals, or the chance of one is too small for floating point.";
  }
  if (purest === null) {
    return "No cut-off gives any key: every path has a swap that never succeeds.";
  }
  if (purest !== undefined && secretFraction(purest) === 0) {
    return (
      "No cut-off gives any key: even fresh links deliver a visibility of at most " +
      `${formatNumber(purest)}, and BB84 needs more than ${LEAST_VISIBILITY}.`
    );
  }
  if (simulated) {
    return "No cut-off gave any key in the samples. A rate too small for them to show may remain.";
  }
  const rare = `met with a chance below ${LEAST_SUCCESS}.`;
  return purest === undefined
    ? `No cut-off gives any key: one short enough to keep the visibility is ${rare}`
    : `No cut-off gives any key: at each, the pairs are too noisy or it is ${rare}`;
}

/** Secret-key rates over cut-offs: of one configuration, or their mean over many. */
export class KeyRate {
  /** The name of the system. */
  readonly system: string;
  readonly method: "exact" | "simulate";
  /** One step, in seconds. */
  readonly step: number;
  /** The memories' coherence time, in seconds. */
  readonly coherenceTime: number;
  /** The best of all cut-offs, and its rate in bits per second. */
  readonly best: BestCutoff;
  /** Why no finite cut-off is best, so that `best.cutoff` is null or Infinity. Else null. */
  readonly undefinedReason: string | null;
  /** The rates at the option `cutoffs`, or at up to 100 cut-offs around the best. */
  readonly points: readonly KeyRatePoint[];
  /** Of a mean: the rate with one cut-off, beside that with each configuration's own. Else null. */
  readonly knowledge: CutoffKnowledge | null;
  /** Of an exact mean: the working configurations up to symmetry, likeliest first. Else null. */
  readonly configurations: readonly KeyRateConfiguration[] | null;
  /** How many runs of the protocol were simulated in all, or else how many exact rates were drawn. */
  readonly samples?: number;
  /** How many configurations were drawn for a simulated mean. */
  readonly draws?: number;
  /** The seed of a simulation. */
  readonly seed?: number;
  readonly warnings: readonly string[];
  private readonly curve!: RateCurve;

  /** @internal */
  constructor(facts: KeyRateFacts, curve: RateCurve, configurations?: KeyRateConfiguration[]) {
    const { step, sampling } = facts;
    Object.defineProperty(this, "curve", { value: curve, enumerable: false });
    this.system = facts.system;
    this.method = sampling ? "simulate" : "exact";
    this.step = step;
    this.coherenceTime = facts.coherenceTime;
    const fixed = inSeconds(curve.read(curve.best ?? 1), step);
    this.best = Object.freeze({ cutoff: curve.best, ...fixed });
    this.undefinedReason = reasonFor(curve, facts);
    this.points = Object.freeze((facts.cutoffs ?? spreadOver(curve)).map((one) => this.at(one)));
    const own = curve.informed && inSeconds(curve.informed, step);
    // Rounding or sampling can put it below the rate of a fixed cut-off, where it never is.
    const informed = own && (own.rate > fixed.rate ? own : fixed);
    const gain = informed && fixed.rate > 0 ? informed.rate / fixed.rate - 1 : null;
    this.knowledge = informed ? Object.freeze({ fixed, informed, gain }) : null;
    this.configurations = configurations
      ? Object.freeze(configurations.map((one) => Object.freeze(one)))
      : null;
    this.samples = sampling && (sampling.draws ?? 1) * (sampling.runs ?? 1);
    this.draws = sampling?.draws;
    this.seed = sampling?.seed;
    this.warnings = Object.freeze([...facts.warnings, ...(curve.warnings ?? [])]);
    Object.freeze(this);
  }

  /** The protocol at any cut-off, in steps. Infinity is no cut-off. */
  at(cutoff: number): KeyRatePoint {
    const rate = inSeconds(this.curve.read(checkCutoff(cutoff)), this.step);
    const attempt = this.curve.waiting?.attempt(cutoff);
    const [success, weighted, duration] = attempt ?? [0, 0, 0];
    const visibility = success < LEAST_SUCCESS ? null : Math.min(1, weighted / success);
    const isCertain = cutoff >= this.curve.horizon && !this.curve.waiting?.lossAt;
    const successProbability = isCertain ? 1 : Math.min(1, success);
    const point = {
      cutoff,
      rate: rate.rate,
      successProbability: attempt ? successProbability : null,
      waitingTime: visibility === null ? null : (duration / success) * this.step,
      visibility,
      fidelity: visibility === null ? null : (1 + 3 * visibility) / 4,
      secretFraction: visibility === null ? null : secretFraction(visibility),
    };
    return Object.freeze(rate.interval ? { ...point, ...rate } : point);
  }

  /** A row for each cut-off, by default those of `points`. An interval is `low` and `high`. */
  table(cutoffs?: readonly number[]): Table {
    const own = this.points.length > 0 ? this.points.map(({ cutoff }) => cutoff) : undefined;
    const chosen = cutoffs === undefined ? (own ?? spreadOver(this.curve)) : checkCutoffs(cutoffs);
    const rows = chosen.map((one) => {
      const { cutoff, rate, interval, standardError, ...details } = this.at(one);
      const spread = interval && {
        low: interval[0],
        high: interval[1],
        standardError: standardError ?? null,
      };
      return { cutoff, rate, ...spread, ...(this.curve.waiting && details) };
    });
    const table = new Table(rows, rows.length > 0 ? undefined : ["cutoff", "rate"]);
    const decay = this.step / this.coherenceTime;
    const decaysUnseen = decay > 0 && decay < FAINT_DECAY;
    const chances = ["successProbability", "visibility", "fidelity", "secretFraction"];
    return mayRoundToOne(table, chances, ({ cutoff }, column) => {
      // Links that arrive in the first step have not decayed, and no wait outlasts an infinite cut-off.
      if (cutoff === 1) return false;
      return column === "successProbability" ? cutoff !== Infinity : decaysUnseen;
    });
  }

  /**
   * The distribution of the time until a pair is delivered, with restarts at the cut-off. The
   * columns are `step`, `time` in seconds, the `probability` of that step, and `cumulative`.
   */
  waitingTimes(options: WaitingTimeOptions = {}): Table {
    if (this.curve.waiting) return waitingTimeTable(this.curve.waiting, this.step, options);
    throw new InputError(
      this.knowledge
        ? "A mean over configurations has no waiting times. Ask one of its configurations."
        : "There are no waiting times: no path of working edges joins the terminals.",
    );
  }
}

bindMethods(KeyRate);
