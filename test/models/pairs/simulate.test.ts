import fc from "fast-check";
import { expect, it } from "vitest";
import { pairs } from "../../../src/models/pairs/pairs.js";
import { grid } from "../../../src/network/built-ins.js";
import { idPairs, questionsWithRisks } from "./support.js";

const { network } = grid(4, 4);

it("confirms the exact values, with risks and with nodes that fail", () => {
  const samples = 1000;
  const confirms = ({ network, options }) => {
    const exact = pairs(network, options);
    const run = { ...options, method: "simulate", samples };
    const all = pairs(network, run);
    const row = pairs(network, { ...run, from: "n1" });
    for (const [a, b] of idPairs(network)) {
      const { reliability, unreliability } = exact.between(a, b);
      // Few failures are not normally distributed, so two more or fewer are allowed.
      const reach = 4 * Math.sqrt((reliability * unreliability) / samples) + 2 / samples;
      expect(Math.abs(all.between(a, b).unreliability - unreliability)).toBeLessThan(reach);
      if ([a, b].includes("n1")) expect(row.between(a, b)).toEqual(all.between(a, b));
    }
  };
  fc.assert(fc.property(questionsWithRisks({ nodes: 6, edges: 9 }), confirms), { numRuns: 25 });
});

it("has intervals that cover the exact value 95 times in 100", () => {
  const options = { edge: 0.8, node: 0.9, from: 0 };
  const exact = pairs(network, options).between(0, 15).unreliability;
  const covered = Array.from({ length: 200 }, (_, seed) => {
    const run = pairs(network, { ...options, method: "simulate", samples: 60, seed });
    const [low, high] = run.between(0, 15).unreliabilityInterval;
    return low <= exact && exact <= high;
  }).filter(Boolean);
  expect(covered.length).toBeGreaterThan(180);
  expect(covered.length).toBeLessThan(199);
});

it("takes over past the memory budget, unless the method is exact", () => {
  const options = { edge: 0.6, memory: 0.001 };
  const result = pairs(network, { ...options, samples: 500, seed: 7 });
  expect(result).toMatchObject({ method: "simulate", samples: 500, seed: 7 });
  expect(result.warnings[0]).toMatch(/This is an estimate.*memory budget/);
  expect(() => pairs(network, { ...options, method: "exact" })).toThrow(/No exact answer/);
});

it("bounds a failure that it never saw, and says so", () => {
  const result = pairs(network, { mtbf: 1e9, mttr: 1, method: "simulate", samples: 1000 });
  const [low, high] = result.between(0, 15).unavailabilityInterval;
  expect([low, high > 0.003]).toEqual([0, true]);
  expect(result.warnings).toEqual([expect.stringMatching(/^120 pairs failed in fewer than 30/)]);
});
