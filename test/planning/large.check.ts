import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { chain, grid, importance, kOutOfN, minimalCuts, planRedundancy } from "../../src/index.js";
import { qnrJson } from "../support/qnr.js";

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

it.each([
  ["cuts", (system, options) => minimalCuts(system, { ...options, count: 3 })],
  ["a plan", (system, options) => planRedundancy(system, { ...options, target: 0.99 })],
])("refuses %s of a block diagram past the budget, with ways out that work", (_, ask) => {
  const voting = kOutOfN(20, ...Array.from({ length: 40 }, (__, at) => `p${at}`));
  const tight = { edge: 0.7, memory: 0.001 };
  expect(() => ask(voting, tight)).toThrow(/"memory".*Importance/);
  expect(importance(voting, { ...tight, samples: 200 }).method).toBe("simulate");
  // This comes last, since a diagram that was built is kept whatever the budget.
  expect(ask(voting, { ...tight, memory: 10 }).method).toBe("exact");
});
