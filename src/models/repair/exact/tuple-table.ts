/** Numbers distinct tuples of diagram nodes in order of arrival. */
export class TupleTable {
  size = 0;
  /** The tuples, one after another. */
  nodes: Int32Array;
  /** Open addressing: 1 + a tuple's number, or 0 where free. */
  private slots: Int32Array = new Int32Array(16);
  private readonly length: number;

  constructor(length: number) {
    this.length = length;
    this.nodes = new Int32Array(8 * length);
  }

  clear(): void {
    this.size = 0;
    this.slots.fill(0);
  }

  /** The number of this tuple, which is `size − 1` if it is new. */
  find(tuple: Int32Array): number {
    if (2 * this.size === this.slots.length) this.grow();
    const { length, nodes, slots } = this;
    const mask = slots.length - 1;
    for (let slot = this.hash(tuple, 0) & mask; ; slot = (slot + 1) & mask) {
      const found = slots[slot] - 1;
      if (found < 0) {
        for (let at = 0; at < length; at++) nodes[this.size * length + at] = tuple[at];
        this.size++;
        slots[slot] = this.size;
        return this.size - 1;
      }
      let at = 0;
      while (at < length && nodes[found * length + at] === tuple[at]) at++;
      if (at === length) return found;
    }
  }

  private hash(source: Int32Array, start: number): number {
    let hash = 0;
    for (let at = start; at < start + this.length; at++) {
      hash = Math.imul(hash ^ source[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private grow(): void {
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    const slots = new Int32Array(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let tuple = 0; tuple < this.size; tuple++) {
      let slot = this.hash(nodes, tuple * this.length) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = tuple + 1;
    }
    this.nodes = nodes;
    this.slots = slots;
  }
}
