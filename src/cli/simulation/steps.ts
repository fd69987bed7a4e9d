import type { Steps } from "../../planning/simulate/steps.js";
import type { Arguments } from "../arguments.js";
import { totalsOf } from "./run.js";

/** Answers a question whose simulations, if it needs any, run on the threads that --workers allows. */
export async function runStepsOnWorkers<Result>(
  steps: Steps<Result>,
  args: Arguments,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) step = steps.next(await totalsOf(step.value, args));
  return step.value;
}
