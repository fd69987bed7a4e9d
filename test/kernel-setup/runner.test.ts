import { mkdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { findNotebooks } from "../../dist/kernel-setup/runner/batch.js";
import { withUniqueIds } from "../../dist/kernel-setup/runner/notebook.js";
import { scratchFolder, writeNotebook } from "./support.js";

test.each([
  [
    ["a", "a", "b"],
    ["a", "cell-2", "b"],
  ],
  [
    [undefined, "cell-1", "cell-1-2"],
    ["cell-1-3", "cell-1", "cell-1-2"],
  ],
  [
    ["", "two words", 7],
    ["cell-1", "cell-2", "cell-3"],
  ],
])("the cell ids %j become %j, and then stay", (ids, expected) => {
  const cells = withUniqueIds(ids.map((id) => ({ id })));
  expect(cells.map(({ id }) => id)).toEqual(expected);
  expect(withUniqueIds(cells)).toEqual(cells);
});

describe("a pattern that no shell has expanded", () => {
  const folder = scratchFolder();
  for (const name of ["a (1)/2.ipynb", "a (1)/1.ipynb", "a (1)/.hidden.ipynb", "b/1.ipynb"]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeNotebook(join(folder, name), []);
  }

  test.each([
    ["a (1)/*.ipynb", ["a (1)/1.ipynb", "a (1)/2.ipynb"]],
    ["*/1.ipynb", ["a (1)/1.ipynb", "b/1.ipynb"]],
    ["a (?)/2*", ["a (1)/2.ipynb"]],
    ["?", ["b/1.ipynb"]],
  ])("%s finds %j", async (pattern, expected) => {
    const found = await findNotebooks([join(folder, pattern)]);
    expect(found.map((path) => relative(folder, path))).toEqual(expected);
  });

  test("is refused if nothing matches", async () => {
    await expect(findNotebooks([join(folder, "c/*.ipynb")])).rejects.toThrow(/No file matches/);
  });
});
