import { LimitError } from "../../../base/errors.js";
import { formatCount } from "../../../numeric/format.js";
import { inLanes, splitIntoLanes, type LaneSimulation } from "../../../numeric/simulation/lanes.js";
import type { SimulationPlan } from "../../../numeric/simulation/plan.js";
import { checkSampling, randomStream, type Sampling } from "../../../numeric/simulation/random.js";
import type { Tree } from "../tree.js";
import { Deliveries } from "./deliveries.js";
import { DeliveryTally } from "./tally.js";

/** Everything that decides a simulation's tallies. */
export interface SimulationInputs extends Sampling {
  readonly tree: Tree;
}

const USUAL_SAMPLES = 100_000;
/** By default a simulation generates about so many links at most. */
const USUAL_LINKS = 1e8;
const TRIAL_DELIVERIES = 8;
const TRIAL_LINKS = 5e6;
/** Beyond this, sums of steps are no longer whole numbers and cannot meet a cut-off exactly. */
const LONGEST_WAIT = 1e14;
const REPORTED_EVERY = 256;

export function createSimulation({ tree, samples, seed }: SimulationInputs): LaneSimulation {
  return inLanes(splitIntoLanes(samples), seed, (count, random, advance) => {
    const deliveries = new Deliveries(random);
    const tally = new DeliveryTally();
    for (let done = 0; done < count; done++) {
      const steps = deliveries.next(tree);
      tally.add(steps, deliveries.visibility);
      if (done % REPORTED_EVERY === 0) advance(done);
    }
    return tally.sums;
  });
}

/** About how many links one delivery takes. The trial has its own seed, so that all seeds agree. */
function linksPerDelivery(tree: Tree): number {
  const trial = new Deliveries(randomStream(0), TRIAL_LINKS);
  const waits = Array.from({ length: TRIAL_DELIVERIES }, () => trial.next(tree));
  if (waits.every((steps) => steps <= LONGEST_WAIT)) return trial.links / TRIAL_DELIVERIES;
  const cause =
    trial.links < TRIAL_LINKS
      ? `${LONGEST_WAIT.toExponential()} steps`
      : formatCount(TRIAL_LINKS / TRIAL_DELIVERIES, "link");
  throw new LimitError(
    `One delivery of this protocol takes more than ${cause}, which is too many to simulate. ` +
      "Leave out the method, and it is exact.",
  );
}

/** The plan's settings are `facts` with the number of samples and the seed. */
export function planDeliveries<Facts>(
  tree: Tree,
  options: Partial<Sampling>,
  facts: Facts,
): SimulationPlan<Facts & Sampling> {
  const affordable = 100 * Math.ceil(USUAL_LINKS / linksPerDelivery(tree) / 100);
  const sampling = checkSampling(options, Math.min(USUAL_SAMPLES, affordable));
  const inputs: SimulationInputs = { tree, ...sampling };
  return {
    task: "Simulating the protocol",
    module: import.meta.url,
    inputs,
    simulation: createSimulation(inputs),
    settings: { ...facts, ...sampling },
  };
}
