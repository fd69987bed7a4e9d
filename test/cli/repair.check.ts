import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { expectClose, expectConfirms } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-repair-"));
afterAll(() => rmSync(folder, { recursive: true }));

const paper = [
  "repair",
  "delft-groningen",
  "--break",
  "0.1",
  "--repair-time",
  "7",
  "--multiplicity",
  "3",
];

test("reports the paper's measures and answers questions", () => {
  const json = qnrJson(...paper, "--pattern", "-", "--given=--", "--lags", "2", "--previous", "up");
  expectClose(json.availability, 0.9025509955188058);
  expectClose(json.cor12, 0.5974625313442365);
  expectClose(json.c3, 0.02337529429375253);
  expectClose(json.d3, 0.0010496624316861897, 1e-9);
  expectClose(
    json.probability,
    0.037517612868416594 / (0.037517612868416594 + 0.024527136000743043),
  );
  expect(json.correlations).toEqual([{ lag: 2, correlation: json.cor13 }]);
  expect(json.workingConnections).toHaveLength(24);
  expect(Object.keys(json.patterns)).toHaveLength(8);
});

test("reads attributes from a file, and values of nodes and single parts from options", () => {
  const file = join(folder, "line.csv");
  writeFileSync(file, "source,target,break_probability,repair_time\nA,B,1/5,5\nB,C,,\n");
  const words = ["--from", "A", "--to", "C", "--break", "1/2", "--repair-time", "1"];
  const json = qnrJson("repair", file, ...words, "--node-break", "1/4", "--part", "C=1/2,2");
  expectClose(json.availability, (4 / 9) * (1 / 2) * (3 / 4) * (1 / 3));
});

test("gives the reason for an undefined correlation", () => {
  const words = ["repair", "bridge", "--break", "0", "--repair-time", "3"];
  expect(qnrJson(...words)).toMatchObject({
    cor12: null,
    undefinedReason: "the system never fails",
  });
  expect(qnr(...words).stdout).toMatch(/Cor\(t₁, t₂\) +undefined: the system never fails/);
});

const large = ["repair", "grid:5x5", "--break", "1e-6", "--repair-time", "3", "--memory", "2"];

test("estimates what does not fit, and says which values those are", () => {
  const { stdout, stderr } = qnr(...large, "--samples", "500");
  expect(stdout).toMatch(/\nmean outage length \(steps\) +\S+ +exact\n/);
  expect(stdout).toMatch(/\nP\(-\+-\) +\S+ +\S+ to \S+\n/);
  expect(stdout).toMatch(/\nP\(\+\+\+\) +1 − \S+ +1 − \(\S+ to \S+\)\n/);
  expect(stderr).toMatch(/Some measures are estimates/);
  expect(stderr).not.toMatch(/Mark fewer/);
});

test("with --method exact, answers a short pattern where three steps do not fit", () => {
  const { stdout, stderr } = qnr(...large, "--method", "exact", "--pattern=+-", "--json");
  const json = JSON.parse(stdout);
  expect(json).toMatchObject({ probability: json.outageFrequency, d3: null, patterns: null });
  expect(stderr).toMatch(/left out/);
});

test("simulates, whole or in shards", () => {
  const words = [...paper, "--method", "simulate", "--samples", "20000", "--pattern=+*-"];
  const whole = qnrJson(...words);
  expectConfirms({ value: whole.cor12, standardError: whole.standardErrors.cor12 }, 0.59746);
  const files = [1, 2].map((shard) => join(folder, `${shard}.json`));
  files.forEach((file, at) => qnr(...words, "--shard", `${at + 1}/2`, "--out", file));
  expect(qnrJson("merge", ...files)).toEqual(whole);
});

test.each([
  [["--pattern=+?"], /"\?" at position 2/],
  [["--part", "f"], /NAME=P/],
  [["--given=+"], /--pattern is missing/],
])("refuses %j", (words, message) => {
  expect(qnr(...paper, ...words)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("prints a chance near 1 by its complement", () => {
  const block = ["repair", "chain:1", "--repair-time", "1", "--multiplicity", "2", "--break"];
  const rare = qnr(...block, "1e-12", "--pattern=+*+", "--given=+").stdout;
  expect(rare).toMatch(/P\(\+\*\+ \| before: \+\) +1 − 2e-24\n/);
  expect(rare).toMatch(/P\(\+\+\+\) +1 − 3e-24\n/);
  const broken = qnr(...block, "0.999999999999", "--pattern=--").stdout;
  expect(broken).toMatch(/unavailability +1 − 2e-12\n/);
  expect(broken).toMatch(/P\(--\) +1 − 4e-12\n/);
});

test("refuses three steps before it works on two", () => {
  const words = ["grid:8x8", "--break", "0.1", "--repair-time", "3", "--method", "exact"];
  const { status, stderr } = qnr("repair", ...words);
  expect(status).toBe(2);
  expect(stderr).toMatch(/window of 3 observed steps/);
});
