import { evaluator } from "../exact/evaluate.js";
import { Grids } from "../exact/grid.js";
import type { Means, Tree } from "../tree.js";
import type { Score, Scored } from "./goal.js";

/** Scores trees quickly, without a check of the error, and counts the work. */
export class Judge {
  readonly means: (tree: Tree) => Means;
  private readonly grids: Grids;

  /** `effort` is the number of series after which a search should settle for what it has. */
  constructor(
    readonly score: Score,
    cells: number,
    private readonly effort: number,
  ) {
    this.grids = new Grids(cells);
    this.means = evaluator(this.grids);
  }

  /** The share of the effort that is spent. */
  get spent(): number {
    return this.grids.stored / this.effort;
  }

  scored(tree: Tree): Scored {
    return { tree, score: this.score(this.means(tree)) };
  }
}

/** It gets about four digits right. */
export function roughJudge(score: Score): Judge {
  return new Judge(score, 48, 2_000_000);
}

/** It gets about nine digits right. */
export function fineJudge(score: Score): Judge {
  return new Judge(score, 256, 200_000);
}
