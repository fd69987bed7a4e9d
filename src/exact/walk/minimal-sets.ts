// All minimal paths or all minimal cuts at once, as a zero-suppressed decision diagram (after
// Rauzy's minimal solutions). The two are mirror images: a path works, and a cut has failed.
import { trackProgress } from "../../base/progress.js";
import { BudgetError } from "../budget.js";
import { FAILS, WORKS, type Diagram } from "../diagram/diagram.js";
import { levelsOf } from "./downward.js";
import { fold } from "./upward.js";

/** The family without any set, and the family of just the empty set. */
export const NO_SETS = 0;
export const EMPTY_SET = 1;

const NODES_PER_CHECK = 1024;
const BYTES_PER_ENTRY = 100;
/** A `Map` holds no more than 2^24 entries. */
const MOST_ENTRIES = 2 ** 24 - 1;

/** Each node is a family of sets: those that hold its part, and those that do not. Children come first. */
export interface SetFamily {
  readonly root: number;
  readonly part: readonly number[];
  readonly holding: readonly number[];
  readonly lacking: readonly number[];
}

/** What a set's members do, and so what the set decides. */
interface Side {
  readonly name: string;
  /** The leaf that a set brings about. */
  readonly leaf: number;
  /** Per node of the diagram: the next node if its part is in the set, and if it is not. */
  readonly inside: Int32Array;
  readonly outside: Int32Array;
}

function roomIn(memory: number): number {
  return Math.min(MOST_ENTRIES, (memory * 2 ** 20) / BYTES_PER_ENTRY);
}

/**
 * Whether the minimal cuts of a network are expected to fit in `memory` MB. On sparse networks they
 * take from 0.5 to 1.7 entries for each unit of the sum of the levels' widths to the power 1.5.
 */
export function cutsMayFit({ part, partCount }: Diagram, memory: number): boolean {
  const widths = new Int32Array(partCount);
  for (const asked of part.subarray(2)) widths[asked]++;
  return 1.5 * widths.reduce((sum, width) => sum + width ** 1.5, 0) < roomIn(memory);
}

class FamilyBuilder {
  readonly part = [-1, -1];
  readonly holding = [NO_SETS, NO_SETS];
  readonly lacking = [NO_SETS, NO_SETS];
  private readonly unique: Map<number, number>[] = [];
  private readonly filtered = new Map<number, number>();
  private readonly levels: Int32Array;

  constructor(
    private readonly diagram: Diagram,
    private readonly side: Side,
    private readonly memory: number,
  ) {
    this.levels = levelsOf(diagram);
  }

  node(part: number, holding: number, lacking: number): number {
    if (holding === NO_SETS) return lacking;
    this.unique[part] ??= new Map();
    const known = this.unique[part];
    const key = holding * MOST_ENTRIES + lacking;
    const found = known.get(key);
    if (found !== undefined) return found;
    this.checkRoom();
    this.holding.push(holding);
    this.lacking.push(lacking);
    known.set(key, this.part.length);
    return this.part.push(part) - 1;
  }

  /** The sets of a family that do not yet decide the system from a node of its diagram on. */
  insufficient(family: number, from: number): number {
    const { size, part } = this.diagram;
    const { leaf, inside, outside } = this.side;
    const known = (sets: number, node: number): number | undefined => {
      if (node === leaf) return NO_SETS;
      return node <= WORKS || sets <= EMPTY_SET ? sets : this.filtered.get(sets * size + node);
    };
    // The stack is explicit because a long strand of edges would overflow the call stack.
    const stack = [[family, from]];
    while (stack.length > 0) {
      const [sets, node] = stack[stack.length - 1];
      if (known(sets, node) !== undefined) {
        stack.pop();
        continue;
      }
      const lead = this.levels[this.part[sets]] - this.levels[part[node]];
      let withPart = [this.holding[sets], inside[node]];
      let without = [this.lacking[sets], outside[node]];
      if (lead > 0) {
        // The diagram asks about a part that none of these sets holds.
        withPart = [NO_SETS, node];
        without = [sets, outside[node]];
      } else if (lead < 0) {
        // The sets branch on a part that no longer matters to the diagram.
        withPart = [this.holding[sets], node];
        without = [this.lacking[sets], node];
      }
      const holding = known(withPart[0], withPart[1]);
      const lacking = known(without[0], without[1]);
      if (holding === undefined || lacking === undefined) {
        stack.push(holding === undefined ? withPart : without);
        continue;
      }
      this.checkRoom();
      this.filtered.set(sets * size + node, this.node(this.part[sets], holding, lacking));
    }
    return known(family, from) as number;
  }

  /** With the share of the diagram that is `done`, it also refuses what is plainly going to overflow. */
  checkRoom(done: number = 1): void {
    const room = roomIn(this.memory);
    const used = this.filtered.size + this.part.length;
    if (used < room && (used < room / 20 || used / done < 2 * room)) return;
    throw new BudgetError(
      `the minimal ${this.side.name} need more than ${Math.round((room * BYTES_PER_ENTRY) / 2 ** 20)} MB`,
      room < MOST_ENTRIES
        ? 'Raise the option "memory" (--memory MB).'
        : "Analyse a smaller part of the network.",
    );
  }
}

/** Drops the nodes that were only steps on the way, since searches evaluate a family often. */
function reachable({ root, part, holding, lacking }: SetFamily): SetFamily {
  const used = new Uint8Array(part.length);
  for (const node of [NO_SETS, EMPTY_SET, root]) used[node] = 1;
  for (let node = root; node > EMPTY_SET; node--) {
    if (!used[node]) continue;
    used[holding[node]] = 1;
    used[lacking[node]] = 1;
  }
  const family = { part: [] as number[], holding: [] as number[], lacking: [] as number[] };
  const renamed = new Int32Array(part.length);
  for (let node = 0; node < part.length; node++) {
    if (!used[node]) continue;
    renamed[node] = family.part.length;
    family.part.push(part[node]);
    family.holding.push(renamed[holding[node]]);
    family.lacking.push(renamed[lacking[node]]);
  }
  return { root: renamed[root], ...family };
}

/** A minimal set lacks a node's part, or holds it and is not enough without it. */
function minimalSets(
  diagram: Diagram,
  side: Side,
  mayJoin: (part: number) => boolean,
  memory: number,
): SetFamily {
  const builder = new FamilyBuilder(diagram, side, memory);
  const isPath = side.leaf === WORKS;
  const leaves = isPath
    ? { works: EMPTY_SET, fails: NO_SETS }
    : { works: NO_SETS, fails: EMPTY_SET };
  const progress = trackProgress(`Minimal ${side.name}`);
  try {
    const root = fold(diagram, leaves, (part, ifFailed, ifWorking, node) => {
      if (node % NODES_PER_CHECK === 0) {
        builder.checkRoom(node / diagram.size);
        progress(node / diagram.size);
      }
      const withPart = isPath ? ifWorking : ifFailed;
      const without = isPath ? ifFailed : ifWorking;
      const holding = mayJoin(part) ? builder.insufficient(withPart, side.outside[node]) : NO_SETS;
      return builder.node(part, holding, without);
    });
    return reachable({
      root,
      part: builder.part,
      holding: builder.holding,
      lacking: builder.lacking,
    });
  } finally {
    progress(1);
  }
}

/** The smallest sets of parts whose working keeps the system working. `memory` is in MB. */
export function pathFamily(diagram: Diagram, memory: number): SetFamily {
  const side = { name: "paths", leaf: WORKS, inside: diagram.high, outside: diagram.low };
  return minimalSets(diagram, side, () => true, memory);
}

/** The smallest sets of parts whose failure fails the system, among those that can fail. */
export function cutFamily(
  diagram: Diagram,
  canFail: (part: number) => boolean,
  memory: number,
): SetFamily {
  const side = { name: "cuts", leaf: FAILS, inside: diagram.low, outside: diagram.high };
  return minimalSets(diagram, side, canFail, memory);
}

export function countSets({ root, part, holding, lacking }: SetFamily): bigint {
  const counts = [0n, 1n];
  for (let node = 2; node < part.length; node++) {
    counts.push(counts[holding[node]] + counts[lacking[node]]);
  }
  return counts[root];
}

/** Every set of a family, which the caller has counted. */
export function listSets({ root, part, holding, lacking }: SetFamily): number[][] {
  const sets: number[][] = [];
  const open = [{ from: root, taken: [] as number[] }];
  for (const { from, taken } of open) {
    if (from === NO_SETS) continue;
    for (let node = from; node !== EMPTY_SET; node = holding[node]) {
      if (lacking[node] !== NO_SETS) open.push({ from: lacking[node], taken: [...taken] });
      taken.push(part[node]);
    }
    sets.push(taken);
  }
  return sets;
}
