// The best of all cut-offs. A mean over configurations can have several peaks, so ranges of
// cut-offs are halved until a bound rules them out, and every peak that is left is climbed. With noise
// only a narrow window of cut-offs may give key, so the halving goes further where it sees none.
import type { Optimum, Waiting } from "../curve.js";
import { keyPerStep, LEAST_SUCCESS, secretFraction, type Attempt } from "../protocol.js";

export interface Weighted {
  readonly probability: number;
  readonly waiting: Waiting;
}

/** A range is not halved further once it spans less than this share of its cut-offs. */
const RESOLUTION = 1 / 64;
/** The same with noise, for a range whose ends give no key. */
const SEARCH_RESOLUTION = 1 / 4096;
/** A smaller relative gain over having no cut-off could be rounding. */
const LEAST_GAIN = 1e-10;

interface Probe {
  readonly cutoff: number;
  readonly attempts: readonly Attempt[];
  readonly key: number;
}

export function meanKey(mixture: readonly Weighted[], cutoff: number): number {
  let sum = 0;
  for (const { probability, waiting } of mixture) {
    sum += probability * keyPerStep(waiting.attempt(cutoff));
  }
  return sum;
}

/** No cut-off between two gives more, since all three sums of an attempt grow with the cut-off. */
function ceiling(low: Attempt, high: Attempt, purest: number = 1): number {
  if (high[0] < LEAST_SUCCESS) return 0;
  const ifAllNewWerePerfect = (low[1] + purest * (high[0] - low[0])) / high[0];
  const visibility = Math.min(ifAllNewWerePerfect, low[0] > 0 ? high[1] / low[0] : 1);
  return (secretFraction(visibility) * high[0]) / low[2];
}

/** Ternary search. Where the rate is 0 at both probes, it keeps to the cut-off `known` to give key. */
function climb(mixture: readonly Weighted[], from: number, known: number, to: number): Optimum[] {
  let low = from;
  let high = to;
  while (high - low > Math.max(2, 1e-12 * high)) {
    const third = Math.floor((high - low) / 3);
    const lower = meanKey(mixture, low + third);
    const upper = meanKey(mixture, high - third);
    if (lower < upper || (lower === 0 && known > high - third)) low += third;
    else high -= third;
  }
  return [low, low + 1, high].map((cutoff) => ({ cutoff, key: meanKey(mixture, cutoff) }));
}

export function bestCutoff(mixture: readonly Weighted[]): Optimum {
  const horizon = mixture.reduce((most, { waiting }) => Math.max(most, waiting.horizon), 1);
  const isNoisy = mixture.some(({ waiting }) => waiting.purest !== undefined);
  const seen: { cutoff: number; key: number }[] = [];
  let record = 0;
  const probe = (cutoff: number): Probe => {
    const attempts = mixture.map(({ waiting }) => waiting.attempt(cutoff));
    const key = attempts.reduce(
      (sum, one, at) => sum + mixture[at].probability * keyPerStep(one),
      0,
    );
    seen.push({ cutoff, key });
    record = Math.max(record, key);
    return { cutoff, attempts, key };
  };
  const promising = new Set<number>();
  const explore = (low: Probe, high: Probe): void => {
    const bound = mixture.reduce(
      (sum, { probability, waiting }, at) =>
        sum + probability * ceiling(low.attempts[at], high.attempts[at], waiting.purest),
      0,
    );
    if (bound <= record * (1 + LEAST_GAIN) || high.cutoff - low.cutoff <= 1) return;
    const resolution = isNoisy && low.key + high.key === 0 ? SEARCH_RESOLUTION : RESOLUTION;
    if (high.cutoff - low.cutoff <= resolution * low.cutoff) {
      promising.add(low.cutoff).add(high.cutoff);
      return;
    }
    const middle = probe(Math.max(low.cutoff + 1, Math.floor(Math.sqrt(low.cutoff * high.cutoff))));
    const halves = [[low, middle] as const, [middle, high] as const];
    for (const half of low.key < high.key ? halves.reverse() : halves) explore(...half);
  };
  const last = probe(horizon);
  for (let cutoff = 2; cutoff < horizon; cutoff *= 2) {
    record = Math.max(record, meanKey(mixture, cutoff) * (1 - 1e-6));
  }
  explore(probe(1), last);

  seen.sort((a, b) => a.cutoff - b.cutoff);
  const peaks = seen.flatMap((point, at) => {
    const left = seen[at - 1] ?? point;
    const right = seen[at + 1] ?? point;
    const isPeak =
      point.key >= Math.max(left.key, right.key) &&
      point.key > Math.min(left.key, right.key) * (1 + 1e-12);
    return isPeak && promising.has(point.cutoff)
      ? climb(mixture, left.cutoff, point.cutoff, right.cutoff)
      : [];
  });
  const best = [...seen, ...peaks].reduce((a, b) => (b.key > a.key ? b : a));
  if (best.key === 0) return { cutoff: null, key: 0 };
  return best.key > last.key * (1 + LEAST_GAIN) ? best : { cutoff: Infinity, key: last.key };
}
