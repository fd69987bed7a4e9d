// The numbers of a mean, apart from its protocols, since a merge of shards has only these.
import { MOST_LINKS } from "../route/paths.js";

type Interval = readonly [number, number];

/** What either method finds. */
export interface Means {
  readonly method: "exact" | "simulate";
  readonly fixedRate: number;
  readonly fixedRateInterval?: Interval;
  readonly fixedRateError?: number;
  readonly adaptedRate: number;
  readonly adaptedRateInterval?: Interval;
  readonly adaptedRateError?: number;
  readonly optimal: boolean;
  readonly samples?: number;
  readonly seed?: number;
  /** Whether some configuration had only paths that are too long for a search. */
  readonly hasLongPaths?: boolean;
  /** Whether some configuration had a higher rate than everything working. */
  readonly beatsFullRate?: boolean;
}

/** What is known before the mean is taken. It is JSON. */
export interface MeanFacts {
  readonly unit: "bit/s" | "pairs/s";
  readonly fullRate: number;
  readonly search: "thorough" | "quick";
}

export function warnOfSearch({ hasLongPaths, beatsFullRate }: Means): string[] {
  const tooLong =
    `The means are too low: in some configurations every path has more than ${MOST_LINKS} links, ` +
    "the limit of the search, and those count as delivering nothing.";
  const beaten =
    "A protocol found after failures beats the one found with everything working, so the full " +
    "rate is too low, and the means probably are too.";
  return [...(hasLongPaths ? [tooLong] : []), ...(beatsFullRate ? [beaten] : [])];
}
