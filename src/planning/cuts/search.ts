// The most probable minimal cuts from the graph itself, by best-first search. A cut breaks every
// path, so a branch takes one that is still up and splits by the first of its parts that has failed.
import { Heap } from "../../base/heap.js";
import { structureFunction } from "../../network/shape.js";
import { strengthOf, type Chance } from "../../numeric/chance.js";
import type { Wiring } from "../wiring.js";
import { Separation, type Decisions } from "./separation.js";

/** The work of one search, in edges looked at: some five seconds. */
export const SEARCH_WORK = 5e8;
/** A waiting branch costs memory, which this charge keeps within a few hundred MB. */
const WORK_PER_BRANCH = 200;
/** Weights that differ by less are equal but for rounding. */
const RESOLUTION = 1e-10;

/** The cuts that hold `earlier` and `last`. None of them weighs less than `bound`. */
interface Branch extends Omit<Decisions, "failed"> {
  readonly earlier: readonly number[];
  readonly last: number | undefined;
  readonly bound: number;
}

export interface FoundCuts {
  /** From the most probable down. No cut that is left out is more probable than the last. */
  readonly cuts: readonly (readonly number[])[];
  /** Whether there are no others. */
  readonly complete: boolean;
  readonly work: number;
}

export function probabilityOf(cut: readonly number[], chances: readonly Chance[]): number {
  return cut.reduce((product, part) => product * chances[part].fails, 1);
}

/** Among equal bounds the deeper branch comes first, since it is nearer to a cut. */
function precedes(one: Branch, other: Branch): boolean {
  if (Math.abs(one.bound - other.bound) > RESOLUTION) return one.bound < other.bound;
  return one.earlier.length > other.earlier.length;
}

function minimalityTest({ shape, takesDown }: Wiring): (cut: readonly number[]) => boolean {
  const works = structureFunction(shape);
  const working = new Uint8Array(takesDown.length).fill(1);
  return (cut) => {
    const minimal = cut.every((mended) => {
      for (const part of cut) working[part] = Number(part === mended);
      return works(working);
    });
    for (const part of cut) working[part] = 1;
    return minimal;
  };
}

/** Finds `count` cuts, or fewer if there are no more or the `work` runs out. */
export function searchCuts(
  wiring: Wiring,
  chances: readonly Chance[],
  count: number,
  work: number = SEARCH_WORK,
): FoundCuts {
  const terminals = wiring.terminalsByDistance();
  const isApart = terminals.length < wiring.shape.terminals.length;
  if (isApart) return { cuts: [[]], complete: true, work: chances.length };
  const weights = Float64Array.from(chances, (chance) => strengthOf(chance));
  const separation = new Separation(wiring, terminals, weights);
  const isMinimal = minimalityTest(wiring);
  const branches = new Heap(precedes);
  const cuts: number[][] = [];
  for (let lost = 1; lost < terminals.length; lost++) {
    branches.push({ lost, earlier: [], last: undefined, kept: undefined, bound: 0 });
  }

  const split = (branch: Branch, failed: number[], path: number[], packed: number): void => {
    let { kept } = branch;
    for (const part of path) {
      // What the paths have not claimed of a part's weight comes on top of the bound.
      const spare = separation.spare[part];
      if (spare < Infinity) {
        const bound = Math.max(branch.bound, packed + spare);
        branches.push({ lost: branch.lost, earlier: failed, last: part, kept, bound });
        separation.work += WORK_PER_BRANCH;
      }
      kept = { part, earlier: kept };
    }
  };
  while (branches.size > 0 && cuts.length < count && separation.work < work) {
    const branch = branches.pop();
    const failed = branch.last === undefined ? [] : [...branch.earlier, branch.last];
    separation.load({ lost: branch.lost, kept: branch.kept, failed });
    const path = separation.openPath();
    const spent = failed.reduce((sum, part) => sum + weights[part], 0);
    const bound = spent + (path ? separation.pack(path) : 0);
    if (bound === Infinity) continue;
    if (bound > branch.bound + RESOLUTION) {
      branches.push({ ...branch, bound });
      continue;
    }
    if (!separation.isPromising(failed)) continue;
    if (path) split(branch, failed, path, bound);
    else if (isMinimal(failed)) cuts.push(failed.sort((a, b) => a - b));
  }
  return { cuts, complete: branches.size === 0, work: separation.work };
}
