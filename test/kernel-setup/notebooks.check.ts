import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../dist/kernel-setup/paths.js";
import { executeNotebook } from "../../dist/kernel-setup/runner/execute.js";
import { readNotebook } from "../../dist/kernel-setup/runner/notebook.js";
import { staleness } from "../../dist/kernel-setup/runner/stale.js";
import { NOTEBOOKS } from "./support.js";

const folder = join(PACKAGE_ROOT, "notebooks");

describe.concurrent.each(NOTEBOOKS)("%s", (name) => {
  const path = join(folder, name);

  test("runs, and gives the outputs that it stores", async () => {
    const stored = await readNotebook(path);
    const { notebook, failure } = await executeNotebook(stored, folder);
    expect(failure).toBeUndefined();
    expect(staleness(stored, notebook), `npm run refresh notebooks/${name}`).toEqual([]);
  });
});
