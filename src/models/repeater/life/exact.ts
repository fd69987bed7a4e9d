// The mean over a list of all configurations.
import { trackProgress } from "../../../base/progress.js";
import type { Configuration } from "../../hardware/enumerate.js";
import { TRIAL_SHARE, USUAL_WORK } from "./budget.js";
import type { Means } from "./means.js";
import { Operator, type Outcome } from "./operator.js";
import { beatsFullRate, type Problem } from "./problem.js";

export type Solved = Configuration & Outcome;

/** If it `mayGiveUp`, it is undefined where a trial shows that the list takes more than the usual work. */
export function solveEach(
  problem: Problem,
  configurations: readonly Configuration[],
  mayGiveUp: boolean,
): Solved[] | undefined {
  const operator = new Operator(problem, true);
  const report = trackProgress("Finding the protocols of each configuration");
  const solved: Solved[] = [];
  try {
    for (const configuration of configurations) {
      const done = solved.length / configurations.length;
      const isSlow = done < TRIAL_SHARE && operator.spent > TRIAL_SHARE * USUAL_WORK;
      if (mayGiveUp && isSlow) return undefined;
      report(done);
      solved.push({ ...configuration, ...operator.outcomeIn(configuration.connections) });
    }
    return solved;
  } finally {
    report(1);
  }
}

/** `step` is in seconds. */
export function exactMeans(problem: Problem, solved: readonly Solved[], step: number): Means {
  const meanOf = (policy: keyof Outcome): number =>
    solved.reduce((sum, one) => sum + one.probability * one[policy].score, 0) / step;
  return {
    method: "exact",
    fixedRate: meanOf("fixed"),
    adaptedRate: meanOf("adapted"),
    optimal: solved.every(({ adapted }) => adapted.isProved),
    hasLongPaths: solved.some(({ adapted }) => adapted.isTooLong),
    beatsFullRate: solved.some(({ adapted }) => beatsFullRate(adapted.score, problem)),
  };
}
