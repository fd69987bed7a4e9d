import { KERNEL_SPEC } from "../paths.js";
import { KernelClient } from "./client.js";
import { KernelDied, KernelProcess } from "./kernel-process.js";
import {
  hasTag,
  joined,
  withUniqueIds,
  type CellOutput,
  type Notebook,
  type NotebookCell,
} from "./notebook.js";
import { OutputCollector } from "./outputs.js";
import { sourceDigest } from "./stale.js";

export interface Execution {
  readonly notebook: Notebook;
  /** The cell that ended the run, counting all cells from 1. Later cells have no outputs. */
  readonly failure?: { readonly cell: number; readonly message: string };
}

const isSkipped = (cell: NotebookCell): boolean => hasTag(cell, "skip-execution");

const isRunnable = (cell: NotebookCell): boolean =>
  cell.cell_type === "code" && joined(cell.source).trim() !== "" && !isSkipped(cell);

/** A cell without its outputs, and without the times and view settings that front ends add. */
function cleared(cell: NotebookCell): NotebookCell & { outputs?: CellOutput[] } {
  const kept = Object.entries(cell.metadata ?? {}).filter(
    ([key]) => !["execution", "ExecuteTime", "collapsed", "scrolled"].includes(key),
  );
  const common = { ...cell, metadata: Object.fromEntries(kept) };
  if (cell.cell_type !== "code") return { ...common, outputs: undefined };
  // As in nbconvert, a skipped cell keeps what it gave when it was last run by hand.
  const { execution_count = null, outputs = [] } = isSkipped(cell) ? cell : {};
  return { ...common, execution_count, outputs: [...outputs] };
}

/** Runs the cells on a new kernel in `folder`. `onCell` hears of each that has run. */
export async function executeNotebook(
  stored: Notebook,
  folder: string,
  onCell: () => void = () => undefined,
): Promise<Execution> {
  const cells = withUniqueIds(stored.cells).map(cleared);
  const kernel = new KernelProcess(folder);
  const collector = new OutputCollector();
  let client: KernelClient | undefined;
  let failure: Execution["failure"];
  try {
    client = new KernelClient(await kernel.connection);
    await Promise.race([client.ready(), kernel.ended]);
    const { language_info } = await Promise.race([
      client.request("kernel_info_request", {}),
      kernel.ended,
    ]);
    let count = 0;
    for (const [index, cell] of cells.entries()) {
      const { outputs = [] } = cell;
      if (isRunnable(cell)) {
        count++;
        cells[index] = { ...cell, execution_count: count };
        const request = { code: joined(cell.source), silent: false, stop_on_error: false };
        const reply = await Promise.race([
          client.request("execute_request", request, (sent) => collector.collect(outputs, sent)),
          kernel.ended,
        ]).catch((error: Error) => {
          if (!(error instanceof KernelDied)) throw error;
          const died = { ename: error.name, evalue: error.message };
          outputs.push({ output_type: "error", ...died, traceback: [error.message] });
          return { status: "died", ...died };
        });
        const expected = reply.status === "error" && hasTag(cell, "raises-exception");
        if (reply.status !== "ok" && !expected) {
          failure = { cell: index + 1, message: `${reply.ename}: ${reply.evalue}` };
          break;
        }
      }
      onCell();
    }
    const qnr = { version: 1, sources: sourceDigest(stored) } as const;
    const metadata = { ...stored.metadata, kernelspec: KERNEL_SPEC, language_info, qnr };
    return { notebook: { cells, metadata, nbformat: 4, nbformat_minor: 5 }, failure };
  } finally {
    client?.close();
    kernel.kill();
    await kernel.ended.catch(() => undefined);
  }
}
