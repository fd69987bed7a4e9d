import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bridge, formula, importance, save, Table } from "../../src/index.js";
import { scratchFolder } from "../kernel-setup/support.js";

const folder = scratchFolder();

async function saved(value) {
  await save(value, join(folder, "saved.tex"));
  return readFileSync(join(folder, "saved.tex"), "utf8");
}

test("a formula saves as a displayed equation that pdfTeX can set", async () => {
  expect(await saved(formula("τcoh^2"))).toBe("\\[\n{{\\tau}\\text{coh}}^{2}\n\\]\n");
  expect(formula("東").toLatex()).toBe("{\\text{[U+6771]}}");
});

test("a table saves as a tabular in which text stays text", async () => {
  const lines = (await saved(new Table([{ name: "[a] 5% & b", fails: 1.5e-12 }]))).split("\n");
  expect(lines[0]).toBe("\\begin{tabular}{lr}");
  expect(lines[4]).toBe(String.raw`  {}[a] 5$\%$ $\&$ b & $1.5 \times 10^{-12}$ \\`);
});

test("a table is headed in words, as it is displayed", async () => {
  expect(await saved(importance(bridge(), { edge: 0.9 }))).toContain("risk achievement worth");
});
