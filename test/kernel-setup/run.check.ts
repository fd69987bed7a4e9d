import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { QNR, qnr } from "../support/qnr.js";
import { code, markdown, scratchFolder, writeNotebook } from "./support.js";

const folder = scratchFolder();
const at = (...names) => join(folder, ...names);
const read = (path) => readFileSync(path, "utf8");

test("runs each notebook in its own folder, and writes them and a page even if some fail", () => {
  mkdirSync(at("three"));
  writeFileSync(at("three", "data.txt"), "from beside the notebook");
  writeNotebook(at("three", "a.ipynb"), [
    markdown("# Good"),
    code('require("node:fs").readFileSync("data.txt", "utf8")'),
    code("chain(0)", ["raises-exception"]),
    code('const slot = require("tslab").newDisplay(); slot.text("old"); slot.text("new")'),
  ]);
  writeNotebook(at("three", "b.ipynb"), [code('throw new Error("broken")'), code("1")]);
  writeNotebook(at("three", "c.ipynb"), [code("process.exit(7)")]);

  const { status, stdout, stderr } = qnr("run", at("three"), "--out", at("out"), "--json");
  expect(status).toBe(1);
  expect(stderr).toContain("[3/3]");
  expect(JSON.parse(stdout).notebooks.map(({ failure }) => failure)).toEqual([
    undefined,
    { cell: 1, message: "Error: broken" },
    { cell: 1, message: "KernelDied: The kernel ended with code 7." },
  ]);
  const [good, bad] = ["a", "b"].map((name) => JSON.parse(read(at("out", `${name}.ipynb`))));
  expect(good.cells.map((cell) => cell.execution_count)).toEqual([undefined, 1, 2, 3]);
  expect(good.cells[3].outputs).toEqual([
    { output_type: "display_data", data: { "text/plain": ["new"] }, metadata: {} },
  ]);
  expect(bad.cells[1]).toMatchObject({ execution_count: null, outputs: [] });
  expect(read(at("out", "index.html"))).toMatch(/from beside the notebook[^]*Error: broken/);
});

test("refreshes in place to the same bytes, and finds an output that went stale", () => {
  const path = writeNotebook(at("stored.ipynb"), [
    code("6 * 7"),
    code("Math.random()", ["output-varies"]),
  ]);
  expect(qnr("run", path, "--in-place").status).toBe(0);
  const first = read(path);
  writeFileSync(path, first.replace('"42"', '"43"'));
  const check = qnr("run", path, "--check");
  expect([check.status, check.stdout]).toEqual([1, expect.stringContaining('"43" is now "42"')]);
  qnr("run", path, "--in-place");
  expect(read(path)).toBe(first);
});

test("leaves a cell tagged skip-execution as it is, and gives copied cells their own ids", () => {
  const outputs = [{ name: "stdout", output_type: "stream", text: ["by hand\n"] }];
  const skipped = { ...code("throw 1", ["skip-execution"]), outputs, execution_count: 9 };
  const cells = [skipped, code("2")].map((cell) => ({ ...cell, id: "copied" }));
  const path = writeNotebook(at("skips.ipynb"), cells);
  expect(qnr("run", at("sk*.ipynb"), "--in-place").status).toBe(0);
  expect(JSON.parse(read(path)).cells).toMatchObject([
    { id: "copied", execution_count: 9, outputs },
    { id: "cell-2", execution_count: 1, outputs: [{ data: { "text/plain": ["2"] } }] },
  ]);
});

describe("bad input", () => {
  mkdirSync(at("empty"));
  const fine = writeNotebook(at("fine.ipynb"), []);
  const file = (name, text) => (writeFileSync(at(name), text), at(name));
  const python = '{"nbformat":4,"cells":[],"metadata":{"kernelspec":{"language":"python"}}}';
  test.each([
    [[], /Name a notebook/],
    [[at("missing.ipynb"), "--check"], /missing\.ipynb.*no such file/],
    [[at("empty")], /has no notebook/],
    [[file("text.ipynb", "hello"), "--check"], /not JSON/],
    [[file("null.ipynb", "null"), "--check"], /format 4/],
    [[file("cell.ipynb", '{"nbformat":4,"cells":[{}]}'), "--check"], /cell 1 has no/],
    [[file("python.ipynb", python), "--check"], /in python/],
    [[fine, "--out", folder], /would overwrite/],
    [[fine, at("empty", "fine.ipynb")], /have one name/],
    [[fine, "--jobs", "0"], /--jobs/],
  ])("case %# is refused, with its cause", (words, message) => {
    expect(qnr("run", ...words)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // Where nobody collects an orphan, it stays listed as a zombie.
    return !existsSync("/proc/self") || !/\) Z/.test(read(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

test.each(["SIGINT", "SIGKILL"])(
  "after %s, no busy kernel, child or key is left",
  async (signal) => {
    const temporary = at(`temporary-${signal}`);
    mkdirSync(temporary);
    const path = writeNotebook(at(`${signal}.ipynb`), [
      code(`const child = require("node:child_process").spawn("sleep", ["600"]);
      require("node:fs").writeFileSync("${signal}", JSON.stringify([process.pid, child.pid]));
      for (;;);`),
    ]);
    const env = { ...process.env, TMPDIR: temporary };
    const runner = spawn(process.execPath, [QNR, "run", path, "--check"], { env, stdio: "ignore" });
    const patience = { timeout: 120_000 };
    const pids = await vi.waitFor(() => JSON.parse(read(at(signal))), patience);
    expect(pids.map(isRunning)).toEqual([true, true]);
    runner.kill(signal);
    await once(runner, "exit");
    await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), patience);
    expect(readdirSync(temporary)).toEqual([]);
  },
);
