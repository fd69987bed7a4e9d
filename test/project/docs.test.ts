import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { pageWithTable } from "../../scripts/attribute-table.js";
import {
  agreesWith,
  codeOf,
  commentedStatements,
  PAGES,
  QUOTES_VALUE,
  read,
  ROOT,
  tokensOf,
  TOPICS,
} from "./manual.js";

describe.each(PAGES)("%s", (page) => {
  it("links only to files that exist", () => {
    const targets = tokensOf(page).flatMap(({ href }) =>
      href && !/^(\w+:|#)/.test(href) ? [href.split("#")[0]] : [],
    );
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  it("quotes values only where the check of its examples compares them", () => {
    const unchecked = codeOf(page, "ts")
      .flatMap(commentedStatements)
      .filter(({ comment, start }) =>
        QUOTES_VALUE.test(comment) ? start === undefined : /\d\.\d/.test(comment),
      );
    expect(unchecked.map(({ comment }) => comment)).toEqual([]);
  });
});

it("lists every page in the README", () => {
  expect(TOPICS.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

it("keeps the table of attributes current; `npm run docs` rewrites it", async () => {
  expect(read("docs/files.md")).toContain("| `repair time`");
  expect(read("docs/files.md")).toBe(await pageWithTable());
});

it.each([
  ["0.641639", 0.6416391, 0.641638],
  ["8, at the start", 8, 8.1],
  ["2e-18", 2.000001e-18, 3e-18],
  [
    "{ cutoff: 148, rate: 5.7178 }, in steps",
    { cutoff: 148, rate: 5.71781 },
    { cutoff: 148, rate: 5.72 },
  ],
  ['"perfect"', "perfect", "cheap"],
  ["2*e^2 + e", "2*e^2 + e", "2*e^2"],
])("compares the comment %j with a value", (comment, right, wrong) => {
  const agrees = (json) => agreesWith(comment, { json, text: String(json) });
  expect([agrees(right), agrees(wrong)]).toEqual([true, false]);
});
