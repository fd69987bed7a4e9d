import { checkOptions } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import type { Aging } from "../../models/aging/result.js";
import { Availability } from "../../models/availability/result.js";
import { levelOf } from "../../models/availability/simulate/options.js";
import { HOURS_PER_YEAR } from "../../network/attributes/durations.js";
import type { System } from "../../network/system.js";
import { SMALLEST_CHANCE, toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import { runSteps, type Steps } from "../simulate/steps.js";
import type { Planned } from "../subject.js";
import { converge, designFor } from "./by-cuts.js";
import { shortfallOf } from "./ceiling.js";
import { CutSpace } from "./cut-space.js";
import { eased, margin, ROUNDING, type Goal } from "./goal.js";
import { atWorst, judgeDesign, judgedSolution } from "./judge.js";
import {
  checkBudget,
  CHOICE_OPTIONS,
  poseProblem,
  type Problem,
  type RedundancyChoices,
} from "./problem.js";
import { RedundancyPlan } from "./result.js";
import { solve, type Solution } from "./solve.js";

/** The options of `planRedundancy`. Give either `target` or `budget`. */
export interface RedundancyOptions extends RedundancyChoices {
  /**
   * The least reliability, as in 0.999 or `{ fails: 1e-20 }`. The plan is the cheapest that has it.
   * For an availability model it is a service level, also as "99.99 %" or as a year's downtime, "30 min".
   */
  readonly target?: ChanceInput | string;
  /** The most that all connections may cost. The plan is the most reliable within it. */
  readonly budget?: number;
}

function checkTarget(given: ChanceInput | string, subject: Planned): Chance {
  const target =
    typeof given === "string" && subject instanceof Availability
      ? levelOf(given, HOURS_PER_YEAR)
      : toChance(given as ChanceInput, "The target");
  const smaller = Math.min(target.works, target.fails);
  if (smaller === 0 || smaller >= SMALLEST_CHANCE) return target;
  throw new LimitError(
    `The target holds a chance of ${smaller}, below the limit of ${SMALLEST_CHANCE}.`,
  );
}

function* search(problem: Problem, goal: Goal): Steps<Solution> {
  const { space, work } = problem;
  if (space instanceof CutSpace) {
    if ("target" in goal) return yield* designFor(problem, space, goal.target);
    return yield* judgedSolution(problem, converge(space, goal, space.cheapest, work));
  }
  const progress = trackProgress("Planning redundancy");
  const solution = solve(space, goal, { insist: true, work, progress });
  progress(1);
  return solution;
}

export function* redundancySteps(
  given: Planned,
  options: RedundancyOptions,
): Steps<RedundancyPlan> {
  checkOptions(options, "planRedundancy", [...CHOICE_OPTIONS, "target", "budget"]);
  if ((options.target === undefined) === (options.budget === undefined)) {
    throw new InputError('planRedundancy needs either a "target" or a "budget", and not both.');
  }
  const target = options.target === undefined ? undefined : checkTarget(options.target, given);
  const problem = poseProblem(given, options, "planRedundancy");
  if (!target) {
    const goal = { budget: checkBudget(problem, options.budget) };
    return new RedundancyPlan(problem, goal, yield* search(problem, goal));
  }
  const reaches = (chance: Chance): boolean =>
    target.fails === 0 ? problem.neverFails : margin(chance, eased(target, ROUNDING)) >= 0;
  const { dearest } = problem.space;
  const isClear = reaches(atWorst(yield* judgeDesign(problem, dearest, true)));
  const best = isClear ? undefined : yield* judgedSolution(problem, dearest);
  if (!best || reaches(best.chance)) {
    return new RedundancyPlan(problem, { target }, yield* search(problem, { target }));
  }
  const shortfall = yield* shortfallOf(problem, target, best.chance);
  return new RedundancyPlan(problem, { target }, best, shortfall);
}

/**
 * How many parallel connections to put in each edge: the cheapest design that meets a target, or
 * the most reliable within a budget. `planRedundancy(route, { edge: 0.9, target: 0.9999 })`,
 * `planRedundancy(life, { age: 5, budget: 200 })` for an aging model, or
 * `planRedundancy(service, { target: "30 min" })` for an availability model.
 */
export function planRedundancy(
  system: System | Aging | Availability,
  options: RedundancyOptions,
): RedundancyPlan {
  return runSteps(redundancySteps(system, options));
}
