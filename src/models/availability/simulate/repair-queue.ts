/** The repairs under way, as a binary heap with the first to end on top. */
export class RepairQueue {
  private readonly ends: number[] = [];
  private readonly parts: number[] = [];

  get nextEnd(): number {
    return this.ends.length > 0 ? this.ends[0] : Infinity;
  }

  clear(): void {
    while (this.ends.length > 0) {
      this.ends.pop();
      this.parts.pop();
    }
  }

  add(end: number, part: number): void {
    let at = this.ends.length;
    this.put(at, end, part);
    while (at > 0 && this.ends[(at - 1) >> 1] > end) {
      const parent = (at - 1) >> 1;
      this.put(at, this.ends[parent], this.parts[parent]);
      at = parent;
    }
    this.put(at, end, part);
  }

  /** Removes the first repair to end, and returns its part. */
  take(): number {
    const { ends, parts } = this;
    const first = parts[0];
    const end = ends.pop() as number;
    const part = parts.pop() as number;
    if (ends.length === 0) return first;
    let at = 0;
    for (let child = 1; child < ends.length; child = 2 * at + 1) {
      if (child + 1 < ends.length && ends[child + 1] < ends[child]) child++;
      if (ends[child] >= end) break;
      this.put(at, ends[child], parts[child]);
      at = child;
    }
    this.put(at, end, part);
    return first;
  }

  private put(at: number, end: number, part: number): void {
    this.ends[at] = end;
    this.parts[at] = part;
  }
}
