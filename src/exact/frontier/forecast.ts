// Failing nodes multiply a scan's states, but far less in some networks than in others. So they
// count against the budget only once the scan has shown that the states do occur.
import { BYTES_PER_STATE, MEGABYTE, overBudget, TRIAL_MB } from "../budget.js";
import type { ScheduledStep } from "./schedule.js";

/** A level bears the forecast out if it has this share of its states. */
const BORNE_OUT = 0.5;
/** A terminal that has just arrived is still in few groups, so a peak can be this much too high. */
const DOUBT = 2.5;
/** The table also holds states that have just fallen out of use. */
const HEADROOM = 1.25;

function megabytes(states: number): number {
  return (states * BYTES_PER_STATE) / MEGABYTE;
}

function peakOf(steps: readonly ScheduledStep<unknown>[]): number {
  return steps.reduce((most, step) => Math.max(most, step.statesWithFailures), 0);
}

/** The budget to suggest for hashing these steps. */
export function hashedMegabytes(steps: readonly ScheduledStep<unknown>[]): number {
  const hasFailures = steps.some((step) => step.statesWithFailures > step.expectedStates);
  return megabytes(peakOf(steps)) * (hasFailures ? HEADROOM : 1);
}

/**
 * Returns a function to call with the states left by each step. It refuses a scan that is on
 * course to outgrow `memory` MB by far, long before it would.
 */
export function watchGrowth(
  steps: readonly ScheduledStep<unknown>[],
  memory: number,
): (step: ScheduledStep<unknown>, states: number) => void {
  const peak = peakOf(steps);
  let widest = 0;
  return (step, states) => {
    widest = Math.max(widest, step.statesWithFailures);
    const share = Math.min(1, states / widest);
    const isBorneOut = share >= BORNE_OUT && megabytes(states) > TRIAL_MB;
    if (isBorneOut && megabytes(share * peak) > DOUBT * memory) {
      throw overBudget(memory, megabytes(peak));
    }
  };
}
