import { describe, expect, it } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  delftGroningen,
  exponential,
  kOutOfN,
} from "../../../src/index.js";
import { lifetimeLaw, series, weibull } from "../../../src/index.js";
import { expectConfirms } from "../../support/close.js";

const half = exponential(0.5);

describe("the lifetime simulator", () => {
  it.each([
    ["a binomial start", aging(chain(6), { edge: block(6, half, { initial: 0.5 }) })],
    [
      "flux with failing nodes",
      aging(delftGroningen(), { edge: block(3, half), node: weibull(2, 4), flux: 2 }),
    ],
    [
      "any start",
      aging(bridge(), { edge: block(3, half, { initial: [0.1, 0.2, 0, 0.7] }), flux: 3 }),
    ],
    [
      "hundreds of connections",
      aging(chain(3), { edge: block(500, half, { initial: 0.1 }), flux: 10 }),
    ],
    ["a block diagram", aging(kOutOfN(2, "a", series("a", "b"), "c"), { edge: weibull(0.7, 1) })],
    ["all terminals", aging(bridge().network.allTerminal(), { edge: half, parts: { T: half } })],
  ])("confirms every exact quantity: %s", (_, life) => {
    const times = [0.3, 0.8].map((share) => life.quantile(share));
    const run = life.simulate({ samples: 10_000, seed: 7, times });
    expectConfirms(run.mttf, life.mttf());
    expectConfirms(run.quantile(0.8), times[1]);
    for (const { t, survival, density, hazard } of run.points) {
      expectConfirms(survival, life.survival(t));
      expectConfirms(density, life.density(t));
      expectConfirms(hazard, life.hazard(t));
      expect(hazard.standardError).toBeLessThan(0.05 * hazard.value);
    }
  });

  const life = aging(bridge(), { edge: half });

  it("depends on its seed, and not on the ages that are asked", () => {
    const run = (seed, times) => life.simulate({ samples: 300, seed, times }).lifetimes;
    expect(run(3, [1])).toEqual(run(3, [0.5, 2]));
    expect(run(3, [1])).not.toEqual(run(4, [1]));
  });

  it("does not claim what it has not seen", () => {
    const run = life.simulate({ samples: 500, times: [1e-6, 100] });
    expect(run.points[1].hazard).toBeNull();
    expect(run.points[0].hazard.interval[1]).toBeGreaterThan(life.hazard(1e-6));
    expect(() => run.quantile(1e-4)).toThrow(/too far in the tail/);
    expect(run.warnings).toEqual([]);
    const heavy = aging(chain(1), { edge: lifetimeLaw({ survival: (t) => 1 / (1 + t) }) });
    expect(heavy.simulate({ samples: 2000 }).warnings[0]).toMatch(/may be infinite/);
    const early = aging(chain(1), { edge: weibull(0.5, 1) }).simulate({ samples: 90, times: [0] });
    expect(early.points[0].hazard).toBeNull();
  });

  it.each([
    [{ samples: 1 }],
    [{ samples: 1e8 }],
    [{ seed: -1 }],
    [{ times: [-1] }],
    [{ time: [1] }],
  ])("refuses %o", (options) =>
    expect(() => life.simulate(options)).toThrow(/samples|seed|age|option/),
  );
});

describe("events that no sample shows", () => {
  it.each([0.02, 0.05, 5, 12])("leave room in the density's interval at age %d", (t) => {
    const life = aging(chain(2), { edge: block(4, exponential(1)) });
    const covers = Array.from({ length: 20 }, (_, seed) => {
      const [low, high] = life.simulate({ samples: 300, seed, times: [t] }).points[0].density
        .interval;
      return low <= life.density(t) && life.density(t) <= high;
    });
    expect(covers.filter(Boolean).length).toBeGreaterThanOrEqual(18);
  });

  it("are not taken for a heavy tail when every system starts dead", () => {
    const run = aging(bridge(), { edge: exponential(1), initial: 1e-9 }).simulate({ samples: 200 });
    expect(run.warnings).toEqual([expect.stringMatching(/dead at the start/)]);
  });
});
