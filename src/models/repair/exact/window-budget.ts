// Whether a window of several steps fits. Its tuples grow as the diagram's width to that power.
import { allowance, BudgetError } from "../../../exact/budget.js";
import { WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { eachLevel } from "../../../exact/walk/downward.js";
import { formatCount } from "../../../numeric/format.js";

/** Moves from one tuple to the next: about a minute of work in floating point. */
const MOST_MOVES = 2e8;
/** What a window that is expected to pass the limit gets, in case the estimate was too high. */
const TRIAL_MOVES = 2e6;

/** Room, in tuples, for the outcomes of the blocks in a short window. */
const SPARE_TUPLES = 10_000;

const ESTIMATE_ADVICE =
  'For an estimate, leave out the method "exact" (--method exact); in a program, ask the model ' +
  "for its measures({ pattern, given, lags }).";

/** Throws a `BudgetError` if the tuples held at once, or the moves so far, are too many. */
export type WindowGuard = (tuples: number, moves: number) => void;

export interface WindowBudget {
  readonly guard: WindowGuard;
  readonly expectedMoves: readonly number[];
  /** Whether it fits with room to spare, even if every outcome of every part is possible. */
  readonly isAmple: boolean;
}

/** The nodes that one step of a tuple can be at when a level's turn comes. */
interface Width {
  /** Those that ask about the level's part. */
  readonly asking: number;
  /** Those further down, the leaves aside. */
  readonly passing: number;
  readonly leaves: readonly number[];
}

function levelWidths(diagram: Diagram): Width[] {
  const widths: Width[] = [];
  eachLevel(diagram, (standing, part) => {
    const leaves = standing.filter((node) => node <= WORKS);
    const asking = standing.filter((node) => diagram.part[node] === part).length;
    if (part >= 0) {
      widths.push({ asking, passing: standing.length - asking - leaves.length, leaves });
    }
  });
  return widths;
}

/**
 * `forbidden` has, per step, the leaf that the pattern rules out, or −1. The expected moves per level
 * are the true ones if every outcome of every part is possible, and too many otherwise.
 */
export function windowBudget(
  diagram: Diagram,
  forbidden: Int32Array,
  memory: number,
  cost: { readonly bytes: number; readonly work: number },
): WindowBudget {
  const steps = forbidden.length;
  const count = ({ asking, passing, leaves }: Width, branches: number): number =>
    forbidden.reduce(
      (all, leaf) => all * (branches * asking + passing + leaves.length - +leaves.includes(leaf)),
      1,
    );
  const widths = levelWidths(diagram);
  const expectedMoves = widths.map((width) => count(width, 2));
  const expectedTuples = widths.reduce((most, width) => Math.max(most, count(width, 1)), 1);
  // Two levels are held at once, each in tables that may be half empty.
  const bytes = 2 * (8 * steps + 16 + cost.bytes);
  const room = allowance(memory, bytes, expectedTuples);
  const expected = cost.work * expectedMoves.reduce((sum, moves) => sum + moves, 0);
  const isTooLong = expected > MOST_MOVES;
  const mostMoves = (isTooLong ? TRIAL_MOVES : MOST_MOVES) / cost.work;
  const guard: WindowGuard = (tuples, moves) => {
    if (tuples <= room.items && moves <= mostMoves) return;
    const need = isTooLong
      ? `the limit of ${MOST_MOVES.toExponential()} operations`
      : `the memory budget of ${memory} MB`;
    const enough = Math.max(
      2 * Math.ceil(memory),
      Math.ceil((2 * expectedTuples * bytes) / 2 ** 20),
    );
    const raise = isTooLong ? "" : ` For an exact answer, raise "memory" (--memory ${enough}).`;
    throw new BudgetError(
      `a window of ${formatCount(steps, "observed step")} is too large for this system: it is ` +
        `expected to need more than ${need}`,
      ESTIMATE_ADVICE + raise,
    );
  };
  return {
    guard,
    expectedMoves,
    isAmple: !isTooLong && 2 * expectedTuples + SPARE_TUPLES <= room.items,
  };
}
