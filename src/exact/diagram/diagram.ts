export { FAILS, WORKS } from "../frontier/frontier.js";

/**
 * A system's structure function as a reduced, ordered binary decision diagram. Nodes 0 and 1 are
 * the leaves FAILS and WORKS. Every other node comes after its children, and the nodes of one part
 * are adjacent. A path may skip parts that no longer matter.
 */
export interface Diagram {
  readonly root: number;
  /** The number of nodes, leaves included. */
  readonly size: number;
  /** Per node: the position in `system.parts` of the part that it asks about; −1 for a leaf. */
  readonly part: Int32Array;
  /** Per node: the next node if that part has failed, and if it works. */
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The parts that matter, from the root down. */
  readonly order: readonly number[];
  /** The length of `system.parts`. */
  readonly partCount: number;
}

/** Collects a diagram's nodes, children first. */
export class DiagramWriter {
  private size = 2;
  private columns = [Int32Array.of(-1, -1), Int32Array.of(0, 1), Int32Array.of(0, 1)];
  private readonly parts: number[] = [];

  add(part: number, low: number, high: number): number {
    if (this.size === this.columns[0].length) {
      this.columns = this.columns.map((column) => {
        const longer = new Int32Array(2 * this.size);
        longer.set(column);
        return longer;
      });
    }
    if (this.columns[0][this.size - 1] !== part) this.parts.push(part);
    this.columns[0][this.size] = part;
    this.columns[1][this.size] = low;
    this.columns[2][this.size] = high;
    this.size++;
    return this.size - 1;
  }

  finish(root: number, partCount: number): Diagram {
    const [part, low, high] = this.columns.map((column) => column.subarray(0, this.size));
    return { root, size: this.size, part, low, high, order: this.parts.toReversed(), partCount };
  }
}
