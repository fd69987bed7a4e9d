// Runs the lanes of a simulation on worker threads. Each thread builds the simulation again from
// plain data and takes the next free lane, so the tallies are those of `runLanes`, bit for bit.
import { InputError } from "../../base/errors.js";
import { trackProgress } from "../../base/progress.js";
import type { Tally } from "./lanes.js";

export interface LaneJob {
  /** The URL of a module that exports `createSimulation(inputs): LaneSimulation`. */
  readonly module: string;
  readonly inputs: unknown;
  /** How many samples each lane draws. */
  readonly lanes: readonly number[];
}

/** What a thread is started with. `next` counts the lanes that have been taken. */
export interface LaneWork extends LaneJob {
  readonly next: Int32Array;
}

export type LaneReport =
  | { readonly lane: number; readonly samples: number; readonly tally?: Float64Array }
  | { readonly refusal: string };

const running = new Set<(reason: unknown) => void>();

/** Ends every simulation that is running on threads. A kernel calls it on an interrupt. */
export function stopLaneThreads(reason: unknown): void {
  for (const stop of [...running]) stop(reason);
}

/** `workers` is the most threads to use, by default one per processor. */
export async function runLanesOnThreads(
  job: LaneJob,
  task: string,
  { workers, signal }: { readonly workers?: number; readonly signal?: AbortSignal },
): Promise<Tally[]> {
  const { Worker } = await import("node:worker_threads");
  const { availableParallelism } = await import("node:os");
  signal?.throwIfAborted();
  const progress = trackProgress(task);
  const workerData: LaneWork = { ...job, next: new Int32Array(new SharedArrayBuffer(4)) };
  const threads = Array.from(
    { length: Math.min(workers ?? availableParallelism(), job.lanes.length) },
    // Flags of the parent, such as --input-type, may not apply to a file.
    () => new Worker(new URL("./worker.js", import.meta.url), { workerData, execArgv: [] }),
  );
  let stop: (reason: unknown) => void = () => undefined;
  const abort = (): void => stop(signal?.reason);
  try {
    return await new Promise<Tally[]>((resolve, reject) => {
      running.add((stop = reject));
      signal?.addEventListener("abort", abort);
      const tallies: Tally[] = [];
      const shares = job.lanes.map(() => 0);
      let missing = job.lanes.length;
      const hear = (report: LaneReport): void => {
        if ("refusal" in report) return reject(new InputError(report.refusal));
        shares[report.lane] = report.samples / (job.lanes[report.lane] + 1);
        try {
          progress(shares.reduce((sum, share) => sum + share) / shares.length);
        } catch (error) {
          // A listener may throw to end the work, as the kernel's does on an interrupt.
          return reject(error);
        }
        if (!report.tally) return;
        tallies[report.lane] = Array.from(report.tally);
        if (--missing === 0) resolve(tallies);
      };
      for (const thread of threads) thread.on("message", hear).on("error", reject);
    });
  } finally {
    running.delete(stop);
    signal?.removeEventListener("abort", abort);
    await Promise.all(threads.map((thread) => thread.terminate()));
    progress(1);
  }
}
