import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../dist/kernel-setup/paths.js";
import { executeNotebook } from "../../dist/kernel-setup/runner/execute.js";
import { joined, readNotebook } from "../../dist/kernel-setup/runner/notebook.js";
import { staleness } from "../../dist/kernel-setup/runner/stale.js";
import { code, NOTEBOOKS, scratchFolder, writeNotebook } from "./support.js";

const folder = join(PACKAGE_ROOT, "notebooks");

const scratch = scratchFolder();

test("the formatter lays cells out at 88 columns, and its check names those that are not", async () => {
  const format = (...words) =>
    spawnSync(process.execPath, ["scripts/format-notebooks.js", ...words], { encoding: "utf8" });
  const wide = `const list = [${"firstValue, ".repeat(6)}last];`;
  const path = writeNotebook(join(scratch, "wide.ipynb"), [code("fine;"), code(wide)]);
  expect(format("--check", path)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^[^\n]*cell 2 is not formatted[^\n]*\n$/),
  });
  expect(format(path).status).toBe(0);
  expect(joined((await readNotebook(path)).cells[1].source)).toMatch(/^const list = \[\n/);
  expect(format("--check", path).status).toBe(0);

  writeNotebook(path, [code(`// ${"long ".repeat(20)}`), code("const = 1")]);
  expect(format(path)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cell 1 has a line of more than 88[^]*cell 2 is not TypeScript/),
  });
});

describe.concurrent.each(NOTEBOOKS)("%s", (name) => {
  const path = join(folder, name);

  test("runs, and gives the outputs that it stores", async () => {
    const stored = await readNotebook(path);
    const { notebook, failure } = await executeNotebook(stored, folder);
    expect(failure).toBeUndefined();
    expect(staleness(stored, notebook), `npm run refresh notebooks/${name}`).toEqual([]);
  });
});
