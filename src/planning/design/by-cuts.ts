// The search on a network that is too large to evaluate at every step. It designs against the
// likeliest cuts, and has only a few designs judged in full. Nothing that it finds is proved.
import type { Reliability } from "../../models/reliability/result.js";
import { hazardOf, type Chance } from "../../numeric/chance.js";
import type { Steps } from "../simulate/steps.js";
import type { CutSpace } from "./cut-space.js";
import { eased, margin, ROUNDING, withRounding, type Goal } from "./goal.js";
import { atWorst, judgeDesign, judgedSolution } from "./judge.js";
import { settle } from "./local-search.js";
import type { Problem } from "./problem.js";
import type { Solution } from "./solve.js";
import { growInStrides } from "./strides.js";

/** A design is settled once its own cuts raise its hazard by less than this factor. */
const SETTLED = 1.01;
/** The designs that may be judged and corrected, before every edge is strengthened. */
const CORRECTIONS = 5;
/** Each correction that was not enough makes the next aim this much further. */
const OVERSHOOT = 1.03;

/** Designs and learns in turn, until a design has no weak cut that is new or the work runs out. */
export function converge(
  space: CutSpace,
  exactGoal: Goal,
  start: readonly number[],
  work: number,
): readonly number[] {
  const goal = withRounding(exactGoal);
  const limit = space.work + work;
  const tried: (readonly number[])[] = [];
  space.learn(start);
  let counts = start;
  do {
    counts = settle(space, goal, "budget" in goal ? space.cheapest : counts).counts;
    tried.push(counts);
    if (space.learn(counts) < SETTLED) break;
  } while (space.work < limit);
  if ("budget" in goal) {
    const hazards = tried.map((design) => space.hazard(design));
    return tried[hazards.indexOf(Math.min(...hazards))];
  }
  const mended = [...counts];
  const prices = space.choices.map(({ cost }) => cost);
  growInStrides(space, goal, mended, prices);
  return mended;
}

/** The design meets the target even at the worse end of its interval, or else is the dearest. */
export function* designFor(problem: Problem, space: CutSpace, target: Chance): Steps<Solution> {
  const { work } = problem;
  const { choices } = space;
  const isDearest = (counts: readonly number[]): boolean =>
    counts.every((count, at) => count === choices[at].most);
  const correct = (counts: readonly number[], judged: Reliability, factor: number): void => {
    const ratio = hazardOf(atWorst(judged)) / space.hazard(counts);
    space.correction = factor * (ratio > 0 && ratio < Infinity ? ratio : 2 * space.correction);
  };
  let counts = converge(space, { target }, space.cheapest, work);
  correct(counts, yield* judgeDesign(problem, counts, true), 1);
  for (let round = 1; ; round++) {
    counts =
      round <= CORRECTIONS
        ? converge(space, { target }, counts, work / 4)
        : counts.map((count, at) => Math.min(choices[at].most, Math.ceil(1.25 * count)));
    const solution = yield* judgedSolution(problem, counts);
    const judged = solution.judged as Reliability;
    const isMet = margin(atWorst(judged), eased(target, ROUNDING)) >= 0;
    if (isMet || isDearest(counts)) return solution;
    correct(counts, judged, OVERSHOOT ** round);
  }
}
