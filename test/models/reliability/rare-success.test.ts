import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { splitIntoMeshes } from "../../../src/exact/reductions/meshes.js";
import { scanGraph, weightedGraph } from "../../../src/exact/scan.js";
import { bridge, grid, reliability } from "../../../src/index.js";
import { populationSampler } from "../../../src/models/reliability/simulate/rare-success/population.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";
import { routesWithRisks } from "../../support/systems.js";

const square = grid(6, 6);
const { edges } = square.network;
const ducts = square.withRisks({
  north: [edges[0].name, edges[1].name, edges[12].name],
  south: [edges[30].name, edges[31].name, "21"],
});

describe("a tiny reliability", () => {
  it.each([
    ["corner to corner", square, { edge: 0.01 }],
    ["between inner nodes", square.network.between(7, 28), { edge: 0.02 }],
    ["of all nodes", square.network.allTerminal(), { edge: 0.1 }],
    ["with failing nodes and risks", ducts, { edge: 0.3, node: 0.2, risk: 0.1 }],
    ["of 1e-200", bridge(), { edge: 1e-100 }],
  ])("%s is estimated within a few per cent", (_, route, options) => {
    const exact = reliability(route, options).reliability;
    const found = reliability(route, { ...options, method: "simulate", samples: 8000 });
    expect(Math.abs(found.reliability - exact)).toBeLessThan(4 * found.standardError);
    expect(found.standardError / exact).toBeLessThan(0.05);
    expect(found.interval[0]).toBeGreaterThan(0);
    expect(found.warnings).toEqual([]);
  });

  it("has an interval that covers it", () => {
    const route = grid(4, 4).network.allTerminal();
    const exact = reliability(route, { edge: 0.2 }).reliability;
    const covering = Array.from({ length: 100 }, (_, seed) => {
      const options = { edge: 0.2, method: "simulate", samples: 600, seed };
      const [low, high] = reliability(route, options).interval;
      return low <= exact && exact <= high;
    });
    expect(covering.filter(Boolean).length).toBeGreaterThanOrEqual(89);
  });

  it("is estimated without bias even by a population of three", () => {
    const chance = fc.constantFrom(0.15, 0.4, 0.8).map((works) => ({ works, fails: 1 - works }));
    const cases = routesWithRisks({ nodes: 5, edges: 9 }).chain((route) =>
      fc.tuple(fc.constant(route), fc.tuple(...route.parts.map(() => chance))),
    );
    const property = fc.property(cases, ([route, chances]) => {
      for (const mesh of splitIntoMeshes(weightedGraph(route, chances))?.graphs ?? []) {
        const estimate = populationSampler(mesh, 3);
        const random = randomStream(1);
        const draws = Array.from({ length: 1500 }, () => estimate(random));
        const mean = draws.reduce((sum, draw) => sum + draw, 0) / draws.length;
        const error = Math.hypot(...draws.map((draw) => draw - mean)) / draws.length;
        expect(Math.abs(mean - scanGraph(mesh, 64).works)).toBeLessThan(5 * error + 1e-12);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});
