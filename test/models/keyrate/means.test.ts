import fc from "fast-check";
import { expect, test } from "vitest";
import { aging } from "../../../src/models/aging/aging.js";
import { block } from "../../../src/models/aging/block.js";
import { exponential } from "../../../src/models/aging/laws/exponential.js";
import { keyRate } from "../../../src/models/keyrate/key-rate.js";
import { bridge, chain, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { structureFunction } from "../../../src/network/shape.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { repair } from "../../../src/models/repair/repair.js";
import { expectClose } from "../../support/close.js";
import { routes } from "../../support/systems.js";
import { argMax, enumerateProtocol, PAPER, withChances } from "./oracle.js";

/** Every choice of one option per part. */
function product(lists) {
  return lists.reduce(
    (all, list) => all.flatMap((one) => list.map((item) => [...one, item])),
    [[]],
  );
}

/** The oracle's rate at cut-off 3 with these working connections of each part. */
function rateOf(route, chances, counts) {
  const { edges } = route.network;
  const own = edges.map(({ ends }, edge) =>
    ends.every((node) => counts[edges.length + node]) ? 1 - (1 - chances[edge]) ** counts[edge] : 0,
  );
  return enumerateProtocol(route, own, Math.exp(-1 / 25), 3)[2].rate;
}

test("Delft–Groningen has the five configurations of Fig. 10", () => {
  const { configurations, best, knowledge } = keyRate(delftGroningen(), { ...PAPER, edge: 0.8 });
  expect(configurations.map((one) => one.keyRate.best.cutoff).sort()).toEqual([
    147, 148, 157, 159, 170,
  ]);
  const weighted = (value) =>
    configurations.reduce((sum, one) => sum + one.probability * value(one), 0);
  expectClose(
    weighted(() => 1),
    reliability(delftGroningen(), { edge: 0.8 }).reliability,
  );
  expect(best.cutoff).toBe(155);
  expectClose(knowledge.fixed.rate, 3.229709841469484, 1e-10);
  expectClose(
    knowledge.informed.rate,
    weighted((one) => one.keyRate.best.rate),
  );
  expect(knowledge.gain).toBeGreaterThan(0);
});

test.each([
  ["up", 84, 3.4410094501589055],
  ["down", 86, 0.38976287777955043],
])("the repaired chain has 28 configurations after being %s", (previous, cutoff, rate) => {
  const repair = { breakProbability: 1 / 105, repairTime: 15 };
  const result = keyRate(chain(6), { ...PAPER, multiplicity: 3, repair, previous });
  expect([result.configurations.length, result.best.cutoff]).toEqual([28, cutoff]);
  expectClose(result.best.rate, rate, 1e-10);
});

test("a mean is the sum over all states of edges and nodes", () => {
  const chances = [0.3, 0.3, 0.5, 0.3, 0.2];
  fc.assert(
    fc.property(routes({ nodes: 4, edges: 5, terminals: 2 }), (route) => {
      const states = route.parts.map(({ kind, terminal }, at) => {
        if (terminal) return [[1, 1]];
        if (kind === "node")
          return [
            [0, 0.1],
            [1, 0.9],
          ];
        return at === 0
          ? [
              [0, 0.16],
              [1, 0.48],
              [2, 0.36],
            ]
          : [
              [0, 0.4],
              [1, 0.6],
            ];
      });
      const own = chances.slice(0, route.network.edges.length);
      const expected = product(states).reduce(
        (sum, choice) =>
          sum +
          choice.reduce(
            (weight, [, chance]) => weight * chance,
            rateOf(
              route,
              own,
              choice.map(([count]) => count),
            ),
          ),
        0,
      );
      const multiplicity = (part) => (part === route.parts[0] ? 2 : 1);
      const options = { ...withChances(route, own, 25), edge: 0.6, node: 0.9, multiplicity };
      expectClose(keyRate(route, options).at(3).rate, expected, 1e-10);
    }),
    { numRuns: 40 },
  );
});

test.each(["up", "down"])("a mesh that was %s is weighted by its two-step law", (previous) => {
  const route = new Network({ edges: ["sa", "at", "st", "tu"].map((ends) => [...ends]) }).between(
    "s",
    "u",
  );
  const chances = [0.3, 0.5, 0.2, 0.4];
  // With p = 0.2 and τ = 3 a part works 4/7 of the time, and breaks from there with p.
  const steps = [
    [1, 1, 3.2 / 7],
    [1, 0, 0.8 / 7],
    [0, 1, 0.8 / 7],
    [0, 0, 2.2 / 7],
  ];
  const works = structureFunction(route);
  let [condition, sum] = [0, 0];
  for (const choice of product(
    route.parts.map(({ terminal }) => (terminal ? [[1, 1, 1]] : steps)),
  )) {
    if (works(choice.map(([before]) => before)) !== (previous === "up")) continue;
    const weight = choice.reduce((all, [, , chance]) => all * chance, 1);
    condition += weight;
    sum +=
      weight *
      rateOf(
        route,
        chances,
        choice.map(([, now]) => now),
      );
  }
  const repair = { breakProbability: 0.2, repairTime: 3, node: { breakProbability: 0.2 } };
  const result = keyRate(route, { ...withChances(route, chances, 25), repair, previous });
  expectClose(result.at(3).rate, sum / condition, 1e-10);
});

test("repair without a previous state is the stationary reliability", () => {
  const repair = { breakProbability: 0.2, repairTime: 3 };
  expectClose(
    keyRate(bridge(), { ...PAPER, repair }).best.rate,
    keyRate(bridge(), { ...PAPER, edge: 4 / 7 }).best.rate,
    1e-10,
  );
  const never = { ...PAPER, repair: { ...repair, breakProbability: 0 }, previous: "down" };
  expect(() => keyRate(bridge(), never)).toThrow(/never down/);
});

test("an age is the reliability that its laws leave", () => {
  const route = bridge();
  const parts = { edge: block(2, exponential(0.5)), node: exponential(0.1) };
  const fixed = keyRate(route, {
    ...PAPER,
    multiplicity: 2,
    edge: Math.exp(-1),
    node: Math.exp(-0.2),
  });
  for (const model of [parts, aging(route, parts)]) {
    const { best } = keyRate(route, { ...PAPER, aging: model, age: 2 });
    expect(best.cutoff).toBe(fixed.best.cutoff);
    expectClose(best.rate, fixed.best.rate, 1e-10);
  }
  expect(keyRate(route, { ...PAPER, aging: parts, age: 0 }).best).toEqual(
    keyRate(route, { ...PAPER, multiplicity: 2 }).best,
  );
  expect(() => keyRate(chain(2), { ...PAPER, aging: aging(route, parts), age: 1 })).toThrow(
    /not those of/,
  );
  expect(() => keyRate(route, { ...PAPER, aging: parts })).toThrow(/"age"/);
});

test("the higher of two peaks wins", () => {
  // Two long edges in a row peak late. Eight short ones, which seldom all work, peak early.
  const short = Array.from({ length: 8 }, (_, at) => ({ source: `${at}`, target: `${at + 1}` }));
  const route = new Network({ edges: [...short, ["0", "m"], ["m", "8"]] }).between(0, 8);
  const chances = [...short.map(() => 0.03), 0.002, 0.002];
  const cutoffs = Array.from({ length: 1500 }, (_, at) => at + 1);
  const optima = [0.1, 0.9].map((works) => {
    const options = { ...withChances(route, chances, 1500), parts: { "0–1": works }, cutoffs };
    const { points, best } = keyRate(route, options);
    expect(best.cutoff).toBe(argMax(points.map(({ rate }) => rate)) + 1);
    const peaks = points.filter(
      ({ rate }, at) => rate > points[at - 1]?.rate && rate > points[at + 1]?.rate,
    );
    return { cutoff: best.cutoff, peaks: peaks.length };
  });
  expect(optima[0].cutoff).toBeGreaterThan(2 * optima[1].cutoff);
  expect(optima.some(({ peaks }) => peaks === 2)).toBe(true);
});

test("twelve edges with failing nodes are exact, and a mean has no waiting time", () => {
  const result = keyRate(grid(3, 3), { ...PAPER, edge: 0.8, node: 0.9 });
  expect(result.method).toBe("exact");
  expect(result.at(100).waitingTime).toBeNull();
  expect(() => result.waitingTimes()).toThrow(/configurations/);
});

test("takes a result of repair as it takes one of aging", () => {
  const hardware = { breakProbability: 0.05, repairTime: 4, multiplicity: 2 };
  const options = { ...PAPER, previous: "down", repair: repair(bridge(), hardware) };
  expect(keyRate(bridge(), options).best).toEqual(
    keyRate(bridge(), { ...options, repair: hardware }).best,
  );
  expect(keyRate(bridge(), { ...options, multiplicity: 3 }).warnings[0]).toMatch(/no effect/);
  expect(() => keyRate(chain(5), options)).toThrow(/"repair" describes "bridge/);
});

test("the best cut-off of a mean beats every other, by enumeration of the cut-offs", () => {
  const settings = fc.record({
    generationProbability: fc.constantFrom(0.05, 0.1, 0.3, 0.6),
    coherenceTime: fc.constantFrom(2, 10, 40, 200),
    edge: fc.constantFrom(1, 0.9, 0.5),
    multiplicity: fc.constantFrom(1, 2),
  });
  fc.assert(
    fc.property(routes({ nodes: 4, edges: 5, terminals: 2 }), settings, (route, options) => {
      const result = keyRate(route, { ...options, step: 1, method: "exact" });
      const cutoffs = [...Array.from({ length: 800 }, (_, at) => at + 1), Infinity];
      const highest = Math.max(...cutoffs.map((cutoff) => result.at(cutoff).rate));
      expectClose(result.best.rate, highest, 1e-9);
    }),
  );
});
