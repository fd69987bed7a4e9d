// The model's rules, applied to every pair of arrival times up to a horizon.
import fc from "fast-check";
import { distill, elementaryLink, swap } from "../../../src/index.js";

/** Pr(T = t) and E[w; T = t] for t below `horizon`, with time in steps. */
export function arrivals(protocol, coherenceTime, horizon) {
  const zeros = () => new Float64Array(horizon);
  if (protocol.kind === "link") {
    const p = protocol.generationProbability;
    const chance = zeros().map((_, t) => (t === 0 ? 0 : p * (1 - p) ** (t - 1)));
    return { chance, weight: chance.map((one) => one * protocol.visibility) };
  }
  const { children, cutoff } = protocol;
  const left = arrivals(children[0], coherenceTime, horizon);
  const right = children[1] === children[0] ? left : arrivals(children[1], coherenceTime, horizon);
  const [leftDecay, rightDecay] = children.map((child) =>
    zeros().map((_, wait) => Math.exp(-wait / (child.coherenceTime ?? coherenceTime))),
  );
  const chance = zeros();
  const weight = zeros();
  const failure = zeros();
  for (let a = 1; a < horizon; a++) {
    for (let b = Math.max(1, a - cutoff); b < Math.min(horizon, a + cutoff + 1); b++) {
      const end = Math.max(a, b);
      const both = left.chance[a] * right.chance[b];
      const x = left.weight[a] * leftDecay[end - a];
      const y = right.weight[b] * rightDecay[end - b];
      const isSwap = protocol.kind === "swap";
      const success = isSwap ? protocol.success * both : (both + x * y) / 2;
      chance[end] += success;
      failure[end] += both - success;
      weight[end] += isSwap
        ? protocol.success * protocol.noise * x * y
        : (x * right.chance[b] + y * left.chance[a] + 4 * x * y) / 6;
    }
  }
  for (const [first, second] of [
    [left, right],
    [right, left],
  ]) {
    let pending = 1;
    for (let t = 1; t < horizon; t++) {
      pending -= second.chance[t];
      if (t > cutoff) failure[t] += first.chance[t - cutoff] * pending;
    }
  }
  for (let t = 1; t < horizon; t++) {
    for (let failed = 1; failed < t; failed++) {
      chance[t] += failure[failed] * chance[t - failed];
      weight[t] += failure[failed] * weight[t - failed];
    }
  }
  return { chance, weight };
}

export function meansOf({ chance, weight }) {
  return {
    covered: chance.reduce((sum, one) => sum + one),
    waitingTime: chance.reduce((sum, one, t) => sum + one * t),
    visibility: weight.reduce((sum, one) => sum + one),
  };
}

const percent = (least, most) => fc.integer({ min: least, max: most }).map((value) => value / 100);

/** Trees of up to `levels` levels, whose links come with at least `least` percent. */
export function protocols(levels, least) {
  const coherenceTime = fc.constantFrom(undefined, undefined, 7, Infinity);
  const link = fc
    .record({
      generationProbability: percent(least, 100),
      visibility: percent(70, 100),
      coherenceTime,
    })
    .map(elementaryLink);
  if (levels === 0) return link;
  const below = fc.oneof(link, protocols(levels - 1, least), protocols(levels - 1, least));
  const children = fc.oneof(
    fc.tuple(below, below),
    below.map((one) => [one, one]),
  );
  const cutoff = fc.oneof(fc.constant(Infinity), fc.integer({ min: 0, max: 40 }));
  const swapOptions = fc.record({
    cutoff,
    coherenceTime,
    success: percent(60, 100),
    noise: percent(90, 100),
  });
  return fc.oneof(
    fc.tuple(children, swapOptions).map(([[a, b], options]) => swap(a, b, options)),
    fc
      .tuple(children, fc.record({ cutoff, coherenceTime }))
      .map(([[a, b], options]) => distill(a, b, options)),
  );
}

/** Levels of swaps of two copies, one for each cut-off. */
export function doubling(generationProbability, cutoffs, visibility = 0.98) {
  return cutoffs.reduce(
    (half, cutoff) => swap(half, half, { success: 0.5, cutoff }),
    elementaryLink({ generationProbability, visibility }),
  );
}
