import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { checkInteger } from "../../base/checks.js";

/** Draws uniformly from the open interval (0, 1), so that its logarithm is always finite. */
export type Random = () => number;

const DEFAULT_SEED = 1;

export function checkSeed(seed: unknown = DEFAULT_SEED): number {
  return checkInteger(seed, "The seed", 0, 2 ** 32 - 1);
}

/** A 32-bit bijection in which every input bit moves about half of the output bits. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** One of the independent streams of a seed. The same pair gives the same draws on any machine. */
export function randomStream(seed: number, stream: number = 0): Random {
  // The generator's own seeding starts neighbouring seeds on nearly equal states.
  const a = scramble(seed ^ 0x9e3779b9);
  const b = scramble(a + scramble(stream ^ 0x3c6ef372));
  const c = scramble(a + b + 1);
  const generator = xoroshiro128plusFromState([scramble(c + a + 1), c, b, scramble(a ^ ~b)]);
  return () => ((generator.next() >>> 6) * 2 ** 26 + (generator.next() >>> 6) + 0.5) * 2 ** -52;
}

/** The position at which `drawn` falls when the weights are laid end to end, or −1 if beyond them. */
export function positionAmong(weights: readonly number[], drawn: number): number {
  let left = drawn;
  for (let at = 0; at < weights.length; at++) {
    left -= weights[at];
    if (left < 0) return at;
  }
  return -1;
}

export interface Sampling {
  readonly samples: number;
  readonly seed: number;
}

/** The options "samples" and "seed", checked. `usual` is the model's default number of samples. */
export function checkSampling(
  { samples, seed }: Partial<Sampling>,
  usual: number,
  { least = 2, most }: { readonly least?: number; readonly most?: number } = {},
): Sampling {
  return {
    samples: checkInteger(samples ?? usual, "The number of samples", least, most),
    seed: checkSeed(seed),
  };
}

/** An exponential variate of mean 1. */
export function exponentialDraw(random: Random): number {
  return -Math.log(random());
}

/** A standard normal variate, by Box and Muller's transform. */
export function normalDraw(random: Random): number {
  return Math.sqrt(2 * exponentialDraw(random)) * Math.cos(2 * Math.PI * random());
}

/** The samples of this `size` that come to about `work` in all, in whole thousands and within a range. */
export function samplesWithin(
  work: number,
  size: number,
  [least, most]: readonly [number, number] = [1000, 20_000],
): number {
  return Math.min(most, Math.max(least, 1000 * Math.round(work / 1000 / size)));
}
