/** Union-find over the numbers below `size`, with path halving. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    this.reset();
  }

  reset(): void {
    for (let item = 0; item < this.parent.length; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const parent = this.parent;
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  }

  /** Joins two sets under the root of the first. Returns whether they were apart. */
  union(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[rootB] = rootA;
    return rootA !== rootB;
  }
}
