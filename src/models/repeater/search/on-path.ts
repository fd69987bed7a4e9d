// The best protocol of a path: drafts, then cut-offs for the most promising, then changes of shape
// for as long as one helps.
import { trackProgress } from "../../../base/progress.js";
import type { PathHardware } from "../path.js";
import type { Tree } from "../tree.js";
import { clearestShape, roughBound } from "./bounds.js";
import { climb, type Strides } from "./climb.js";
import { bestCommonCutoff, roughCutoffs, ROUGH_STRIDES } from "./cutoffs.js";
import { draftsOf, LONG_PATH } from "./drafts.js";
import { beats, bestOf, byScore, type Scored } from "./goal.js";
import type { Judge } from "./judge.js";
import { neighbours, shapeOf } from "./shapes.js";
import { sketchesOf } from "./sketches.js";

export const DEFAULT_ROUNDS = 2;
/** So many shapes of the drafts get their cut-offs improved. */
const STARTS = 8;
/** The changes of so many of the best shapes are tried. */
const BEAM = 2;
const FIRST_LOOK: Strides = { widest: Math.log(3), finest: 1, leastGain: 0.03 };
/** A shape is dropped if a first look leaves it below this share of the best score. */
const PROMISING = 0.8;

export interface PathSearchOptions {
  /** With it the search maximises pairs per step, and else secret bits per step. */
  readonly leastFidelity?: number;
  /** The most rounds of distillation on any stretch of the path. */
  readonly rounds?: number;
  /** The budget in MB for the final check. */
  readonly memory?: number;
}

/** The best protocol by rough numbers. Its score is negative if it misses the goal. */
export function roughProtocol(path: PathHardware, rounds: number, judge: Judge): Scored {
  const drafts = draftsOf(path, rounds, judge.means).map(({ tree }) => judge.scored(tree));
  // On a long path the drafts split at few places only, and may miss what a sketch finds.
  const sketches = path.links.length > LONG_PATH ? sketchesOf(path, rounds) : [];
  drafts.push(...sketches.map(({ tree }) => judge.scored(tree)));
  drafts.push(bestCommonCutoff(clearestShape(path, rounds), judge));
  let best = bestOf(drafts);

  const report = trackProgress("Searching for the best protocol");
  const seen = new Set<string>();
  const unexplored: Scored[] = [];
  const consider = (tree: Tree): boolean => {
    const shape = shapeOf(tree);
    if (seen.has(shape) || judge.spent >= 1) return false;
    seen.add(shape);
    if (roughBound(tree, judge) <= Math.max(0, best.score)) return false;
    report(Math.min(0.99, judge.spent));
    let found = climb(tree, judge, FIRST_LOOK);
    if (found.score <= 0) found = climb(bestCommonCutoff(tree, judge).tree, judge, FIRST_LOOK);
    if (found.score > PROMISING * best.score) found = climb(found.tree, judge, ROUGH_STRIDES);
    unexplored.push(found);
    if (beats(found.score, best.score, ROUGH_STRIDES.leastGain)) best = found;
    return true;
  };

  try {
    let starts = 0;
    for (const { tree } of drafts.sort(byScore)) {
      if (starts < STARTS && consider(tree)) starts++;
    }
    for (let idle = 0; idle < BEAM && unexplored.length > 0; idle++) {
      const before = best;
      const { tree } = unexplored.sort(byScore).shift() as Scored;
      const cutoff = tree.kind === "link" ? Infinity : tree.cutoff;
      for (const neighbour of neighbours(tree, rounds, cutoff)) consider(neighbour);
      if (best !== before) idle = -1;
    }
    return roughCutoffs(best.tree, judge);
  } finally {
    report(1);
  }
}
