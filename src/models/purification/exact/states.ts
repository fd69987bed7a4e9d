// The chain of Abreu et al.: 0 → P at r₂; P → F at λ; P → R at r₄; R → 0 at p·r₃; R → F at
// (1 − p)·r₃; F → 0 at r₁. It is stated with the duration 1/r₃, which may be 0.
import { balanced, type Chance } from "../../../numeric/chance.js";

/** The numbers that define a link's Markov chain. Rates are per unit of time, in any one unit. */
export interface LinkRates {
  /** r₁, from failed to fresh. */
  readonly repairRate: number;
  /** r₂, from fresh to prone to failure. */
  readonly agingRate: number;
  /** λ, from prone to failed. */
  readonly failureRate: number;
  /** r₄, from prone to purifying. */
  readonly scheduleRate: number;
  /** 1/r₃, the mean time that a purification takes. */
  readonly duration: number;
  /** p, the chance that a purification ends fresh and not failed. */
  readonly success: Chance;
}

/** The chances of a link's four states. It is available in the first two. */
export interface LinkStates {
  /** State 0: just repaired or purified. */
  readonly fresh: number;
  /** State P: working, but prone to failure. */
  readonly prone: number;
  /** State R: down for purification. */
  readonly purifying: number;
  /** State F: down for repair. */
  readonly failed: number;
}

export const FRESH = 0;
export const PRONE = 1;
export const PURIFYING = 2;
export const FAILED = 3;

export function normalised(
  fresh: number,
  prone: number,
  purifying: number,
  failed: number,
): LinkStates {
  const total = fresh + prone + purifying + failed;
  return {
    fresh: fresh / total,
    prone: prone / total,
    purifying: purifying / total,
    failed: failed / total,
  };
}

export function chanceOf({ fresh, prone, purifying, failed }: LinkStates): Chance {
  return balanced({ works: fresh + prone, fails: purifying + failed });
}

/** Whether `a` is strictly more available, judged on the side that holds the digits. */
export function moreAvailable(a: Chance, b: Chance): boolean {
  return a.fails < 0.5 ? a.fails < b.fails : a.works > b.works;
}

/** The rate at which a prone link sets out for failure, directly or by a failed purification. */
export function lossRate({ failureRate, scheduleRate, success }: LinkRates): number {
  return failureRate + success.fails * scheduleRate;
}

/** The long run after a fresh start. Each state weighs its inflow from P times its mean stay. */
export function steadyState(rates: LinkRates): LinkStates {
  const { repairRate, agingRate, failureRate, scheduleRate, duration } = rates;
  const leaving = failureRate + scheduleRate;
  const loss = lossRate(rates);
  if (agingRate === 0) return normalised(1, 0, 0, 0);
  if (repairRate === 0 && loss > 0) return normalised(0, 0, 0, 1);
  const failed = loss === 0 ? 0 : loss / repairRate;
  const fresh = leaving / agingRate;
  const purifying = scheduleRate * duration;
  if (fresh + failed < Infinity) return normalised(fresh, 1, purifying, failed);
  // A rate near 0 has made a weight overflow. All rates are at most 1e100, so this scale holds it.
  const scale = 1e-150;
  const scaled = loss === 0 ? 0 : (loss * scale) / repairRate;
  return normalised((leaving * scale) / agingRate, scale, purifying * scale, scaled);
}

/** Where purifying more often stops helping. Downtime is monotone in r₄, so r₄ plays no part. */
export interface PurificationThreshold {
  /** Whether a higher schedule rate lowers the downtime. */
  readonly helps: boolean;
  /** It helps exactly if the mean duration is below this: (λ/(λ + r₂) − (1 − p))/r₁. */
  readonly duration: number | null;
  /** And so exactly if the repair rate is below this. Infinite if purifying takes no time. */
  readonly repairRate: number | null;
  /** Why there is no threshold, if there is none. */
  readonly undefinedReason: string | null;
}

export function threshold(rates: LinkRates): PurificationThreshold {
  const { repairRate, agingRate, failureRate, duration, success } = rates;
  const none = (reason: string): PurificationThreshold => ({
    helps: false,
    duration: null,
    repairRate: null,
    undefinedReason: reason,
  });
  if (agingRate === 0) return none("the link never ages");
  if (repairRate === 0) return none("the link is never repaired");
  const total = failureRate + agingRate;
  const margin = success.works * (failureRate / total) - success.fails * (agingRate / total);
  if (margin <= 0) return none("even an instant purification would prevent no failures on balance");
  return {
    helps: duration * repairRate < margin,
    duration: margin / repairRate,
    repairRate: margin / duration,
    undefinedReason: null,
  };
}
