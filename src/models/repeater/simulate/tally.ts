// The sums over simulated deliveries, and the estimates that they give.
import {
  meanEstimate,
  normalEstimate,
  proportionEstimate,
  type Estimate,
} from "../../../numeric/simulation/estimate.js";
import type { Sampling } from "../../../numeric/simulation/random.js";
import { keyBalance } from "../../keyrate/protocol.js";

/** The moments come first. Each later entry counts the waits of one bin. */
const MOMENTS = 5;
const BINS_PER_DOUBLING = 8;

function lastStepOf(bin: number): number {
  return Math.floor(2 ** (bin / BINS_PER_DOUBLING));
}

export class DeliveryTally {
  readonly sums: number[] = new Array(MOMENTS).fill(0);

  add(steps: number, visibility: number): void {
    const { sums } = this;
    // The loss keeps more digits in its square than a visibility near 1 would.
    const loss = 1 - visibility;
    sums[0] += steps;
    sums[1] += steps * steps;
    sums[2] += loss;
    sums[3] += loss * loss;
    sums[4] += steps * loss;
    let bin = Math.floor(BINS_PER_DOUBLING * Math.log2(steps));
    while (lastStepOf(bin) < steps) bin++;
    while (sums.length <= MOMENTS + bin) sums.push(0);
    sums[MOMENTS + bin]++;
  }
}

export interface DeliveryEstimates {
  readonly steps: Estimate;
  readonly visibility: Estimate;
  /** Secret bits per step. */
  readonly key: Estimate;
  /** Pr(T ≤ step) at steps that grow by about 9 %. */
  readonly cumulative: readonly (readonly [step: number, share: Estimate])[];
}

function cumulativeOf(counts: readonly number[], sampling: Sampling): [number, Estimate][] {
  const shares = new Map<number, Estimate>();
  let delivered = 0;
  counts.forEach((count, bin) => {
    delivered += count;
    shares.set(lastStepOf(bin), proportionEstimate(delivered, sampling));
  });
  return [...shares];
}

export function estimatesOf(totals: readonly number[], sampling: Sampling): DeliveryEstimates {
  const { samples } = sampling;
  const steps = meanEstimate(totals[0], totals[1], sampling, [1, Infinity]);
  const loss = meanEstimate(totals[2], totals[3], sampling);
  const visibility = normalEstimate(1 - loss.value, loss.standardError, sampling, [0, 1]);
  const covariance = (totals[4] / samples - steps.value * loss.value) / (samples - 1);

  // The delta method works on the rate before it is cut off at 0.
  const key = keyBalance(visibility.value) / steps.value;
  const byWait = -key / steps.value;
  const byLoss = loss.value > 0 ? -Math.log2(2 / loss.value - 1) / steps.value : 0;
  const variance =
    (byWait * steps.standardError) ** 2 +
    (byLoss * loss.standardError) ** 2 +
    2 * byWait * byLoss * covariance;
  const unclipped = normalEstimate(key, Math.sqrt(Math.max(0, variance)), sampling);
  const [low, high] = unclipped.interval.map((end) => Math.max(0, end));
  return {
    steps,
    visibility,
    key: { ...unclipped, value: Math.max(0, key), interval: [low, high] },
    cumulative: cumulativeOf(totals.slice(MOMENTS), sampling),
  };
}
