import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { expectClose } from "../support/close.js";
import { QNR, qnr, qnrJson } from "../support/qnr.js";

it("prints JSON at full precision, and reads fractions", () => {
  const result = qnrJson("reliability", "bridge", "--edge", "9/10");
  expect(result.method).toBe("exact");
  expectClose(result.reliability, 0.97848);
  expectClose(result.unreliability, 0.02152);
});

it("never prints nearly 1 as 1", () => {
  const { stdout } = qnr("reliability", "complete:6", "--all", "--edge-failure", "1e-9");
  expect(stdout).toMatch(/^reliability +1 − 6e-45$/m);
});

it("keeps every typed digit of a chance", () => {
  const result = qnrJson("reliability", "chain:1", "--edge", "0.99999999999999999999");
  expectClose(result.unreliability, 1e-20);
});

it.each([
  ["reliability bridge --edge 1.2", "1.2"],
  ["reliability bridge --edge -0.5", "-0.5"],
  ["reliability bridge --edge 1/0", "1/0"],
  ["reliability bridge --edge", "needs a value"],
  ["reliability bridge --egde 0.9", "--edge"],
  ["reliability bridge --edge 0.9 --edge-failure 0.1", "exclude"],
  ["reliability bridge --edge 0.9 --edge 0.8", "more than once"],
  ["reliability bridge --edge 0.9 --to Delf", '"Delft"'],
  ["reliability bridge --edge 0.9 --to Delft", "twice"],
  ["reliability bridge chain:3", "one too many"],
  ["reliability grid:3 --edge 0.9", "grid:3x4"],
  ["reliability chain:1e9 --edge 0.9", "limit"],
  ["reliability grid:30x30 --edge 0.9 --method exact", "Simulate"],
  ["reliabilty", '"reliability"'],
])("refuses %s with exit code 2 and no stack", (line, cause) => {
  const { status, stdout, stderr } = qnr(...line.split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it("reports progress on long work, and stops at an interrupt", async () => {
  const child = spawn(process.execPath, [QNR, "reliability", "grid:13x200", "--edge", "0.9"]);
  const [progress] = await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(String(progress)).toMatch(/Exact reliability: \d+ %/);
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
});

it("names the row of an empty cell, and keeps the reader's hints when it fails", () => {
  const folder = mkdtempSync(join(tmpdir(), "qnr-"));
  const file = join(folder, "edges.csv");
  writeFileSync(file, "source,target,reliability\nA,B,0.9\nB,C,\nC,C,0.5\n");
  const { status, stderr } = qnr("reliability", file, "--all");
  rmSync(folder, { recursive: true });
  expect(status).toBe(2);
  expect(stderr).toMatch(/self loop.*"B–C" \(line 3\) has no reliability/s);
});

it("warns of a reader's option on a built-in", () => {
  const { stderr } = qnr("reliability", "bridge", "--edge", "0.9", "--nodes", "nodes.csv");
  expect(stderr).toContain("--nodes has no effect");
});
