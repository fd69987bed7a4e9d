import fc from "fast-check";
import { expect, it } from "vitest";
import {
  bridge,
  costCurve,
  grid,
  importance,
  kOutOfN,
  minimalCuts,
  planRedundancy,
  reliability,
} from "../../src/index.js";
import { shapeOf, structureFunction } from "../../src/network/shape.js";
import { MEASURES } from "../../src/planning/ranking.js";
import { judgeOf } from "../../src/planning/simulate/critical-parts.js";
import { blockDiagrams, routes, routesWithRisks } from "../support/systems.js";

const simulate = { method: "simulate" } as const;
const risky = grid(3, 4).withRisks({ duct: ["e1", "e2"], river: ["e5", "e9", "6"] });
const within = (value, [low, high]) => low <= value && value <= high;

it("finds the parts that are critical in a state, as flipping each does", () => {
  const states = fc
    .oneof(routes({ nodes: 7, edges: 11 }), routesWithRisks({ edges: 9 }), blockDiagrams())
    .chain((system) =>
      fc.tuple(
        fc.constant(system),
        fc.tuple(...system.parts.map(() => fc.constantFrom(0, 1, 1, 1, 1))),
      ),
    );
  fc.assert(
    fc.property(states, ([system, state]) => {
      const works = structureFunction(system);
      const parts = [...state.keys()];
      const failed = parts.filter((part) => !state[part]);
      const verdict = judgeOf(shapeOf(system))(Uint8Array.from(state), failed);
      expect(verdict.works).toBe(works(state));
      expect(verdict.critical.toSorted((a, b) => a - b)).toEqual(
        parts.filter((part) => works(state.with(part, 1)) && !works(state.with(part, 0))),
      );
    }),
    { numRuns: 500 },
  );
});

it.each([
  ["common failures", risky, { edge: 0.6, node: 0.9, risk: 0.9 }],
  ["rare failures", risky, { edge: { fails: 1e-9 }, risk: { fails: 1e-17 } }],
  ["all nodes", risky.network.allTerminal(), { edge: 0.99, risk: 0.9999 }],
  ["a block diagram", kOutOfN(2, "a", "b", "c", "d"), { edge: 0.7 }],
])("covers the exact importances with its intervals: %s", (_, system, options) => {
  const exact = importance(system, options).ranked();
  const covered = [1, 2, 3, 4].flatMap((seed) => {
    const estimate = importance(system, { ...options, ...simulate, samples: 4000, seed });
    const [low, high] = estimate.part(exact[0].name).intervals.criticality;
    expect(high - low).toBeLessThan(0.3 * exact[0].criticality);
    return exact.flatMap((part) => {
      const { intervals, ...values } = estimate.part(part.name);
      const defined = MEASURES.filter((measure) => values[measure] !== null);
      expect(defined.every((measure) => within(values[measure], intervals[measure]))).toBe(true);
      return defined.map((measure) => within(part[measure], intervals[measure]));
    });
  });
  expect(covered.filter(Boolean).length / covered.length).toBeGreaterThan(0.88);
});

it("estimates past the budget, says so, and repeats itself", () => {
  const options = { edge: 0.9, memory: 0.001, samples: 500 };
  const [first, again, other] = [1, 1, 2].map((seed) =>
    importance(grid(4, 4), { ...options, seed }),
  );
  expect(first).toMatchObject({ method: "simulate", samples: 500, seed: 1 });
  expect(first.warnings[0]).toMatch(/This is an estimate/);
  expect(first.table().columns).toContain("criticality high");
  expect(again.edges).toEqual(first.edges);
  expect(other.edges).not.toEqual(first.edges);
  expect(() => importance(grid(4, 4), { ...options, method: "exact" })).toThrow(/No exact answer/);
  expect(importance(bridge(), { edge: 0.9, seed: 2 }).warnings.join()).toMatch(/"seed" has no/);
});

it("gives the share of a cut an interval", () => {
  const options = { edge: 0.9, risk: 0.99, count: 1 };
  const [cut] = minimalCuts(risky, { ...options, ...simulate, samples: 300 }).cuts;
  expect(within(minimalCuts(risky, options).cuts[0].share, cut.shareInterval)).toBe(true);
});

it("designs by simulation near the optimum, and never calls that proved", () => {
  const options = { edge: 0.8, risk: { fails: 1e-5 } };
  const sampled = { ...options, ...simulate, samples: 300 };
  const plan = planRedundancy(risky, { ...sampled, target: 0.9999 });
  expect(plan).toMatchObject({ method: "simulate", optimal: false, feasible: true, seed: 1 });
  expect(plan.unreliabilityInterval[1]).toBeLessThanOrEqual(1e-4);
  expect(reliability(plan.system, options).unreliability).toBeLessThan(1e-4);
  const best = planRedundancy(risky, { ...options, target: 0.9999, effort: 0.02 });
  expect(plan.cost).toBeLessThanOrEqual(1.05 * best.cost);

  const curve = costCurve(risky, { ...sampled, budget: 37, points: 3 });
  expect(curve).toMatchObject({ method: "simulate", optimal: false, complete: false });
  expect(curve.table().column("cost")).toEqual([17, 27, 37]);
  const richest = planRedundancy(risky, { ...options, budget: 37, effort: 0.02 });
  expect(curve.plans[2].unreliability).toBeLessThan(1.5 * richest.unreliability);

  const capped = planRedundancy(risky, { ...sampled, target: 0.999999 });
  expect(capped).toMatchObject({ feasible: false, cappedBy: ["duct"] });
});
