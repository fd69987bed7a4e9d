// Runs the lanes of a plan on worker threads. Each thread builds the simulation again from the
// plan's inputs and takes the next free lane, so the tallies are those of one thread, bit for bit.
import { checkInteger } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { addTallies, type Tally } from "./lanes.js";
import { allLanes, LaneProgress, runLane, type SimulationPlan } from "./plan.js";

/** What a thread is started with. */
export interface LaneWork extends Pick<SimulationPlan, "module" | "inputs"> {
  readonly lanes: readonly number[];
  /** Counts the lanes that have been taken. */
  readonly taken: Int32Array;
}

export type LaneReport =
  | { readonly lane: number; readonly samples: number; readonly tally?: Float64Array }
  | { readonly refusal: string };

export interface ThreadOptions {
  /** The most threads to use. By default one per processor. */
  readonly workers?: number;
  readonly signal?: AbortSignal;
}

const MOST_WORKERS = 256;

/** This thread works for so long before it judges what is left, which must then take this long. */
const TRIAL_MS = 100;
const WORTH_THREADS_MS = 500;

const running = new Set<(reason: unknown) => void>();

/** Ends every simulation that is running on threads. A kernel calls it on an interrupt. */
export function stopLaneThreads(reason: unknown): void {
  for (const stop of [...running]) stop(reason);
}

export function checkWorkers(workers: unknown): number {
  return checkInteger(workers, "The number of workers", 1, MOST_WORKERS);
}

async function threadCount(workers: number | undefined): Promise<number> {
  return workers ?? (await import("node:os")).availableParallelism();
}

/** The tallies of `lanes`, in their order. */
async function onThreads(
  { module, inputs }: SimulationPlan,
  lanes: readonly number[],
  progress: LaneProgress,
  { workers, signal }: ThreadOptions,
): Promise<Tally[]> {
  const { Worker } = await import("node:worker_threads");
  const count = Math.min(await threadCount(workers), lanes.length);
  signal?.throwIfAborted();
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const workerData: LaneWork = { module, inputs, lanes, taken };
  const threads = Array.from(
    { length: count },
    // Flags of the parent, such as --input-type, may not apply to a file.
    () => new Worker(new URL("./worker.js", import.meta.url), { workerData, execArgv: [] }),
  );

  let stop: (reason: unknown) => void = () => undefined;
  const abort = (): void => stop(signal?.reason);
  try {
    return await new Promise<Tally[]>((resolve, reject) => {
      stop = reject;
      running.add(stop);
      signal?.addEventListener("abort", abort);
      const tallies = new Map<number, Tally>();
      const hear = (report: LaneReport): void => {
        if ("refusal" in report) return reject(new InputError(report.refusal));
        try {
          progress.advance(report.lane, report.samples);
        } catch (error) {
          // A listener may throw to end the work, as the kernel's does on an interrupt.
          return reject(error);
        }
        if (report.tally) tallies.set(report.lane, Array.from(report.tally));
        if (tallies.size === lanes.length) resolve(lanes.map((lane) => tallies.get(lane) as Tally));
      };
      for (const thread of threads) thread.on("message", hear).on("error", reject);
    });
  } finally {
    running.delete(stop);
    signal?.removeEventListener("abort", abort);
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

/** Runs a whole plan while this thread stays free, and returns its totals. */
export async function runPlanOnThreads(
  plan: SimulationPlan,
  options: ThreadOptions,
): Promise<number[]> {
  const lanes = allLanes(plan);
  const progress = new LaneProgress(plan, lanes.length);
  try {
    return addTallies(await onThreads(plan, lanes, progress, options));
  } finally {
    progress.end();
  }
}

/** Thrown into a lane to end it, since a single one can last for hours. */
const WORTH_THREADS = Symbol("worth threads");

/** The tallies of the first of `lanes`, from this thread, until the rest proves to be worth threads. */
function untilWorthThreads(
  { simulation }: SimulationPlan,
  lanes: readonly number[],
  progress: LaneProgress,
): Tally[] {
  const tallies: Tally[] = [];
  const start = performance.now();
  const judge = (lanesDone: number): void => {
    const spent = performance.now() - start;
    const left = spent * (lanes.length / lanesDone - 1);
    const isLast = lanes.length - tallies.length < 2;
    if (spent > TRIAL_MS && left > WORTH_THREADS_MS && !isLast) throw WORTH_THREADS;
  };
  try {
    for (const lane of lanes) {
      const size = simulation.lanes[lane];
      const tally = simulation.runLane(lane, (samples) => {
        progress.advance(lane, samples);
        if (samples > 0 && samples < size) judge(tallies.length + samples / size);
      });
      progress.advance(lane, size);
      tallies.push(tally);
      judge(tallies.length);
    }
  } catch (error) {
    if (error !== WORTH_THREADS) throw error;
  }
  return tallies;
}

/**
 * The tallies of some lanes, as quickly as `workers` allows. Without that number it begins on this
 * thread, since starting others takes longer than a short simulation does.
 */
export async function runLanes(
  plan: SimulationPlan,
  lanes: readonly number[],
  workers: number | undefined,
): Promise<Tally[]> {
  const isAlone = (await threadCount(workers)) === 1 || lanes.length < 2;
  const progress = new LaneProgress(plan, lanes.length);
  try {
    if (isAlone) return lanes.map((lane) => runLane(plan, lane, progress));
    const tallies = workers === undefined ? untilWorthThreads(plan, lanes, progress) : [];
    const rest = lanes.slice(tallies.length);
    if (rest.length === 0) return tallies;
    return [...tallies, ...(await onThreads(plan, rest, progress, { workers }))];
  } finally {
    progress.end();
  }
}
