// The table of how many connections of each part work, given the system's state a step earlier.
import { InputError, LimitError } from "../../base/errors.js";
import { Table, type Row } from "../../base/table.js";
import { formatCount } from "../../numeric/format.js";
import { chanceCells } from "../../numeric/shown-cell.js";
import { blockChance, oncePerBlock, type Block } from "./exact/block.js";
import type { Counts, PreviousState } from "./exact/previous-step.js";
import { LEAST_DIVISOR, type RepairProcess } from "./process.js";
import { allBut } from "./quantities.js";

/** A longer table leaves out the counts whose chance reads as 0. */
const MOST_COMPLETE_ROWS = 100_000;
const MOST_ROWS = 1_000_000;
/** e to minus this is below the least double. */
const UNDERFLOW = 746;

/** By Bernstein's inequality, the chance of a count outside these underflows. */
function likelyCounts({ connection, multiplicity }: Block): Counts {
  const { works, fails } = blockChance({ connection, multiplicity: 1 });
  const variance = multiplicity * works * fails;
  const reach = UNDERFLOW / 3 + Math.sqrt((UNDERFLOW / 3) ** 2 + 2 * UNDERFLOW * variance);
  const mean = multiplicity * works;
  return {
    least: Math.max(0, Math.floor(mean - reach)),
    most: Math.min(multiplicity, Math.ceil(mean + reach)),
  };
}

export function workingConnections(process: RepairProcess, previous: PreviousState): Table {
  const { system, blocks } = process;
  const listed = [...blocks.keys()].filter(
    (at) => system.parts[at].kind === "edge" || blocks[at].connection.breakProbability > 0,
  );
  const countsOf = oncePerBlock(likelyCounts);
  const size = (rowsOf: (block: Block) => number): number =>
    listed.reduce((sum, at) => sum + rowsOf(blocks[at]), 0);
  const isComplete = size(({ multiplicity }) => multiplicity + 1) <= MOST_COMPLETE_ROWS;
  const length = size((block) => countsOf(block).most - countsOf(block).least + 1);
  if (length > MOST_ROWS) {
    throw new LimitError(
      `The working connections of this system would fill ${formatCount(length, "row")}, past the ` +
        `limit of ${formatCount(MOST_ROWS, "row")}. Lower the multiplicity, or leave this table ` +
        "out (--previous): the other measures have no such limit.",
    );
  }
  const step = process.after(previous);
  if (step.probability < LEAST_DIVISOR) {
    throw new InputError(`The previous state cannot be "${previous}": ${process.constancy()}.`);
  }
  const marginals = step.marginals(isComplete ? undefined : countsOf);
  const rows = listed.flatMap((at): Row[] => {
    const part = system.parts[at].name;
    const least = isComplete ? 0 : countsOf(blocks[at]).least;
    return marginals[at].flatMap((chance, above) => {
      if (chance === 0 && !isComplete) return [];
      const cells = chanceCells("probability", chance, () => allBut(marginals[at], above));
      return { part, working: least + above, ...cells };
    });
  });
  return new Table(rows, ["part", "working", "probability"]);
}
