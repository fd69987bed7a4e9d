import { bindMethods } from "../../base/bind-methods.js";
import { checkOptions } from "../../base/checks.js";
import type { Table } from "../../base/table.js";
import { secretFraction } from "../keyrate/protocol.js";
import { treeOf, type Timing } from "./convert.js";
import type { CheckedMeans } from "./exact/solve.js";
import type { ProtocolWaitingOptions } from "./options.js";
import type { Protocol } from "./protocol.js";
import type { DeliveryEstimates } from "./simulate/tally.js";
import { fidelityOf } from "./tree.js";
import { exactWaitingTimes, simulatedWaitingTimes, sketchedWaitingTimes } from "./waiting-times.js";

export interface RateFacts extends Timing {
  readonly protocol: Protocol;
  readonly warnings: readonly string[];
}

/** An exact answer comes with its budget in MB, which its waiting times keep to as well. */
export type RateSource = (CheckedMeans & { readonly memory: number }) | DeliveryEstimates;

type Interval = readonly [number, number];

function mapped([low, high]: Interval, change: (end: number) => number): Interval {
  return Object.freeze([change(low), change(high)] as const);
}

/** How often a protocol delivers, how good its pairs are, and the key that they give. */
export class ProtocolRate {
  /** Secret bits per second, by BB84. */
  readonly rate: number;
  /** The mean time in seconds until a pair is delivered. */
  readonly waitingTime: number;
  /** The mean Werner parameter w of a delivered pair. */
  readonly visibility: number;
  /** Its fidelity, (1 + 3w) / 4. */
  readonly fidelity: number;
  /** Secret bits per delivered pair. */
  readonly secretFraction: number;
  readonly protocol: Protocol;
  readonly method: "exact" | "simulate";
  /** One step, in seconds. */
  readonly step: number;
  /** The coherence time in seconds of the pairs that have none of their own. */
  readonly coherenceTime: number;
  /** If exact: the measured relative error of the waiting time and the visibility. At most 1e-9. */
  readonly numericalError?: number;
  /** If simulated: the standard error of the rate. */
  readonly standardError?: number;
  /** If simulated: the 95 % confidence interval of the rate. */
  readonly interval?: readonly [number, number];
  /** If simulated: the 95 % confidence intervals of the other means. */
  readonly waitingTimeInterval?: readonly [number, number];
  readonly visibilityInterval?: readonly [number, number];
  readonly fidelityInterval?: readonly [number, number];
  /** How many deliveries were simulated. */
  readonly samples?: number;
  /** The seed of a simulation. */
  readonly seed?: number;
  readonly warnings: readonly string[];
  readonly #source: RateSource;

  /** @internal */
  constructor({ protocol, step, coherenceTime, warnings }: RateFacts, source: RateSource) {
    const isExact = "error" in source;
    this.#source = source;
    this.waitingTime = step * (isExact ? source.steps : source.steps.value);
    this.visibility = isExact ? source.visibility : source.visibility.value;
    this.fidelity = fidelityOf(this.visibility);
    this.secretFraction = secretFraction(this.visibility);
    this.rate = this.secretFraction / this.waitingTime;
    this.protocol = protocol;
    this.method = isExact ? "exact" : "simulate";
    this.step = step;
    this.coherenceTime = coherenceTime;
    if (isExact) {
      this.numericalError = source.error;
    } else {
      const { key, steps, visibility } = source;
      this.standardError = key.standardError / step;
      this.interval = mapped(key.interval, (end) => end / step);
      this.waitingTimeInterval = mapped(steps.interval, (end) => end * step);
      this.visibilityInterval = mapped(visibility.interval, (end) => end);
      this.fidelityInterval = mapped(visibility.interval, fidelityOf);
      this.samples = key.samples;
      this.seed = key.seed;
    }
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(this);
  }

  /**
   * The distribution of the waiting time: `step`, `time` in seconds, the `probability` of that step
   * and `cumulative`. By default up to 500 steps cover 99.9 % of deliveries. A simulation gives
   * `cumulative` with its interval, `low` and `high`, at steps of its own.
   */
  waitingTimes(options: ProtocolWaitingOptions = {}): Table {
    checkOptions(options, "waitingTimes", ["steps", "tolerance"]);
    const source = this.#source;
    return "error" in source
      ? exactWaitingTimes(treeOf(this.protocol, this), this.step, source.memory, options)
      : simulatedWaitingTimes(source, this.step, options);
  }

  /** @internal The waiting times for a chart. */
  sketch(): Table {
    if (this.method === "simulate") return this.waitingTimes();
    return sketchedWaitingTimes(treeOf(this.protocol, this), this.step);
  }
}

bindMethods(ProtocolRate);
