import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import { exponential } from "../../../src/models/aging/laws/exponential.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { trustedRelays } from "../../../src/models/trusted/trusted-relays.js";
import { bridge, chain, complete, grid } from "../../../src/network/built-ins.js";
import { Network, Route } from "../../../src/network/network.js";
import { binomialTerms } from "../../../src/numeric/binomial-terms.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { chance, routesWithRisks } from "../../support/systems.js";
import { leastCut, rateLaw, sumOver } from "./oracle.js";

function withRates(route, rates, multiplicities = []) {
  const network = route.network.mapEdges((_, at) => ({
    keyRate: rates[at % rates.length],
    multiplicity: multiplicities[at] ?? 1,
  }));
  return new Route(network, route.terminals);
}

const byName = (route, chances) =>
  Object.fromEntries(route.parts.map(({ name }, at) => [name, chances[at]]));
const list = (values, length) => fc.array(values, { minLength: length, maxLength: length });

describe("exact values", () => {
  // Series and parallel steps finish most random graphs, but leave these to the decomposition.
  const meshes = fc
    .tuple(
      fc.constantFrom(bridge(), complete(4), grid(2, 3).network.between(0, 5)),
      list(fc.nat(), 4),
    )
    .map(([route, picks]) => {
      const [a, b, c, d] = picks.map((pick) => route.parts[pick % route.parts.length].name);
      return route.withRisks({ duct: [a, b], power: [c, d] });
    });

  test.each([
    ["random multigraphs", routesWithRisks({ risks: 2, nodes: 4, edges: 6, terminals: 2 })],
    ["meshes", meshes.filter(({ parts }) => parts.length <= 12)],
  ])("are those of the least cuts of all configurations, on %s", (_, shapes) => {
    const rates = list(fc.constantFrom(0, 1e-40, 0.1, 0.7, 1, 3, 4, 1e30), 7);
    const sizes = list(fc.integer({ min: 1, max: 3 }), 2);
    const shares = fc.constantFrom(1e-50, 0.26, 0.51, 0.99, 1.01);
    fc.assert(
      fc.property(
        shapes,
        rates,
        sizes,
        list(chance, 13),
        shares,
        (shape, own, counts, chances, share) => {
          const route = withRates(shape, own, counts);
          const full = leastCut(
            route,
            route.network.edges.map((edge) => edge.keyRate * edge.multiplicity),
          );
          const demand = share * full || 1;
          const result = trustedRelays(route, { parts: byName(route, chances), demand });
          const law = rateLaw(route, chances);
          expect(result.method).toBe("exact");
          expectClose(result.fullRate, full);
          expectClose(
            result.meanRate,
            sumOver(law, (rate) => rate),
            1e-11,
          );
          expectClose(
            result.probability,
            sumOver(law, (rate) => rate >= demand),
            1e-11,
          );
          expectClose(
            result.shortfall,
            sumOver(law, (rate) => rate < demand),
            1e-11,
          );
          for (const row of result.table().rows.filter((_, at) => at % 33 === 0)) {
            const least = row.demand * (1 - 1e-12);
            expectClose(
              row.probability,
              sumOver(law, (rate) => rate >= least),
              1e-11,
            );
            expectClose(
              row.shortfall,
              sumOver(law, (rate) => rate < least),
              1e-11,
            );
          }
        },
      ),
      { numRuns: 60 },
    );
  });

  test("keep the digits of a tiny shortfall, on a network past enumeration", () => {
    const route = grid(5, 5).network.between(6, 18);
    const edge = { fails: 1e-7 };
    const result = trustedRelays(route, { keyRate: 5, edge, demand: 5 });
    expect(result.method).toBe("exact");
    expectClose(result.shortfall, reliability(route, { edge }).unreliability, 1e-11);
    expect(result.shortfall).toBeLessThan(1e-27);
  });

  test("take many connections", () => {
    const result = trustedRelays(chain(1), {
      keyRate: 2,
      edge: 0.5,
      multiplicity: 20_000,
      demand: 19_000,
    });
    expect([result.method, result.fullRate]).toEqual(["exact", 40_000]);
    expectClose(result.meanRate, 20_000, 1e-11);
    const fewer = binomialTerms(20_000, { works: 0.5, fails: 0.5 }).slice(0, 9500);
    expectClose(
      result.shortfall,
      fewer.reduce((sum, one) => sum + one),
      1e-10,
    );
  });

  test("are the same from aging, repair and availability at equal chances", () => {
    const route = bridge().withRisks({ duct: ["a", "e"] });
    const of = (options) =>
      trustedRelays(route, { keyRate: 10, multiplicity: 2, demand: 25, ...options });
    const expected = of({ edge: 4 / 7, node: 4 / 7, risk: 4 / 7 });
    const everywhere = (value) => ({ edge: value, node: value, risk: value });
    for (const options of [
      { aging: everywhere(exponential(Math.log(7 / 4))), age: 1 },
      { repair: everywhere({ breakProbability: 0.2, repairTime: 3 }) },
      { availability: everywhere({ mtbf: 4, mttr: 3 }) },
    ]) {
      expectClose(of(options).meanRate, expected.meanRate);
      expectClose(of(options).shortfall, expected.shortfall);
    }
  });

  test("let rates that add up to a demand meet it", () => {
    const route = withRates(
      new Network({
        edges: [
          ["s", "t"],
          ["s", "t"],
        ],
      }).between("s", "t"),
      [0.1, 0.7],
    );
    expect(trustedRelays(route, { demand: 0.8 })).toMatchObject({ probability: 1, shortfall: 0 });
  });
});

describe("the links", () => {
  test("have the repeaterless bound, and no limit without loss", () => {
    const lengths = [0, 66, 2200];
    const route = chain(3)
      .network.mapEdges((_, at) => ({ length: lengths[at] }))
      .between(0, 3);
    const { links, fullRate } = trustedRelays(route, { step: 1e-6 });
    expect(links[0].rate).toBe(Infinity);
    expectClose(links[1].rate, -1e6 * Math.log2(1 - Math.exp(-3)));
    expectClose(fullRate, (1e6 * Math.exp(-100)) / Math.LN2);
    expect(links.map(({ flow, bottleneck }) => [flow, bottleneck])).toEqual(
      [false, false, true].map((last) => [fullRate, last]),
    );
  });

  test("join at a midpoint station, which fails with its fibres", () => {
    const through = (...fibres) =>
      new Network({
        nodes: ["A", { id: "M", extra: { type: "BSMNode" } }, "B"],
        edges: ["A", "B"].map((source, at) => ({ source, target: "M", ...fibres[at] })),
      }).between("A", "B");
    const measured = trustedRelays(through({ length: 22 }, { length: 44 }), {
      step: 1,
      edge: 0.9,
      node: 0.5,
    });
    expectClose(measured.fullRate, -Math.log2(1 - Math.exp(-3)));
    expectClose(measured.meanRate, 0.405 * measured.fullRate);
    expect(trustedRelays(through({ keyRate: 7 }, {}), { keyRate: 1 }).fullRate).toBe(7);
  });

  test("give nothing between terminals that are apart", () => {
    const route = new Network({
      edges: [
        ["a", "b"],
        ["c", "d"],
      ],
    }).between("a", "d");
    const result = trustedRelays(route, { demand: 1 });
    expect(result).toMatchObject({ fullRate: 0, meanRate: 0, probability: 0, shortfall: 1 });
    expect(result.warnings.join()).toMatch(/different components/);
  });
});

describe("estimates", () => {
  const route = withRates(grid(3, 3), [3, 5, 2, 7, 4], [2, 1, 2]).withRisks({ duct: ["e1", "e7"] });
  const covers = ([low, high], value) => low <= value && value <= high;

  test.each([
    ["open boxes", { edge: 0.8, node: 0.95, risk: 0.9 }, { memory: 0.02 }],
    ["open boxes, with rare failures", { edge: { fails: 1e-6 } }, { memory: 0.003 }],
    ["connected configurations", { edge: 0.3, risk: 0.9 }, { method: "simulate" }],
  ])("from %s have intervals that cover the exact values", (_, parts, how) => {
    const exact = trustedRelays(route, { ...parts, demand: 4 });
    const runs = Array.from({ length: how.method ? 10 : 60 }, (_, seed) =>
      trustedRelays(route, { ...parts, ...how, demand: 4, samples: 200, seed }),
    );
    const rows = runs.map((run) => run.table().rows[39]);
    for (const hits of [
      runs.filter((run) => covers(run.meanRateInterval, exact.meanRate)),
      runs.filter((run) => covers(run.shortfallInterval, exact.shortfall)),
      rows.filter(({ low, high }) => covers([low, high], exact.table().rows[39].probability)),
    ]) {
      expect(hits.length).toBeGreaterThanOrEqual(0.88 * runs.length);
    }
  });

  test.each([{ memory: 0.02 }, { method: "simulate" }])(
    "confirm the exact values with %o",
    (how) => {
      const options = { edge: 0.7, node: 0.95, risk: 0.9, demand: 4 };
      const [exact, run] = [{}, how].map((more) => trustedRelays(route, { ...options, ...more }));
      expect(run).toMatchObject({ method: "simulate", samples: 20_000, seed: 1 });
      expectConfirms({ value: run.meanRate, standardError: run.meanRateError }, exact.meanRate);
      expectConfirms(
        { value: run.shortfall, standardError: run.probabilityError },
        exact.shortfall,
      );
    },
  );

  test("keep the digits of a network that seldom works", () => {
    const options = { keyRate: 1, demand: 1, edge: 0.02, memory: 0.5, samples: 200 };
    const { probability, probabilityInterval } = trustedRelays(grid(6, 6), options);
    const exact = reliability(grid(6, 6), { edge: 0.02 }).reliability;
    expectClose(probability, exact, 0.03);
    expect(probabilityInterval[1] / probabilityInterval[0]).toBeLessThan(1.1);
  });

  test("are refused by the exact method, with ways out that work", () => {
    const options = { edge: 0.8, risk: 1, method: "exact", memory: 0.02 };
    expect(() => trustedRelays(route, options)).toThrow(LimitError);
    expect(trustedRelays(route, { ...options, memory: 64 }).method).toBe("exact");
    const { warnings } = trustedRelays(route, { ...options, method: undefined, samples: 100 });
    expect(warnings).toEqual([expect.stringMatching(/partly simulated/)]);
  });
});

test.each([
  [chain(2), {}, /has no length.*"keyRate"/],
  [chain(2), { length: 0, step: 1 }, /has no limit/],
  [chain(2), { keyRate: -1 }, /key rate is -1/],
  [chain(2), { keyRate: () => NaN }, /key rate of edge "e1" is NaN/],
  [chain(2), { keyRate: 1, demand: 0 }, /demand is 0/],
  [chain(2), { keyRate: 1, previous: "up" }, /no option "previous"/],
  [chain(2).network.allTerminal(), { keyRate: 1 }, /two terminals/],
])("bad input is refused (%#)", (route, options, message) => {
  expect(() => trustedRelays(route, options)).toThrow(message);
});
