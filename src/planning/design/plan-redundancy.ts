import { checkOptions } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import type { Aging } from "../../models/aging/result.js";
import type { System } from "../../network/system.js";
import { SMALLEST_CHANCE, toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import { formatChance } from "../../numeric/format.js";
import { eased, margin, ROUNDING, type Goal } from "./goal.js";
import {
  checkBudget,
  CHOICE_OPTIONS,
  poseProblem,
  type Problem,
  type RedundancyChoices,
} from "./problem.js";
import { RedundancyPlan } from "./result.js";
import { solve } from "./solve.js";

/** The options of `planRedundancy`. Give either `target` or `budget`. */
export interface RedundancyOptions extends RedundancyChoices {
  /** The least reliability, as in 0.999 or `{ fails: 1e-20 }`. The plan is the cheapest that has it. */
  readonly target?: ChanceInput;
  /** The most that all connections may cost. The plan is the most reliable within it. */
  readonly budget?: number;
}

function checkTarget(given: ChanceInput): Chance {
  const target = toChance(given, "The target");
  const smaller = Math.min(target.works, target.fails);
  if (smaller === 0 || smaller >= SMALLEST_CHANCE) return target;
  throw new LimitError(
    `The target holds a chance of ${smaller}, below the limit of ${SMALLEST_CHANCE}.`,
  );
}

/** The most reliable design of all, if even that misses the target. */
function bestEffort(problem: Problem, target: Chance): RedundancyPlan | undefined {
  const best = problem.space.candidate(problem.space.dearest);
  const reached =
    target.fails === 0 ? problem.neverFails : margin(best.chance, eased(target, ROUNDING)) >= 0;
  if (reached) return undefined;
  const gives = target.fails === 0 && best.chance.fails === 0 ? "less" : formatChance(best.chance);
  const shortfall =
    `The target of ${formatChance(target)} is out of reach. This is the most reliable design, ` +
    `with the greatest multiplicity in every edge that matters, and it gives ${gives}.`;
  return new RedundancyPlan(problem, { target }, { ...best, optimal: false }, shortfall);
}

/**
 * How many parallel connections to put in each edge: the cheapest design that meets a target, or
 * the most reliable within a budget. `planRedundancy(route, { edge: 0.9, target: 0.9999 })`, or
 * `planRedundancy(life, { age: 5, budget: 200 })` for an aging model.
 */
export function planRedundancy(system: System | Aging, options: RedundancyOptions): RedundancyPlan {
  checkOptions(options, "planRedundancy", [...CHOICE_OPTIONS, "target", "budget"]);
  if ((options.target === undefined) === (options.budget === undefined)) {
    throw new InputError('planRedundancy needs either a "target" or a "budget", and not both.');
  }
  const target = options.target === undefined ? undefined : checkTarget(options.target);
  const problem = poseProblem(system, options, "planRedundancy");
  const fallback = target && bestEffort(problem, target);
  if (fallback) return fallback;
  const goal: Goal = target ? { target } : { budget: checkBudget(problem, options.budget) };
  const progress = trackProgress("Planning redundancy");
  const solution = solve(problem.space, goal, { insist: true, work: problem.work, progress });
  progress(1);
  return new RedundancyPlan(problem, goal, solution);
}
