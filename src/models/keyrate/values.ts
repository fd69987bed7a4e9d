// The plain values that a `KeyRate` holds.

/** A rate, with its uncertainty if it is simulated. */
export interface SecretKeyRate {
  /** The rate in secret bits per second. */
  readonly rate: number;
  /** The standard error in bits per second. */
  readonly standardError?: number;
  /** The 95 % confidence interval, in bits per second. */
  readonly interval?: readonly [number, number];
}

/** The best of all cut-offs, with its rate. */
export interface BestCutoff extends SecretKeyRate {
  /** The cut-off in steps. Infinity if no finite cut-off beats having none; null if no cut-off gives key. */
  readonly cutoff: number | null;
}

/**
 * The protocol at one cut-off. All but the rate are null for a mean, whose configurations each have
 * their own. The last four are also null if no attempt succeeds within the cut-off.
 */
export interface KeyRatePoint extends SecretKeyRate {
  /** The cut-off in steps, or Infinity for none. */
  readonly cutoff: number;
  /** The chance that an attempt succeeds within the cut-off, its swaps included. */
  readonly successProbability: number | null;
  /** The mean time in seconds until a pair is delivered, with restarts. */
  readonly waitingTime: number | null;
  /** The mean Werner parameter w of a delivered pair. */
  readonly visibility: number | null;
  /** Its fidelity, (1 + 3w) / 4. */
  readonly fidelity: number | null;
  /** Secret bits per delivered pair. */
  readonly secretFraction: number | null;
}

/** What it is worth to know which parts work. */
export interface CutoffKnowledge {
  /** The rate with the one cut-off that is best on average. */
  readonly fixed: SecretKeyRate;
  /** The rate with the best cut-off of each configuration. */
  readonly informed: SecretKeyRate;
  /** informed / fixed − 1. Null if there is no key. */
  readonly gain: number | null;
}

/** The options of `KeyRate.waitingTimes`. */
export interface WaitingTimeOptions {
  /** The cut-off in steps. By default none. */
  readonly cutoff?: number;
  /** The steps to list. By default up to 500 of them, evenly spaced over 99.9 % of deliveries. */
  readonly steps?: readonly number[];
}
