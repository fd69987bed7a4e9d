import { bindMethods } from "../../base/bind-methods.js";
import { checkInteger, checkOptions } from "../../base/checks.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import type { Aging } from "../../models/aging/result.js";
import type { System } from "../../network/system.js";
import { cheaperThan, costStep, eased, margin, ROUNDING } from "./goal.js";
import {
  checkBudget,
  CHOICE_OPTIONS,
  poseProblem,
  type Problem,
  type RedundancyChoices,
} from "./problem.js";
import { RedundancyPlan, roundCost } from "./result.js";
import { solve, type Solution } from "./solve.js";

/** The options of `costCurve`. */
export interface CostCurveOptions extends RedundancyChoices {
  /** The cost at which the curve ends. By default that of the most reliable design. */
  readonly budget?: number;
  /** How many evenly spaced budgets to try, up to 1000. By default 25. */
  readonly points?: number;
}

const MOST_POINTS = 1000;
/** A whole curve may take this many times the work of one design. */
const WORK_FACTOR = 2;

/** The reliability that money buys. Make one with `costCurve`. */
export class CostCurve {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** The best design for each budget. Each costs more than the one before, and is more reliable. */
  readonly plans: readonly RedundancyPlan[];
  /** Whether every plan is proved to be the best for its budget. */
  readonly optimal: boolean;
  /** Whether it is also proved that no other design up to the last budget is worth its cost. */
  readonly complete: boolean;
  /** Its costs and reliabilities are computed, not sampled. */
  readonly method: "exact" | "simulate" = "exact";
  /** Options that had no effect. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(problem: Problem, plans: readonly RedundancyPlan[], gapless: boolean) {
    this.system = problem.system;
    this.age = problem.age;
    this.plans = Object.freeze([...plans]);
    this.optimal = plans.every(({ optimal }) => optimal);
    this.complete = this.optimal && gapless;
    this.warnings = Object.freeze([...new Set(plans.flatMap(({ warnings }) => warnings))]);
    Object.freeze(this);
  }

  /** A table of `cost`, `reliability`, `unreliability` and `optimal`. */
  table(): Table {
    return new Table(
      this.plans.map(({ cost, reliability, unreliability, optimal }) => ({
        cost,
        reliability,
        unreliability,
        optimal,
      })),
    );
  }
}

bindMethods(CostCurve);

/**
 * The best design at each cost, from the fewest connections up: `costCurve(route, { edge: 0.9 })`.
 * With enough `points` it holds every design that no other beats in both cost and reliability.
 */
export function costCurve(system: System | Aging, options: CostCurveOptions = {}): CostCurve {
  checkOptions(options, "costCurve", [...CHOICE_OPTIONS, "budget", "points"]);
  const points = checkInteger(options.points ?? 25, "The number of points", 2, MOST_POINTS);
  const problem = poseProblem(system, options, "costCurve");
  const { space } = problem;
  const [first, most] = [space.cheapest, space.dearest].map((counts) => space.costOf(counts));
  const last = Math.min(most, checkBudget(problem, options.budget ?? most));
  const step = costStep(space.choices);
  const allowance = WORK_FACTOR * problem.work;
  const progress = trackProgress("Cost curve");
  const found: { budget: number; solution: Solution }[] = [];
  let gapless = true;
  // Going down, each design tells which budgets it serves as well, and is the start for the next.
  for (let point = points - 1; point >= 0; point--) {
    const above = found.at(-1)?.solution;
    if (above && above.cost <= first * (1 + ROUNDING)) break;
    const even = first + ((last - first) * point) / (points - 1);
    const next = above ? cheaperThan(above.cost, step) : last;
    const budget = Math.max(first, Math.min(even, next));
    // A design may cost exactly `next`, so any smaller budget could pass one by.
    gapless &&= budget >= next * (1 - 4 * ROUNDING);
    // While proofs succeed, a hard point may borrow from the easy ones that follow.
    const sharers = found.every(({ solution }) => solution.optimal) ? 3 : Infinity;
    const left = Math.max(allowance - space.work, 0.1 * allowance);
    const work = left / Math.min(point + 1, sharers);
    const solution = solve(space, { budget }, { work, start: above?.counts ?? space.dearest });
    const beaten = ({ chance }: Solution): boolean =>
      margin(solution.chance, eased(chance, ROUNDING)) >= 0;
    while (found.length > 0 && beaten(found[found.length - 1].solution)) found.pop();
    found.push({ budget, solution });
    progress((points - point) / (points + 1));
  }
  progress(1);
  const plans = found.map(({ budget, solution }) => {
    const shown = Math.max(Number(budget.toPrecision(11)), roundCost(solution.cost));
    return new RedundancyPlan(problem, { budget: shown }, solution);
  });
  return new CostCurve(problem, plans.reverse(), gapless);
}
