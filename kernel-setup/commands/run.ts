import { realpath } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, quote } from "../../src/base/errors.js";
import type { Arguments } from "../../src/cli/arguments.js";
import type { Command } from "../../src/cli/command.js";
import { printable } from "../../src/cli/text.js";
import { checkWritable, writeAtomically } from "../../src/formats/atomic-write.js";
import { findNotebooks, runNotebooks, type NotebookRun } from "../runner/batch.js";
import { notebookText } from "../runner/notebook.js";
import { staleness, withStoredVariations } from "../runner/stale.js";

const DEFAULT_JOBS = Math.min(2, availableParallelism());

function jobsOf(args: Arguments): number {
  const jobs = args.number("jobs") ?? DEFAULT_JOBS;
  if (Number.isInteger(jobs) && jobs >= 1) return jobs;
  throw new InputError(`--jobs must be a whole number from 1 up, but got ${jobs}.`);
}

/** Refuses, before any work, a folder in which one notebook would replace another or itself. */
async function checkTargets(paths: readonly string[], out: string): Promise<void> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  for (const path of paths) {
    const twin = paths.find((other) => other !== path && basename(other) === basename(path));
    if (twin) {
      throw new InputError(
        `${quote(path)} and ${quote(twin)} have one name, so they cannot both go into ${quote(out)}.`,
      );
    }
    if ((await real(dirname(path))) === (await real(out))) {
      throw new InputError(
        `--out ${quote(out)} would overwrite ${quote(path)}. Choose another folder, or --in-place.`,
      );
    }
    await checkWritable(join(out, basename(path)));
  }
  await checkWritable(join(out, "index.html"));
}

async function writeFolder(runs: readonly NotebookRun[], out: string): Promise<string> {
  const { renderPage } = await import("../page/page.js");
  for (const { path, notebook } of runs) {
    await writeAtomically(join(out, basename(path)), notebookText(notebook));
  }
  const page = join(out, "index.html");
  await writeAtomically(page, await renderPage(runs));
  return page;
}

export const command: Command = {
  usage: "NOTEBOOK... [--out DIR | --in-place | --check]",
  positionals: Infinity,
  options: {
    out: { value: "DIR", help: "where the executed notebooks and index.html go (default out)" },
    "in-place": { help: "store the new outputs in the notebooks themselves" },
    check: { help: "write nothing, and exit 1 if a stored output is stale" },
    jobs: { value: "N", help: `how many notebooks run at a time (default ${DEFAULT_JOBS})` },
  },

  async run(args) {
    args.exclusive("out", "in-place", "check");
    const paths = await findNotebooks(args.positionals);
    const out = args.has("in-place") || args.has("check") ? undefined : (args.text("out") ?? "out");
    if (out !== undefined) await checkTargets(paths, out);
    if (args.has("in-place")) for (const path of paths) await checkWritable(path);
    const runs = await runNotebooks(paths, jobsOf(args), (line) => console.error(printable(line)));

    const page = out === undefined ? undefined : await writeFolder(runs, out);
    const notebooks = [];
    for (const { path, stored, notebook, failure, seconds } of runs) {
      if (args.has("in-place") && !failure) {
        await writeAtomically(path, notebookText(withStoredVariations(stored, notebook)));
      }
      const stale = args.has("check") && !failure ? staleness(stored, notebook) : undefined;
      notebooks.push({ path, ok: !failure && !stale?.length, seconds, failure, stale });
    }

    const problems = notebooks.flatMap(({ path, failure, stale = [] }) => [
      ...(failure ? [`${path} failed in cell ${failure.cell}: ${failure.message}`] : []),
      ...stale.map((line) => `${path} is stale: ${line}`),
    ]);
    const good = notebooks.filter(({ ok }) => ok).length;
    const done = page ? "Ran" : "Refreshed";
    const verb = args.has("check") ? "Up to date:" : done;
    const summary = `${verb} ${good} of ${runs.length} notebook${runs.length === 1 ? "" : "s"}.`;
    return {
      json: { notebooks, page },
      text: [...problems, page ? `${summary} Open ${page}` : summary].join("\n"),
      exitCode: problems.length > 0 ? 1 : 0,
    };
  },
};
