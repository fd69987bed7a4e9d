import { readdir } from "node:fs/promises";
import { dirname, join, normalize } from "node:path";
import { InputError, quote } from "../../src/base/errors.js";
import { trackProgress } from "../../src/base/progress.js";
import { executeNotebook, type Execution } from "./execute.js";
import { readNotebook, type Notebook } from "./notebook.js";
import { hasWildcard, matchingPaths } from "./wildcards.js";

export interface NotebookRun extends Execution {
  readonly path: string;
  /** The notebook as its file holds it. */
  readonly stored: Notebook;
  readonly seconds: number;
}

function expandWildcards(path: string): string[] {
  if (!hasWildcard(path)) return [path];
  const matches = matchingPaths(path);
  if (matches.length === 0) throw new InputError(`No file matches ${quote(path)}.`);
  return matches;
}

/** Replaces each pattern by its matches, and each folder by the notebooks directly in it. */
export async function findNotebooks(paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) throw new InputError("Name a notebook to run, or a folder of them.");
  const expand = async (path: string): Promise<string[]> => {
    const names = await readdir(path).catch(() => undefined);
    if (!names) return [normalize(path)];
    const notebooks = names.filter((name) => /^[^.].*\.ipynb$/.test(name)).sort();
    if (notebooks.length === 0) throw new InputError(`The folder ${quote(path)} has no notebook.`);
    return notebooks.map((name) => join(path, name));
  };
  const found = await Promise.all(paths.flatMap(expandWildcards).map(expand));
  return [...new Set(found.flat())];
}

/** Executes each notebook in its own folder, `jobs` at a time. `report` gets a line for each. */
export async function runNotebooks(
  paths: readonly string[],
  jobs: number,
  report: (line: string) => void,
): Promise<NotebookRun[]> {
  const notebooks = await Promise.all(paths.map(readNotebook));
  const total = notebooks.reduce((sum, { cells }) => sum + cells.length, 0);
  const progress = trackProgress("Running notebooks");
  const waiting = notebooks.entries();
  const runs: NotebookRun[] = [];
  let cellsDone = 0;
  let finished = 0;
  const work = async (): Promise<void> => {
    for (const [index, stored] of waiting) {
      const path = paths[index];
      const start = performance.now();
      const run = await executeNotebook(stored, dirname(path), () => {
        cellsDone++;
        progress(cellsDone / total);
      });
      const seconds = (performance.now() - start) / 1000;
      runs[index] = { ...run, path, stored, seconds };
      if (run.failure) cellsDone += stored.cells.length - run.failure.cell + 1;
      // Takes the bar off the line that is about to be written.
      progress(1);
      const outcome = run.failure
        ? `failed in cell ${run.failure.cell}`
        : `${seconds.toFixed(1)} s`;
      finished++;
      report(`[${finished}/${paths.length}] ${path}: ${outcome}`);
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, paths.length) }, work));
  return runs;
}
