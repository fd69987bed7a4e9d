// With restarts, a pair arrives at step kc + t after k failed attempts and one that ends at t.
import { checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import type { Waiting } from "./curve.js";
import { checkCutoff, MOST_CUTOFFS } from "./options.js";
import { LEAST_SUCCESS } from "./protocol.js";
import type { WaitingTimeOptions } from "./values.js";

const DEFAULT_ROWS = 500;
const COVERED = 0.999;

function checkSteps(steps: unknown): number[] {
  if (!Array.isArray(steps)) throw refusal(steps, "The steps", "a list of whole numbers");
  checkInteger(steps.length, "The number of steps", 0, MOST_CUTOFFS);
  return Array.from(steps, (step, at) => checkInteger(step, `Step ${at + 1}`, 1));
}

/** The least whole number, to a thousandth, from which a condition holds. */
export function firstStep(holds: (step: number) => boolean): number {
  let step = 1;
  while (!holds(step)) step *= 2;
  for (let stride = step / 4; stride >= Math.max(1, step / 1000); stride /= 2) {
    if (holds(step - stride)) step -= stride;
  }
  return step;
}

export function waitingTimeTable(
  waiting: Waiting,
  seconds: number,
  options: WaitingTimeOptions,
): Table {
  checkOptions(options, "waitingTimes", ["cutoff", "steps"]);
  const cutoff = checkCutoff(options.cutoff ?? Infinity);
  const success = Math.min(1, waiting.attempt(cutoff)[0]);
  if (success < LEAST_SUCCESS) {
    throw new InputError(
      `No attempt succeeds within the cut-off of ${cutoff}, so no pair arrives.`,
    );
  }
  const arrival = (step: number): { probability: number; cumulative: number } => {
    const within = ((step - 1) % cutoff) + 1;
    const logAllFailed = step > cutoff ? ((step - within) / cutoff) * Math.log1p(-success) : 0;
    const allFailed = Math.exp(logAllFailed);
    return {
      probability: allFailed * waiting.chanceAt(within),
      cumulative: Math.min(1, allFailed * waiting.attempt(within)[0] - Math.expm1(logAllFailed)),
    };
  };
  const evenly = (): number[] => {
    const last = firstStep((step) => arrival(step).cumulative >= COVERED);
    const stride = Math.ceil(last / DEFAULT_ROWS);
    return Array.from({ length: Math.ceil(last / stride) }, (_, row) => (row + 1) * stride);
  };
  const steps = options.steps === undefined ? evenly() : checkSteps(options.steps);
  return new Table(
    steps.map((step) => ({ step, time: step * seconds, ...arrival(step) })),
    ["step", "time", "probability", "cumulative"],
  );
}
