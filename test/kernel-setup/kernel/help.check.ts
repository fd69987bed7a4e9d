import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { exampleOf, questions } from "../../../dist/kernel-setup/kernel/help/manual.js";
import * as library from "../../../dist/src/index.js";
import { scratchFolder, startKernel } from "../support.js";

const folder = scratchFolder();
let kernel;
beforeAll(async () => {
  cpSync("examples", join(folder, "examples"), { recursive: true });
  kernel = await startKernel(folder);
});
afterAll(() => kernel.stop());

test("every public name has help", async () => {
  for (const name of Object.keys(library)) {
    expect(await kernel.value(`help(${name})`)).toMatch(new RegExp(`^(class )?${name}\\b`));
  }
});

test("every example declares all that it needs", async () => {
  const examples = new Set(Object.keys(library).flatMap((name) => exampleOf(name)?.code ?? []));
  expect(examples.size).toBeGreaterThan(20);
  // The manual's own check runs them. In a function, one is compiled and leaves no name behind.
  for (const code of examples) await kernel.value(`void async function () {\n${code}\n}`);
});

test("every question of the guide is answered by a function with an example", () => {
  const calls = questions().flatMap((question) => question.calls);
  expect(calls).toContain("keyRate");
  expect(calls.filter((name) => !(name in library) || !exampleOf(name))).toEqual([]);
});
