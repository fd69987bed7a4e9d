// A question that may need simulations hands each one out and is given its totals. The library runs
// them on its own thread, and the command line on all cores.
import type { ToSimulate } from "../../models/reliability/method.js";
import type { Reliability } from "../../models/reliability/result.js";
import { simulatedReliability } from "../../models/reliability/simulate/result.js";
import { planSimulation } from "../../models/reliability/simulate/simulation.js";
import { runPlan, type SimulationPlan } from "../../numeric/simulation/plan.js";

export type Steps<Result> = Generator<SimulationPlan, Result, readonly number[]>;

export function runSteps<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(runPlan(step.value));
  return step.value;
}

export function* estimateReliability(question: ToSimulate): Steps<Reliability> {
  const plan = planSimulation(question);
  return simulatedReliability(plan.settings, yield plan, plan.warnings);
}
