// The k shortest paths through a family's diagram: each leaves an earlier one at a single node.
import { EMPTY_SET, NO_SETS, type SetFamily } from "../../exact/walk/minimal-sets.js";

interface Taken {
  readonly part: number;
  readonly earlier: Taken | undefined;
}

/** The sets that start with `taken` and go on from `node`. The lightest of them weighs `least`. */
interface Branch {
  readonly node: number;
  readonly taken: Taken | undefined;
  readonly weight: number;
  readonly least: number;
}

function listOf(taken: Taken | undefined): number[] {
  const parts: number[] = [];
  for (let link = taken; link; link = link.earlier) parts.push(link.part);
  return parts.sort((a, b) => a - b);
}

/** Keeps the `room` lightest branches in order; no other can be reached. */
function enqueue(queue: Branch[], branch: Branch, room: number): void {
  let from = 0;
  let to = queue.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (queue[middle].least <= branch.least) from = middle + 1;
    else to = middle;
  }
  if (from < room) queue.splice(from, 0, branch);
  if (queue.length > room) queue.pop();
}

/** Lists up to `count` sets by rising sum of their parts' weights. */
export function lightestSets(
  { root, part, holding, lacking }: SetFamily,
  weights: readonly number[],
  count: number,
): number[][] {
  const rest = new Float64Array(part.length);
  rest[NO_SETS] = Infinity;
  for (let node = 2; node < part.length; node++) {
    rest[node] = Math.min(weights[part[node]] + rest[holding[node]], rest[lacking[node]]);
  }
  const branch = (node: number, taken: Taken | undefined, weight: number): Branch => ({
    node,
    taken,
    weight,
    least: weight + rest[node],
  });
  const queue = root === NO_SETS ? [] : [branch(root, undefined, 0)];
  const sets: number[][] = [];
  while (queue.length > 0 && sets.length < count) {
    let current = queue.shift() as Branch;
    while (current.node !== EMPTY_SET) {
      const { node, taken, weight } = current;
      const link = { part: part[node], earlier: taken };
      const withPart = branch(holding[node], link, weight + weights[link.part]);
      const without = branch(lacking[node], taken, weight);
      const [lighter, heavier] =
        withPart.least <= without.least ? [withPart, without] : [without, withPart];
      if (heavier.node !== NO_SETS) enqueue(queue, heavier, count - sets.length);
      current = lighter;
    }
    sets.push(listOf(current.taken));
  }
  return sets;
}
