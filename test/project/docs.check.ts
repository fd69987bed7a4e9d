// The examples of the manual run as a reader would run them: TypeScript on the kernel, which also
// checks its types, and commands in a shell. Each page gets a scratch folder with the examples.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { it } from "vitest";
import { scratchFolder, startKernel } from "../kernel-setup/support.js";
import { QNR } from "../support/qnr.js";
import {
  agreesWith,
  codeOf,
  commentedStatements,
  PAGES,
  QUOTES_VALUE,
  read,
  ROOT,
} from "./manual.js";

const scratch = scratchFolder();
const run = (command, words, cwd) =>
  promisify(execFile)(command, words, {
    cwd,
    env: { ...process.env, NODE: process.execPath, QNR },
  });

const RECORDER = `
  const recorded: object[] = [];
  function record<Value>(json: Value): Value {
    recorded.push({ json, text: String(json) });
    return json;
  }`;

/** Runs the cells, and returns each comment that quotes a value beside the value itself. */
async function runCells(cells, folder) {
  const kernel = await startKernel(folder);
  try {
    await kernel.value(RECORDER);
    const comments = [];
    for (const cell of cells) {
      const quoting = commentedStatements(cell).filter(({ comment }) => QUOTES_VALUE.test(comment));
      const wrap = (text, { start, end }) =>
        `${text.slice(0, start)}record(${text.slice(start, end)})${text.slice(end)}`;
      await kernel.value(quoting.reduceRight(wrap, cell));
      comments.push(...quoting.map(({ comment }) => comment));
    }
    const values = JSON.parse(await kernel.value("console.log(JSON.stringify(recorded))"));
    return comments.map((comment, at) => ({ comment, value: values[at] }));
  } finally {
    kernel.stop();
  }
}

for (const page of PAGES) {
  const cells = codeOf(page, "ts");
  const commands = codeOf(page, "sh")
    .flatMap((text) => text.replaceAll("\\\n", "").split("\n"))
    .filter((line) => /^(npx )?qnr /.test(line));
  if (cells.length + commands.length === 0) continue;

  it.concurrent(
    `${page} has examples that run, and give the values that they quote`,
    async ({ expect }) => {
      const folder = mkdtempSync(join(scratch, "page-"));
      cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
      const quoted = cells.length > 0 ? await runCells(cells, folder) : [];
      expect(quoted.filter(({ comment, value }) => !agreesWith(comment, value))).toEqual([]);
      for (const line of commands) {
        await run("sh", ["-c", line.replace(/^(npx )?qnr/, '"$NODE" "$QNR"')], folder);
      }
    },
  );
}

it("keeps the API reference current; `npm run docs` rewrites it", async ({ expect }) => {
  await run(
    process.execPath,
    [join(ROOT, "node_modules/typedoc/bin/typedoc"), "--out", scratch],
    ROOT,
  );
  expect(readFileSync(join(scratch, "api.md"), "utf8")).toBe(read("docs/api.md"));
});
