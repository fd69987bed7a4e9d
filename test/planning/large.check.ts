import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { chain, grid, importance, minimalCuts, planRedundancy } from "../../src/index.js";
import { qnr, qnrJson } from "../support/qnr.js";

const large = grid(30, 30);

it("finds the corners of a grid that is past the exact engine", () => {
  const top = importance(large, { edge: 0.999, samples: 3000 }).ranked().slice(0, 4);
  const { cuts, counted } = minimalCuts(large, { edge: 0.999, count: 6, samples: 200 });
  expect([counted, ...cuts.map(({ parts }) => parts.length)]).toEqual([false, 2, 2, 3, 3, 3, 3]);
  expect(top.map(({ name }) => name).sort()).toEqual([...cuts[0].parts, ...cuts[1].parts].sort());
  for (const { criticality } of top) expect(criticality).toBeCloseTo(0.5, 0.8);
});

it("confirms a design for it", () => {
  const plan = planRedundancy(large, { edge: 0.9, target: 0.999, samples: 500 });
  expect(plan).toMatchObject({ method: "simulate", feasible: true, optimal: false });
  expect(plan.unreliabilityInterval[1]).toBeLessThanOrEqual(1e-3);
  expect(plan.cost).toBeLessThan(large.network.edges.length + 12);
});

it("spreads a budget evenly over a chain whose reliability underflows", () => {
  const plan = planRedundancy(chain(20_000), { edge: 0.9, budget: 1e5, effort: 0.01 });
  expect(new Set(plan.multiplicities)).toEqual(new Set([5]));
});

it("gives the importance of one run on any threads and in shards", () => {
  const folder = mkdtempSync(join(tmpdir(), "qnr-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const words = ["reliability", "grid:4x4", "--edge", "0.9", "--importance", "--samples", "600"];
  const whole = qnrJson(...words, "--method", "simulate", "--workers", "1");
  expect(qnrJson(...words, "--method", "simulate", "--workers", "2")).toEqual(whole);
  const files = [1, 2].map((shard) => join(folder, `${shard}.json`));
  files.forEach((file, at) => qnrJson(...words, "--shard", `${at + 1}/2`, "--out", file));
  expect(qnrJson("merge", ...files)).toEqual(whole);
});

const DEVICES = "--rate 1 --price 2 --cheap-price 1 --cheap-initial 0.5 --multiplicity 2";

it.each([
  [
    "reliability grid:30x30 --edge 0.9 --signature",
    /--importance/,
    "reliability grid:30x30 --edge 0.9 --importance --samples 100",
  ],
  [
    "reliability grid:5x5 --edge 0.9 --signature --memory 0.001",
    /--memory/,
    "reliability grid:5x5 --edge 0.9 --signature --memory 10",
  ],
  [
    "reliability chain:500 --edge 0.9 --node 0.9 --signature",
    /edges alone/,
    "reliability chain:500 --edge 0.9 --signature",
  ],
  [
    "reliability bridge --edge 0.9 --signature --effort 1e-12",
    /--effort\) to 1\./,
    "reliability bridge --edge 0.9 --signature --effort 1",
  ],
  [
    "design grid:30x30 --edge 0.9 --budget 1740 --method exact",
    /simulate/,
    "design grid:30x30 --edge 0.9 --budget 1740 --method simulate --samples 100",
  ],
  [
    `devices grid:30x30 ${DEVICES}`,
    /qnr aging/,
    "aging grid:30x30 --rate 1 --multiplicity 2 --method simulate --samples 100",
  ],
  [
    `devices grid:5x5 ${DEVICES} --memory 0.001`,
    /--memory/,
    `devices grid:5x5 ${DEVICES} --memory 10`,
  ],
])("refuses %s with a way out that works", (refused, advice, followed) => {
  const { status, stderr } = qnr(...refused.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(advice)]);
  expect(qnr(...followed.split(" ")).status).toBe(0);
});
