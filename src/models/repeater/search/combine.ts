// Near a given tree, the effects of several cut-offs nearly add up. Choosing one move for each is
// then a knapsack problem: which moves buy the most visibility for the least time?

/** The change in the logarithm of the mean wait, and in the visibility. */
export interface Effect {
  readonly time: number;
  readonly visibility: number;
}

export interface Move extends Effect {
  readonly cutoff: number;
}

/** A move for each of the first cut-offs, as a list from the last one back. */
export interface Combination extends Move {
  readonly before?: Combination;
}

const BINS = 256;

function rangeOf(effects: readonly Effect[]): [number, number] {
  const visibilities = effects.map(({ visibility }) => visibility);
  return [Math.min(...visibilities), Math.max(...visibilities)];
}

function extend(combinations: readonly Combination[], moves: readonly Move[]): Combination[] {
  const [least, most] = rangeOf(combinations);
  const [leastMove, mostMove] = rangeOf(moves);
  const lowest = least + leastMove;
  const binWidth = (most + mostMove - lowest) / BINS || 1;
  const bins = new Array<Combination | undefined>(BINS + 1).fill(undefined);
  for (const before of combinations) {
    for (const move of moves) {
      const time = before.time + move.time;
      const visibility = before.visibility + move.visibility;
      const bin = Math.floor((visibility - lowest) / binWidth);
      if (time < (bins[bin]?.time ?? Infinity)) {
        bins[bin] = { cutoff: move.cutoff, time, visibility, before };
      }
    }
  }
  const efficient: Combination[] = [];
  for (const one of bins.reverse()) {
    if (one && one.time < (efficient.at(-1)?.time ?? Infinity)) efficient.push(one);
  }
  return efficient;
}

/** The quickest combination for each narrow range of visibility, unless a better one is quicker. */
export function efficientCombinations(moves: readonly (readonly Move[])[]): readonly Combination[] {
  const [first, ...others] = moves;
  return others.reduce<readonly Combination[]>(extend, first);
}

export function cutoffsOf({ before, cutoff }: Combination): number[] {
  return before ? [...cutoffsOf(before), cutoff] : [cutoff];
}
