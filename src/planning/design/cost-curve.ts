import { bindMethods } from "../../base/bind-methods.js";
import { checkInteger, checkOptions } from "../../base/checks.js";
import { trackProgress } from "../../base/progress.js";
import { Table } from "../../base/table.js";
import type { Aging } from "../../models/aging/result.js";
import type { Availability } from "../../models/availability/result.js";
import type { System } from "../../network/system.js";
import { runSteps, type Steps } from "../simulate/steps.js";
import type { Planned } from "../subject.js";
import { converge } from "./by-cuts.js";
import { CutSpace } from "./cut-space.js";
import { cheaperThan, costStep, eased, margin, ROUNDING } from "./goal.js";
import { judgedSolution } from "./judge.js";
import {
  checkBudget,
  CHOICE_OPTIONS,
  poseProblem,
  type Problem,
  type RedundancyChoices,
} from "./problem.js";
import { RedundancyPlan, roundCost } from "./result.js";
import { solve, type Solution } from "./solve.js";
import type { DesignSpace } from "./space.js";

/** The options of `costCurve`. */
export interface CostCurveOptions extends RedundancyChoices {
  /** The cost at which the curve ends. By default that of the most reliable design. */
  readonly budget?: number;
  /** How many evenly spaced budgets to try, up to 1000. By default 25, and 6 on the largest networks. */
  readonly points?: number;
}

const MOST_POINTS = 1000;
const USUAL_POINTS = 25;
/** Where every point takes seconds. */
const FEW_POINTS = 6;
/** A whole curve may take this many times the work of one design. */
const WORK_FACTOR = 2;
/** A curve takes every greedy step there is, so it affords fewer than a plan. */
const GREEDY_ALLOWANCES = 8;

/** The reliability that money buys. Make one with `costCurve`. */
export class CostCurve {
  /** What must keep working. */
  readonly system: System;
  /** The age at which it holds, for an aging model. */
  readonly age: number | undefined;
  /** Whether it is for an availability model. */
  readonly steadyState: boolean;
  /** The best design for each budget. Each costs more than the one before, and is more reliable. */
  readonly plans: readonly RedundancyPlan[];
  /** Whether every plan is proved to be the best for its budget. */
  readonly optimal: boolean;
  /** Whether it is also proved that no other design up to the last budget is worth its cost. */
  readonly complete: boolean;
  /** That of its reliabilities. If they are simulated, each plan has its interval, samples and seed. */
  readonly method: "exact" | "simulate";
  /** Options that had no effect. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(problem: Problem, plans: readonly RedundancyPlan[], gapless: boolean) {
    this.system = problem.system;
    this.age = problem.age;
    this.steadyState = problem.steadyState;
    this.method = plans[0].method;
    this.plans = Object.freeze([...plans]);
    this.optimal = plans.every(({ optimal }) => optimal);
    this.complete = this.optimal && gapless;
    this.warnings = Object.freeze([...new Set(plans.flatMap(({ warnings }) => warnings))]);
    Object.freeze(this);
  }

  /**
   * A table of `cost`, `reliability`, `unreliability` and `optimal`. For an availability model the
   * chances are `availability` and `unavailability`, with `downtimeMinutesPerYear`. An estimate has its interval.
   */
  table(): Table {
    const works = this.steadyState ? "availability" : "reliability";
    const rows = this.plans.map((plan) => ({
      cost: plan.cost,
      [works]: plan.reliability,
      [`un${works}`]: plan.unreliability,
      ...(plan.unreliabilityInterval && {
        [`un${works} low`]: plan.unreliabilityInterval[0],
        [`un${works} high`]: plan.unreliabilityInterval[1],
      }),
      ...(plan.steadyState && { downtimeMinutesPerYear: plan.downtimeMinutesPerYear as number }),
      optimal: plan.optimal,
    }));
    return new Table(rows);
  }
}

bindMethods(CostCurve);

/** Evenly spaced budgets. */
interface Budgets {
  readonly first: number;
  readonly last: number;
  readonly points: number;
}

interface Traced {
  /** From the cheapest up. */
  readonly found: readonly { readonly budget: number; readonly solution: Solution }[];
  /** Whether no cost was passed by. */
  readonly gapless: boolean;
}

function budgetAt({ first, last, points }: Budgets, point: number): number {
  return first + ((last - first) * point) / (points - 1);
}

function isAsGood(one: Solution, other: Solution): boolean {
  return margin(one.chance, eased(other.chance, ROUNDING)) >= 0;
}

function traceOnDiagram(problem: Problem, space: DesignSpace, budgets: Budgets): Traced {
  const { first, last, points } = budgets;
  const step = costStep(space.choices);
  const allowance = WORK_FACTOR * problem.work;
  const progress = trackProgress("Cost curve");
  const found: { budget: number; solution: Solution }[] = [];
  let gapless = true;
  // Going down, each design tells which budgets it serves as well, and is the start for the next.
  for (let point = points - 1; point >= 0; point--) {
    const above = found.at(-1)?.solution;
    if (above && above.cost <= first * (1 + ROUNDING)) break;
    const next = above ? cheaperThan(above.cost, step) : last;
    const budget = Math.max(first, Math.min(budgetAt(budgets, point), next));
    // A design may cost exactly `next`, so any smaller budget could pass one by.
    gapless &&= budget >= next * (1 - 4 * ROUNDING);
    // While proofs succeed, a hard point may borrow from the easy ones that follow.
    const sharers = found.every(({ solution }) => solution.optimal) ? 3 : Infinity;
    const left = Math.max(allowance - space.work, 0.1 * allowance);
    const work = left / Math.min(point + 1, sharers);
    const solution = solve(space, { budget }, { work, start: above?.counts ?? space.dearest });
    while (found.length > 0 && isAsGood(solution, found[found.length - 1].solution)) found.pop();
    found.push({ budget, solution });
    progress((points - point) / (points + 1));
  }
  progress(1);
  return { found: found.reverse(), gapless };
}

/** Going up, each design profits from the cuts that the cheaper ones have shown. */
function* traceByCuts(problem: Problem, space: CutSpace, budgets: Budgets): Steps<Traced> {
  const found: { budget: number; solution: Solution }[] = [];
  const work = (WORK_FACTOR * problem.work) / budgets.points;
  for (let point = 0; point < budgets.points; point++) {
    const budget = budgetAt(budgets, point);
    const below = found.at(-1)?.solution;
    const counts = converge(space, { budget }, below?.counts ?? space.cheapest, work);
    if (below && space.costOf(counts) <= below.cost) continue;
    const solution = yield* judgedSolution(problem, counts);
    if (!below || !isAsGood(below, solution)) found.push({ budget, solution });
  }
  return { found, gapless: false };
}

export function* costCurveSteps(given: Planned, options: CostCurveOptions): Steps<CostCurve> {
  checkOptions(options, "costCurve", [...CHOICE_OPTIONS, "budget", "points"]);
  checkInteger(options.points ?? USUAL_POINTS, "The number of points", 2, MOST_POINTS);
  const problem = poseProblem(given, options, "costCurve", GREEDY_ALLOWANCES);
  const { space } = problem;
  const points = options.points ?? (space.hurried ? FEW_POINTS : USUAL_POINTS);
  const [first, most] = [space.cheapest, space.dearest].map((counts) => space.costOf(counts));
  const last = Math.min(most, checkBudget(problem, options.budget ?? most));
  const { found, gapless } =
    space instanceof CutSpace
      ? yield* traceByCuts(problem, space, { first, last, points })
      : traceOnDiagram(problem, space, { first, last, points });
  const plans = found.map(({ budget, solution }) => {
    const shown = Math.max(Number(budget.toPrecision(11)), roundCost(solution.cost));
    return new RedundancyPlan(problem, { budget: shown }, solution);
  });
  return new CostCurve(problem, plans, gapless);
}

/**
 * The best design at each cost, from the fewest connections up: `costCurve(route, { edge: 0.9 })`.
 * With enough `points` it holds every design that no other beats in both cost and reliability.
 */
export function costCurve(
  system: System | Aging | Availability,
  options: CostCurveOptions = {},
): CostCurve {
  return runSteps(costCurveSteps(system, options));
}
