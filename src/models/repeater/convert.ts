// Between the protocols that users hold and the plain trees that the methods read.
import { INSTANT } from "../hardware/links.js";
import type { PathHardware, PathProtocol } from "./path.js";
import { distill, elementaryLink, Protocol, swap } from "./protocol.js";
import type { Tree } from "./tree.js";

/** Both are in seconds. */
export interface Timing {
  readonly step: number;
  readonly coherenceTime: number;
}

export function decayOf({ step, coherenceTime }: Timing): number {
  return Math.min(INSTANT, step / coherenceTime);
}

/** A subtree that the protocol holds twice is one object in the tree too. */
export function treeOf(root: Protocol, { step, coherenceTime: usual }: Timing): Tree {
  const known = new Map<Protocol, Tree>();
  const convert = (protocol: Protocol): Tree => {
    const { kind, generationProbability: generation = 1, visibility = 1 } = protocol;
    const { cutoff = Infinity, success = 1, noise = 1, coherenceTime = usual } = protocol;
    const decay = decayOf({ step, coherenceTime });
    if (kind === "link") return { kind, generation, visibility, decay };
    const [left, right] = protocol.children.map((child) => {
      if (!known.has(child)) known.set(child, convert(child));
      return known.get(child) as Tree;
    });
    return { kind, left, right, cutoff, success, noise, decay };
  };
  return convert(root);
}

/** The protocol with the cut-offs of a tree that has its shape. */
export function withCutoffsOf(root: Protocol, rootTree: Tree): Protocol {
  const known = new Map<Protocol, Protocol>();
  const convert = (protocol: Protocol, tree: Tree): Protocol => {
    if (tree.kind === "link") return protocol;
    const before = known.get(protocol);
    if (before) return before;
    const { kind, children, success, noise, coherenceTime, name } = protocol;
    const changed = [convert(children[0], tree.left), convert(children[1], tree.right)];
    const values = { cutoff: tree.cutoff, success, noise, coherenceTime, name };
    known.set(protocol, new Protocol(kind, changed, values));
    return known.get(protocol) as Protocol;
  };
  return convert(root, rootTree);
}

/** What a path's links and repeaters are called. */
export interface PathNames {
  readonly links: readonly string[];
  readonly repeaters: readonly string[];
}

/** A path's protocol as users hold it. */
export function namedProtocol(root: PathProtocol, path: PathHardware, names: PathNames): Protocol {
  const convert = (protocol: PathProtocol): Protocol => {
    if (protocol.kind === "link") {
      const { generation: generationProbability, visibility } = path.links[protocol.link];
      return elementaryLink({
        generationProbability,
        visibility,
        name: names.links[protocol.link],
      });
    }
    const cutoff = protocol.cutoff ?? Infinity;
    if (protocol.kind === "distill") {
      const pair = convert(protocol.pair);
      return distill(pair, pair, { cutoff });
    }
    const { success, noise } = path.repeaters[protocol.repeater];
    const options = { cutoff, success, noise, name: names.repeaters[protocol.repeater] };
    return swap(convert(protocol.left), convert(protocol.right), options);
  };
  return convert(root);
}

/** A subtree as JSON, in a list that has children first. Null stands for Infinity. */
export interface StoredSubtree {
  readonly kind: Protocol["kind"];
  /** Positions in the list. */
  readonly children: readonly number[];
  readonly values: Readonly<Record<string, number | string | null>>;
}

const VALUES = [
  ...["generationProbability", "visibility", "cutoff", "success", "noise", "coherenceTime", "name"],
] as (keyof Protocol)[];

export function storeProtocol(root: Protocol): StoredSubtree[] {
  const stored: StoredSubtree[] = [];
  const positions = new Map<Protocol, number>();
  const positionOf = (protocol: Protocol): number => {
    if (!positions.has(protocol)) {
      const children = protocol.children.map(positionOf);
      const entries = VALUES.filter((key) => key in protocol).map((key) => {
        return [key, protocol[key] === Infinity ? null : protocol[key]];
      });
      positions.set(protocol, stored.length);
      stored.push({ kind: protocol.kind, children, values: Object.fromEntries(entries) });
    }
    return positions.get(protocol) as number;
  };
  positionOf(root);
  return stored;
}

export function restoreProtocol(stored: readonly StoredSubtree[]): Protocol {
  const protocols: Protocol[] = [];
  for (const { kind, children, values } of stored) {
    const entries = Object.entries(values).map(([key, value]) => [key, value ?? Infinity]);
    const subtrees = children.map((position) => protocols[position]);
    protocols.push(new Protocol(kind, subtrees, Object.fromEntries(entries)));
  }
  return protocols[protocols.length - 1];
}
