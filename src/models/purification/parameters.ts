// From a user's description of a link to its chain, for any number of rounds.
import { checkChoice, checkNonNegative, refusal } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { CERTAIN, toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import type { LinkRates } from "./exact/states.js";
import { fidelityWarnings, recursionFrom, type PurifiedPair, type Recursion } from "./recursion.js";

/** A link, apart from its number of rounds. Rates are per unit of time, in any one unit. */
export interface LinkParameters {
  /** f₀, of the raw pairs: above 0 and at most 1, or `{ fails: infidelity }`. */
  readonly fidelity: ChanceInput;
  /** r₁: one over the mean time to repair a failed link. */
  readonly repairRate: number;
  /** r₄: how often a link that is prone to failure is purified. */
  readonly scheduleRate: number;
  /** 1/r₃, the mean time of n rounds: n (the default), √n, a fixed time, or your function of n. */
  readonly duration?: "linear" | "sqrt" | number | ((rounds: number) => number);
  /** p: a fixed chance (by default 1), the product of the rounds' chances, or your function. */
  readonly success?: ChanceInput | "recursion" | ((pair: PurifiedPair) => ChanceInput);
  /** How r₂ and λ follow from the purified fidelity f: both 1/f (the default), or both 1 − f. */
  readonly decay?: "inverse-fidelity" | "infidelity";
  /** r₂, from fresh to prone, in place of what `decay` gives. */
  readonly agingRate?: number | ((pair: PurifiedPair) => number);
  /** λ, from prone to failed, in place of what `decay` gives. */
  readonly failureRate?: number | ((pair: PurifiedPair) => number);
}

export const LINK_PARAMETERS = [
  "fidelity",
  "repairRate",
  "scheduleRate",
  "duration",
  "success",
  "decay",
  "agingRate",
  "failureRate",
] as const;
export const DURATIONS = ["linear", "sqrt"] as const;
export const DECAYS = ["inverse-fidelity", "infidelity"] as const;

/** Products of two rates or times must stay finite. */
const LARGEST = 1e100;

function checkSize(value: unknown, what: string): number {
  const size = checkNonNegative(value, what);
  if (size <= LARGEST) return size;
  throw new LimitError(
    `${what} is ${size}, past the limit of ${LARGEST}. Change the unit of time.`,
  );
}

function checkDuration(value: unknown, what: string): number {
  const duration = checkSize(value, what);
  if (duration === 0 || duration >= 1 / LARGEST) return duration;
  throw new LimitError(`${what} is ${duration}, below the limit of ${1 / LARGEST}. Make it 0.`);
}

function checkSuccess(value: unknown, what: string): Chance {
  return Object.freeze(toChance(value as ChanceInput, what));
}

type Check<Value> = (value: unknown, what: string) => Value;
type OfPair<Value> = (pair: PurifiedPair) => Value;

/** A constant is checked once, and a function's value whenever it is asked for. */
function checked<Value>(given: unknown, what: string, check: Check<Value>): OfPair<Value> {
  if (typeof given === "function") {
    return (pair) => check(given(pair), `${what} at ${pair.rounds} rounds`);
  }
  const value = check(given, what);
  return () => value;
}

const isFunction = (value: unknown): boolean => typeof value === "function";
const linear: OfPair<number> = (pair) => pair.rounds;
const root: OfPair<number> = (pair) => Math.sqrt(pair.rounds);
const certain: OfPair<Chance> = () => CERTAIN;
const byRecursion: OfPair<Chance> = (pair) =>
  Object.freeze({ works: pair.success, fails: pair.failure });
const inverseFidelity: OfPair<number> = (pair) =>
  checkSize(1 / pair.fidelity, "The rate 1/fidelity");
const infidelity: OfPair<number> = (pair) => pair.infidelity;

function durationOf(given: LinkParameters["duration"], whose: string): OfPair<number> {
  if (given === undefined || given === "linear") return linear;
  if (given === "sqrt") return root;
  const what = `The duration${whose}`;
  if (typeof given === "string") {
    throw refusal(given, what, '"linear", "sqrt", a time or a function');
  }
  const ofPair = typeof given === "function" ? (pair: PurifiedPair) => given(pair.rounds) : given;
  return checked(ofPair, what, checkDuration);
}

function successOf(given: LinkParameters["success"], whose: string): OfPair<Chance> {
  if (given === undefined) return certain;
  if (given === "recursion") return byRecursion;
  const what = `The chance of success${whose}`;
  if (typeof given === "string") {
    throw refusal(given, what, 'a probability, "recursion" or a function');
  }
  return checked(given, what, checkSuccess);
}

/** Checked parameters, which give a link's chain for any number of rounds. */
export class LinkModel {
  readonly recursion: Recursion;
  readonly warnings: readonly string[];
  /** Whether a user's function takes part, which may be undefined past the rounds asked for. */
  readonly custom: boolean;
  private readonly repairRate: number;
  private readonly scheduleRate: number;
  private readonly duration: OfPair<number>;
  private readonly success: OfPair<Chance>;
  private readonly agingRate: OfPair<number>;
  private readonly failureRate: OfPair<number>;

  /** `whose` follows each quantity's name in messages, as in ` of edge "a"`. */
  constructor(given: Partial<LinkParameters>, whose: string = "") {
    const { duration, success, decay, agingRate, failureRate } = given;
    this.recursion = recursionFrom(given.fidelity, `The fidelity${whose}`);
    this.repairRate = checkSize(given.repairRate, `The repair rate${whose}`);
    this.scheduleRate = checkSize(given.scheduleRate, `The schedule rate${whose}`);
    this.duration = durationOf(duration, whose);
    this.success = successOf(success, whose);
    if (decay !== undefined) checkChoice(decay, `The decay${whose}`, DECAYS);
    const usual = decay === "infidelity" ? infidelity : inverseFidelity;
    this.agingRate =
      agingRate === undefined ? usual : checked(agingRate, `The aging rate${whose}`, checkSize);
    this.failureRate =
      failureRate === undefined
        ? usual
        : checked(failureRate, `The failure rate${whose}`, checkSize);
    this.custom = [duration, success, agingRate, failureRate].some(isFunction);
    const warnings = fidelityWarnings(this.recursion.raw, whose);
    if (decay !== undefined && agingRate !== undefined && failureRate !== undefined) {
      warnings.push(
        `The decay${whose} has no effect: both the aging and the failure rate are given.`,
      );
    }
    this.warnings = Object.freeze(warnings);
  }

  rates(pair: PurifiedPair): LinkRates {
    return {
      repairRate: this.repairRate,
      agingRate: this.agingRate(pair),
      failureRate: this.failureRate(pair),
      scheduleRate: this.scheduleRate,
      duration: this.duration(pair),
      success: this.success(pair),
    };
  }
}
