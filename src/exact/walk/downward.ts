// The way down a diagram, from its root to its leaves: along all paths, along one, or level by level.
import type { Diagram } from "../diagram/diagram.js";
import { WORKS } from "../frontier/frontier.js";
import type { Weights } from "./upward.js";

/** What all paths from the root come to. A caller in a tight loop keeps one, to be filled again. */
export class Descent {
  /** Per node: the weight of all paths from the root to it. */
  readonly reach: Float64Array;
  /** Per part: the derivative of the root's value by the weight of each of its states. */
  readonly viaFailed: Float64Array;
  readonly viaWorking: Float64Array;

  constructor({ size, partCount }: Diagram) {
    this.reach = new Float64Array(size);
    this.viaFailed = new Float64Array(partCount);
    this.viaWorking = new Float64Array(partCount);
  }
}

/** Carries weight down from the root. `onward` is a result of `sumUpward` with the same weights. */
export function sumDownward(
  diagram: Diagram,
  { works, fails }: Weights,
  onward: Float64Array,
  descent: Descent = new Descent(diagram),
): Descent {
  const { size, root, part, low, high } = diagram;
  const { reach, viaFailed, viaWorking } = descent;
  reach.fill(0);
  viaFailed.fill(0);
  viaWorking.fill(0);
  reach[root] = 1;
  for (let node = size - 1; node > WORKS; node--) {
    const asked = part[node];
    const weight = reach[node];
    reach[high[node]] += weight * works[asked];
    reach[low[node]] += weight * fails[asked];
    viaWorking[asked] += weight * onward[high[node]];
    viaFailed[asked] += weight * onward[low[node]];
  }
  return descent;
}

/** Whether the system works, where `working` tells the state of each part that is asked about. */
export function worksWhen(
  diagram: Diagram,
  working: (part: number, node: number) => boolean,
): boolean {
  const { part, low, high } = diagram;
  let node = diagram.root;
  while (node > WORKS) node = working(part[node], node) ? high[node] : low[node];
  return node === WORKS;
}

/** Per part, its place in `order`. A part that does not matter, like the leaves, comes after all. */
export function levelsOf({ order, partCount }: Diagram): Int32Array {
  const levels = new Int32Array(partCount).fill(order.length);
  order.forEach((part, level) => {
    levels[part] = level;
  });
  return levels;
}

/**
 * Calls `visit` for each level from the root down, and once more for the leaves, with the nodes at
 * which a path can stand when all earlier parts are decided. Then `part` is −1.
 */
export function eachLevel(
  { size, root, order, part, low, high }: Diagram,
  visit: (standing: readonly number[], part: number) => void,
): void {
  const listedAt = new Int32Array(size).fill(-1);
  let standing = [root];
  order.forEach((asked, level) => {
    visit(standing, asked);
    const next: number[] = [];
    const list = (node: number): void => {
      if (listedAt[node] !== level) next.push(node);
      listedAt[node] = level;
    };
    for (const node of standing) {
      list(part[node] === asked ? low[node] : node);
      list(part[node] === asked ? high[node] : node);
    }
    standing = next;
  });
  visit(standing, -1);
}
