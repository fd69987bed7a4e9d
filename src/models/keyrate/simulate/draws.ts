// A mean rate from drawn configurations. Each adds its own rate, exact where its meshes allow.
// Otherwise it is simulated, and since a rate is convex in its runs, that estimate is too high: the
// jackknife measures the excess by comparing all runs with each half of them.
import { addTallies } from "../../../numeric/simulation/lanes.js";
import type { Random } from "../../../numeric/simulation/random.js";
import { connects } from "../../hardware/hardware.js";
import { configurationSampler } from "../../hardware/sample.js";
import type { Waiting } from "../curve.js";
import type { Stages } from "../exact/stages.js";
import { exactWaiting } from "../exact/waiting.js";
import { edgeIntensities, type Problem } from "../problem.js";
import { keyPerStep } from "../protocol.js";
import { binOf, GrowingTally, lastStepOf } from "./bins.js";
import { LinkTimes } from "./link-times.js";
import { RunSums } from "./run-curve.js";
import { Runner } from "./runs.js";

/**
 * A tally has a row for the configurations' own best cut-offs, then one per bin. A row holds sums
 * of the rate, its square, its product with the rate without a cut-off, and its excess. Then come
 * the same four for the draws whose rate stays the same from that bin on.
 */
export const SUMS = 4;
export const ROW = 2 * SUMS;

/** Rates are tallied times this, so that the squares of rates down to 1e-290 do not underflow. */
export const SCALE = 2 ** 470;

/** This tolerance is far below any sampling error. */
export const DRAW_TOLERANCE = 1e-5;

/** The best rate, then the rate at the end of each bin. */
function ratesOf(waiting: Waiting, horizon: number): number[] {
  const rates = [0];
  for (let bin = 0; bin <= binOf(horizon); bin++) {
    rates.push(keyPerStep(waiting.attempt(lastStepOf(bin))));
    rates[0] = Math.max(rates[0], rates[bin + 1]);
  }
  return rates;
}

interface Rates {
  readonly rates: readonly number[];
  readonly excess?: readonly number[];
}

function simulatedRates(
  runner: Runner,
  intensities: number[],
  runs: number,
  random: Random,
  report: (share: number) => void,
): Rates {
  const links = new LinkTimes(intensities, runs, random);
  const halves = [0, 1].map((half) =>
    runner.run(links, runs / 2, (done) => report(half / 2 + done / runs)),
  );
  const sums = [addTallies(halves), ...halves].map((totals) => new RunSums(totals, runner.lossy));
  const [all, first, second] = sums.map((one) => ratesOf(one, sums[0].horizon));
  const excess = all.map((rate, at) => (first[at] + second[at]) / 2 - rate);
  return { rates: all.map((rate, at) => rate - excess[at]), excess };
}

function addDraw(tally: GrowingTally, { rates, excess }: Rates, weight: number): void {
  tally.reach(ROW * rates.length);
  const last = rates.length - 1;
  for (let row = 0; row <= last; row++) {
    const at = ROW * row + (row === last ? SUMS : 0);
    const rate = weight * rates[row];
    tally.sums[at] += rate;
    tally.sums[at + 1] += rate * rate;
    tally.sums[at + 2] += rate * (weight * rates[last]);
    if (excess) tally.sums[at + 3] += weight * excess[row];
  }
}

/** Returns a function that tallies draws. `rater` is the stages, or an even number of runs each. */
export function drawTallier(
  problem: Problem,
  rater: Stages | number,
): (count: number, random: Random, advance?: (done: number) => void) => number[] {
  const draw = configurationSampler(problem);
  const runner = new Runner(problem);
  const rate = (intensities: number[], random: Random, report: (share: number) => void): Rates => {
    if (typeof rater === "number") {
      return simulatedRates(runner, intensities, rater, random, report);
    }
    const waiting = exactWaiting(rater, intensities, problem, DRAW_TOLERANCE);
    return { rates: ratesOf(waiting, waiting.horizon) };
  };
  return (count, random, advance) => {
    const tally = new GrowingTally();
    tally.reach(2 * ROW);
    for (let done = 1; done <= count; done++) {
      const { connections, weight } = draw(random);
      const intensities = edgeIntensities(problem, connections);
      // One draw can take hours, so it reports on its way.
      const report = (share: number): void => advance?.(done - 1 + share);
      if (connects(problem, intensities)) {
        addDraw(tally, rate(intensities, random, report), SCALE * weight);
      }
      advance?.(done);
    }
    return tally.toArray();
  };
}
