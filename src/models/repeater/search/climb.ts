// Improves all cut-offs of a tree together. Changing one at a time stalls where key is scarce or
// a least fidelity binds, since there one cut-off can only grow if another shrinks.
import { joinsOf, withCutoffs, type JoinTree, type Means, type Tree } from "../tree.js";
import { cutoffsOf, efficientCombinations, type Effect, type Move } from "./combine.js";
import { beats, bestOf, type Scored } from "./goal.js";
import type { Judge } from "./judge.js";

/** A stride is the logarithm of the factor by which cut-offs are probed. */
export interface Strides {
  readonly widest: number;
  readonly finest: number;
  /** A smaller relative gain does not count as progress. */
  readonly leastGain: number;
}

/** A cut-off of so many mean waits of the slower child is hardly ever reached. */
const IDLE_MEANS = 8;
const LONGEST_CUTOFF = 2 ** 52;
const MOVES_PER_SIDE = 8;
const CORRECTIONS = 3;
const MOST_ROUNDS = 80;

/** The shorter and the longer cut-off to try. Either may be the present one, at an end of the range. */
function probesOf(join: JoinTree, stride: number, judge: Judge): [number, number] {
  const { cutoff } = join;
  const idle = IDLE_MEANS * Math.max(judge.means(join.left).steps, judge.means(join.right).steps);
  const factor = Math.exp(stride);
  if (cutoff > idle) {
    return [Math.floor(Math.min(LONGEST_CUTOFF, idle / factor ** 2)), Infinity];
  }
  const shorter = Math.min(cutoff - 1, Math.round((cutoff + 1) / factor) - 1);
  const longer = Math.max(cutoff + 1, Math.round((cutoff + 1) * factor) - 1);
  return [Math.max(0, shorter), Math.min(LONGEST_CUTOFF, longer)];
}

/** The measured moves, and those between them by a parabola in the logarithm of the cut-off. */
function withMovesBetween(measured: readonly Move[]): readonly Move[] {
  const places = measured.map(({ cutoff }) => Math.log1p(cutoff));
  const first = places[0];
  const last = places[places.length - 1];
  if (last === Infinity) return measured;
  const cutoffs = new Set(measured.map(({ cutoff }) => cutoff));
  for (let at = 1; at < 2 * MOVES_PER_SIDE; at++) {
    cutoffs.add(Math.round(Math.expm1(first + ((last - first) * at) / (2 * MOVES_PER_SIDE))));
  }
  return [...cutoffs].map((cutoff) => {
    let time = 0;
    let visibility = 0;
    measured.forEach((move, at) => {
      let weight = 1;
      for (const other of places) {
        if (other !== places[at]) weight *= (Math.log1p(cutoff) - other) / (places[at] - other);
      }
      time += weight * move.time;
      visibility += weight * move.visibility;
    });
    return { cutoff, time, visibility };
  });
}

function effectOf(from: Means, to: Means): Effect {
  return { time: Math.log(to.steps / from.steps), visibility: to.visibility - from.visibility };
}

/** The best tree of one round: of the probes, and of the combinations that they suggest. */
function bestNearby(start: Scored, stride: number, judge: Judge): Scored {
  const joins = joinsOf(start.tree);
  const cutoffs = joins.map(({ cutoff }) => cutoff);
  const here = judge.means(start.tree);
  let best = start;
  const tryOut = (tried: readonly number[]): Effect => {
    const tree = withCutoffs(start.tree, tried);
    best = bestOf([best, judge.scored(tree)]);
    return effectOf(here, judge.means(tree));
  };

  const moves = joins.map((join, at) => {
    const [shorter, longer] = probesOf(join, stride, judge);
    const measured = [...new Set([shorter, join.cutoff, longer])]
      .map((cutoff) => ({ cutoff, ...tryOut(cutoffs.with(at, cutoff)) }))
      .filter(({ time }) => time < Infinity);
    return withMovesBetween(measured);
  });

  const combinations = efficientCombinations(moves);
  let miss: Effect = { time: 0, visibility: 0 };
  const tried = new Set<unknown>();
  while (tried.size < CORRECTIONS) {
    const { combination, score } = bestOf(
      combinations.map((combination) => ({
        combination,
        score: judge.score({
          steps: here.steps * Math.exp(combination.time + miss.time),
          visibility: Math.min(1, here.visibility + combination.visibility + miss.visibility),
        }),
      })),
    );
    if (tried.has(combination) || !(score > best.score)) break;
    tried.add(combination);
    // The effects do not quite add up. The next choice allows for what this one missed by.
    const { time, visibility } = tryOut(cutoffsOf(combination));
    miss = { time: time - combination.time, visibility: visibility - combination.visibility };
  }
  return best;
}

function widestChange(from: Tree, to: Tree): number {
  const before = joinsOf(from);
  const changes = joinsOf(to).map(({ cutoff }, at) =>
    cutoff === before[at].cutoff ? 0 : Math.abs(Math.log1p(cutoff) - Math.log1p(before[at].cutoff)),
  );
  return Math.max(...changes);
}

/** The best cut-offs near those of `tree`. */
export function climb(tree: Tree, judge: Judge, strides: Strides): Scored {
  let best = judge.scored(tree);
  if (tree.kind === "link" || best.score === -Infinity) return best;
  let stride = strides.widest;
  for (let round = 0; round < MOST_ROUNDS && stride >= strides.finest && judge.spent < 1; round++) {
    const next = bestNearby(best, stride, judge);
    const hasGained = beats(next.score, best.score, strides.leastGain);
    const isStepwise = joinsOf(best.tree).every(
      ({ cutoff }) => cutoff === Infinity || cutoff * stride < 1,
    );
    if (!hasGained && isStepwise && stride < 0.2) return next;
    if (!hasGained || widestChange(best.tree, next.tree) < 0.8 * stride) stride /= 3;
    best = next;
  }
  return best;
}
