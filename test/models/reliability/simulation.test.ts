import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { series } from "../../../src/network/block-diagram.js";
import { bridge, grid } from "../../../src/network/built-ins.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { expectClose } from "../../support/close.js";
import { enumerate, routes, routesWithRisks, withChances } from "../../support/systems.js";

const rare = { fails: 1e-6 };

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
