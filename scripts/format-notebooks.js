// Formats the code cells of the notebooks named, or of all. With --check it only lists the faults.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { findNotebooks } from "../dist/kernel-setup/runner/batch.js";
import { joined, notebookText, readNotebook } from "../dist/kernel-setup/runner/notebook.js";
import { writeAtomically } from "../dist/src/formats/atomic-write.js";

/** A line of this length fits a cell in JupyterLab, on GitHub and in the exported page. */
const COLUMNS = 88;

/** A cell as Prettier lays it out, and the faults that Prettier cannot mend. */
async function formatCell(source) {
  let text;
  try {
    text = (await format(source, { parser: "typescript", printWidth: COLUMNS })).trimEnd();
  } catch (error) {
    return { text: source, faults: [`is not TypeScript: ${error.message.split("\n")[0]}`] };
  }
  const long = text.split("\n").filter((line) => [...line].length > COLUMNS);
  const faults = long.map((line) => `has a line of more than ${COLUMNS} columns: ${line.trim()}`);
  return { text, faults };
}

/** Returns a line for each fault that remains. */
async function formatNotebook(path, check) {
  const notebook = await readNotebook(path);
  const remaining = [];
  let changed = false;
  for (const [index, cell] of notebook.cells.entries()) {
    if (cell.cell_type !== "code") continue;
    const { text, faults } = await formatCell(joined(cell.source));
    if (text !== joined(cell.source)) {
      if (check) faults.push("is not formatted; npm run refresh formats it");
      cell.source = text;
      changed = true;
    }
    remaining.push(...faults.map((fault) => `${path}: cell ${index + 1} ${fault}`));
  }
  if (changed && !check) await writeAtomically(path, notebookText(notebook));
  return remaining;
}

/** Reports the faults that remain, and returns whether there are none. */
export async function formatNotebooks(paths, { check = false } = {}) {
  let clean = true;
  for (const path of await findNotebooks(paths)) {
    for (const fault of await formatNotebook(path, check)) {
      console.error(fault);
      clean = false;
    }
  }
  return clean;
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const options = { check: { type: "boolean" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const clean = await formatNotebooks(positionals.length > 0 ? positionals : ["notebooks"], values);
  process.exitCode = clean ? 0 : 1;
}
