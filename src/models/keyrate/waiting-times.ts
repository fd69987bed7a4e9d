// The distribution of the time until a pair is delivered, as a table.
import { checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import type { Waiting } from "./curve.js";
import { checkCutoff, MOST_CUTOFFS } from "./options.js";
import { LEAST_SUCCESS } from "./protocol.js";
import { afterCutoffs, afterFailedSwaps, type Arrival } from "./restarts.js";
import type { WaitingTimeOptions } from "./values.js";

const DEFAULT_ROWS = 500;
const COVERED = 0.999;
/** So many mean waiting times cover that share, even if the wait has no memory. */
const COVERING_MEANS = 7.5;

export function checkSteps(steps: unknown): number[] {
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

/** Evenly spaced steps that cover nearly all arrivals, none of them past `reach`. */
export function evenSteps(arrival: Arrival, reach: number): number[] {
  const last = firstStep((step) => step >= reach || arrival(step).cumulative >= COVERED);
  const stride = Math.ceil(last / DEFAULT_ROWS);
  const rows = Math.min(Math.ceil(last / stride), Math.floor(reach / stride));
  return Array.from({ length: rows }, (_, row) => (row + 1) * stride);
}

export function waitingTimeTable(
  waiting: Waiting,
  seconds: number,
  options: WaitingTimeOptions,
): Table {
  checkOptions(options, "waitingTimes", ["cutoff", "steps"]);
  const cutoff = checkCutoff(options.cutoff ?? Infinity);
  const [success, , duration] = waiting.attempt(cutoff);
  if (success < LEAST_SUCCESS) {
    throw new InputError(
      `No attempt succeeds within the cut-off of ${cutoff}, so no pair arrives.`,
    );
  }
  const listed = options.steps === undefined ? undefined : checkSteps(options.steps);
  const { lossAt } = waiting;
  const covering = Math.ceil((COVERING_MEANS * duration) / success);
  const reach = listed?.reduce((most, step) => Math.max(most, step), 1) ?? covering;
  const arrival = lossAt
    ? afterFailedSwaps(waiting, lossAt, cutoff, reach)
    : afterCutoffs(waiting, cutoff);
  const steps = listed ?? evenSteps(arrival, lossAt ? reach : Infinity);
  const table = new Table(
    steps.map((step) => ({ step, time: step * seconds, ...arrival(step) })),
    ["step", "time", "probability", "cumulative"],
  );
  return mayRoundToOne(table, ["cumulative"]);
}
