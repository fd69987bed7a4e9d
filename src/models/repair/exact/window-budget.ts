// Whether a window of several steps fits. Its tuples grow as the diagram's width to that power.
import { allowance, BudgetError } from "../../../exact/budget.js";
import { WORKS, type Diagram } from "../../../exact/diagram/diagram.js";
import { eachLevel } from "../../../exact/walk/downward.js";
import { formatCount } from "../../../numeric/format.js";

/** Moves from one tuple to the next: about a minute of work in floating point. */
const MOST_MOVES = 2e8;
/** What a window that is expected to pass the limit gets, in case the estimate was too high. */
const TRIAL_MOVES = 2e6;

/** Throws a `BudgetError` if the tuples held at once, or the moves so far, are too many. */
export type WindowGuard = (tuples: number, moves: number) => void;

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
): { readonly guard: WindowGuard; readonly expectedMoves: readonly number[] } {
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
  const room = allowance(memory, 2 * (8 * steps + 16 + cost.bytes), expectedTuples);
  const expected = cost.work * expectedMoves.reduce((sum, moves) => sum + moves, 0);
  const mostMoves = (expected > MOST_MOVES ? TRIAL_MOVES : MOST_MOVES) / cost.work;
  const tooLarge = (need: string, advice: string): BudgetError =>
    new BudgetError(
      `a window of ${formatCount(steps, "observed step")} is too large for this system: it is expected to need ${need}`,
      `Mark fewer steps with + or - (the standard measures take up to three), ${advice}or simulate (method "simulate").`,
    );
  const guard: WindowGuard = (tuples, moves) => {
    if (tuples > room.items) {
      const advice = 'raise the option "memory" (--memory MB), ';
      throw tooLarge(`more than the memory budget of ${memory} MB`, advice);
    }
    if (moves > mostMoves) {
      throw tooLarge(`more than the limit of ${MOST_MOVES.toExponential()} operations`, "");
    }
  };
  return { guard, expectedMoves };
}
