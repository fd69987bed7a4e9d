// A protocol tree as plain data, with time in steps. The exact method, the searches and the
// simulator all read this form. A subtree that appears twice stands for two independent copies.

interface Pair {
  /** The step over the coherence time of the pair that this subtree delivers. */
  readonly decay: number;
}

export interface LinkTree extends Pair {
  readonly kind: "link";
  /** The chance of a link in one step. It is above 0. */
  readonly generation: number;
  readonly visibility: number;
}

/** A swap or a distillation, which joins the pairs of two subtrees. */
export interface JoinTree extends Pair {
  readonly kind: "swap" | "distill";
  readonly left: Tree;
  readonly right: Tree;
  /** The most steps that one pair waits for the other, or Infinity. */
  readonly cutoff: number;
  /** A swap's chance of success and its noise factor. Both are 1 for a distillation. */
  readonly success: number;
  readonly noise: number;
}

export type Tree = LinkTree | JoinTree;

/** What a tree delivers on average. */
export interface Means {
  /** The mean waiting time in steps. */
  readonly steps: number;
  readonly visibility: number;
}

/** Gives each distinct subtree a value, from those of its children. It remembers them in `known`. */
export function treeFold<Value>(
  ofLink: (link: LinkTree) => Value,
  ofJoin: (join: JoinTree, left: Value, right: Value) => Value,
  known: WeakMap<Tree, Value> = new WeakMap(),
): (tree: Tree) => Value {
  const valueOf = (tree: Tree): Value => {
    if (known.has(tree)) return known.get(tree) as Value;
    const value =
      tree.kind === "link" ? ofLink(tree) : ofJoin(tree, valueOf(tree.left), valueOf(tree.right));
    known.set(tree, value);
    return value;
  };
  return valueOf;
}

/** The distinct swaps and distillations of a tree, children first. */
export function joinsOf(tree: Tree): JoinTree[] {
  const joins: JoinTree[] = [];
  treeFold<unknown>(
    () => undefined,
    (join) => joins.push(join),
    new Map(),
  )(tree);
  return joins;
}

/** The tree with other cut-offs, in the order of `joinsOf`. Unchanged subtrees stay the same objects. */
export function withCutoffs(tree: Tree, cutoffs: readonly number[]): Tree {
  let next = 0;
  return treeFold<Tree>(
    (link) => link,
    (join, left, right) => {
      const cutoff = cutoffs[next];
      next++;
      const isSame = left === join.left && right === join.right && cutoff === join.cutoff;
      return isSame ? join : { ...join, left, right, cutoff };
    },
    new Map(),
  )(tree);
}

export function fidelityOf(visibility: number): number {
  return (1 + 3 * visibility) / 4;
}
