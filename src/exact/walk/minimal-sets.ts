// All minimal cuts at once, as a zero-suppressed decision diagram (after Rauzy's minimal solutions).
import { trackProgress } from "../../base/progress.js";
import { BudgetError } from "../budget.js";
import { FAILS, WORKS, type Diagram } from "../diagram/diagram.js";
import { levelsOf } from "./downward.js";

/** The family without any set, and the family of just the empty set. */
export const NO_SETS = 0;
export const EMPTY_SET = 1;

const BYTES_PER_ENTRY = 100;
/** A `Map` holds no more than 2^24 entries. */
const MOST_ENTRIES = 2 ** 24 - 1;

/** Each node is a family of sets: those that hold its part, and those that do not. Children come first. */
export interface CutFamily {
  readonly root: number;
  readonly part: readonly number[];
  readonly holding: readonly number[];
  readonly lacking: readonly number[];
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
    private readonly memory: number,
  ) {
    this.levels = levelsOf(diagram);
  }

  node(part: number, holding: number, lacking: number): number {
    if (holding === NO_SETS) return lacking;
    const known = (this.unique[part] ??= new Map());
    const key = holding * MOST_ENTRIES + lacking;
    const found = known.get(key);
    if (found !== undefined) return found;
    this.checkRoom();
    this.holding.push(holding);
    this.lacking.push(lacking);
    known.set(key, this.part.length);
    return this.part.push(part) - 1;
  }

  /** The sets of a family whose failure the system survives from a node of its diagram on. */
  survived(family: number, from: number): number {
    const { size, part, low, high } = this.diagram;
    const known = (sets: number, node: number): number | undefined => {
      if (node === FAILS) return NO_SETS;
      return node === WORKS || sets <= EMPTY_SET ? sets : this.filtered.get(sets * size + node);
    };
    // The stack is explicit because a long strand of edges would overflow the call stack.
    const stack = [[family, from]];
    while (stack.length > 0) {
      const [sets, node] = stack[stack.length - 1];
      if (known(sets, node) !== undefined) {
        stack.pop();
        continue;
      }
      const ahead = this.levels[this.part[sets]] - this.levels[part[node]];
      const withPart = ahead > 0 ? [NO_SETS, node] : [this.holding[sets], ahead ? node : low[node]];
      const without = [ahead > 0 ? sets : this.lacking[sets], ahead < 0 ? node : high[node]];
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
    const room = Math.min(MOST_ENTRIES, (this.memory * 2 ** 20) / BYTES_PER_ENTRY);
    const used = this.filtered.size + this.part.length;
    if (used < room && (used < room / 20 || used / done < 2 * room)) return;
    throw new BudgetError(
      `the minimal cuts need more than ${Math.round((room * BYTES_PER_ENTRY) / 2 ** 20)} MB`,
      room < MOST_ENTRIES
        ? 'Raise the option "memory" (--memory MB).'
        : "Analyse a smaller part of the network.",
    );
  }
}

/** A minimal cut lacks a node's part, or holds it and is harmless while that part works. */
export function cutFamily(
  diagram: Diagram,
  canFail: (part: number) => boolean,
  memory: number,
): CutFamily {
  const { size, root, part, low, high } = diagram;
  const builder = new FamilyBuilder(diagram, memory);
  const cuts = new Int32Array(size);
  cuts[FAILS] = EMPTY_SET;
  const progress = trackProgress("Minimal cuts");
  try {
    for (let node = 2; node < size; node++) {
      const holding = canFail(part[node]) ? builder.survived(cuts[low[node]], high[node]) : NO_SETS;
      cuts[node] = builder.node(part[node], holding, cuts[high[node]]);
      if (node % 1024 !== 0) continue;
      builder.checkRoom(node / size);
      progress(node / size);
    }
  } finally {
    progress(1);
  }
  const { holding, lacking } = builder;
  return { root: cuts[root], part: builder.part, holding, lacking };
}

export function countSets({ root, part, holding, lacking }: CutFamily): bigint {
  const counts = [0n, 1n];
  for (let node = 2; node < part.length; node++) {
    counts.push(counts[holding[node]] + counts[lacking[node]]);
  }
  return counts[root];
}
