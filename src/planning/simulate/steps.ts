// A question that may need simulations hands each one out and is given its totals. The library runs
// them on its own thread, and the command line on all cores.
import type { ToSimulate } from "../../models/reliability/method.js";
import type { Reliability } from "../../models/reliability/result.js";
import { simulatedReliability } from "../../models/reliability/simulate/result.js";
import { planSimulation } from "../../models/reliability/simulate/simulation.js";
import { runPlan, type SimulationPlan } from "../../numeric/simulation/plan.js";
import { checkSampling, type Sampling } from "../../numeric/simulation/random.js";
import type { Subject } from "../subject.js";

export type Steps<Result> = Generator<SimulationPlan, Result, readonly number[]>;

export function runSteps<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(runPlan(step.value));
  return step.value;
}

/** By default the samples come to `parts` parts in all, within the limits of a range. */
export function samplingFor(
  { system, sampling }: Pick<Subject, "system" | "sampling">,
  parts: number,
  [least, most]: readonly [number, number],
): Sampling {
  const usual = 1000 * Math.round(parts / 1000 / system.parts.length);
  return checkSampling(sampling, Math.min(most, Math.max(least, usual)));
}

/** The samples that `reliability` takes. */
export function reliabilitySampling(subject: Subject): Sampling {
  return samplingFor(subject, 2.5e7, [1000, 20_000]);
}

export function* estimateReliability(question: ToSimulate): Steps<Reliability> {
  const plan = planSimulation(question);
  return simulatedReliability(plan.settings, yield plan, plan.warnings);
}
