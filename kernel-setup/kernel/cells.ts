import { formatWithOptions } from "node:util";
import { onProgress } from "../../src/base/progress.js";
import { bundleMetadata, toBundles, type MimeBundle } from "../../src/display/bundles.js";
import { onShow } from "../../src/display/show.js";
import { CellOutput, type Publish } from "./cell-output.js";
import { describeFailure, type Failure } from "./errors.js";
import type { Interrupts } from "./interrupts.js";
import type { Session } from "./session.js";
import { onTslabDisplay } from "./tslab.js";

type Present = (value: unknown) => Promise<void>;

const contentOf = (data: MimeBundle): object => ({ data, metadata: bundleMetadata(data) });

async function bundlesOf(value: unknown): Promise<MimeBundle[]> {
  const bundles = await toBundles(value);
  return bundles ?? [{ "text/plain": formatWithOptions({ depth: 4, breakLength: 100 }, value) }];
}

/** Runs cells, and sends all that the process prints or displays to the latest one. */
export class Cells {
  private output: CellOutput | undefined;

  constructor(
    private readonly session: Session,
    private readonly interrupts: Interrupts,
  ) {
    onTslabDisplay((content, update) =>
      this.output?.send(update ? "update_display_data" : "display_data", content),
    );
    onShow((outputs) => this.display(outputs));
    onProgress((task, done, secondsLeft) => {
      interrupts.check();
      this.output?.progress(task, done, secondsLeft);
    });
    for (const name of ["stdout", "stderr"] as const) this.capture(name);
  }

  /** Displays in the latest cell, at the place that its output has now reached. */
  async display(outputs: Promise<readonly MimeBundle[]>): Promise<void> {
    await this.output?.sendWhenReady(
      outputs.then((bundles) => bundles.map((bundle) => ["display_data", contentOf(bundle)])),
    );
  }

  /** Returns how the cell failed, if it did. Without `publish`, the cell is silent. */
  async run(code: string, count: number, publish?: Publish): Promise<Failure | undefined> {
    if (!publish) return this.runSilently(code, async () => undefined);
    const output = new CellOutput(publish);
    publish("execute_input", { code, execution_count: count });
    return this.runInto(output, code, async (value) => {
      if (value === undefined) return;
      const [first, ...rest] = await bundlesOf(value);
      if (first) output.send("execute_result", { execution_count: count, ...contentOf(first) });
      for (const bundle of rest) output.send("display_data", contentOf(bundle));
    });
  }

  /** The value of one of a request's `user_expressions`, or its error, as the reply holds it. */
  async evaluate(expression: string): Promise<object> {
    let bundles: MimeBundle[] = [];
    const failure = await this.runSilently(`(${expression}\n)`, async (value) => {
      bundles = await bundlesOf(value);
    });
    if (failure) return { status: "error", ...failure };
    return { status: "ok", ...contentOf(bundles[0] ?? {}) };
  }

  /** Afterwards, what a timer prints goes to the last visible cell again. */
  private async runSilently(code: string, present: Present): Promise<Failure | undefined> {
    const visible = this.output;
    const failure = await this.runInto(new CellOutput(() => undefined), code, present);
    this.output = visible;
    return failure;
  }

  private async runInto(
    output: CellOutput,
    code: string,
    present: Present,
  ): Promise<Failure | undefined> {
    this.output = output;
    const failure = await this.session.run(code, present).then(() => undefined, describeFailure);
    if (failure?.ename !== "Interrupt") {
      await this.interrupts.run(() => output.rendered()).catch(() => undefined);
    }
    output.end();
    if (failure) output.send("error", failure);
    return failure;
  }

  private capture(name: "stdout" | "stderr"): void {
    const original = process[name].write.bind(process[name]);
    const decoder = new TextDecoder();
    // Colours would depend on the terminal in which Jupyter was started.
    process[name].isTTY = false;
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const text = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
      if (this.output) this.output.write(name, text);
      else original(text);
      const callback = rest.at(-1);
      if (typeof callback === "function") callback();
      return true;
    };
  }
}
