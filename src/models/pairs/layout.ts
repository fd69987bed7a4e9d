// Which pairs are asked for, and the place of each in a list of results.

/** Plain data, so that it can go to a thread or into a shard. Sites are counted from 0. */
export interface Layout {
  readonly sites: number;
  /** The site at which every pair begins. Without it, all pairs are asked for. */
  readonly from?: number;
}

export function countPairs({ sites, from }: Layout): number {
  return from === undefined ? (sites * (sites - 1)) / 2 : sites - 1;
}

/** The place of a pair that is asked for, in either order. */
export function placeOf({ sites, from }: Layout, one: number, other: number): number {
  if (from !== undefined) {
    const to = one === from ? other : one;
    return to < from ? to : to - 1;
  }
  const lower = Math.min(one, other);
  return lower * sites - (lower * (lower + 1)) / 2 + Math.abs(one - other) - 1;
}

/** The sites at which pairs begin. */
export function sourcesOf({ sites, from }: Layout): number[] {
  return from === undefined ? Array.from({ length: sites - 1 }, (_, site) => site) : [from];
}

/** Visits each pair once, in the order of their places. */
export function forEachPair(
  layout: Layout,
  visit: (from: number, to: number, place: number) => void,
): void {
  let place = 0;
  for (const from of sourcesOf(layout)) {
    for (let to = layout.from === undefined ? from + 1 : 0; to < layout.sites; to++) {
      if (to === from) continue;
      visit(from, to, place);
      place++;
    }
  }
}
