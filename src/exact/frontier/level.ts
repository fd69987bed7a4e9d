import { allowance, BYTES_PER_STATE } from "../budget.js";
import { Frontier, UNDECIDED, type Step } from "./frontier.js";
import type { ScheduledStep } from "./schedule.js";
import { FIRST_VALUE, KEY_STRIDE, SECOND_VALUE, StateTable, VALUE_STRIDE } from "./state-table.js";

/**
 * The states of a scan at one step, each with a value that is not 0. This level and the next
 * share one table: most steps leave a state as it is in one outcome, which then needs no search.
 */
export class Level {
  readonly table: StateTable;
  /** Where a record holds its value on this level, and on the next. */
  current = FIRST_VALUE;
  next = SECOND_VALUE;
  private readonly frontier = new Frontier();

  /** Starts with the empty frontier, whose value is 1. */
  constructor(steps: readonly ScheduledStep<unknown>[], memory: number) {
    const peak = steps.reduce((most, step) => Math.max(most, step.expectedStates), 0);
    this.table = new StateTable(allowance(memory, BYTES_PER_STATE, peak), peak);
    const { low, high, flags } = this.frontier;
    this.table.values[this.table.find(low, high, flags) * VALUE_STRIDE + this.current] = 1;
  }

  /** Removes and returns a record's value on this level: 0 if its state is not on it. */
  take(record: number): number {
    const { values } = this.table;
    const value = values[record * VALUE_STRIDE + this.current];
    values[record * VALUE_STRIDE + this.current] = 0;
    return value;
  }

  /** FAILS, WORKS, or the place in `table.values` of the next level's value. Those start at 2. */
  follow(record: number, step: Step, partWorks: boolean): number {
    const { frontier, table } = this;
    const at = record * KEY_STRIDE;
    const low = table.keys[at];
    const high = table.keys[at + 1];
    const flags = table.keys[at + 2];
    frontier.low = low;
    frontier.high = high;
    frontier.flags = flags;
    const outcome = frontier.advance(step, partWorks);
    if (outcome !== UNDECIDED) return outcome;
    const same = frontier.low === low && frontier.high === high && frontier.flags === flags;
    const target = same ? record : table.find(frontier.low, frontier.high, frontier.flags);
    return target * VALUE_STRIDE + this.next;
  }

  /** Moves on to the next level, which has `states` states. */
  descend(states: number): void {
    [this.current, this.next] = [this.next, this.current];
    // Records that have fallen out of use often come back, so they stay until they are many.
    if (this.table.size > 1.5 * states + 64) this.table.compact(this.current);
  }
}

/** Returns a function that gives the share of the expected work that is done after each step. */
export function workDone(steps: readonly ScheduledStep<unknown>[]): (step: number) => number {
  let sum = 0;
  const sums = steps.map((step) => {
    sum += step.expectedStates;
    return sum;
  });
  return (step) => sums[step] / (sum + 1);
}
