/** A binary heap, which hands out first the item that `precedes` all others. */
export class Heap<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly precedes: (one: Item, other: Item) => boolean) {}

  get size(): number {
    return this.items.length;
  }

  /** The item that `pop` would hand out. */
  get first(): Item | undefined {
    return this.items[0];
  }

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    while (at > 0 && this.precedes(item, items[(at - 1) >> 1])) {
      items[at] = items[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    items[at] = item;
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { items } = this;
    const first = items[0];
    const last = items.pop() as Item;
    if (items.length === 0) return first;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
}
