import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  bestLinkRounds,
  bestNetworkRounds,
  bridge,
  chain,
  chartOf,
  complete,
  delftGroningen,
  grid,
  LimitError,
  Network,
  purificationSchematic,
  purifiedLink,
  purifiedNetwork,
  reliability,
  series,
} from "../../../src/index.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { simplePaths, swapped } from "./oracle.js";

const PAPER = { fidelity: 0.6, repairRate: 0.1, scheduleRate: 1, duration: "sqrt" } as const;
const GOOD = { fidelity: 0.85, repairRate: 2, scheduleRate: 0.5, duration: (n) => n / 2 };
const byEdge = (route, values) =>
  Object.fromEntries(route.network.edges.map(({ name }, at) => [name, values[at]]));
const fidelities = (count, min) =>
  fc.array(
    fc.integer({ min, max: 99 }).map((n) => n / 100),
    { minLength: count, maxLength: count },
  );

describe("a network of links", () => {
  test("is a product on a chain, at every time", () => {
    const link = purifiedLink({ ...PAPER, rounds: 4 });
    const network = purifiedNetwork(chain(3), { ...PAPER, rounds: 4, multiplicity: 2, node: 0.9 });
    expectClose(network.availability, (1 - link.downtime ** 2) ** 3 * 0.81);
    expectClose(
      network.curve({ times: [2] }).rows[0].availability,
      (1 - link.chanceAt(2).fails ** 2) ** 3 * 0.81,
    );
    expectClose(network.fidelity.worst, swapped([link.fidelity, link.fidelity, link.fidelity]));
  });

  test("keeps tiny downtimes and infidelities", () => {
    const options = { ...PAPER, rounds: 150, decay: "infidelity" } as const;
    const [link, network] = [purifiedLink(options), purifiedNetwork(bridge(), options)];
    expectClose(network.downtime, 2 * link.downtime ** 2);
    expectClose(network.fidelity.worstInfidelity, 3 * link.infidelity);
    expectClose(network.fidelity.bestInfidelity, 2 * link.infidelity);
  });

  test.each([delftGroningen(), grid(3, 4), complete(6)])(
    "finds the extreme paths of $name",
    (route) => {
      const paths = simplePaths(route);
      const agrees = (values, node) => {
        const parts = byEdge(
          route,
          values.map((fidelity) => ({ fidelity })),
        );
        const { fidelity } = purifiedNetwork(route, { ...PAPER, rounds: 0, parts, node });
        const all = paths.map((path) => swapped(path.map((at) => values[at])));
        expectClose(fidelity.best, Math.max(...all));
        expectClose(fidelity.worst, Math.min(...all));
      };
      fc.assert(
        fc.property(fidelities(route.network.edges.length, 5), fc.constantFrom(1, 0.9), agrees),
        { seed: 1, numRuns: 20 },
      );
    },
  );

  test("takes values by name, then from the file, then from the function, then the defaults", () => {
    const extra = { Fidelity: "0.7", repair_rate: 3 };
    const edges = [..."abcd"].map((name, at) => ({
      name,
      source: `${at}`,
      target: `${at + 1}`,
      extra: at < 2 ? extra : {},
    }));
    const { links } = purifiedNetwork(new Network({ edges }).between("0", "4"), {
      ...PAPER,
      rounds: 0,
      edge: ({ name }) => (name === "d" ? undefined : { fidelity: 0.8 }),
      parts: { a: { fidelity: 0.9 } },
    });
    expect([...links.values()].map((link) => [link.fidelity, link.rates.repairRate])).toEqual([
      [0.9, 3],
      [0.7, 3],
      [0.8, 0.1],
      [0.6, 0.1],
    ]);
  });

  test("says what is wrong, undefined or idle", () => {
    const make = (change, system = bridge()) =>
      purifiedNetwork(system, { ...PAPER, rounds: 1, ...change });
    expect(() => make({ parts: { a: { fidelity: 2 } } })).toThrow(/fidelity of edge "a" is 2/);
    expect(() => make({ parts: { a: { fidelty: 1 } } })).toThrow(
      /edge "a" has no option "fidelty"/,
    );
    expect(() => make({ parts: { R: {} } })).toThrow(/only edges are links/);
    expect(() => make({ fidelity: undefined })).toThrow(/fidelity of edge "a" is missing/);
    expect(() => make({ rounds: undefined })).toThrow(/rounds is missing/);
    expect(make({ edge: { fidelity: 0.9 } }).warnings.join()).toMatch(/"fidelity" has no effect/);
    expect(make({ fidelity: 0.4 }).warnings).toHaveLength(1);
    expect(make({}, series("a", "b")).fidelity).toMatchObject({
      worst: null,
      undefinedReason: expect.stringMatching(/two terminals/),
    });
    const apart = new Network({
      edges: [
        ["a", "b"],
        ["c", "d"],
      ],
    }).between("a", "d");
    expect(make({}, apart)).toMatchObject({
      downtime: 1,
      fidelity: { undefinedReason: "no path joins the terminals" },
    });
    expect(() =>
      bestNetworkRounds(grid(2, 2).network.allTerminal(), { ...PAPER, minFidelity: 0.9 }),
    ).toThrow(/--fidelity-of link/);
  });
});

describe("the best rounds of a network", () => {
  test("are the link's own where all links are equal", () => {
    const { best, perEdge, atLimit } = bestNetworkRounds(delftGroningen(), PAPER);
    const edge = bestLinkRounds(PAPER).best.chance;
    expect([best.rounds, atLimit]).toEqual([14, false]);
    expectClose(best.availability, reliability(delftGroningen(), { edge }).reliability);
    expect(perEdge.chance).toEqual(best.chance);
  });

  test("differ by edge where the links do, and leave an edge's own rounds alone", () => {
    const parts = byEdge(chain(4), [{}, { repairRate: 0.15 }, { repairRate: 1 }, { rounds: 40 }]);
    const { best, perEdge, perEdgeOptimal } = bestNetworkRounds(chain(4), { ...PAPER, parts });
    expect(perEdge.edges.column("rounds")).toEqual([14, 12, 0, 40]);
    expect(perEdge.availability).toBeGreaterThan(best.availability);
    expect(perEdgeOptimal).toBe(true);
  });

  test.each(["worst-path", "best-path", "link"] as const)(
    "match enumeration under a minimum for the %s",
    (fidelityOf) => {
      const route = bridge();
      const paths = simplePaths(route);
      const agrees = (values, minFidelity) => {
        const links = values.map(
          (fidelity) => bestLinkRounds({ ...GOOD, fidelity, maxRounds: 3 }).points,
        );
        const found = { common: 0, any: 0 };
        for (let code = 0; code < 4 ** 5; code++) {
          const chosen = links.map((points, at) => points[(code >> (2 * at)) & 3]);
          const ends = paths.map((path) => swapped(path.map((at) => chosen[at].fidelity)));
          const reached = {
            "worst-path": Math.min(...ends),
            "best-path": Math.max(...ends),
            link: Math.min(...chosen.map((link) => link.fidelity)),
          };
          if (reached[fidelityOf] < minFidelity) continue;
          const [a, b, c, d, e] = chosen.map((link) => link.availability);
          const works =
            c * (a + b - a * b) * (d + e - d * e) + (1 - c) * (a * d + b * e - a * d * b * e);
          found.any = Math.max(found.any, works);
          if (chosen.every((link) => link.rounds === chosen[0].rounds))
            found.common = Math.max(found.common, works);
        }
        const parts = byEdge(
          route,
          values.map((fidelity) => ({ fidelity })),
        );
        const search = bestNetworkRounds(route, {
          ...GOOD,
          parts,
          minFidelity,
          fidelityOf,
          maxRounds: 3,
        });
        expectClose(search.best?.availability ?? 0, found.common);
        expectClose(search.perEdge?.availability ?? 0, found.any);
        expect(search.perEdgeOptimal).toBe(found.any > 0);
      };
      fc.assert(
        fc.property(fidelities(5, 85), fc.constantFrom(0.803, 0.853, 0.903, 0.953), agrees),
        { seed: 2, numRuns: 20 },
      );
    },
  );

  test("are proven on the paper's network over the whole default range", () => {
    const options = { fidelity: 0.9, repairRate: 2, scheduleRate: 0.1, minFidelity: 0.9 };
    expect(bestNetworkRounds(delftGroningen(), options).perEdgeOptimal).toBe(true);
  });

  test("say when floating point cannot rank them", () => {
    const long = bestNetworkRounds(chain(600), PAPER);
    expect(long.warnings.join()).toMatch(
      /availability is not 0, but below 1e-300.*cannot be ranked/,
    );
    expect(new Set(long.perEdge.edges.column("rounds"))).toEqual(new Set([14]));
    const pure = bestNetworkRounds(bridge(), { ...PAPER, decay: "infidelity", maxRounds: 1000 });
    expect([pure.atLimit, pure.best.underflow]).toEqual([true, expect.stringMatching(/downtime/)]);
    expect(purifiedNetwork(bridge(), { ...PAPER, rounds: 1, repairRate: 0 }).underflow).toBeNull();
  });

  test("say when they are not proven, or lie at the end of the range", () => {
    const large = bestNetworkRounds(grid(5, 5), { ...GOOD, minFidelity: 0.9 });
    expect(large.perEdgeOptimal).toBe(false);
    expect(large.warnings.join()).toMatch(/not proven best/);
    expect(large.perEdge.fidelity.worst).toBeGreaterThanOrEqual(0.9 - 1e-12);
    expect(large.perEdge.downtime).toBeLessThanOrEqual(large.best.downtime);
    const short = bestNetworkRounds(bridge(), { ...PAPER, maxRounds: 10 });
    expect(short.atLimit).toBe(true);
    expect(short.warnings.join()).toMatch(
      /common number.*end of the range.*edge "a".*4 other edges/,
    );
  });
});

describe("the simulator", () => {
  const times = [3, 0.5, 20];
  const confirms = (model, samples) => {
    const run = model.simulate({ times, samples, seed: 5 });
    expectConfirms(run.downtime, model.downtime);
    expectConfirms(run.availability, model.availability);
    run.points.forEach(({ availability }, at) =>
      expectConfirms(availability, model.chanceAt(times[at]).works),
    );
    return run;
  };

  test.each([
    { rounds: 14 },
    { rounds: 0, success: 0.8 },
    { rounds: 3, success: "recursion", decay: "infidelity" },
    { rounds: 1, duration: 1e-9 },
  ])("confirms a link with %j", (change) => {
    const link = purifiedLink({ ...PAPER, ...change });
    const run = confirms(link, 5000);
    expectConfirms(run.failureDowntime, link.failureDowntime);
    const [low, high] = run.purificationDowntime.interval;
    expect(Math.abs(run.purificationDowntime.value - link.purificationDowntime)).toBeLessThan(
      high - low,
    );
  });

  test("confirms a network with unlike links, parallel ones and failing nodes", () => {
    confirms(
      purifiedNetwork(delftGroningen(), {
        ...GOOD,
        rounds: 3,
        multiplicity: 2,
        node: 0.95,
        parts: { f: { repairRate: 0.5 } },
      }),
      2000,
    );
  });

  test("has intervals that cover the truth about 95 times in 100", () => {
    const link = purifiedLink({ ...PAPER, rounds: 14 });
    const intervals = Array.from(
      { length: 200 },
      (_, seed) => link.simulate({ samples: 60, seed }).downtime.interval,
    );
    const covered = intervals.filter(
      ([low, high]) => low <= link.downtime && link.downtime <= high,
    ).length;
    expect(covered).toBeGreaterThan(178);
    expect(covered).toBeLessThan(199);
  });

  test("repeats with its seed", () => {
    const run = (seed) => purifiedLink({ ...PAPER, rounds: 2 }).simulate({ samples: 100, seed });
    expect(run(7)).toEqual(run(7));
    expect(run(7).downtime.value).not.toBe(run(8).downtime.value);
  });

  test("admits when it saw no outage, and refuses endless work", () => {
    const run = purifiedLink({ ...PAPER, rounds: 60, decay: "infidelity" }).simulate({
      samples: 100,
    });
    expect(run.downtime.interval[1]).toBeGreaterThan(0.01);
    expect(run.warnings.join()).toMatch(/Only 0 of 100 runs found it down/);
    expect(
      purifiedLink({ ...PAPER, rounds: 1, repairRate: 0 }).simulate({ samples: 50 }).downtime.value,
    ).toBe(1);
    expect(() => purifiedLink({ ...PAPER, rounds: 1 }).simulate({ times: [1e12] })).toThrow(
      LimitError,
    );
  });

  test("serves a network past the exact engine", () => {
    const network = purifiedNetwork(complete(20), { ...PAPER, rounds: 14, memory: 1 });
    expect(() => network.downtime).toThrow(/--rounds N --method simulate/);
    expect(network.simulate({ samples: 50 }).availability.value).toBeGreaterThan(0.8);
  });
});

test("every result draws a chart with labelled axes", () => {
  const link = purifiedLink({ ...PAPER, rounds: 3 });
  const charts = [
    [link, "fresh start"],
    [link.simulate({ samples: 50, times: [1, 2] }), "fresh start"],
    [purifiedNetwork(bridge(), { ...PAPER, rounds: 3 }), "fresh start"],
    [bestLinkRounds({ ...PAPER, decay: "infidelity", maxRounds: 80 }), '"log"'],
    [bestLinkRounds({ ...PAPER, minFidelity: 1 }), "Purification rounds"],
    [bestNetworkRounds(bridge(), PAPER), "Purification rounds"],
    [purificationSchematic("states"), "(1 − p) r₃"],
    [purificationSchematic("protocol"), "network qubit"],
  ];
  for (const [value, text] of charts) expect(JSON.stringify(chartOf(value).spec)).toContain(text);
});
