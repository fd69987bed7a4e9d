// At step t an edge has no link, an earlier link or a new one, and a link is on the chosen path or
// off it. A decision diagram over these five cases holds every way in which a mesh can deliver.
// A level that a node skips is an edge that does not matter and is off the path.

/** The order of a node's children: no link; earlier and new off the path; earlier and new on it. */
export const BRANCHES = 5;
const NEVER = 0;
const ALWAYS = 1;

/** Nodes 0 and 1 are the leaves. Every other node comes after its children. */
export interface PathDiagram {
  /** Per node, the position of its edge in the mesh. */
  readonly level: Int32Array;
  readonly children: Int32Array;
  /**
   * The nodes for: no path; a path; a path, but none a step earlier; then the last two again with
   * the chosen path marked.
   */
  readonly roots: readonly number[];
}

class Overgrown extends Error {}

function isRedundant(children: readonly number[]): boolean {
  const [none, earlier, fresh, earlierOnPath, freshOnPath] = children;
  return none === earlier && none === fresh && earlierOnPath === NEVER && freshOnPath === NEVER;
}

class Builder {
  readonly level: number[] = [Infinity, Infinity];
  readonly children: number[] = new Array<number>(2 * BRANCHES).fill(NEVER);
  private readonly known = new Map<string, number>();

  constructor(private work: number) {}

  private node(level: number, children: readonly number[]): number {
    this.work--;
    if (this.work < 0) throw new Overgrown();
    if (isRedundant(children)) return children[0];
    const key = `${level} ${children.join()}`;
    let node = this.known.get(key);
    if (node === undefined) {
      node = this.level.length;
      this.level.push(level);
      this.known.set(key, node);
      this.children.push(...children);
    }
    return node;
  }

  private child(node: number, level: number, branch: number): number {
    if (this.level[node] === level) return this.children[BRANCHES * node + branch];
    return branch < 3 ? node : NEVER;
  }

  /** A recursion over pairs that visits each pair once. */
  private static pairwise(
    rule: (x: number, y: number, recur: (x: number, y: number) => number) => number,
  ): (x: number, y: number) => number {
    const results = new Map<number, number>();
    const recur = (x: number, y: number): number => {
      const key = x * 2 ** 26 + y;
      let result = results.get(key);
      if (result === undefined) {
        result = rule(x, y, recur);
        results.set(key, result);
      }
      return result;
    };
    return recur;
  }

  /** The cases of `condition` in which `path` is whole and marked, or else in which it has a gap. */
  along(condition: number, path: readonly number[], whole: boolean): number {
    return Builder.pairwise((node, passed, recur) => {
      if (node === NEVER || passed === path.length) return whole ? node : NEVER;
      const level = Math.min(this.level[node], path[passed]);
      const onPath = level === path[passed];
      const absent = this.child(node, level, 0);
      const linked = recur(this.child(node, level, 1), onPath ? passed + 1 : passed);
      if (onPath && whole) return this.node(level, [NEVER, NEVER, NEVER, linked, linked]);
      return this.node(level, [onPath ? absent : recur(absent, passed), linked, linked, 0, 0]);
    })(condition, 0);
  }

  /** The cases of either, which have none in common. */
  readonly union = Builder.pairwise((x, y, recur) => {
    if (x === NEVER || y === NEVER) return x + y;
    const level = Math.min(this.level[x], this.level[y]);
    const children = [0, 1, 3].map((at) =>
      recur(this.child(x, level, at), this.child(y, level, at)),
    );
    return this.node(level, [children[0], children[1], children[1], children[2], children[2]]);
  });

  /** The cases that `condition` leaves out. */
  opposite(condition: number): number {
    return Builder.pairwise((node, _, recur) => {
      if (node <= ALWAYS) return ALWAYS - node;
      const [absent, linked] = [0, 1].map((at) => recur(this.children[BRANCHES * node + at], 0));
      return this.node(this.level[node], [absent, linked, linked, NEVER, NEVER]);
    })(condition, 0);
  }

  /** The cases of the first whose earlier links alone meet the second. */
  readonly after = Builder.pairwise((now, before, recur) => {
    if (now === NEVER || before === NEVER) return NEVER;
    if (before === ALWAYS) return now;
    const level = Math.min(this.level[now], this.level[before]);
    const children = [0, 1, 0, 1, 0].map((linkedBefore, branch) =>
      recur(this.child(now, level, branch), this.child(before, level, linkedBefore)),
    );
    return this.node(level, children);
  });
}

/** The diagram without the edges that are not `alive`, and without nodes that no root needs. */
export function restrict(diagram: PathDiagram, alive: (level: number) => boolean): PathDiagram {
  const size = diagram.level.length;
  const same = new Int32Array(size);
  const moved = diagram.children.slice();
  same[ALWAYS] = ALWAYS;
  for (let node = 2, at = 2 * BRANCHES; node < size; node++, at += BRANCHES) {
    for (let slot = at; slot < at + BRANCHES; slot++) moved[slot] = same[moved[slot]];
    const none = moved[at];
    const idle =
      moved[at + 1] === none && moved[at + 2] === none && moved[at + 3] + moved[at + 4] === 0;
    same[node] = idle || !alive(diagram.level[node]) ? none : node;
  }
  const needed = new Uint8Array(size);
  for (const root of diagram.roots) needed[same[root]] = 1;
  let count = 2;
  for (let node = size - 1; node > ALWAYS; node--) {
    if (!needed[node]) continue;
    count++;
    for (let branch = 0; branch < BRANCHES; branch++) needed[moved[BRANCHES * node + branch]] = 1;
  }
  const level = new Int32Array(count);
  const children = new Int32Array(BRANCHES * count);
  const position = new Int32Array(size);
  position[ALWAYS] = ALWAYS;
  for (let node = 2, next = 2; node < size; node++) {
    if (!needed[node]) continue;
    level[next] = diagram.level[node];
    for (let branch = 0; branch < BRANCHES; branch++) {
      children[BRANCHES * next + branch] = position[moved[BRANCHES * node + branch]];
    }
    position[node] = next;
    next++;
  }
  return { level, children, roots: diagram.roots.map((root) => position[same[root]]) };
}

/**
 * `paths` come in order of preference, each as ascending levels. Undefined if the diagram takes
 * more than `work` operations.
 */
export function pathDiagram(
  paths: readonly (readonly number[])[],
  work: number,
): PathDiagram | undefined {
  const builder = new Builder(work);
  try {
    let noPath = ALWAYS;
    let chosen = NEVER;
    for (const path of paths) {
      chosen = builder.union(chosen, builder.along(noPath, path, true));
      noPath = builder.along(noPath, path, false);
    }
    const roots = [builder.opposite(noPath), chosen].flatMap((root) => [
      root,
      builder.after(root, noPath),
    ]);
    const level = Int32Array.from(builder.level);
    const children = Int32Array.from(builder.children);
    return restrict({ level, children, roots: [noPath, ...roots] }, () => true);
  } catch (error) {
    if (error instanceof Overgrown) return undefined;
    throw error;
  }
}
