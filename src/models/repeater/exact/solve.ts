// The grids' error has no bound, so it is measured: the cells double until two answers agree. Each
// doubling also follows the waits for longer, and in the limit every step has a cell of its own.
import { LimitError } from "../../../base/errors.js";
import { limitWork } from "../../../base/work.js";
import { formatNumber } from "../../../numeric/format.js";
import type { Means, Tree } from "../tree.js";
import type { Delivery } from "./delivery.js";
import { evaluator, LONGEST_WAIT } from "./evaluate.js";
import { Grids } from "./grid.js";

export const DEFAULT_MEMORY_MB = 128;
export const TOLERANCE = 1e-9;
const FIRST_CELLS = 256;
/** The error of a visibility below this is measured against this value. */
const FAINT = 1e-3;

/** Something to read from a delivery, and how to judge two readings. */
export interface Question<Answer> {
  readonly read: (delivery: Delivery, grids: Grids) => Answer;
  readonly gap: (coarse: Answer, fine: Answer) => number;
  readonly tolerance: number;
  /** What else the user can do if it does not fit, as the end of a sentence. */
  readonly wayOut: string;
}

export interface CheckedMeans extends Means {
  /** The relative gap to the answer of half as many cells. */
  readonly error: number;
}

function endlessWait(): LimitError {
  return new LimitError(
    `The protocol's mean wait is past the limit of ${LONGEST_WAIT} steps. Lengthen its cut-offs, ` +
      "or raise its generation probabilities.",
  );
}

function tooLarge(memory: number, error: number, wayOut: string): LimitError {
  const start = `The protocol's waiting times do not fit the memory budget of ${memory} MB`;
  if (error === Infinity) return new LimitError(`${start}. Raise the option "memory".`);
  return new LimitError(
    `${start}, within which the error is ${formatNumber(error, 2)}. Raise the option "memory", ` +
      `or ${wayOut}.`,
  );
}

/** `memory` is the budget in MB. */
export function answerChecked<Answer>(
  tree: Tree,
  { read, gap, tolerance, wayOut }: Question<Answer>,
  memory: number,
): { readonly answer: Answer; readonly error: number } {
  const budget = memory * 2 ** 20;
  let error = Infinity;
  let coarse: Answer | undefined;
  for (let cells = FIRST_CELLS; ; cells *= 2) {
    const grids = new Grids(
      cells,
      limitWork(budget, () => tooLarge(memory, error, wayOut)),
    );
    const delivery = evaluator(grids)(tree);
    if (delivery.steps === Infinity) throw endlessWait();
    const answer = read(delivery, grids);
    if (coarse !== undefined) error = gap(coarse, answer);
    // While there is room, a digit more than is promised guards against a chance agreement.
    const hasRoom = 2 * grids.stored * cells * Float64Array.BYTES_PER_ELEMENT <= budget;
    if (error <= (hasRoom ? tolerance / 10 : tolerance)) return { answer, error };
    if (!hasRoom) throw tooLarge(memory, error, wayOut);
    coarse = answer;
  }
}

const MEANS: Question<Means> = {
  read: ({ steps, visibility }) => ({ steps, visibility }),
  gap: (coarse, fine) =>
    Math.max(
      Math.abs(coarse.steps / fine.steps - 1),
      Math.abs(coarse.visibility - fine.visibility) / Math.max(FAINT, fine.visibility),
    ),
  tolerance: TOLERANCE,
  wayOut: "drop the cut-off where one input of a join is far quicker than the other",
};

/** A tree's mean wait and visibility to nine digits, or a `LimitError`. */
export function checkedMeans(tree: Tree, memory: number = DEFAULT_MEMORY_MB): CheckedMeans {
  const { answer, error } = answerChecked(tree, MEANS, memory);
  return { ...answer, error };
}
