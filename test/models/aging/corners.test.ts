import { describe, expect, it } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  delftGroningen,
  exponential,
  grid,
} from "../../../src/index.js";
import { gompertzMakeham, Network, parallel, series, weibull } from "../../../src/index.js";
import { expectClose } from "../../support/close.js";

const half = exponential(0.5);
const paper = aging(chain(6), { edge: block(3, half) });

describe("early in life", () => {
  it("failure probability and rate keep their relative precision", () => {
    expectClose(paper.failureProbability(1e-30), 6 * 0.5e-30 ** 3);
    expectClose(paper.hazard(1e-30), 18 * 0.5 * 0.5e-30 ** 2);
    expectClose(paper.quantile(6e-90), 2e-30);
    const flow = aging(bridge(), { edge: block(2, half), flux: 2 });
    expectClose(flow.failureProbability(2e-20), 8e-60);
    expectClose(flow.hazard(2e-20), 12e-40, 1e-11);
  });

  it.each([
    ["a single device", aging(chain(1), { edge: weibull(0.5, 4) }), Infinity],
    ["a pair", aging(chain(1), { edge: block(2, weibull(0.5, 4)) }), 1 / 4],
    ["three", aging(chain(1), { edge: block(3, weibull(0.5, 4)) }), 0],
    ["three at shape 1/3", aging(chain(1), { edge: block(3, weibull(1 / 3, 4)) }), 1 / 4],
    ["the bridge", aging(bridge(), { edge: weibull(0.5, 4) }), 2 / 4],
    [
      "the bridge, starting imperfect",
      aging(bridge(), { edge: weibull(0.5, 4), initial: 0.9 }),
      Infinity,
    ],
    ["flux", aging(bridge(), { edge: block(2, weibull(0.5, 4)), flux: 3 }), 12 / 4],
    [
      "a spare beside an exponential",
      aging(parallel("a", "b"), { parts: { a: weibull(0.5, 4), b: half } }),
      0,
    ],
    [
      "a pair that may be absent",
      aging(chain(1), { edge: block(2, weibull(0.5, 4), { initial: [0.3, 0, 0.7] }) }),
      1 / 4,
    ],
    [
      "a pair, then an exponential",
      aging(series(parallel("a", "b"), "c"), { edge: weibull(0.5, 4), parts: { c: half } }),
      3 / 4,
    ],
  ])("Weibull's shape below 1 has its limit at age 0: %s", (_, life, rate) => {
    if (rate === Infinity) expect([life.hazard(0), life.density(0)]).toEqual([rate, rate]);
    else expectClose(life.hazard(0), rate);
    if (rate > 0 && rate < Infinity) expectClose(life.hazard(1e-45), rate, 1e-10);
  });
});

describe("late in life", () => {
  it("the failure rate is that of the most durable path, long after survival underflows", () => {
    expect(paper.survival(2000)).toBe(0);
    for (const t of [200, 2000, 1e18, 1e200]) expectClose(paper.hazard(t), 3);
    expectClose(aging(grid(4, 4), { edge: block(2, half) }).hazard(1e4), 3, 1e-11);
    expectClose(aging(delftGroningen(), { edge: block(3, half), flux: 2 }).hazard(1e4), 3, 1e-11);
    expectClose(paper.quantile({ survival: 1e-300 }), (300 * Math.LN10 + 6 * Math.log(3)) / 3);
  });

  it("is right where the paths' survivals are close, though both underflow", () => {
    const life = aging(parallel("a", "b"), { parts: { a: exponential(1), b: exponential(1.001) } });
    expectClose(life.hazard(1000), (1 + 1.001 / Math.E) / (1 + 1 / Math.E), 1e-11);
  });

  it("Gompertz–Makeham's rate grows until it overflows, unless another path outlasts it", () => {
    const law = gompertzMakeham(0.1, 0.01, 1);
    const life = aging(delftGroningen(), { edge: block(2, law) });
    for (const t of [20, 100, 700]) expectClose(life.hazard(t), 3 * law.hazard(t), 1e-9);
    expect([life.hazard(1000), life.density(1000), life.survival(1000)]).toEqual([Infinity, 0, 0]);
    const spare = aging(parallel("a", "b"), { parts: { a: law, b: half } });
    for (const t of [100, 800, 5000]) expectClose(spare.hazard(t), 0.5);
  });
});

describe("extreme parameters", () => {
  it.each([1e9, 1e40])("rates may differ by %d", (ratio) => {
    const parts = { a: exponential(ratio), b: exponential(1) };
    const both = aging(parallel("a", "b"), { parts });
    expectClose(both.mttf(), 1 + 1 / ratio - 1 / (1 + ratio));
    expectClose(both.hazard(1), 1);
    expectClose(aging(series("a", "b"), { parts }).mttf(), 1 / (1 + ratio));
    const rarelySlow = { ...parts, b: block(1, exponential(1), { initial: 1 / ratio }) };
    expectClose(
      aging(parallel("a", "b"), { parts: rarelySlow }).mttf(),
      (2 - 1 / (1 + ratio)) / ratio,
    );
  });

  it("a fast part that hardly matters does not drown a slow one's rate", () => {
    const parts = {
      slow: block(1, exponential(1e-12), { initial: 0.7 }),
      fast: block(1, exponential(1), { initial: 0.5 }),
      spare: block(1, exponential(0), { initial: { fails: 1e-12 } }),
    };
    const life = aging(series(parallel("fast", "spare"), "slow"), { parts });
    expectClose(life.hazard(0), 1.5e-12, 1e-10);
  });

  it("multiplicities may run into the hundreds and beyond", () => {
    const life = aging(chain(6), { edge: block(700, half, { initial: 0.01 }) });
    expectClose(life.survival(1), (-Math.expm1(700 * Math.log1p(-0.01 * Math.exp(-0.5)))) ** 6);
    const harmonic = (from, to) =>
      Array.from({ length: to - from + 1 }, (_, at) => 1 / (to - at)).reduce((a, b) => a + b);
    expectClose(aging(chain(1), { edge: block(1e6, half) }).mttf(), 2 * harmonic(1, 1e6), 1e-11);
    expectClose(
      aging(chain(1), { edge: block(900, half), flux: 400 }).mttf(),
      2 * harmonic(400, 900),
      1e-10,
    );
  });

  it("a system that may never fail has an infinite mean life", () => {
    const life = aging(parallel("a", "b"), {
      parts: { a: half, b: block(1, exponential(0), { initial: 0.25 }) },
    });
    expect([life.mttf(), life.quantile(0.8), life.simulate({ samples: 10 }).mttf.value]).toEqual([
      Infinity,
      Infinity,
      Infinity,
    ]);
    expectClose(life.quantile(0.375), 2 * Math.LN2);
    expect(() => life.mttfFormula()).toThrow(/infinite/);
    const lasting = aging(bridge(), { edge: exponential(0) });
    expect(lasting.curve({ points: 2 }).rows[1]).toMatchObject({ survival: 1, hazard: 0 });
  });

  it.each([
    ["dead connections", aging(chain(2), { edge: half, initial: 0 })],
    ["too few for the flux", aging(bridge(), { edge: half, flux: 3 })],
    ["too few in a chain", aging(chain(2), { edge: half, flux: 3 })],
    [
      "no path",
      aging(new Network({ nodes: ["A", "B", "C"], edges: [["A", "B"]] }).between("A", "C"), {
        edge: half,
        flux: 2,
      }),
    ],
  ])("a system may be dead at the start: %s", (_, life) => {
    expect(life.curve({ points: 2 }).rows[0]).toEqual({
      t: 0,
      survival: 0,
      failureProbability: 1,
      density: 0,
      hazard: null,
    });
    expect([life.mttf(), life.quantile(0.5), life.mttfFormula().evaluate()]).toEqual([0, 0, 0]);
    expect(life.simulate({ samples: 10 }).mttf.value).toBe(0);
    expect(() => life.hazardFormula()).toThrow(/no failure rate/);
  });

  it("quantiles cover the share that starts dead, and both ends", () => {
    const life = aging(chain(1), { edge: half, initial: 0.5 });
    expect([life.quantile(0), life.quantile(0.5), life.quantile(1)]).toEqual([0, 0, Infinity]);
    expectClose(life.quantile(0.75), 2 * Math.LN2);
    expect(() => life.quantile(2)).toThrow(/is 2/);
  });
});

describe("at the limits", () => {
  it("a flux of half a million connections has the mean of its order statistic", () => {
    const life = aging(chain(1), { edge: block(1e6, exponential(1)), flux: 500_000 });
    let mean = 0;
    for (let working = 500_000; working <= 1e6; working++) mean += 1 / working;
    expectClose(life.mttf(), mean, 1e-9);
  });

  it("a target of certainty is refused, where underflow would end the search", () => {
    const life = aging(chain(6), { edge: half, initial: 0.5 });
    expect(() => life.leastMultiplicity({ survival: 1 })).toThrow(/fails: 1e-12/);
    expect(life.leastMultiplicity({ survival: { fails: 1e-12 } })).toBe(43);
  });
});
