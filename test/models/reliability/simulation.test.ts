import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { kOutOfN, series } from "../../../src/network/block-diagram.js";
import { bridge, complete, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { expectClose } from "../../support/close.js";
import { enumerate, routes, routesWithRisks, withChances } from "../../support/systems.js";

/** A grid whose left and right sides are each tied to a terminal: its smallest cuts are long. */
function sideToSide(size) {
  const edges = grid(size, size).network.edges.map(({ source, target }) => ({ source, target }));
  for (let row = 0; row < size; row++) {
    edges.push({ source: "left", target: String(row * size), reliability: 1 });
    edges.push({ source: "right", target: String(row * size + size - 1), reliability: 1 });
  }
  return new Network({ edges }).between("left", "right");
}

/** Every third edge shares a duct with the next but one. */
function inDucts(route) {
  const names = route.network.edges.map(({ name }) => name);
  const ducts = names.slice(2).map((name, at) => [`duct ${at}`, [names[at], name]]);
  return route.withRisks(Object.fromEntries(ducts.filter((_, at) => at % 3 === 0)));
}

const rare = { fails: 1e-6 };
const uneven = (part) => ({ fails: 10 ** -(2 + (Number(part.name.slice(1)) % 5)) });

describe("the 95 % interval", () => {
  it.each([
    ["common failures", grid(4, 4), { edge: 0.6 }],
    ["rare failures", grid(5, 5), { edge: rare }],
    ["rare failures, all terminals", grid(4, 4).network.allTerminal(), { edge: rare }],
    ["rare failures of edges and nodes", grid(4, 4), { edge: rare, node: rare }],
    ["uneven edges", grid(4, 5).network.connecting([0, 7, 19]), { edge: uneven }],
    ["long cuts", sideToSide(5), { edge: { fails: 1e-3 } }],
    ["rare shared risks", inDucts(grid(4, 4)), { edge: rare, risk: { fails: 1e-8 } }],
    ["a dense network", complete(6), { edge: 0.99 }],
    ["a block diagram", kOutOfN(2, "a", "b", "c"), { edge: 0.7 }],
  ])("covers the exact value with %s", (_, system, options) => {
    const exact = reliability(system, options).unreliability;
    const covered = Array.from({ length: 100 }, (_, seed) =>
      reliability(system, { ...options, method: "simulate", samples: 200, seed }),
    ).filter(({ unreliabilityInterval: [low, high], unreliability }) => {
      expect(high - low).toBeLessThan(2 * unreliability);
      return low <= exact && exact <= high;
    });
    // 95 of 100, less three binomial standard deviations.
    expect(covered.length).toBeGreaterThanOrEqual(88);
  });
});

describe("simulated reliability", () => {
  it("agrees with enumeration on random networks, whatever their chances", () => {
    const property = fc.property(
      withChances(fc.oneof(routes(), routesWithRisks())),
      ([route, chances]) => {
        const parts = Object.fromEntries(route.parts.map(({ name }, at) => [name, chances[at]]));
        const result = reliability(route, { parts, method: "simulate", samples: 500 });
        const exact = enumerate(route, chances);
        const gap =
          exact.fails < exact.works
            ? result.unreliability - exact.fails
            : result.reliability - exact.works;
        expect(Math.abs(gap)).toBeLessThanOrEqual(5 * result.standardError);
      },
    );
    fc.assert(property, { numRuns: 200 });
  });

  it("finds the corner cuts of a 30×30 grid when exact work is out of reach", () => {
    const result = reliability(grid(30, 30), { edge: rare, samples: 2000 });
    expect(result).toMatchObject({ method: "simulate", samples: 2000, seed: 1 });
    expect(result.warnings).toEqual([expect.stringMatching(/estimate.*frontier/)]);
    expectClose(result.unreliability, 2e-12, 0.05);
  });

  it("keeps its precision at 1e-200", () => {
    const result = reliability(bridge(), {
      edge: { fails: 1e-100 },
      method: "simulate",
      samples: 4000,
    });
    expect(Math.abs(result.unreliability - 2e-200)).toBeLessThan(4 * result.standardError);
    expect(result.standardError).toBeLessThan(1e-201);
  });

  it("repeats with its seed", () => {
    const run = (seed) =>
      reliability(bridge(), { edge: 0.9, method: "simulate", samples: 300, seed });
    expect(run(5)).toEqual(run(5));
    expect(run(5).reliability).not.toBe(run(6).reliability);
  });

  it("bounds an outcome that it never saw, and says so", () => {
    const result = reliability(series(..."abcdefghijklmnopqrstuvwxyz"), {
      edge: 0.1,
      method: "simulate",
      samples: 1000,
    });
    expect(result.interval[0]).toBe(0);
    expect(result.interval[1]).toBeGreaterThan(1e-3);
    expect(result.warnings).toEqual([expect.stringContaining("about 0 of the 1000 samples")]);
  });
});
