// Puts the heuristic and the proof together within an allowance of work.
import type { Reliability } from "../../models/reliability/result.js";
import { randomStream } from "../../numeric/simulation/random.js";
import { branchAndBound } from "./branch-and-bound.js";
import type { Candidate } from "./designs.js";
import { isBetter, withRounding, type Goal } from "./goal.js";
import { improve, settle } from "./local-search.js";
import { orderedSearch, suitsOrderedSearch } from "./ordered-search.js";
import type { DesignSpace } from "./space.js";

/** The work of one design at an effort of 1, in diagram nodes visited: a few seconds. */
export const STANDARD_WORK = 4e8;

/** A small problem that is still unproved may take this many times its work on top. */
const INSISTENCE = 5;

export interface Solution extends Candidate {
  readonly optimal: boolean;
  /** Where its chance comes from, if not from a search on the diagram. */
  readonly judged?: Reliability;
}

export interface Search {
  /** The work that it may take. The first greedy design is always finished. */
  readonly work: number;
  /** A design near the one that is sought. By default the cheapest. */
  readonly start?: readonly number[];
  /** Whether to go past that work for the proof of a small problem. */
  readonly insist?: boolean;
  /** Hears the share of the work that is done. */
  readonly progress?: (done: number) => void;
}

/** The goal must be within reach. */
export function solve(space: DesignSpace, exactGoal: Goal, search: Search): Solution {
  const goal = withRounding(exactGoal);
  const began = space.work;
  const until = (share: number) => (): boolean => {
    const done = (space.work - began) / search.work;
    search.progress?.(Math.min(done, 0.99));
    return done < share;
  };
  const random = randomStream(1);
  const greedy = settle(space, goal, search.start ?? space.cheapest);
  const rounds = space.choices.length ** 2 / 4;
  const first = improve(space, goal, greedy, { rounds, random, mayGoOn: until(0.3) });
  let { best: found, proved } = branchAndBound(space, goal, first, until(0.7));
  if (!proved) {
    found = improve(space, goal, found, { rounds: Infinity, random, mayGoOn: until(1) });
  }
  if (!proved && search.insist && suitsOrderedSearch(space)) {
    const limit = began + (1 + INSISTENCE) * search.work;
    let calls = 0;
    // Its steps are too short to report progress at each.
    const mayGoOn = (): boolean => {
      calls++;
      return calls % 1e4 === 0 ? until(1 + INSISTENCE)() : space.work < limit;
    };
    ({ best: found, proved } = orderedSearch(space, goal, found, mayGoOn));
  }

  // Of equally cheap designs take the most reliable, and of equally reliable ones the cheapest.
  const tie = withRounding("target" in goal ? { budget: found.cost } : { target: found.chance });
  const lean = settle(space, tie, found.counts);
  const start = isBetter(goal, lean, found) ? lean : found;
  if (!proved) return { ...start, optimal: false };
  const mayGoOn = until((space.work - began) / search.work + 0.2);
  const polished = improve(space, tie, start, { rounds, random, mayGoOn });
  return { ...branchAndBound(space, tie, polished, mayGoOn).best, optimal: true };
}
