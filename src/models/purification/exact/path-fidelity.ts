// Swapping Werner pairs multiplies their parameters w = (4f − 1)/3. The best and worst products over
// all simple paths come from a zero-suppressed diagram of the minimal path sets, so no path is listed.
import { FAILS, WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import type { Chance } from "../../../numeric/chance.js";

/** The family with no sets, and the one that holds only the empty set. */
const [NONE, EMPTY_SET] = [FAILS, WORKS];
const MOST_STEPS = 1_000_000;

/** Node by node, children first: a part, the sets that lack it, and those that have it. */
export interface PathFamily {
  readonly root: number;
  readonly part: readonly number[];
  readonly without: readonly number[];
  readonly within: readonly number[];
}

/** The minimal path sets, or null if they take too long to work out. */
export function pathFamily(diagram: Diagram): PathFamily | null {
  if (diagram.size > MOST_STEPS) return null;
  const part = [-1, -1];
  const without = [NONE, NONE];
  const within = [NONE, NONE];
  const depths = new Map(diagram.order.map((asked, depth) => [asked, depth]));
  const depthOf = (node: number): number => depths.get(part[node]) ?? Infinity;
  const key = (a: number, b: number): number => a * 4 * MOST_STEPS + b;
  const unique = new Map(diagram.order.map((asked) => [asked, new Map<number, number>()]));
  const nodeOf = (asked: number, low: number, high: number): number => {
    if (high === NONE) return low;
    const known = unique.get(asked) as Map<number, number>;
    const found = known.get(key(low, high));
    if (found !== undefined) return found;
    known.set(key(low, high), part.length);
    without.push(low);
    within.push(high);
    return part.push(asked) - 1;
  };

  const differences = new Map<number, number>();
  const settled = (a: number, b: number): number | undefined =>
    a === NONE || a === b ? NONE : b === NONE ? a : differences.get(key(a, b));
  // With a stack of its own, since a diagram may be deeper than the call stack.
  const difference = (first: number, second: number): number | undefined => {
    const stack = [[first, second]];
    while (stack.length > 0 && differences.size < MOST_STEPS) {
      const [a, b] = stack[stack.length - 1];
      if (settled(a, b) !== undefined) {
        stack.pop();
        continue;
      }
      const asked = part[depthOf(a) < depthOf(b) ? a : b];
      const lacking = [a, b].map((node) => (part[node] === asked ? without[node] : node));
      const having = [a, b].map((node) => (part[node] === asked ? within[node] : NONE));
      const [low, high] = [settled(lacking[0], lacking[1]), settled(having[0], having[1])];
      if (low === undefined) stack.push(lacking);
      else if (high === undefined) stack.push(having);
      else differences.set(key(a, b), nodeOf(asked, low, high));
    }
    return settled(first, second);
  };

  // A minimal set needs a part only if the rest of it is not already enough.
  const minimal = [NONE, EMPTY_SET];
  for (let node = 2; node < diagram.size; node++) {
    const lacking = minimal[diagram.low[node]];
    const having = difference(minimal[diagram.high[node]], lacking);
    if (having === undefined) return null;
    minimal.push(nodeOf(diagram.part[node], lacking, having));
  }
  return reachable({ root: minimal[diagram.root], part, without, within });
}

/** Drops the nodes that were only steps on the way, since searches evaluate the family often. */
function reachable({ root, part, without, within }: PathFamily): PathFamily {
  const used = new Uint8Array(part.length);
  used[NONE] = used[EMPTY_SET] = used[root] = 1;
  for (let node = root; node > EMPTY_SET; node--) {
    if (used[node]) used[without[node]] = used[within[node]] = 1;
  }
  const kept = [...part.keys()].filter((node) => used[node]);
  const renamed = new Int32Array(part.length);
  kept.forEach((node, at) => (renamed[node] = at));
  return {
    root: renamed[root],
    part: kept.map((node) => part[node]),
    without: kept.map((node) => renamed[without[node]]),
    within: kept.map((node) => renamed[within[node]]),
  };
}

/** The fidelities of the best and the worst path. The family must hold at least one. */
export function extremeFidelities(
  { root, part, without, within }: PathFamily,
  infidelities: readonly number[],
): { readonly best: Chance; readonly worst: Chance } {
  const least = new Float64Array(part.length);
  const most = new Float64Array(part.length);
  [least[NONE], most[NONE]] = [Infinity, -Infinity];
  for (let node = 2; node < part.length; node++) {
    const own = infidelities[part[node]] ?? 0;
    const werner = 1 - (4 * own) / 3;
    // Below f = 1/4 the parameter is negative, and the extremes change places.
    const a = own + werner * least[within[node]];
    const b = own + werner * most[within[node]];
    least[node] = Math.min(least[without[node]], a, b);
    most[node] = Math.max(most[without[node]], a, b);
  }
  const fidelity = (fails: number): Chance => ({ works: 1 - fails, fails });
  return { best: fidelity(least[root]), worst: fidelity(most[root]) };
}
