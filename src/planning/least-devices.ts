// The least number of devices that meets a target. On a large network a mean time to failure takes
// seconds, so the search interpolates, and asks for each one only once.
import {
  leastMultiplicity,
  UnreachableTarget,
  type LifetimeTarget,
} from "../models/aging/least-multiplicity.js";
import type { Aging } from "../models/aging/result.js";
import { MOST_CONNECTIONS } from "../network/attributes/declarations.js";
import { CERTAIN } from "../numeric/chance.js";

/** After this many tries the search only doubles and halves, which always ends. */
const INTERPOLATIONS = 6;

type Life = Pick<Aging, "mttf" | "chanceAt">;

/** The life of a system with a number of devices in every edge. */
export type Lives = (size: number) => Aging;

export function livesOf(single: Aging): Lives {
  const known = new Map<number, Aging>();
  return (size) => {
    if (!known.has(size)) known.set(size, single.withMultiplicity(size));
    return known.get(size) as Aging;
  };
}

/** Throws an `UnreachableTarget` if one life misses the target. */
function insist(life: Life, target: LifetimeTarget): number {
  return leastMultiplicity(() => life, target);
}

export function meets(life: Life, target: LifetimeTarget): boolean {
  try {
    return insist(life, target) > 0;
  } catch (error) {
    if (error instanceof UnreachableTarget) return false;
    throw error;
  }
}

/** A mean life grows about as the logarithm of the number of devices. */
function interpolate(lives: Lives, [one, other]: readonly number[], mttf: number): number {
  const share = (mttf - lives(one).mttf()) / (lives(other).mttf() - lives(one).mttf());
  return Math.ceil(one * (other / one) ** share);
}

/** It starts from `guess`, and throws an `UnreachableTarget` if no number will do. */
export function leastDevices(lives: Lives, target: LifetimeTarget, guess: number): number {
  const endless = (size: number): Life => ({
    mttf: () => Infinity,
    chanceAt: lives(size).chanceAt,
  });
  const surviving = leastMultiplicity(endless, target);
  const { mttf } = target;
  if (mttf === undefined) return surviving;

  const tried: number[] = [];
  let tooFew = surviving - 1;
  let enough = Infinity;
  let next = guess;
  while (enough - tooFew > 1) {
    if (tooFew === MOST_CONNECTIONS) return insist(lives(tooFew), target);
    const size = Math.min(Math.max(next, tooFew + 1), enough - 1, MOST_CONNECTIONS);
    if (meets({ mttf: lives(size).mttf, chanceAt: () => CERTAIN }, target)) enough = size;
    else tooFew = size;
    tried.push(size);
    const halving = enough === Infinity ? 2 * size : Math.floor((tooFew + enough) / 2);
    const mayInterpolate = tried.length > 1 && tried.length < INTERPOLATIONS;
    const estimate = mayInterpolate ? interpolate(lives, tried.slice(-2), mttf) : NaN;
    next = Number.isFinite(estimate) ? Math.min(estimate, 8 * size) : halving;
  }
  return enough;
}
