import { describe, expect, it } from "vitest";
import { sectionsOf } from "../../../src/display/sections.js";
import { aging, block, bridge, chain, chartOf, exponential, grid } from "../../../src/index.js";
import { lifetimeLaw, weibull } from "../../../src/index.js";

const half = exponential(0.5);
const shown = (value) => JSON.stringify(sectionsOf(value));

describe("the display of aging", () => {
  it.each([
    ["a model", aging(bridge(), { edge: block(3, half) })],
    ["an infinite starting rate", aging(chain(1), { edge: weibull(0.5, 1) })],
    ["a system that never fails", aging(chain(1), { edge: exponential(0) })],
    ["a simulation", aging(bridge(), { edge: half }).simulate({ samples: 500 })],
    ["a law", weibull(2, 3)],
    ["a law that ends", lifetimeLaw({ survival: (t) => Math.max(0, 1 - t) })],
  ])("has both curves for %s", (_, value) => {
    expect(JSON.stringify(chartOf(value).spec)).toMatch(/Survival S\(t\).*Failure rate μ\(t\)/);
  });

  it("has the formula where there are symbols", () => {
    expect(shown(aging(chain(2), { edge: exponential("k") }))).toContain("S(t) = exp(-2*k*t)");
    expect(shown(exponential("k"))).toContain("S(t) = exp(-k*t)");
  });

  it("says why there is no curve", () => {
    expect(shown(aging(chain(2), { edge: half, initial: 0 }))).toContain("failed from the start");
    expect(shown(aging(grid(14, 14), { edge: half, flux: 2, method: "exact" }))).toMatch(
      /simulate/i,
    );
  });
});
