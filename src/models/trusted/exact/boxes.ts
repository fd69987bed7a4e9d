// A box is a set of configurations: for each part, a range of its states. Parts are independent
// within a box, so its chance is a product.
import type { Random } from "../../../numeric/simulation/random.js";
import type { PartLaw } from "../../hardware/states.js";

/**
 * How a box was divided. Its flow holds wherever each of `parts` reaches the state that it `needs`.
 * The rest falls into one box for each position: that part is the first to fall short.
 */
export interface Split {
  /** The box that was divided. The whole space has none. */
  readonly origin?: Address;
  readonly parts: readonly number[];
  readonly needs: readonly number[];
  /** No box of the rest has a larger flow. */
  readonly flow: number;
}

/** A box, by the index of the split that made it and its position there. */
export interface Address {
  readonly split: number;
  readonly position: number;
}

/** The chances of a law's states in the leaves of a tree of sums, so that no range needs a subtraction. */
function sumTree(law: PartLaw): Float64Array {
  const sums = new Float64Array(2 * law.length);
  law.forEach(({ works }, state) => {
    sums[law.length + state] = works;
  });
  for (let at = law.length - 1; at > 0; at--) sums[at] = sums[2 * at] + sums[2 * at + 1];
  return sums;
}

/** One box at a time. States are positions in a part's law, and both ends of a range belong to it. */
export class Box {
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
  private readonly tops: Int32Array;
  private readonly sums: readonly Float64Array[];

  constructor(private readonly laws: readonly PartLaw[]) {
    this.tops = Int32Array.from(laws, (law) => law.length - 1);
    this.lowest = new Int32Array(laws.length);
    this.highest = this.tops.slice();
    this.sums = laws.map(sumTree);
  }

  /** Becomes the box at this address, or the whole space. Returns the steps that it took. */
  moveTo(splits: readonly Split[], address?: Address): number {
    const { lowest, highest } = this;
    lowest.fill(0);
    highest.set(this.tops);
    let steps = 0;
    for (let box = address; box; box = splits[box.split].origin) {
      const { parts, needs } = splits[box.split];
      const short = parts[box.position];
      highest[short] = Math.min(highest[short], needs[box.position] - 1);
      for (let at = 0; at < box.position; at++) {
        lowest[parts[at]] = Math.max(lowest[parts[at]], needs[at]);
      }
      steps += box.position + 1;
    }
    return steps;
  }

  /** The chance that a part is in one of the states `from` to `to`. */
  chance(part: number, from: number, to: number): number {
    const sums = this.sums[part];
    const leaves = sums.length >> 1;
    let sum = 0;
    for (let left = leaves + from, right = leaves + to + 1; left < right; right >>= 1) {
      if (left & 1) sum += sums[left];
      if (right & 1) sum += sums[right - 1];
      left = (left + 1) >> 1;
    }
    return sum;
  }

  /** The connections of every part at one corner: `lowest` or `highest`. */
  corner(states: Int32Array): number[] {
    return this.laws.map((law, part) => law[states[part]].connections);
  }

  /** A part's first state in the box that has these connections or more, or else its last. */
  firstWith(part: number, connections: number): number {
    let low = this.lowest[part];
    let high = this.highest[part];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.laws[part][middle].connections >= connections) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The connections of every part in a configuration drawn from the box. */
  draw(random: Random): number[] {
    return this.laws.map((law, part) => {
      let low = this.lowest[part];
      let high = this.highest[part];
      let left = low < high ? random() * this.chance(part, low, high) : 0;
      while (low < high) {
        const middle = (low + high) >> 1;
        const below = this.chance(part, low, middle);
        if (left < below) high = middle;
        else {
          left -= below;
          low = middle + 1;
        }
      }
      return law[low].connections;
    });
  }
}
