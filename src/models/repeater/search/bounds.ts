// What no cut-offs can beat, and the proofs that follow from it.
import { swapOnPath, type PathHardware } from "../path.js";
import { treeFold, type JoinTree, type Means, type Tree } from "../tree.js";
import { checked, withCommonCutoff, type Found } from "./cutoffs.js";
import { beats, bestOf, type Score, type Scored } from "./goal.js";
import { roughJudge, type Judge } from "./judge.js";
import { overStretches, withRounds } from "./shapes.js";
import { meansOfAttempt, twoLinkAttempt, type AttemptSums } from "./two-links.js";

/** A proof shows that nothing is better by more than this share. */
const PROOF_SHARE = 1e-8;
/** Rough means without cut-offs are far closer than this. */
const ROUGH_SHARE = 1e-2;
const MOST_BISECTIONS = 200_000;

/** The visibility if no pair ever waits, as with cut-offs of 0. No other cut-offs give more. */
export const highestVisibility = treeFold<number>(
  ({ visibility }) => visibility,
  ({ kind, noise }, x, y) =>
    kind === "swap" ? noise * x * y : (x + y + 4 * x * y) / (3 * (1 + x * y)),
);

/** The protocol of a path with the highest visibility. Each join rises with both of its inputs. */
export function clearestShape(path: PathHardware, rounds: number): Tree {
  const distilled = (core: Tree): Scored =>
    bestOf(withRounds(core, rounds, 0).map((tree) => ({ tree, score: highestVisibility(tree) })));
  return overStretches<Scored>(path, distilled, (splits) => {
    const scores = splits.map(
      ({ repeater, left, right }) => path.repeaters[repeater].noise * left.score * right.score,
    );
    const { repeater, left, right } = splits[scores.indexOf(Math.max(...scores))];
    return distilled(swapOnPath(path, repeater, [left.tree, right.tree], 0));
  }).tree;
}

/**
 * The tree without decay and without cut-offs, which is at least as good in both means. Decay only
 * makes distillations fail more often. A cut-off cannot save time, since a subtree without any
 * that has already begun never has longer to go than a fresh one.
 */
export const idealised = treeFold<Tree>(
  (link) => ({ ...link, decay: 0 }),
  (join, left, right) => ({ ...join, left, right, decay: 0, cutoff: Infinity }),
);

/** Whether any pair that can wait decays. */
const decays = treeFold<boolean>(
  () => false,
  (join, left, right) => left || right || join.left.decay > 0 || join.right.decay > 0,
);

/** A score that no cut-offs of this tree exceed. */
export function roughBound(tree: Tree, judge: Judge): number {
  const steps = judge.means(idealised(tree)).steps * (1 - ROUGH_SHARE);
  return judge.score({ steps, visibility: highestVisibility(tree) });
}

/** The best of all cut-offs for two links, by branch and bound. Undefined if that takes too long. */
function bestOfTwoLinks(join: JoinTree, links: Means[], score: Score): Tree | undefined {
  const highest = highestVisibility(join);
  let best = { cutoff: Infinity, score: -Infinity };
  const visit = (cutoff: number): AttemptSums & { cutoff: number } => {
    const sums = twoLinkAttempt({ ...join, cutoff }, links[0], links[1]);
    best = bestOf([best, { cutoff, score: score(meansOfAttempt(sums)) }]);
    return { cutoff, ...sums };
  };
  const none = visit(Infinity);
  const ranges = [[visit(0), none]];
  for (const [low, high] of ranges) {
    if (high.cutoff - low.cutoff <= 1) continue;
    // At best the range adds all its weight, in pairs of the highest visibility, and in no time.
    const leastSuccess = low.success + (high.weight - low.weight) / highest;
    const bound = { steps: low.duration / high.success, visibility: high.weight / leastSuccess };
    if (!beats(score(bound), best.score, PROOF_SHARE / 10)) continue;
    const middle =
      high === none ? 2 * low.cutoff + 1 : low.cutoff + Math.floor((high.cutoff - low.cutoff) / 2);
    if (ranges.length > MOST_BISECTIONS || !Number.isSafeInteger(middle)) return undefined;
    const between = visit(middle);
    ranges.push([low, between], [between, high]);
  }
  const isIdle = !beats(best.score, score(meansOfAttempt(none)), PROOF_SHARE / 10);
  return { ...join, cutoff: isIdle ? Infinity : best.cutoff };
}

/** The tree with the best of all its cut-offs, where those can be proved. */
export function provedCutoffs(tree: Tree, score: Score): Tree | undefined {
  if (tree.kind === "link" || !decays(tree)) return withCommonCutoff(tree, Infinity);
  const links = [tree.left, tree.right].flatMap((child) =>
    child.kind === "link" ? [{ steps: 1 / child.generation, visibility: child.visibility }] : [],
  );
  return links.length === 2 && highestVisibility(tree) > 0
    ? bestOfTwoLinks(tree, links, score)
    : undefined;
}

/** Tries to show that none of these trees beats `found` with any cut-offs. It may find a better one. */
export function proveAgainst(
  found: Found,
  shapes: readonly Tree[],
  score: Score,
  memory: number,
): { readonly best: Found; readonly proved: boolean } {
  const judge = roughJudge(score);
  const rivals = shapes
    .map((tree) => ({ tree, bound: roughBound(tree, judge) }))
    .sort((a, b) => b.bound - a.bound);
  let best = found;
  for (const { tree, bound } of rivals) {
    if (bound <= best.score) break;
    const solved = provedCutoffs(tree, score);
    if (!solved) return { best, proved: false };
    const rival = checked(solved, score, memory);
    if (beats(rival.score, best.score, PROOF_SHARE / 10)) best = rival;
  }
  return { best, proved: true };
}
