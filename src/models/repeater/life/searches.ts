// The two ways to find the protocol of one path. Their costs are in rough milliseconds, which are
// counted and never timed, so that every machine takes the same decisions.
import type { PathHardware } from "../path.js";
import { searchPaths } from "../route/search.js";
import { clearestShape, highestVisibility, roughBound } from "../search/bounds.js";
import { climb, type Strides } from "../search/climb.js";
import { bestCommonCutoff, polish } from "../search/cutoffs.js";
import { draftsOf } from "../search/drafts.js";
import { bestOf, byScore, scoreFor, suffices, type Score, type Scored } from "../search/goal.js";
import { fineJudge, roughJudge, type Judge } from "../search/judge.js";
import { shapeOf } from "../search/shapes.js";
import type { Means, Tree } from "../tree.js";
import type { Goal, Problem } from "./problem.js";
import { sketchesOf, type Sketch } from "../search/sketches.js";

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
const MOST_DRAFTED_LINKS = 12;
const JUDGED_STARTS = 6;
const JUDGED_MISSES = 2;
const SHAPES = 3;
const FIRST_LOOK: Strides = { widest: Math.log(2), finest: 0.6, leastGain: 0.03 };
const LAST_LOOK: Strides = { widest: 0.5, finest: 0.1, leastGain: 2e-3 };
/** Rough means may overrate a visibility by about this much. */
const ROUGH_MARGIN = 2e-5;

/** Whether any protocol of the path meets the goal, however long it takes. */
export function canMeet(path: PathHardware, { leastFidelity, rounds }: Goal): boolean {
  return suffices(highestVisibility(clearestShape(path, rounds)), scoreFor(leastFidelity));
}

function drafts(path: PathHardware, rounds: number): Sketch[] {
  return draftsOf(path, rounds, (_, guess) => guess);
}

/** The guesses that score best, and those that miss the goal by least. */
function worthJudging(guesses: readonly Sketch[], score: Score): Tree[] {
  const ranked = guesses.map((guess) => ({ tree: guess.tree, score: score(guess) })).sort(byScore);
  const met = ranked.filter((guess) => guess.score > 0).slice(0, JUDGED_STARTS);
  const missed = ranked.filter((guess) => guess.score <= 0).slice(0, JUDGED_MISSES);
  return [...met, ...missed].map(({ tree }) => tree);
}

/** The best of a first look at a few shapes. */
function bestShape(starts: readonly Scored[], judge: Judge): Scored {
  const seen = new Set<string>();
  let best = bestOf(starts);
  for (const { tree } of starts.toSorted(byScore)) {
    if (seen.size === SHAPES) break;
    if (seen.has(shapeOf(tree)) || roughBound(tree, judge) <= Math.max(0, best.score)) continue;
    seen.add(shapeOf(tree));
    best = bestOf([best, climb(tree, judge, FIRST_LOOK)]);
  }
  return best;
}

/** Improves the cut-offs of the most promising drafts, and tries no change of their shapes. */
function findQuickly(path: PathHardware, goal: Goal): Tree | undefined {
  const { leastFidelity, rounds, memory } = goal;
  const score = scoreFor(leastFidelity);
  const cautious: Score = ({ steps, visibility }) =>
    score({ steps, visibility: visibility - ROUGH_MARGIN });
  const judge = roughJudge(cautious);
  const sources = path.links.length <= MOST_DRAFTED_LINKS ? [sketchesOf, drafts] : [sketchesOf];
  const starts = sources
    .flatMap((source) => worthJudging(source(path, rounds), score))
    .map((tree) => judge.scored(tree));
  if (!starts.some((start) => start.score > 0)) {
    if (!canMeet(path, goal)) return undefined;
    starts.push(bestCommonCutoff(clearestShape(path, rounds), judge));
  }
  const { tree } = climb(bestShape(starts, judge).tree, judge, LAST_LOOK);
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
