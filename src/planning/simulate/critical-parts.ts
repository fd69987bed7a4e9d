// In one state of a system, a part is critical if the system would change its state with it.
import { DisjointSets } from "../../network/disjoint-sets.js";
import {
  nodePart,
  riskPart,
  structureFunction,
  type Shape,
  type StructureFunction,
} from "../../network/shape.js";
import { Wiring } from "../wiring.js";

export interface Verdict {
  readonly works: boolean;
  readonly critical: readonly number[];
}

/** `working` has a 1 for each part that works, and `failed` lists the others. */
export type Judge = (working: Uint8Array, failed: readonly number[]) => Verdict;

function worksIfFlipped(works: StructureFunction, working: Uint8Array, part: number): boolean {
  working[part] ^= 1;
  const after = works(working);
  working[part] ^= 1;
  return after;
}

class RouteJudge {
  private readonly works: StructureFunction;
  private readonly isTerminal: Uint8Array;
  private readonly risks: readonly number[];
  /** Per edge: how many failed parts take it down. */
  private readonly down: Int32Array;
  private readonly groups: DisjointSets;
  /** Per node, for the depth-first search. */
  private readonly depth: Int32Array;
  private readonly lowest: Int32Array;
  private readonly cursor: Int32Array;
  private readonly entry: Int32Array;
  private readonly terminalsBelow: Int32Array;

  constructor(private readonly wiring: Wiring) {
    const { shape } = wiring;
    this.works = structureFunction(shape);
    this.isTerminal = new Uint8Array(shape.nodes);
    for (const node of shape.terminals) this.isTerminal[node] = 1;
    this.risks = (shape.risks ?? []).map((_, risk) => riskPart(shape, risk));
    this.down = new Int32Array(shape.ends.length);
    this.groups = new DisjointSets(shape.nodes);
    [this.depth, this.lowest, this.cursor, this.entry, this.terminalsBelow] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(shape.nodes),
    );
  }

  judge(working: Uint8Array, failed: readonly number[]): Verdict {
    this.down.fill(0);
    for (const part of failed) for (const edge of this.wiring.takesDown[part]) this.down[edge]++;
    const needed = this.neededParts();
    if (!needed) return { works: false, critical: this.mendingParts(failed) };
    const risks = this.risks.filter(
      (part) => working[part] && !worksIfFlipped(this.works, working, part),
    );
    return { works: true, critical: [...needed, ...risks] };
  }

  /** The bridges and cut nodes between terminals, after Hopcroft and Tarjan. Undefined if it fails. */
  private neededParts(): Set<number> | undefined {
    const { wiring, down, depth, lowest, cursor, entry, terminalsBelow } = this;
    const { shape, incident } = wiring;
    const [root] = shape.terminals;
    const needed: number[] = [];
    depth.fill(0);
    cursor.fill(0);
    terminalsBelow.set(this.isTerminal);
    depth[root] = 1;
    entry[root] = -1;
    for (let node = root; ;) {
      if (cursor[node] < incident[node].length) {
        const edge = incident[node][cursor[node]];
        cursor[node]++;
        if (down[edge] > 0 || edge === entry[node]) continue;
        const next = wiring.otherEnd(edge, node);
        if (depth[next] > 0) {
          lowest[node] = Math.min(lowest[node], depth[next]);
          continue;
        }
        depth[next] = depth[node] + 1;
        lowest[next] = depth[next];
        entry[next] = edge;
        node = next;
        continue;
      }
      if (node === root) break;
      const parent = wiring.otherEnd(entry[node], node);
      if (terminalsBelow[node] > 0 && lowest[node] >= depth[parent]) {
        needed.push(nodePart(shape, parent));
        if (lowest[node] > depth[parent]) needed.push(entry[node]);
      }
      lowest[parent] = Math.min(lowest[parent], lowest[node]);
      terminalsBelow[parent] += terminalsBelow[node];
      node = parent;
    }
    if (terminalsBelow[root] < shape.terminals.length) return undefined;
    return new Set([...needed, ...shape.terminals.map((node) => nodePart(shape, node))]);
  }

  /** The failed parts whose own edges would join all the groups that hold a terminal. */
  private mendingParts(failed: readonly number[]): number[] {
    const { wiring, down, groups } = this;
    const { ends, terminals } = wiring.shape;
    groups.reset();
    for (let edge = 0; edge < ends.length; edge++) {
      if (down[edge] === 0) groups.union(ends[edge][0], ends[edge][1]);
    }
    const wanted = [...new Set(terminals.map((node) => groups.find(node)))];
    return failed.filter((part) => {
      if (wiring.takesDown[part].length < wanted.length - 1) return false;
      const links = wiring.takesDown[part]
        .filter((edge) => down[edge] === 1)
        .map((edge) => ends[edge].map((node) => groups.find(node)));
      const joined = new Set([wanted[0]]);
      for (const group of joined) {
        for (const link of links) if (link.includes(group)) joined.add(link[0]).add(link[1]);
      }
      return wanted.every((group) => joined.has(group));
    });
  }
}

export function judgeOf(shape: Shape): Judge {
  if (!("gates" in shape)) {
    const route = new RouteJudge(new Wiring(shape));
    return (working, failed) => route.judge(working, failed);
  }
  const structure = structureFunction(shape);
  return (working) => {
    const works = structure(working);
    const isCritical = (part: number): boolean =>
      Boolean(working[part]) === works && worksIfFlipped(structure, working, part) !== works;
    return { works, critical: [...working.keys()].filter(isCritical) };
  };
}
