// The two ways to find the protocol of one path. Their costs are in rough milliseconds, which are
// counted and never timed, so that every machine takes the same decisions.
import type { PathHardware } from "../path.js";
import { searchPaths } from "../route/search.js";
import { clearestShape, highestVisibility } from "../search/bounds.js";
import { climb, type Strides } from "../search/climb.js";
import { bestCommonCutoff, polish } from "../search/cutoffs.js";
import { draftsOf } from "../search/drafts.js";
import { bestOf, byScore, scoreFor, suffices, type Score } from "../search/goal.js";
import { fineJudge, roughJudge } from "../search/judge.js";
import type { Means, Tree } from "../tree.js";
import type { Goal, Problem } from "./problem.js";
import { sketchesOf } from "./sketches.js";

export interface Search {
  /** Protocols with guesses of their means, by which paths are ranked. */
  guesses(path: PathHardware, rounds: number): readonly Means[];
  /** So many paths are searched at most, if their guess is at least this share of the best. */
  readonly paths: number;
  readonly promising: number;
  /** Undefined if it finds no protocol that meets the goal. */
  find(path: PathHardware, goal: Goal): Tree | undefined;
  cost(links: number): number;
}

/** A longer path starts from sketches alone. */
const MOST_DRAFTED_LINKS = 8;
const JUDGED_STARTS = 6;
const QUICK_STRIDES: Strides = { widest: Math.log(2), finest: 0.15, leastGain: 2e-3 };
/** Rough means may overrate a visibility by about this much. */
const ROUGH_MARGIN = 2e-5;

/** Whether any protocol of the path meets the goal, however long it takes. */
export function canMeet(path: PathHardware, { leastFidelity, rounds }: Goal): boolean {
  return suffices(highestVisibility(clearestShape(path, rounds)), scoreFor(leastFidelity));
}

function drafts(path: PathHardware, rounds: number): (Means & { tree: Tree })[] {
  return draftsOf(path, rounds, (_, guess) => guess);
}

/** Improves the cut-offs of the most promising draft, and keeps its shape. */
function findQuickly(path: PathHardware, goal: Goal): Tree | undefined {
  const { leastFidelity, rounds, memory } = goal;
  const score = scoreFor(leastFidelity);
  const cautious: Score = ({ steps, visibility }) =>
    score({ steps, visibility: visibility - ROUGH_MARGIN });
  const judge = roughJudge(cautious);
  const sources = path.links.length <= MOST_DRAFTED_LINKS ? [sketchesOf, drafts] : [sketchesOf];
  const starts = sources.flatMap((source) =>
    source(path, rounds)
      .map((guess) => ({ tree: guess.tree, score: score(guess) }))
      .sort(byScore)
      .slice(0, JUDGED_STARTS)
      .map(({ tree }) => judge.scored(tree)),
  );
  if (!starts.some((start) => start.score > 0)) {
    if (!canMeet(path, goal)) return undefined;
    starts.push(bestCommonCutoff(clearestShape(path, rounds), judge));
  }
  const { tree } = climb(bestOf(starts).tree, judge, QUICK_STRIDES);
  return fineJudge(score).scored(tree).score > 0 ? tree : polish(tree, score, memory)?.tree;
}

export const SEARCH_BY_NAME: Readonly<Record<Problem["search"], Search>> = {
  thorough: {
    guesses: drafts,
    paths: 3,
    promising: 0.5,
    find: (path, goal) => searchPaths([path], goal)?.tree,
    cost: (links) => 20 * links ** 2.5,
  },
  quick: {
    guesses: sketchesOf,
    paths: 2,
    promising: 0.75,
    find: findQuickly,
    cost: (links) => links * Math.min(links + 1, MOST_DRAFTED_LINKS) * 1.5,
  },
};
