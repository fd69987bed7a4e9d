// The protocol of Weinbrenner et al., Appendix D. An attempt ends at step T, when a path first has
// a link on every edge, with the visibility W. At the cut-off it is erased and starts again,
// as it does if one of the path's swaps fails. D is 1 if all of them succeed, and else 0.

/** What one attempt with a cut-off c yields on average. Every figure of merit follows from it. */
export type Attempt = readonly [
  /** E[D · 1(T ≤ c)]. */
  success: number,
  /** E[D · W · 1(T ≤ c)]. */
  visibility: number,
  /** E[min(T, c)], in steps. */
  duration: number,
];

/** A chance of success below this has lost digits to underflow, and counts as none. */
export const LEAST_SUCCESS = 1e-280;

/** BB84 gives key only above this visibility, at which its error rate is 11 %. */
export const LEAST_VISIBILITY = 0.779944;

/** 1 − 2h((1 − w)/2), which is negative where BB84 gives no key. */
export function keyBalance(visibility: number): number {
  const errors = (1 - visibility) / 2;
  if (errors <= 0) return 1;
  return 1 + (2 * (errors * Math.log(errors) + (1 - errors) * Math.log1p(-errors))) / Math.LN2;
}

/** The secret bits that BB84 distils from one Werner pair. */
export function secretFraction(visibility: number): number {
  return Math.max(0, keyBalance(visibility));
}

/** Secret bits per step. The mean waiting time, with restarts, is duration / success. */
export function keyPerStep(attempt: Attempt): number {
  const success = attempt[0];
  return success < LEAST_SUCCESS
    ? 0
    : (secretFraction(attempt[1] / success) * success) / attempt[2];
}
