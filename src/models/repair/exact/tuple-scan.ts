// Carries probability down the decision diagram on tuples of nodes, one node per observed step.
// Each part moves all steps at once, by the joint chances of its own outcomes. Only sums and
// products occur.
import { trackProgress } from "../../../base/progress.js";
import { FAILS, WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { FLOATING, type Arithmetic } from "./arithmetic.js";
import type { Block } from "./block.js";
import { Marginals } from "./marginals.js";
import { TupleTable } from "./tuple-table.js";
import { windowBudget } from "./window-budget.js";

/** A compiled system with a block for each of its parts. */
export interface RepairedDiagram {
  readonly diagram: Diagram;
  readonly blocks: readonly Block[];
  /** The memory budget in MB. */
  readonly memory: number;
}

export interface Window<Weight> {
  /** The observed steps, ascending. */
  readonly steps: readonly number[];
  /** If given, only the outcome in which the system works at exactly these steps is followed. */
  readonly works?: readonly boolean[];
  /** Hears of each tuple, at `start` in `nodes`, whose nodes all ask about the same part. */
  visit?(part: number, nodes: Int32Array, start: number, weight: Weight): void;
}

/** Whether a few observed steps are sure to fit, which takes no scan to tell. */
export function surelyFit({ diagram, memory }: RepairedDiagram, steps: number): boolean {
  return windowBudget(diagram, new Int32Array(steps).fill(-1), memory, FLOATING.cost).isAmple;
}

/** The chance of each outcome of the system: bit j of its position is set if step j works. */
export function scanWindow<Weight>(
  { diagram, blocks, memory }: RepairedDiagram,
  { steps, works, visit }: Window<Weight>,
  arithmetic: Arithmetic<Weight>,
): Weight[] {
  const { part, low, high, order, root } = diagram;
  const { zero, one, add, times, cost } = arithmetic;
  const length = steps.length;
  const forbidden = Int32Array.from(steps, (_, at) => {
    if (!works) return -1;
    return works[at] ? FAILS : WORKS;
  });
  const { guard, expectedMoves } = windowBudget(diagram, forbidden, memory, cost);
  const lastUse = new Map(order.map((asked, level) => [blocks[asked], level]));
  const laws = new Map<Block, Marginals<Weight>>();
  const tuple = new Int32Array(length).fill(root);
  let table = new TupleTable(length);
  let next = new TupleTable(length);
  let weights = [one];
  let heldByOthers = 0;
  let moves = 0;
  let done = 0;
  table.find(tuple);

  const descend = (asked: number, law: Marginals<Weight>): Weight[] => {
    const { nodes, size } = table;
    const sums: Weight[] = [];
    for (let source = 0; source < size; source++) {
      const start = source * length;
      let mask = 0;
      for (let at = 0; at < length; at++) if (part[nodes[start + at]] === asked) mask |= 1 << at;
      if (mask === (1 << length) - 1) visit?.(asked, nodes, start, weights[source]);
      const { outcomes, chances } = law.at(mask);
      moving: for (let index = 0; index < outcomes.length; index++) {
        for (let at = 0; at < length; at++) {
          const node = nodes[start + at];
          const onward = (outcomes[index] >> at) & 1 ? high : low;
          tuple[at] = (mask >> at) & 1 ? onward[node] : node;
          if (tuple[at] === forbidden[at]) continue moving;
        }
        const share = mask === 0 ? weights[source] : times(weights[source], chances[index]);
        const target = next.find(tuple);
        sums[target] = target === sums.length ? share : add(sums[target], share);
      }
      moves += outcomes.length;
      guard(next.size + (heldByOthers + law.held) / 8, moves);
    }
    return sums;
  };

  const progress = trackProgress("Temporal patterns");
  const total = expectedMoves.reduce((sum, expected) => sum + expected, 1);
  try {
    order.forEach((asked, level) => {
      const block = blocks[asked];
      const known = laws.get(block);
      const law = known ?? new Marginals(block, steps, arithmetic);
      heldByOthers -= known?.held ?? 0;
      weights = descend(asked, law);
      [table, next] = [next, table];
      next.clear();
      laws.delete(block);
      if (lastUse.get(block) !== level) {
        laws.set(block, law);
        heldByOthers += law.held;
      }
      done += expectedMoves[level];
      progress(done / total);
    });
  } finally {
    progress(1);
  }
  const chances = new Array<Weight>(2 ** length).fill(zero);
  weights.forEach((weight, index) => {
    const leaves = table.nodes.subarray(index * length, (index + 1) * length);
    chances[leaves.reduce((outcome, leaf, at) => outcome | (leaf << at), 0)] = weight;
  });
  return chances;
}
