import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../dist/kernel-setup/paths.js";
import { NOTEBOOKS } from "./support.js";

const folder = join(PACKAGE_ROOT, "notebooks");

test("the cells marked for the gallery are the 19 figures of docs/papers.md", () => {
  const sections = readFileSync(join(PACKAGE_ROOT, "docs/papers.md"), "utf8").split(/^## /m);
  const listed = sections.flatMap((section) => {
    const rows = section.matchAll(/^\| (\d+) +\| (.*?) +\| .*?notebooks\/(.*?)\)/gm);
    const paper = section.split("\n")[0];
    return [...rows].map(([, number, title, name]) => [paper, number, title, name].join(" | "));
  });
  const marked = NOTEBOOKS.flatMap((name) => {
    const { cells } = JSON.parse(readFileSync(join(folder, name), "utf8"));
    const figures = cells.flatMap(({ metadata }) => metadata.qnr?.figure ?? []);
    return figures.map(({ paper, number, title }) => [paper, number, title, name].join(" | "));
  });
  expect(listed).toHaveLength(19);
  expect(marked.sort()).toEqual(listed.sort());
});

describe.each(NOTEBOOKS)("%s", (name) => {
  const path = join(folder, name);

  test("is under 1 MB, and names no folder of the machine that ran it", () => {
    const content = readFileSync(path);
    expect(content.length).toBeLessThan(1_000_000);
    const text = String(content).replace(/"image\/png": ".*"/g, "");
    for (const local of [PACKAGE_ROOT, `${homedir()}/`]) expect(text).not.toContain(local);
  });
});
