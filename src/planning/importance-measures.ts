import type { Diagram } from "../exact/diagram/diagram.js";
import { FAILS, WORKS } from "../exact/frontier/frontier.js";
import { birnbaum } from "../exact/walk/birnbaum.js";
import { conditionals } from "../exact/walk/conditionals.js";
import { worksWhen } from "../exact/walk/downward.js";
import { SMALLEST_CHANCE, type Chance } from "../numeric/chance.js";
import { NEARLY_CERTAIN } from "../numeric/format.js";

/**
 * How much one part matters. Q is the system's unreliability, Q₀ the same if the part has failed,
 * Q₁ if it works, and q is the part's own chance of failing.
 */
export interface ImportanceMeasures {
  /** Q₀ − Q₁: the chance that the system works with the part and fails without it. */
  readonly birnbaum: number;
  /** (Q − Q₁)/Q: the share of the system's failures that mending this part alone would end. */
  readonly criticality: number | null;
  /** Q₀/Q: the factor by which the part's failure raises the unreliability. It may be Infinity. */
  readonly riskAchievementWorth: number | null;
  /** Q/Q₁: the factor by which a perfect part lowers the unreliability. It may be Infinity. */
  readonly riskReductionWorth: number | null;
  /** q, with all of an edge's connections counted. */
  readonly failureProbability: number;
  /** Q₀. */
  readonly unreliabilityIfFailed: number;
  /** Q₁. */
  readonly unreliabilityIfWorking: number;
  /** Why a measure is null, if one is. */
  readonly undefinedReason: string | null;
  /** Whether `birnbaum`, and `criticality` with it, is too small a difference to have all its digits. */
  readonly lostDigits: boolean;
  /** If it lost digits: the most that `birnbaum` can be off. */
  readonly birnbaumError?: number;
  /** If estimated: the 95 % confidence interval of each measure that is not null. */
  readonly intervals?: Readonly<Partial<Record<ImportanceMeasure, readonly [number, number]>>>;
}

/** One of the four measures of importance. */
export type ImportanceMeasure =
  "birnbaum" | "criticality" | "riskAchievementWorth" | "riskReductionWorth";

/** What either method finds. The lists are in the order of the parts. */
export interface Measured {
  readonly system: Chance;
  readonly measures: readonly ImportanceMeasures[];
  /** 1 − `birnbaum`, where that is all nines. */
  readonly idle?: readonly number[];
}

export const NEVER_FAILS = "the system never fails, so the ratio is 0/0";
const TOO_SMALL = `the ratio needs an unreliability that is not 0, but below ${SMALLEST_CHANCE}`;

type Ratios = Pick<
  ImportanceMeasures,
  "criticality" | "riskAchievementWorth" | "riskReductionWorth" | "undefinedReason"
>;

/** Without a trusted Q: it is exactly 0 if the system is `safe`, and otherwise has underflowed. */
function limitingRatios(safe: boolean, failsWithout: boolean): Ratios {
  return {
    criticality: null,
    riskAchievementWorth: safe && failsWithout ? Infinity : null,
    riskReductionWorth: null,
    undefinedReason: safe ? NEVER_FAILS : TOO_SMALL,
  };
}

/** The measures of every part, in the order of `chances`. */
export function measureParts(diagram: Diagram, chances: readonly Chance[]): Measured {
  const { system, birnbaum: gaps, errors } = birnbaum(diagram, chances);
  const failsIfWorking = conditionals(diagram, chances, FAILS).ifWorking;
  // The worst state that can occur tells a true 0 from one that has underflowed.
  const safeWith = (part: number, working: boolean): boolean =>
    worksWhen(diagram, (other) => (other === part ? working : chances[other].fails === 0));
  const safe = safeWith(-1, true);

  const measures = chances.map(({ fails }, part): ImportanceMeasures => {
    const gap = Math.min(1, gaps[part]);
    const ifWorking = Math.min(1, failsIfWorking[part]);
    const ifFailed = Math.min(1, ifWorking + gap);
    // Taken from this part's own terms, Q makes the ratios of an idle part exactly 1.
    const whole = Math.min(1, ifWorking + fails * gap);
    const ratios = (): Ratios => {
      if (whole < SMALLEST_CHANCE) return limitingRatios(safe, safe && !safeWith(part, false));
      const lost = ifWorking < SMALLEST_CHANCE && !safeWith(part, true);
      return {
        criticality: fails * (gap / whole),
        riskAchievementWorth: ifFailed / whole,
        riskReductionWorth: lost ? null : whole / ifWorking,
        undefinedReason: lost ? TOO_SMALL : null,
      };
    };
    return {
      birnbaum: gap,
      ...ratios(),
      failureProbability: fails,
      unreliabilityIfFailed: ifFailed,
      unreliabilityIfWorking: ifWorking,
      lostDigits: errors[part] > 0,
      ...(errors[part] > 0 && { birnbaumError: errors[part] }),
    };
  });
  if (gaps.every((gap) => 1 - gap > NEARLY_CERTAIN)) return { system, measures };
  const worksIfFailed = conditionals(diagram, chances, WORKS).ifFailed;
  const idle = Array.from(worksIfFailed, (works, part) => works + failsIfWorking[part]);
  return { system, measures, idle };
}
