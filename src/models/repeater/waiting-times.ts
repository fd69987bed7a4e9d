// The distribution of a protocol's waiting time, as a table.
import { checkInteger, checkPositive, refusal } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { Table } from "../../base/table.js";
import { firstStep } from "../keyrate/waiting-times.js";
import { arrivalAt, checkedArrivals } from "./exact/distribution.js";
import { evaluator } from "./exact/evaluate.js";
import { Grids } from "./exact/grid.js";
import { TOLERANCE } from "./exact/solve.js";
import type { ProtocolWaitingOptions } from "./options.js";
import type { DeliveryEstimates } from "./simulate/tally.js";
import type { Tree } from "./tree.js";

const SKETCH_CELLS = 512;

function checkSteps(steps: unknown): number[] {
  if (!Array.isArray(steps)) throw refusal(steps, "The steps", "a list of whole numbers");
  checkInteger(steps.length, "The number of steps", 0, 100_000);
  return Array.from(steps, (step, at) => checkInteger(step, `Step ${at + 1}`, 1));
}

function evenSteps(cumulative: (step: number) => number): number[] {
  const last = firstStep((step) => cumulative(step) >= 0.999);
  const stride = Math.ceil(last / 500);
  return Array.from({ length: Math.ceil(last / stride) }, (_, row) => (row + 1) * stride);
}

function sketchOf(tree: Tree): (step: number) => ReturnType<typeof arrivalAt> {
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
  const evenly = (): number[] => {
    const sketch = sketchOf(tree);
    return evenSteps((step) => sketch(step).cumulative);
  };
  const steps = given === undefined ? evenly() : checkSteps(given);
  const arrivals = checkedArrivals(tree, steps, { memory, tolerance });
  return new Table(
    steps.map((step, at) => ({ step, time: step * seconds, ...arrivals[at] })),
    ["step", "time", "probability", "cumulative"],
  );
}

/** The cumulative chance alone, unchecked, which is good enough for a chart and never refused. */
export function sketchedWaitingTimes(tree: Tree, seconds: number): Table {
  const sketch = sketchOf(tree);
  const cumulative = (step: number): number => sketch(step).cumulative;
  const steps = [0, ...evenSteps(cumulative)];
  return new Table(steps.map((step) => ({ time: step * seconds, cumulative: cumulative(step) })));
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
