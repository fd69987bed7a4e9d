// The best protocol over several paths: a quick guess ranks them, and the first few are searched.
import { DEFAULT_MEMORY_MB } from "../exact/solve.js";
import type { PathHardware } from "../path.js";
import { clearestShape, highestVisibility, proveAgainst } from "../search/bounds.js";
import { polish, type Found } from "../search/cutoffs.js";
import { draftsOf, LONG_PATH } from "../search/drafts.js";
import { bestOf, byScore, scoreFor, suffices, type Score } from "../search/goal.js";
import { roughJudge } from "../search/judge.js";
import { DEFAULT_ROUNDS, roughProtocol, type PathSearchOptions } from "../search/on-path.js";
import { allShapes, countShapes } from "../search/shapes.js";

const SEARCHED_PATHS = 3;
/** The guesses for long paths cover about so many links in all. */
const GUESSED_LINKS = 400;
/** A path is searched if its guess is at least this share of the best guess. */
const PROMISING = 0.5;
/** A proof is tried for at most so many protocols, their cut-offs aside. */
const MOST_SHAPES = 600;

export interface FoundOnPath extends Found {
  /** The position of its path among those that were given. */
  readonly path: number;
}

function promisingPaths(paths: readonly PathHardware[], rounds: number, score: Score): number[] {
  const able = [...paths.keys()].filter((path) =>
    suffices(highestVisibility(clearestShape(paths[path], rounds)), score),
  );
  if (able.length <= 1) return able;
  const shortest = Math.min(...able.map((path) => paths[path].links.length));
  const isLong = shortest > LONG_PATH;
  const spacing = isLong ? Math.ceil((able.length * shortest) / GUESSED_LINKS) : 1;
  const guesses = able
    .filter((_, at) => at % spacing === 0)
    .map((path) => {
      const drafts = draftsOf(paths[path], rounds, (_, guess) => guess);
      return { path, score: Math.max(...drafts.map(score)) };
    })
    .sort(byScore);
  const least = guesses[0].score > 0 ? PROMISING * guesses[0].score : -Infinity;
  return guesses
    .slice(0, isLong ? 1 : SEARCHED_PATHS)
    .filter((guess) => guess.score >= least)
    .map(({ path }) => path);
}

/** The best protocol found on any of the paths. Undefined if none meets the goal. */
export function searchPaths(
  paths: readonly PathHardware[],
  options: PathSearchOptions,
): FoundOnPath | undefined {
  const { leastFidelity, rounds = DEFAULT_ROUNDS, memory = DEFAULT_MEMORY_MB } = options;
  const score = scoreFor(leastFidelity);
  const roughs = promisingPaths(paths, rounds, score).map((path) => ({
    path,
    ...roughProtocol(paths[path], rounds, roughJudge(score)),
  }));
  if (roughs.length === 0) return undefined;
  const { path, tree } = bestOf(roughs);
  const found = polish(tree, score, memory);
  return found && { ...found, path };
}

/** Tries to prove that no protocol on these paths beats `found`. It may find a better one. */
export function proveOnPaths(
  found: FoundOnPath,
  paths: readonly PathHardware[],
  options: PathSearchOptions,
): { readonly best: FoundOnPath; readonly proved: boolean } {
  const { leastFidelity, rounds = DEFAULT_ROUNDS, memory = DEFAULT_MEMORY_MB } = options;
  const score = scoreFor(leastFidelity);
  const shapes = paths.reduce((sum, path) => sum + countShapes(path, rounds), 0);
  if (shapes > MOST_SHAPES) return { best: found, proved: false };
  let best = found;
  for (const [path, hardware] of paths.entries()) {
    const outcome = proveAgainst(best, allShapes(hardware, rounds), score, memory);
    if (outcome.best !== best) best = { ...outcome.best, path };
    if (!outcome.proved) return { best, proved: false };
  }
  return { best, proved: true };
}
