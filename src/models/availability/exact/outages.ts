// In the steady state a part goes down as often as it comes back, and that begins an outage if the
// system hinges on it. So its outages per hour are its Birnbaum importance times that frequency.
import type { Diagram } from "../../../exact/diagram/diagram.js";
import { birnbaum } from "../../../exact/walk/birnbaum.js";
import type { Chance } from "../../../numeric/chance.js";
import { sum } from "../../../numeric/sum.js";
import { returnRate } from "../connection.js";
import type { AvailabilityParts } from "../parts.js";
import type { FailingPart, Share } from "../shares.js";

export interface ExactOutages {
  readonly chance: Chance;
  /** Per hour. */
  readonly frequency: number;
  /** The most that the frequency can be off, as a share of it, through importances that lost digits. */
  readonly error: number;
  /** For each of the failing parts. */
  readonly shares: readonly Share[];
}

/** A frequency that may be off by more than this is worth the slow way to its last digits. */
export const TOLERATED_ERROR = 1e-11;

/** One pass up and down. With `refine`, even the smallest shares keep their digits, which can be slow. */
function passOver(
  diagram: Diagram,
  { times, multiplicities, chances }: AvailabilityParts,
  failing: readonly FailingPart[],
  refine: boolean,
): ExactOutages {
  const { system, birnbaum: importances, errors } = birnbaum(diagram, chances, refine);
  const perHour = (values: Float64Array): number[] =>
    failing.map(({ index }) => {
      const timesDown = chances[index].fails * returnRate(times[index], multiplicities[index]);
      return values[index] * timesDown;
    });
  const outages = perHour(importances);
  const doubts = perHour(errors);
  const frequency = sum(outages);
  if (frequency === 0) return { chance: system, frequency, error: 0, shares: [] };

  const shares = outages.map((own, at): Share => {
    const share = own / frequency;
    const doubt = doubts[at] / frequency;
    return doubt === 0
      ? { share }
      : { share, low: Math.max(0, share - doubt), high: share + doubt };
  });
  return { chance: system, frequency, error: sum(doubts) / frequency, shares };
}

/** The frequency has full precision, and so have as many of the largest shares as are `wanted`. */
export function exactOutages(
  diagram: Diagram,
  parts: AvailabilityParts,
  failing: readonly FailingPart[],
  wanted: number,
): ExactOutages {
  if (wanted >= failing.length) return passOver(diagram, parts, failing, true);
  const quick = passOver(diagram, parts, failing, false);
  const largest = quick.shares.toSorted((a, b) => b.share - a.share).slice(0, wanted);
  const isPrecise = quick.error <= TOLERATED_ERROR && largest.every(({ low }) => low === undefined);
  return isPrecise ? quick : passOver(diagram, parts, failing, true);
}
