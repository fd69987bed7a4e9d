// Node can break off synchronous code only inside `vm`. So a cell starts there, and returns there
// after each `await`, together with all the promise callbacks that it sets off.
import { createRequire } from "node:module";
import { createContext, Script } from "node:vm";
import { stopLaneThreads } from "../../src/numeric/simulation/threads.js";

const POLL_MS = 50;

export class Interrupt extends Error {
  override readonly name = "Interrupt";
  constructor() {
    super("The cell was interrupted. Variables are kept.");
  }
}

interface Internals {
  binding?(name: "contextify"): { startSigintWatchdog?(): void; stopSigintWatchdog(): boolean };
  _tickCallback(): void;
}
const internals = process as unknown as Internals;

/** Returns a function that tells whether SIGINT came, outside `vm`, since it was last called. */
function catchSignals(): () => boolean {
  // Node's REPL holds this watchdog too. A listener is the lesser choice: `vm` removes it for a
  // moment on every entry, and a signal in that moment ends the process.
  const { startSigintWatchdog: hold, stopSigintWatchdog: release } =
    internals.binding?.("contextify") ?? {};
  if (hold && release) {
    hold();
    return () => {
      hold();
      return release();
    };
  }
  const signals: unknown[] = [];
  process.on("SIGINT", (signal) => signals.push(signal));
  return () => signals.splice(0).length > 0;
}

/** A module whose loading was broken off would stay in the cache, half made. */
function forgetUnfinishedModules(): void {
  const { cache } = createRequire(import.meta.url);
  for (const [path, module] of Object.entries(cache)) {
    if (!module?.loaded) Reflect.deleteProperty(cache, path);
  }
}

export class Interrupts {
  private readonly signalled = catchSignals();
  private readonly script = new Script("step()");
  private readonly context = createContext({});
  private guarded = false;
  /** How many interrupts there were. Code that began to wait before the last one never resumes. */
  private count = 0;
  private abandon: (() => void) | undefined;

  /** Settles as `work` does, or rejects with an Interrupt. */
  run<Value>(work: () => Promise<Value>): Promise<Value> {
    this.signalled();
    const poll = setInterval(() => this.poll(), POLL_MS);
    return new Promise<Value>((resolve, reject) => {
      // Settled from outside the guard, where an interrupt cannot take the caller with it.
      this.abandon = () => setImmediate(reject, new Interrupt());
      work().then(
        (value) => setImmediate(resolve, value),
        (error) => setImmediate(reject, error),
      );
    }).finally(() => {
      clearInterval(poll);
      this.abandon = undefined;
    });
  }

  interrupt(): void {
    if (!this.abandon) return;
    this.count++;
    stopLaneThreads(new Interrupt());
    this.abandon();
  }

  /** Throws if an interrupt is waiting: for synchronous work outside the guard. */
  check(): void {
    if (this.poll()) throw new Interrupt();
  }

  /** The awaited value, delivered inside the guard. */
  resume<Value>(awaited: Value | PromiseLike<Value>): Promise<Value> {
    const { count } = this;
    const deliver = (step: () => void): void => {
      if (this.guarded && count === this.count) return step();
      setImmediate(() => this.guard(() => count === this.count && step()));
    };
    return new Promise((resolve, reject) => {
      Promise.resolve(awaited).then(
        (value) => deliver(() => resolve(value)),
        (error) => deliver(() => reject(error)),
      );
    });
  }

  /** The same for each item of a `for await`. */
  async *resumeEach<Item>(items: AsyncIterable<Item> | Iterable<Item>): AsyncGenerator<Item> {
    const iterator = (async function* () {
      yield* items;
    })();
    try {
      for (;;) {
        const { done, value } = await this.resume(iterator.next());
        if (done) return;
        yield value;
      }
    } finally {
      await this.resume(iterator.return());
    }
  }

  private poll(): boolean {
    const signalled = this.signalled();
    if (signalled) this.interrupt();
    return signalled;
  }

  private guard(step: () => void): void {
    this.context.step = (): void => {
      // Only in here: leaving `vm` erases the note of a signal that came just before entering it.
      this.poll();
      step();
      internals._tickCallback();
    };
    this.guarded = true;
    try {
      this.script.runInContext(this.context, { breakOnSigint: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") {
        throw error;
      }
      forgetUnfinishedModules();
      this.interrupt();
    } finally {
      this.guarded = false;
    }
  }
}
