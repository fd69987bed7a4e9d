import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { expectClose, expectConfirms } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const words = (text) => text.split(" ");
const PAPER = words("--fidelity 0.6 --repair-rate 0.1 --schedule-rate 1 --duration sqrt");
const folder = mkdtempSync(join(tmpdir(), "purify-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("finds the best rounds of a link", () => {
  const { best, points, atLimit } = qnrJson(
    "purify",
    ...words("--fidelity 0.7 --repair-rate 1/20 --schedule-rate 2 --duration sqrt --success 0.8"),
  );
  expect([best.rounds, points.length, atLimit]).toEqual([10, 31, false]);
  expectClose(best.downtime, 0.8978094027081083);
  expectClose(points[0].downtime, 0.9149392423159399);
  expectClose(points[5].fidelity, 0.883680231125948);
});

test("says in words that the footnote's link has no optimum in the range", () => {
  const { stdout, stderr } = qnr(
    "purify",
    ...PAPER,
    ...words("--decay infidelity --max-rounds 120 --times 1"),
  );
  expect(stdout).toMatch(/others may be better[^]*fidelity +1 − [^]*After a fresh start/);
  expect(stderr).toMatch(/120 rounds is the end of the range/);
});

test("reads each edge's link from a file", () => {
  const file = join(folder, "links.csv");
  writeFileSync(file, "source,target,repair_rate,fidelity\nA,B,0.15,\nB,C,1,0.6\nC,D,,\n");
  const { best, perEdge } = qnrJson("purify", file, ...words("--from A --to D"), ...PAPER);
  expect(perEdge.edges.map((edge) => edge.rounds)).toEqual([12, 0, 14]);
  expectClose(
    perEdge.availability,
    (1 - 0.7790358703956769) * (1 - 0.390625) * (1 - 0.8239859024046008),
  );
  expect(best.availability).toBeLessThan(perEdge.availability);
});

test("holds a network to a minimum fidelity, or says that it cannot", () => {
  const line = ["purify", "bridge", ...PAPER, ...words("--part a=0.9,2 --min-fidelity 0.99")];
  const { best, points } = qnrJson(...line);
  expect(best.fidelity).toBeGreaterThanOrEqual(0.99);
  expect(points[best.rounds - 1].fidelity).toBeLessThan(0.99);
  expect(qnrJson(...line, "--max-rounds", "3")).toMatchObject({ best: null, perEdge: null });
});

test("simulates what it computes, whole or in shards", () => {
  const line = [
    "purify",
    "chain:2",
    ...PAPER,
    ...words("--rounds 2 --success recursion --times 1,4"),
  ];
  const simulate = [...line, ...words("--method simulate --samples 1000")];
  const [exact, run] = [qnrJson(...line), qnrJson(...simulate)];
  expectConfirms({ ...run, value: run.downtime }, exact.downtime);
  expectConfirms(
    { ...run.transient[1], value: run.transient[1].downtime },
    exact.transient[1].downtime,
  );
  const shards = [1, 2].map(
    (at) => qnrJson(...simulate, "--shard", `${at}/2`, "--out", join(folder, `${at}.json`)).file,
  );
  expect(qnrJson("merge", ...shards)).toEqual(run);
});

test("warns of a low fidelity and of idle options", () => {
  const { status, stderr } = qnr(
    "purify",
    ...words(
      "--fidelity 0.5 --repair-rate 1 --schedule-rate 1 --rounds 0 --max-rounds 3 --seed 2 --node 0.9",
    ),
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /--node has no effect[^]*cannot raise[^]*--max-rounds has no[^]*--seed has no/,
  );
});

test.each([
  [
    "--fidelity 1.5 --repair-rate 1 --schedule-rate 1",
    /--fidelity is 1.5, but it must be a number above 0 and at most 1/,
  ],
  ["--fidelity 0.6 --repair-rate -1 --schedule-rate 1", /repair rate is -1/],
  ["--fidelity 0.6 --repair-rate 1", /--schedule-rate is missing/],
])("refuses %s", (line, message) => {
  const { status, stderr } = qnr("purify", ...words(line));
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
