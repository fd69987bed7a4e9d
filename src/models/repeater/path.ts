// A protocol on a path, apart from the path's hardware, so that one protocol can be evaluated on
// several states of that hardware. Both are plain data.
import type { JoinTree, LinkTree, Tree } from "./tree.js";

export interface PathLink {
  /** The chance of a link in one step. It is above 0. */
  readonly generation: number;
  readonly visibility: number;
}

export interface PathRepeater {
  readonly success: number;
  readonly noise: number;
}

export interface PathHardware {
  readonly links: readonly PathLink[];
  /** Repeater i lies between links i and i + 1. */
  readonly repeaters: readonly PathRepeater[];
  /** The step over the coherence time. */
  readonly decay: number;
}

/** A distillation takes two copies of `pair`. Null is no cut-off, since JSON has no Infinity. */
export type PathProtocol =
  | { readonly kind: "link"; readonly link: number }
  | {
      readonly kind: "swap";
      readonly repeater: number;
      readonly left: PathProtocol;
      readonly right: PathProtocol;
      readonly cutoff: number | null;
    }
  | { readonly kind: "distill"; readonly pair: PathProtocol; readonly cutoff: number | null };

export function linkOnPath({ links, decay }: PathHardware, link: number): LinkTree {
  const { generation, visibility } = links[link];
  return { kind: "link", generation, visibility, decay };
}

export function swapOnPath(
  { repeaters, decay }: PathHardware,
  repeater: number,
  [left, right]: readonly [Tree, Tree],
  cutoff: number,
): JoinTree {
  const { success, noise } = repeaters[repeater];
  return { kind: "swap", left, right, cutoff, success, noise, decay };
}

export function distillCopies(pair: Tree, cutoff: number): JoinTree {
  const { decay } = pair;
  return { kind: "distill", left: pair, right: pair, cutoff, success: 1, noise: 1, decay };
}

/** The tree that a protocol becomes on this hardware. */
export function treeOnPath(protocol: PathProtocol, path: PathHardware): Tree {
  if (protocol.kind === "link") return linkOnPath(path, protocol.link);
  const cutoff = protocol.cutoff ?? Infinity;
  if (protocol.kind === "distill") return distillCopies(treeOnPath(protocol.pair, path), cutoff);
  const halves = [treeOnPath(protocol.left, path), treeOnPath(protocol.right, path)] as const;
  return swapOnPath(path, protocol.repeater, halves, cutoff);
}

/** The reverse of `treeOnPath`. */
export function protocolOfTree(root: Tree): PathProtocol {
  let links = 0;
  const read = (tree: Tree): PathProtocol => {
    if (tree.kind === "link") {
      links++;
      return { kind: "link", link: links - 1 };
    }
    const cutoff = tree.cutoff === Infinity ? null : tree.cutoff;
    const left = read(tree.left);
    if (tree.kind === "distill") return { kind: "distill", pair: left, cutoff };
    const repeater = links - 1;
    return { kind: "swap", repeater, left, right: read(tree.right), cutoff };
  };
  return read(root);
}
