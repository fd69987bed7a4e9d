// Plays a protocol out by its rules, one delivery at a time.
import type { Random } from "../../../numeric/simulation/random.js";
import type { Tree } from "../tree.js";

export class Deliveries {
  /** The visibility of the last delivery. */
  visibility = 0;
  /** How many links have been generated. */
  links = 0;

  /** Once `mostLinks` are generated, every wait is Infinity. */
  constructor(
    private readonly random: Random,
    private readonly mostLinks: number = Infinity,
  ) {}

  /** The steps until the tree delivers a pair. */
  next(tree: Tree): number {
    if (tree.kind === "link") {
      this.links++;
      this.visibility = tree.visibility;
      return 1 + Math.floor(Math.log(this.random()) / Math.log1p(-tree.generation));
    }
    const { left, right, cutoff } = tree;
    let steps = 0;
    while (this.links < this.mostLinks) {
      const a = this.next(left);
      let x = this.visibility;
      const b = this.next(right);
      let y = this.visibility;
      if (Math.abs(a - b) > cutoff) {
        steps += Math.min(a, b) + cutoff;
        continue;
      }
      steps += Math.max(a, b);
      if (a < b) x *= Math.exp(-left.decay * (b - a));
      else y *= Math.exp(-right.decay * (a - b));
      const success = tree.kind === "swap" ? tree.success : (1 + x * y) / 2;
      if (this.random() >= success) continue;
      this.visibility =
        tree.kind === "swap" ? tree.noise * x * y : (x + y + 4 * x * y) / (6 * success);
      return steps;
    }
    return Infinity;
  }
}
