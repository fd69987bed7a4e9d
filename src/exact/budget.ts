// What an exact computation may cost, and what it is expected to.
import { checkPositive } from "../base/checks.js";
import { LimitError } from "../base/errors.js";
import { SLOTS } from "./frontier/frontier.js";
import { WIDEST_RING } from "./planar/brackets.js";

export const DEFAULT_MEMORY_MB = 1024;
/** A record of 32 bytes, and up to 16 in the hash index. */
export const BYTES_PER_STATE = 48;
/** A node is held three times: as recorded, as reduced, and as evaluated. */
export const BYTES_PER_DIAGRAM_NODE = 36;

export const MEGABYTE = 2 ** 20;
/** Beyond this, positions in the typed arrays leave the 32-bit integers. */
const MOST_ITEMS = 2 ** 27;
/** A trial on this much memory takes well under a second. */
export const TRIAL_MB = 8;

/** A hash table can use no more than this, whatever the budget. */
export const MOST_HASHED_MB = (MOST_ITEMS * BYTES_PER_STATE) / MEGABYTE;

const PLACEMENTS = [1, 2.5, 6.25];

/** The ways to group 0, 1, 2, … nodes in a row so that no two groups cross. */
export const CATALAN = [1];
for (let n = 0; n < WIDEST_RING; n++) CATALAN.push((CATALAN[n] * 2 * (2 * n + 1)) / (n + 2));

/** The ways to group 0, 1, 2, … nodes, from the rows of Bell's triangle. */
const BELL = [1];
for (let row = [1]; BELL.length <= SLOTS; BELL.push(row[0])) {
  const next = [row[row.length - 1]];
  for (const above of row) next.push(next[next.length - 1] + above);
  row = next;
}

/**
 * The states to expect on a frontier: the groupings that a planar network allows, or all of them in
 * a nearly complete one, times about 2.5 for each of up to two terminals that may be in any group.
 */
export function expectedStates(
  width: number,
  arrivedTerminals: number,
  dense: boolean = false,
): number {
  const placements = PLACEMENTS[Math.min(arrivedTerminals, 2)];
  return (dense ? BELL : CATALAN)[width] * placements;
}

/** The same if `failing` of the nodes may have failed, and are then in no group. */
export function statesWithFailures(
  width: number,
  failing: number,
  arrivedTerminals: number,
  dense: boolean,
): number {
  let states = 0;
  let choices = 1;
  for (let failed = 0; failed <= failing; failed++) {
    states += choices * expectedStates(width - failed, arrivedTerminals, dense);
    choices = (choices * (failing - failed)) / (failed + 1);
  }
  return states;
}

/** Exact work that does not fit. Callers that can simulate catch it. */
export class BudgetError extends LimitError {
  /** Why, without advice. */
  readonly reason: string;
  /** Some work is past every budget, and then advice to raise it would lead nowhere. */
  readonly memoryHelps: boolean;

  constructor(reason: string, advice: string, memoryHelps: boolean = false) {
    super(`No exact answer: ${reason}. ${advice}`);
    this.reason = reason;
    this.memoryHelps = memoryHelps;
  }
}

/** The result of exact work, or undefined if it does not fit. */
export function withinBudget<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BudgetError) return undefined;
    throw error;
  }
}

const SIMULATE = 'Simulate instead (method "simulate").';

export function frontierTooWide(hasRisks: boolean = false): BudgetError {
  const members = hasRisks ? "nodes and shared risks" : "nodes";
  return new BudgetError(
    `no order of the edges was found that keeps the frontier within ${SLOTS} ${members}`,
    SIMULATE,
  );
}

/** Refuses work that needs `needed` MB, by a method that can use `most` MB whatever the budget. */
export function overBudget(memory: number, needed: number, most: number = Infinity): BudgetError {
  if (needed > most) {
    const reason = `it needs about ${Math.ceil(needed)} MB, and the engine can use at most ${most} MB`;
    return new BudgetError(`${reason} of any memory budget`, SIMULATE);
  }
  const need = needed > memory ? `about ${Math.ceil(needed)} MB, more than` : "more than";
  return new BudgetError(
    `it needs ${need} the memory budget of ${memory} MB`,
    'Raise the option "memory" (--memory MB), or simulate (method "simulate").',
    true,
  );
}

export function checkMemory(memory: unknown = DEFAULT_MEMORY_MB): number {
  return checkPositive(memory, "The memory budget in MB");
}

export interface Allowance {
  readonly items: number;
  exceeded(): BudgetError;
}

/**
 * How many items a computation may hold. One that is expected not to fit gets only a short trial,
 * since the estimate can be too high, and so is refused quickly if the estimate was right.
 */
export function allowance(memory: number, bytesPerItem: number, expectedItems: number): Allowance {
  const expected = Math.ceil((expectedItems * bytesPerItem) / MEGABYTE);
  const granted = expected > memory ? Math.min(memory, TRIAL_MB) : memory;
  return {
    items: Math.min(MOST_ITEMS, Math.floor((granted * MEGABYTE) / bytesPerItem)),
    exceeded: () => overBudget(memory, expected),
  };
}
