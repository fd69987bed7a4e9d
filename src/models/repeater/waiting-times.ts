// The distribution of a protocol's waiting time, as a table.
import { checkPositive } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { mayRoundToOne } from "../../numeric/shown-cell.js";
import { checkSteps, evenSteps } from "../keyrate/waiting-times.js";
import { arrivalAt, checkedArrivals, type Arrival } from "./exact/distribution.js";
import { evaluator } from "./exact/evaluate.js";
import { Grids } from "./exact/grid.js";
import { TOLERANCE } from "./exact/solve.js";
import type { ProtocolWaitingOptions } from "./options.js";
import type { DeliveryEstimates } from "./simulate/tally.js";
import type { Tree } from "./tree.js";

const SKETCH_CELLS = 512;

function sketchOf(tree: Tree): (step: number) => Arrival {
  const grids = new Grids(SKETCH_CELLS);
  const delivery = evaluator(grids)(tree);
  return (step) => arrivalAt(delivery, grids, step);
}

/** `seconds` is one step, and `memory` the budget in MB. */
export function exactWaitingTimes(
  tree: Tree,
  seconds: number,
  memory: number,
  { steps: given, tolerance = TOLERANCE }: ProtocolWaitingOptions,
): Table {
  checkPositive(tolerance, "The tolerance");
  const steps = given === undefined ? evenSteps(sketchOf(tree), Infinity) : checkSteps(given);
  const arrivals = checkedArrivals(tree, steps, { memory, tolerance });
  const table = new Table(
    steps.map((step, at) => ({ step, time: step * seconds, ...arrivals[at] })),
    ["step", "time", "probability", "cumulative"],
  );
  return mayRoundToOne(table, ["cumulative"]);
}

/** The cumulative chance alone, unchecked, which is good enough for a chart and never refused. */
export function sketchedWaitingTimes(tree: Tree, seconds: number): Table {
  const sketch = sketchOf(tree);
  const steps = [0, ...evenSteps(sketch, Infinity)];
  return new Table(
    steps.map((step) => ({ time: step * seconds, cumulative: sketch(step).cumulative })),
  );
}

export function simulatedWaitingTimes(
  { cumulative }: DeliveryEstimates,
  seconds: number,
  { steps, tolerance }: ProtocolWaitingOptions,
): Table {
  if (steps !== undefined || tolerance !== undefined) {
    throw new InputError(
      'A simulation counts its waits at steps of its own. Leave out "steps" and "tolerance", or the method.',
    );
  }
  return new Table(
    cumulative.map(([step, { value, interval }]) => {
      const [low, high] = interval;
      return { step, time: step * seconds, cumulative: value, low, high };
    }),
  );
}
