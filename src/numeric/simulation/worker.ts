// The program of a thread that threads.ts starts.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../base/errors.js";
import type { LaneSimulation } from "./lanes.js";
import type { LaneReport, LaneWork } from "./threads.js";

const PAUSE_MS = 200;

const report = (message: LaneReport): void => parentPort?.postMessage(message);

async function work({ module, inputs, lanes, taken }: LaneWork): Promise<void> {
  const simulation: LaneSimulation = (await import(module)).createSimulation(inputs);
  let due = Date.now() + PAUSE_MS;
  const take = (): number | undefined => lanes[Atomics.add(taken, 0, 1)];
  for (let lane = take(); lane !== undefined; lane = take()) {
    const tally = simulation.runLane(lane, (samples) => {
      if (Date.now() < due) return;
      due = Date.now() + PAUSE_MS;
      report({ lane, samples });
    });
    report({ lane, samples: simulation.lanes[lane], tally: Float64Array.from(tally) });
  }
}

work(workerData as LaneWork).catch((error: unknown) => {
  if (!(error instanceof InputError)) throw error;
  report({ refusal: error.message });
});
