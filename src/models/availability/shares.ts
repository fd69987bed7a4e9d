// Each part's share of the outages. An outage belongs to the part whose failure began it.
import { Table } from "../../base/table.js";
import { HOURS_PER_YEAR } from "../../network/attributes/durations.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import { proportionEstimate, Z_95 } from "../../numeric/simulation/estimate.js";
import type { AvailabilityModel } from "./model.js";
import { effectiveSamples, ratioOf, SUMS_PER_RATIO } from "./ratio.js";

export interface FailingPart {
  /** Its position in `system.parts`. */
  readonly index: number;
  readonly name: string;
  readonly kind: string;
}

/** An estimate has the ends of its interval, and so has an exact share that has lost digits. */
export interface Share {
  readonly share: number;
  readonly low?: number;
  readonly high?: number;
}

/** People are shown this many of the largest shares. */
export const SHOWN_SHARES = 10;

export function failingParts({ system, parts }: AvailabilityModel): FailingPart[] {
  return system.parts.flatMap(({ name, kind }, index) =>
    parts.times[index].mtbf < Infinity ? [{ index, name, kind }] : [],
  );
}

/** From the ratios that fill a tally from `first` on, over the sum at `whole`. None if that is 0. */
export function sampledShares(
  totals: readonly number[],
  first: number,
  whole: number,
  samples: number,
): Share[] {
  if (totals[whole] === 0) return [];
  const effective = effectiveSamples(totals, whole);
  return Array.from({ length: (totals.length - first) / SUMS_PER_RATIO }, (_, at) => {
    const { value, standardError } = ratioOf(totals, first + SUMS_PER_RATIO * at, whole, samples);
    const share = Math.min(1, value);
    // Wilson's interval also serves a part that was seen rarely or never, whose own error is no guide.
    const variance = share * (1 - share);
    const isSeen = effectiveSamples(totals, first + SUMS_PER_RATIO * at) > Z_95 ** 2;
    const trials =
      isSeen && variance * standardError > 0 ? variance / standardError ** 2 : effective;
    const { interval } = proportionEstimate(share * trials, { samples: trials, seed: 0 });
    return { share, low: Math.max(0, interval[0]), high: Math.min(1, interval[1]) };
  });
}

/** The largest share comes first. Without outages there are no rows. */
export function sharesTable(
  failing: readonly FailingPart[],
  shares: readonly Share[],
  outageFrequency: number | null,
): Table {
  const ends = shares.some(({ low }) => low !== undefined) ? ["low", "high"] : [];
  const columns = ["part", "kind", "share", ...ends, "outagesPerYear"];
  if (!outageFrequency) return new Table([], columns);
  const rows = shares.map(({ share, low = share, high = share }, at) => ({
    part: failing[at].name,
    kind: failing[at].kind,
    share,
    ...(ends.length > 0 && { low, high }),
    outagesPerYear: share * outageFrequency * HOURS_PER_YEAR,
  }));
  const ranked = rows.toSorted((a, b) => b.share - a.share);
  return mayRoundToOne(new Table(ranked, columns), ["share"], () => rows.length > 1);
}
