import { lstat, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../src/base/errors.js";
import type { Command } from "../../src/cli/command.js";
import { writeAtomically } from "../../src/formats/atomic-write.js";
import { PACKAGE_ROOT } from "../paths.js";
import { notebookText, type Notebook } from "../runner/notebook.js";
import { sourceDigest } from "../runner/stale.js";

/** The files under one of the package's folders, without hidden ones such as checkpoints. */
async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(join(PACKAGE_ROOT, folder), { withFileTypes: true });
  const visible = entries.filter(({ name }) => !name.startsWith("."));
  const paths = visible.map((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
  );
  return (await Promise.all(paths)).flat().sort();
}

/** In the package the examples lie beside the notebooks' folder; in a study they lie inside it. */
function relocated(text: string): string {
  const notebook = JSON.parse(text.replaceAll("../examples", "examples")) as Notebook;
  const qnr = { version: 1, sources: sourceDigest(notebook) } as const;
  return notebookText({ ...notebook, metadata: { ...notebook.metadata, qnr } });
}

export const command: Command = {
  usage: "DIR",
  positionals: 1,
  options: {},

  async run({ positionals: [folder] }) {
    if (!folder) throw new InputError("Name the folder to copy into, as in: qnr init study");
    const copied: string[] = [];
    const kept: string[] = [];
    for (const file of [...(await filesIn("notebooks")), ...(await filesIn("examples"))]) {
      const target = join(folder, file.replace(/^notebooks./, ""));
      if (await lstat(target).catch(() => undefined)) {
        kept.push(target);
        continue;
      }
      const content = await readFile(join(PACKAGE_ROOT, file));
      await writeAtomically(target, file.endsWith(".ipynb") ? relocated(String(content)) : content);
      copied.push(target);
    }
    const word = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
    return {
      json: { folder, copied, kept },
      text: [
        `Copied ${copied.length} file${copied.length === 1 ? "" : "s"} into ${folder}.`,
        ...kept.map((path) => `Kept ${path}, which was already there.`),
        `Run the notebooks:     npx qnr run ${word} --out out`,
        `Open them in Jupyter:  npx qnr lab ${word}`,
      ].join("\n"),
    };
  },
};
