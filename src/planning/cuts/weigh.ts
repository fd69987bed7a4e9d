// The probability of each cut, and its share of the system's failures.
import type { Reliability } from "../../models/reliability/result.js";
import { CERTAIN, either, IMPOSSIBLE, SMALLEST_CHANCE, type Chance } from "../../numeric/chance.js";
import type { Subject } from "../subject.js";

/** Parts whose joint failure fails the system, while that of any fewer of them does not. */
export interface MinimalCut {
  /** Their names, in the order of `system.parts`. */
  readonly parts: readonly string[];
  /** The chance that all of them have failed. */
  readonly probability: number;
  /**
   * The same, given that the system has failed. Cuts can fail together, so shares add up to more
   * than 1. Null if the unreliability is below 1e-300.
   */
  readonly share: number | null;
  /** If the unreliability is estimated: the 95 % confidence interval of the share. */
  readonly shareInterval?: readonly [number, number];
}

/** A cut with the complements of its chances, which a table needs where those are all nines. */
export interface WeighedCut {
  readonly cut: MinimalCut;
  /** 1 − `probability`. */
  readonly intact: number;
  /** 1 − `share`. It can take a few evaluations of the system. */
  otherShare(): number;
}

/** The system's exact chances with these chances of its parts. */
export type Evaluate = (chances: readonly Chance[]) => Chance;

/** A difference below this share of its operands has too few digits to show. */
const TRUSTED_SHARE = 1e-8;

/** The chance that the system fails while a cut has not, by the first of its parts that works. */
function failsOtherwise(
  set: readonly number[],
  chances: readonly Chance[],
  evaluate: Evaluate,
): number {
  const given = [...chances];
  let earlierFail = 1;
  let sum = 0;
  for (const part of set) {
    given[part] = CERTAIN;
    sum += earlierFail * chances[part].works * evaluate(given).fails;
    given[part] = IMPOSSIBLE;
    earlierFail *= chances[part].fails;
  }
  return sum;
}

export function weighCuts(
  { system, chances }: Subject,
  sets: readonly (readonly number[])[],
  { reliability, unreliability, unreliabilityInterval: range, method }: Reliability,
  evaluate: Evaluate,
): WeighedCut[] {
  const weighed = sets.map((set): WeighedCut => {
    // Sorted factors make cuts of equal chances exactly equal.
    const factors = set.map((part) => chances[part]).sort((a, b) => b.fails - a.fails);
    const { works: intact, fails: probability } = factors.reduce(either, IMPOSSIBLE);
    const shareOf = (whole: number): number => (whole > probability ? probability / whole : 1);
    const defined = unreliability >= SMALLEST_CHANCE;
    const cut = {
      parts: Object.freeze(set.map((part) => system.parts[part].name)),
      probability,
      share: defined ? shareOf(unreliability) : null,
      ...(defined && range && { shareInterval: [shareOf(range[1]), shareOf(range[0])] as const }),
    };
    const otherShare = (): number => {
      const gap = intact - reliability;
      if (probability > 0.5 && gap > TRUSTED_SHARE * intact) return gap / unreliability;
      return method === "exact" ? failsOtherwise(set, chances, evaluate) / unreliability : 0;
    };
    return { cut, intact, otherShare };
  });
  return weighed.sort((a, b) => b.cut.probability - a.cut.probability || a.intact - b.intact);
}
