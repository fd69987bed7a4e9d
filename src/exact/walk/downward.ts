// The unreliability given that one part works, for every part, as sums of positive terms only.
import type { Chance } from "../../numeric/chance.js";
import { WORKS, type Diagram } from "../diagram/diagram.js";
import { evaluateNodes } from "./upward.js";

/** Per part, its place in `order`. A part that does not matter, like the leaves, comes after all. */
export function levelsOf({ order, partCount }: Diagram): Int32Array {
  const levels = new Int32Array(partCount).fill(order.length);
  order.forEach((part, level) => (levels[part] = level));
  return levels;
}

/** A Fenwick tree of the weights of arcs by the level at which they end, counted from the bottom. */
class ArcWeights {
  private readonly sums: Float64Array;

  constructor(private readonly leafLevel: number) {
    this.sums = new Float64Array(leafLevel + 2);
  }

  add(level: number, weight: number): void {
    const { sums } = this;
    for (let at = this.leafLevel + 1 - level; at < sums.length; at += at & -at) sums[at] += weight;
  }

  endingBelow(level: number): number {
    let total = 0;
    for (let at = this.leafLevel - level; at > 0; at -= at & -at) total += this.sums[at];
    return total;
  }
}

/** A failure either passes a node of the part, or follows an arc that skips the part's level. */
export function unreliabilityIfWorking(diagram: Diagram, chances: readonly Chance[]): Float64Array {
  const { size, root, part, low, high, order, partCount } = diagram;
  const { fails } = evaluateNodes(diagram, chances);
  const levels = levelsOf(diagram);
  const arcs = new ArcWeights(order.length);
  const reach = new Float64Array(size);
  const result = new Float64Array(partCount).fill(fails[root]);
  const follow = (level: number, target: number, weight: number): void => {
    reach[target] += weight;
    const end = target > WORKS ? levels[part[target]] : order.length;
    if (end > level + 1) arcs.add(end, weight * fails[target]);
  };
  follow(-1, root, 1);
  let node = size - 1;
  order.forEach((asked, level) => {
    result[asked] = arcs.endingBelow(level);
    for (; part[node] === asked; node--) {
      result[asked] += reach[node] * fails[high[node]];
      follow(level, high[node], reach[node] * chances[asked].works);
      follow(level, low[node], reach[node] * chances[asked].fails);
    }
  });
  return result;
}

/** Whether the system works in one state of its parts. */
export function worksWhen(diagram: Diagram, working: (part: number) => boolean): boolean {
  const { part, low, high } = diagram;
  let node = diagram.root;
  while (node > WORKS) node = (working(part[node]) ? high : low)[node];
  return node === WORKS;
}
