// The best cut-offs of one tree: a scan for a start, a climb with rough numbers, and one with fine.
import { checkedMeans, type CheckedMeans } from "../exact/solve.js";
import { joinsOf, withCutoffs, type Tree } from "../tree.js";
import { climb, type Strides } from "./climb.js";
import { beats, bestOf, type Score, type Scored } from "./goal.js";
import { fineJudge, type Judge } from "./judge.js";

export const ROUGH_STRIDES: Strides = { widest: Math.log(4), finest: 0.1, leastGain: 1e-4 };
const FINE_STRIDES: Strides = { widest: 0.3, finest: 1e-4, leastGain: 1e-9 };
/** A gain below this share is within the error of the fine numbers. */
const IDLE_GAIN = 1e-8;
const MARGINS = [0, 1e-8, 1e-6, 1e-4, 1e-2];

/** A tree with checked means. */
export interface Found extends Scored {
  readonly means: CheckedMeans;
}

export function withCommonCutoff(tree: Tree, cutoff: number): Tree {
  return withCutoffs(
    tree,
    joinsOf(tree).map(() => cutoff),
  );
}

/**
 * The best single cut-off for all of a tree. A cut-off of 0 lets nothing decay, so this meets the
 * goal if any cut-offs do.
 */
export function bestCommonCutoff(tree: Tree, judge: Judge): Scored {
  let best = judge.scored(withCommonCutoff(tree, Infinity));
  const longest = Math.min(2 ** 52, judge.means(best.tree).steps);
  for (let span = 1; span < 4 * longest; span *= 4) {
    best = bestOf([best, judge.scored(withCommonCutoff(tree, span - 1))]);
  }
  return best;
}

/** The best cut-offs by rough numbers, from several starts. The tree's own are one of them. */
export function roughCutoffs(tree: Tree, judge: Judge): Scored {
  const starts = new Set([bestCommonCutoff(tree, judge).tree, tree]);
  let best = bestOf([...starts].map((start) => climb(start, judge, ROUGH_STRIDES)));
  for (;;) {
    // Wide strides can reach another peak.
    const again = climb(best.tree, judge, { ...ROUGH_STRIDES, widest: Math.log(16) });
    if (!beats(again.score, best.score, 10 * ROUGH_STRIDES.leastGain)) return again;
    best = again;
  }
}

/** Drops each cut-off that gains nothing. */
function withoutIdleCutoffs(start: Scored, judge: Judge): Tree {
  let { tree } = start;
  for (const at of joinsOf(tree).keys()) {
    const cutoffs = joinsOf(tree).map(({ cutoff }) => cutoff);
    const without = judge.scored(withCutoffs(tree, cutoffs.with(at, Infinity)));
    if (!beats(start.score, without.score, IDLE_GAIN)) tree = without.tree;
  }
  return tree;
}

export function checked(tree: Tree, score: Score, memory: number): Found {
  const means = checkedMeans(tree, memory);
  return { tree, means, score: score(means) };
}

/**
 * Settles the last digits of the cut-offs. Undefined if they do not meet the goal. `memory` is the
 * budget in MB for the final check.
 */
export function polish(start: Tree, score: Score, memory: number): Found | undefined {
  let tree = start;
  for (const margin of MARGINS) {
    // If the check finds the tree just short of the goal, the next climb aims a little higher.
    const cautious: Score = ({ steps, visibility }) =>
      score({ steps, visibility: visibility - margin });
    const judge = fineJudge(cautious);
    const best = climb(tree, judge, FINE_STRIDES);
    if (best.score <= 0) break;
    tree = withoutIdleCutoffs(best, judge);
    const found = checked(tree, score, memory);
    if (found.score > 0) return found;
  }
  const clearest = fineJudge(score).scored(withCommonCutoff(start, 0));
  const found = clearest.score === -Infinity ? undefined : checked(clearest.tree, score, memory);
  return found && found.score > 0 ? found : undefined;
}
