import fc from "fast-check";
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
import {
  gompertzMakeham,
  kOutOfN,
  LimitError,
  Network,
  series,
  weibull,
} from "../../../src/index.js";
import { expectClose } from "../../support/close.js";
import { blockDiagrams, routes, routesWithRisks } from "../../support/systems.js";
import { enumerateAging } from "./oracle.js";

const half = exponential(0.5);
const law = fc.constantFrom(half, exponential(0), weibull(2, 1.5), gompertzMakeham(0.1, 0.1, 1));
const anyBlock = fc.oneof(
  fc
    .tuple(fc.integer({ min: 1, max: 3 }), law, fc.constantFrom(1, 1, 0.6))
    .map(([size, each, initial]) => block(size, each, { initial })),
  law.map((each) => block(3, each, { initial: [0.1, 0.2, 0, 0.7] })),
);

function models(systems, flux) {
  return systems.chain((system) => {
    const values = system.parts.map(({ kind }) =>
      kind === "edge" ? anyBlock : fc.option(law, { nil: undefined, freq: 2 }),
    );
    return fc.tuple(fc.tuple(...values), flux).map(([chosen, needed]) => {
      const parts = Object.fromEntries(system.parts.map(({ name }, at) => [name, chosen[at]]));
      return aging(system, { parts, flux: needed });
    });
  });
}

describe("survival and density", () => {
  it.each([
    ["networks", models(routes({ nodes: 4, edges: 5 }), fc.constant(1))],
    ["block diagrams", models(blockDiagrams(2), fc.constant(1))],
    ["flux", models(routes({ nodes: 4, edges: 5, terminals: 2 }), fc.integer({ min: 2, max: 4 }))],
    ["shared risks", models(routesWithRisks({ nodes: 3, edges: 4 }), fc.constant(1))],
    [
      "flux with shared risks",
      models(routesWithRisks({ nodes: 4, edges: 4, terminals: 2 }), fc.constantFrom(2, 3)),
    ],
  ])("equal enumeration for %s", (_, lives) => {
    fc.assert(
      fc.property(lives, fc.constantFrom(0, 0.2, 1, 3), (life, t) => {
        const { survival, density } = enumerateAging(life, t);
        expectClose(life.survival(t), survival, 1e-11);
        expectClose(life.density(t), density, 1e-9);
      }),
    );
  });

  it("equal enumeration for flux on a grid with failing nodes", () => {
    const life = aging(grid(2, 4), {
      edge: half,
      parts: { "5": half, e1: block(2, half) },
      flux: 2,
    });
    const { survival, density } = enumerateAging(life, 0.4);
    expectClose(life.survival(0.4), survival);
    expectClose(life.hazard(0.4), density / survival, 1e-11);
  });

  it("match closed forms of the mean", () => {
    expectClose(aging(chain(6), { edge: block(3, half) }).mttf(), 1704215 / 1225224, 1e-13);
    expectClose(aging(kOutOfN(2, "a", "b", "c"), { edge: exponential(1) }).mttf(), 5 / 6, 1e-13);
    expectClose(aging(chain(4), { edge: weibull(2, 3) }).mttf(), (3 * Math.sqrt(Math.PI)) / 4);
    expectClose(aging(chain(1), { edge: weibull(0.1, 1) }).mttf(), 3628800);
    expectClose(aging(chain(1), { edge: weibull(1000, 1) }).mttf(), 0.9994237724845955, 1e-10);
  });
});

describe("flux", () => {
  it("is the least over the edges of a long chain", () => {
    const edge = block(200, half, { initial: 0.8 });
    const [one, many] = [1, 3000].map((edges) => aging(chain(edges), { edge, flux: 50 }));
    expectClose(many.survival(1.5), one.survival(1.5) ** 3000, 1e-10);
    expectClose(many.hazard(1.5), 3000 * one.hazard(1.5), 1e-10);
    expectClose(many.hazard(2000), 3000 * 50 * 0.5, 1e-10);
  });

  it("is refused where it has no meaning", () => {
    expect(() => aging(series("a"), { edge: half, flux: 2 })).toThrow(/no meaning for a block/);
    const all = bridge().network.allTerminal();
    expect(() => aging(all, { edge: half, flux: 2 })).toThrow(/no meaning for 4 terminals/);
    expect(() => aging(chain(2), { edge: half, flux: 1.5 })).toThrow(/1.5/);
  });

  it("has a limit on meshes, past which it can still be simulated", () => {
    const life = aging(grid(13, 13), { edge: block(2, half), flux: 2, method: "exact" });
    expect(() => life.survival(1)).toThrow(LimitError);
    expect(life.simulate({ samples: 20 }).mttf.value).toBeGreaterThan(0);
  });
});

describe("the Gavrilov approximation", () => {
  const life = aging(chain(2), { edge: block(2, half, { initial: 0.5 }) });

  it("is Eq. A23, exact at the start and too high later", () => {
    const alpha = Math.exp(-0.5);
    const pair = (2 * 0.5 * (1 - alpha)) / (2 - alpha);
    expectClose(life.gavrilovHazard(1), 2 * ((2 / 3) * 0.5 + (1 / 3) * pair));
    expectClose(life.gavrilovHazard(0), life.hazard(0));
    expect(life.gavrilovHazard(1)).toBeGreaterThan(life.hazard(1));
  });

  it("is refused beyond chains", () => {
    expect(() => aging(bridge(), { edge: half }).gavrilovHazard(1)).toThrow(/alternative paths/);
  });
});

describe("the least multiplicity", () => {
  it.each([
    [0.5, 0.5, 8, 6],
    [0.1, 0.5, 42, 39],
    [0.2, 1, 43, 19],
    [0.9, 0.1, 2, 2],
  ])("gives Fig. 2 at p = %d and rate %d", (initial, rate, forLife, forStart) => {
    const cheap = aging(chain(6), { edge: exponential(rate), initial });
    const mttf = 1704215 / 1225224;
    expect(cheap.leastMultiplicity({ mttf })).toBe(forLife);
    expect(cheap.leastMultiplicity({ survival: 0.9 })).toBe(forStart);
    expect(cheap.leastMultiplicity({ mttf, survival: 0.9 })).toBe(Math.max(forLife, forStart));
  });

  it("meets a target that is hit exactly, or is very close to 1", () => {
    const life = aging(chain(6), { edge: half });
    expect(life.leastMultiplicity({ mttf: 1704215 / 1225224 })).toBe(3);
    const coin = aging(chain(1), { edge: exponential(Math.LN2) });
    expect(coin.leastMultiplicity({ survival: { fails: 2 ** -100 }, at: 1 })).toBe(100);
  });

  it("says how far a target is out of reach", () => {
    const life = aging(chain(2), { edge: half, node: exponential(1) });
    expect(() => life.leastMultiplicity({ mttf: 2 })).toThrow(/out of reach.*not 2/);
    expect(() => life.leastMultiplicity({})).toThrow(/needs "mttf"/);
  });
});

describe("the parts of a model", () => {
  const edges = [
    { name: "own", source: "A", target: "B", rate: 2, multiplicity: 5, initial: 0.25 },
    { name: "bare", source: "B", target: "C" },
  ];
  const route = new Network({ nodes: [{ id: "A", rate: 3 }, "B", "C"], edges }).between("A", "C");
  const described = (options) =>
    aging(route, options).blocks.map((one) => one && [one.multiplicity, one.law.name, one.initial]);

  it("take their own attributes over defaults, and terminals take no default", () => {
    expect(described({ edge: block(3, weibull(2, 1), { initial: 0.5 }), node: half })).toEqual([
      [5, "exponential(2)", 0.25],
      [3, "Weibull(2, 1)", 0.5],
      [1, "exponential(3)", 1],
      [1, "exponential(0.5)", 1],
      undefined,
    ]);
  });

  it("take what is given by name over their attributes", () => {
    expect(described({ edge: half, parts: { own: half } })[0]).toEqual([
      5,
      "exponential(0.5)",
      0.25,
    ]);
    const own = block(2, half, { initial: 1 });
    expect(described({ edge: half, parts: { own } })[0]).toEqual([2, "exponential(0.5)", 1]);
  });

  it("warn of options without effect", () => {
    const rated = route.network.mapEdges(() => ({ rate: 1 })).between("A", "B");
    expect(aging(rated, { edge: half }).warnings).toEqual([
      expect.stringMatching(/edge law has no effect/),
    ]);
    expect(aging(rated, { edge: block(2, half) }).warnings).toEqual([
      expect.stringMatching(/edge law has no effect/),
    ]);
    expect(
      aging(chain(1), { edge: block(2, half), multiplicity: 3, node: half }).warnings,
    ).toHaveLength(2);
    expect(
      aging(route, { edge: half, multiplicity: 2, initial: 0.5, node: half }).warnings,
    ).toEqual([]);
  });

  it.each([
    [{}, /edge "bare" has no lifetime law/],
    [{ edge: 0.5 }, /such as exponential/],
    [{ edge: half, multiplicity: 2.5 }, /2\.5/],
    [{ edge: half, initial: 1.5 }, /1\.5/],
    [{ edge: half, initial: [0.5, 0.25, 0.25] }, /"bare" has 3 entries/],
    [{ edge: half, initial: [0.5, 0.6] }, /sum .* is 1\.1/],
    [{ edge: half, parts: { bear: half } }, /nearest is "bare"/],
    [{ edges: half }, /nearest is "edge"/],
  ])("refuse bad options: %#", (options, message) => {
    expect(() => aging(route, options)).toThrow(message);
  });

  it("give their chances and distributions at an age", () => {
    const life = aging(chain(1), { edge: block(2, exponential(Math.LN2), { initial: 0.5 }) });
    expectClose(life.connectionChances(1)[0].works, 1 / 4);
    expectClose(life.partChances(1)[0].fails, 9 / 16);
    life
      .connectionDistributions(1)[0]
      .forEach((chance, count) => expectClose(chance, [9, 6, 1][count] / 16));
    expect(life.partChances(1)[1]).toEqual({ works: 1, fails: 0 });
  });

  it("can be rebuilt with other multiplicities", () => {
    const life = aging(delftGroningen(), { edge: block(3, half), node: half });
    const direct = aging(delftGroningen(), {
      edge: half,
      node: half,
      multiplicity: ({ name }) => (name === "f" ? 7 : 3),
    });
    expect(life.withMultiplicity([3, 3, 3, 3, 3, 7]).survival(1)).toBe(direct.survival(1));
    expect(life.withMultiplicity(({ name }) => (name === "f" ? 7 : undefined)).mttf()).toBe(
      direct.mttf(),
    );
    expect(() => life.withMultiplicity([1, 2])).toThrow(/each of the 6 edges/);
  });
});
