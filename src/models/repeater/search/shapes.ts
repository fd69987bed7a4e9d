// The protocols of a path. Each stretch of it is one link or a swap of two shorter stretches, and
// is then distilled for some rounds. A round joins two copies of what came before.
import { distillCopies, linkOnPath, swapOnPath, type PathHardware } from "../path.js";
import type { JoinTree, LinkTree, Tree } from "../tree.js";

/**
 * Builds a value for each stretch from those of its halves, and returns that of the whole path. A
 * stretch is split only at every `spacingFor(links)`-th node of the path.
 */
export function overStretches<Value>(
  path: PathHardware,
  ofLink: (link: LinkTree) => Value,
  ofSplits: (splits: { repeater: number; left: Value; right: Value }[], isWhole: boolean) => Value,
  spacingFor: (links: number) => number = () => 1,
): Value {
  const count = path.links.length;
  const known = path.links.map((_, link) => new Map([[link + 1, ofLink(linkOnPath(path, link))]]));
  const between = (from: number, to: number): Value => {
    if (known[from].has(to)) return known[from].get(to) as Value;
    const spacing = spacingFor(to - from);
    const splits = [];
    for (let node = from + spacing - (from % spacing); node < to; node += spacing) {
      splits.push({ repeater: node - 1, left: between(from, node), right: between(node, to) });
    }
    known[from].set(to, ofSplits(splits, to - from === count));
    return known[from].get(to) as Value;
  };
  return between(0, count);
}

/** The tree after 0, 1, … `rounds` rounds of distillation. */
export function withRounds(tree: Tree, rounds: number, cutoff: number): Tree[] {
  return rounds === 0
    ? [tree]
    : [tree, ...withRounds(distillCopies(tree, cutoff), rounds - 1, cutoff)];
}

export function countShapes(path: PathHardware, rounds: number): number {
  return overStretches(
    path,
    () => rounds + 1,
    (splits) => (rounds + 1) * splits.reduce((sum, { left, right }) => sum + left * right, 0),
  );
}

/** Every protocol of the path, without cut-offs. */
export function allShapes(path: PathHardware, rounds: number): Tree[] {
  return overStretches(
    path,
    (link) => withRounds(link, rounds, Infinity),
    (splits) =>
      splits.flatMap(({ repeater, left, right }) =>
        left.flatMap((a) =>
          right.flatMap((b) =>
            withRounds(swapOnPath(path, repeater, [a, b], Infinity), rounds, Infinity),
          ),
        ),
      ),
  );
}

function roundsOn(tree: Tree): number {
  return tree.kind === "distill" ? 1 + roundsOn(tree.left) : 0;
}

function undistilled(tree: Tree): Tree {
  return tree.kind === "distill" ? undistilled(tree.left) : tree;
}

/** The two other orders of a swap and a swap below it. The lower one loses its distillations. */
function rotations(top: JoinTree): Tree[] {
  const left = undistilled(top.left);
  const right = undistilled(top.right);
  const rotated: Tree[] = [];
  // A swap keeps its repeater's success and noise, and takes the cut-off of its new place.
  if (left.kind === "swap") {
    const lower = { ...top, left: left.right, cutoff: left.cutoff };
    rotated.push({ ...left, right: lower, cutoff: top.cutoff });
  }
  if (right.kind === "swap") {
    const lower = { ...top, right: right.left, cutoff: right.cutoff };
    rotated.push({ ...right, left: lower, cutoff: top.cutoff });
  }
  return rotated;
}

/**
 * The protocols that differ in one place: by the order of two swaps, by a round on one or both
 * inputs of a swap, or by a round that moves across a swap. A new round gets the cut-off of the join above it, at first `cutoff`.
 */
export function neighbours(tree: Tree, rounds: number, cutoff: number): Tree[] {
  const more = (pair: Tree): Tree[] =>
    roundsOn(pair) < rounds ? [distillCopies(pair, cutoff)] : [];
  const fewer = (pair: Tree): Tree[] => (pair.kind === "distill" ? [pair.left] : []);
  const core = undistilled(tree);
  if (core.kind === "link") return [...more(tree), ...fewer(tree)];

  const around = (pair: Tree, changed: Tree): Tree =>
    pair.kind === "distill" ? distillCopies(around(pair.left, changed), pair.cutoff) : changed;
  const halvesChanged = (change: (pair: Tree) => Tree[]): Tree[] =>
    [core.left, ...change(core.left)]
      .flatMap((left) =>
        [core.right, ...change(core.right)].map((right) => ({ ...core, left, right })),
      )
      .slice(1);
  const cores = [
    ...rotations(core),
    ...neighbours(core.left, rounds, core.cutoff).map((left) => ({ ...core, left })),
    ...neighbours(core.right, rounds, core.cutoff).map((right) => ({ ...core, right })),
    ...halvesChanged(more),
    ...halvesChanged(fewer),
  ];
  return [
    ...more(tree),
    ...fewer(tree),
    ...cores.map((changed) => around(tree, changed)),
    ...halvesChanged(fewer).flatMap((changed) => more(around(tree, changed))),
    ...fewer(tree).flatMap((pair) => halvesChanged(more).map((changed) => around(pair, changed))),
  ];
}

/** A text that two protocols of one path share if only their cut-offs differ. */
export function shapeOf(tree: Tree): string {
  if (tree.kind === "link") return "-";
  const left = shapeOf(tree.left);
  return tree.kind === "distill" ? `[${left}]` : `(${left}${shapeOf(tree.right)})`;
}
