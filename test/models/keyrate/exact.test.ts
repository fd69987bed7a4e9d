import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, LimitError } from "../../../src/base/errors.js";
import { keyRate } from "../../../src/models/keyrate/key-rate.js";
import { series } from "../../../src/network/block-diagram.js";
import { bridge, chain, complete, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { RunningSums } from "../../../src/numeric/running-sums.js";
import { expectClose } from "../../support/close.js";
import { routes } from "../../support/systems.js";
import { argMax, enumerateProtocol, PAPER, stepChain, withChances } from "./oracle.js";

describe("one configuration", () => {
  test.each([
    [chain(4), 1, 147, 1.5604914778225167],
    [chain(3), 1, 170, 3.2570018233378617],
    [delftGroningen(), 1, 148, 5.717802096525039],
    [chain(6), 3, 81, 5.127456772922009],
  ])("has the optimum of Fig. 6 (%#)", (route, multiplicity, cutoff, rate) => {
    const { best, method } = keyRate(route, { ...PAPER, multiplicity });
    expect([method, best.cutoff]).toEqual(["exact", cutoff]);
    expectClose(best.rate, rate, 1e-10);
  });

  test("agrees with enumeration on random multigraphs", () => {
    const chances = fc.array(fc.constantFrom(0, 0.02, 0.1, 0.3, 0.7, 1), {
      minLength: 7,
      maxLength: 7,
    });
    fc.assert(
      fc.property(routes({ nodes: 5, edges: 7, terminals: 2 }), chances, (route, all) => {
        const own = all.slice(0, route.network.edges.length);
        const result = keyRate(route, withChances(route, own, 40));
        enumerateProtocol(route, own, Math.exp(-1 / 40), 6).forEach((row, at) => {
          const point = result.at(at + 1);
          expectClose(point.rate, row.rate, 1e-9);
          if (row.rate === 0) return;
          expectClose(point.visibility, row.visibility, 1e-11);
          expectClose(point.waitingTime, row.waitingTime, 1e-11);
        });
      }),
    );
  });

  test("breaks ties from the source in each of several meshes", () => {
    const pairs = ["cd", "ma", "bs", "dt", "sa", "mb", "cm", "mf", "ft"].map((ends) => [...ends]);
    const network = new Network({ edges: pairs.filter((_, at) => at !== 0).concat([["c", "t"]]) });
    const chances = [0.5, 0.2, 0.9, 0.3, 0.6, 0.25, 0.4, 0.35, 0.7];
    const rates = [network.between("s", "t"), network.between("t", "s")].map((route) => {
      const { rate } = keyRate(route, withChances(route, chances, 30)).at(4);
      expectClose(rate, enumerateProtocol(route, chances, Math.exp(-1 / 30), 4)[3].rate, 1e-11);
      return rate;
    });
    expect(Math.abs(rates[0] / rates[1] - 1)).toBeGreaterThan(1e-5);
  });

  test("interpolates a mesh's long sums to full precision", () => {
    const chances = [0.004, 0.3, 0.01, 0.02, 0.003];
    const result = keyRate(bridge(), withChances(bridge(), chances, 900));
    const rows = enumerateProtocol(bridge(), chances, Math.exp(-1 / 900), 700);
    rows.forEach((row, at) => expectClose(result.at(at + 1).rate, row.rate, 1e-10));
    expect(result.best.cutoff).toBe(argMax(rows.map(({ rate }) => rate)) + 1);
  });

  test.each([
    ["P_gen of 1e-6", [1e-6, 1e-6, 1e-6], 1e7, 2e6],
    ["P_gen of 1e-6 and a short memory", [1e-6, 1e-6, 1e-6], 1500, 5000],
    ["widely differing P_gen", [1, 0.9, 1e-5, 0.01], 2000, 2e5],
    ["a decay equal to the hazard", [-Math.expm1(-0.001), 0.01], 1000, 5000],
    ["2,000 edges", new Array(2000).fill(0.01), 4e6, 900],
  ])("matches stepping through a chain with %s", (_, chances, coherence, last) => {
    const route = chain(chances.length);
    const result = keyRate(route, withChances(route, chances, coherence));
    const rates = stepChain(chances, 1 / coherence, last);
    const best = argMax(rates);
    expect(best).toBeLessThan(last);
    expect(Math.abs(result.best.cutoff - best)).toBeLessThanOrEqual(1e-5 * best);
    expectClose(result.best.rate, rates[best], 1e-8);
    for (let cutoff = best; cutoff > 1; cutoff = Math.floor(cutoff * 0.7)) {
      expectClose(result.at(cutoff).rate, rates[cutoff], 1e-8);
    }
  });

  test("keeps the digits of a success in one step", () => {
    const point = keyRate(chain(5), { generationProbability: 1e-6, step: 1 }).at(1);
    expectClose(point.rate, 1e-30);
    expectClose(point.fidelity, 1);
  });

  test("takes a cut-off of 1e9 for none, with the closed form of two edges", () => {
    const result = keyRate(chain(2), { generationProbability: 1e-6, step: 1, coherenceTime: 1e8 });
    expectClose(result.at(1e9).waitingTime, 2 / 1e-6 - 1 / (2e-6 - 1e-12), 1e-11);
    expect(result.at(1e9).rate).toBe(result.at(Infinity).rate);
  });

  test("is exact on meshes of 12 edges and more, and ignores edges off every path", () => {
    for (const route of [grid(3, 3), complete(6), grid(3, 4)]) {
      expect(keyRate(route, PAPER).method).toBe("exact");
    }
    const spurs = complete(12).network.edges.map(({ source, target }) => [source, target]);
    const network = new Network({ edges: [["s", "0"], ["0", "u"], ["u", "t"], ...spurs] });
    expect(keyRate(network.between("s", "t"), PAPER).best).toEqual(keyRate(chain(3), PAPER).best);
  });
});

describe("when there is no optimum", () => {
  test.each([
    ["a perfect memory", delftGroningen(), { coherenceTime: Infinity }],
    ["one edge", chain(1), { generationProbability: 1e-6 }],
    ["certain links", bridge(), { generationProbability: 1 }],
  ])("%s needs no cut-off", (_, route, options) => {
    const result = keyRate(route, { ...PAPER, ...options });
    expect(result.best).toEqual({ cutoff: Infinity, rate: result.at(Infinity).rate });
    expect(result.undefinedReason).toMatch(/No finite cut-off/);
    expectClose(result.best.rate, 1 / result.at(Infinity).waitingTime, 1e-9);
  });

  test.each([
    [
      new Network({
        edges: [
          ["a", "b"],
          ["c", "d"],
        ],
      }).between("a", "d"),
      {},
      /no path/,
    ],
    [chain(2), { generationProbability: 0 }, /no path/],
    [chain(2), { node: 0 }, /no path/],
    [chain(1000), {}, /below 1e-280/],
  ])("no key is said to be none (%#)", (route, options, reason) => {
    const result = keyRate(route, { ...PAPER, ...options });
    expect(result.best).toEqual({ cutoff: null, rate: 0 });
    expect(result.undefinedReason).toMatch(reason);
    expect(result.at(1)).toMatchObject({ rate: 0, visibility: null, waitingTime: null });
  });
});

describe("lengths", () => {
  const withLengths = (...lengths) =>
    chain(lengths.length)
      .network.mapEdges((_, at) => ({ length: lengths[at] }))
      .between(0, lengths.length);

  test("give P_gen and the step", () => {
    const result = keyRate(withLengths(100, 0, 50), { attenuationLength: 25 });
    expectClose(result.step, 200 / 299_792.458);
    expectClose(result.at(1).successProbability, Math.exp(-6));
  });

  test("of 0 leave the step to the user", () => {
    expect(() => keyRate(withLengths(0, 0))).toThrow(/no edge is longer than 0/);
    expect(keyRate(withLengths(0, 0), { step: 0.25 }).best).toEqual({ cutoff: Infinity, rate: 4 });
  });

  test("in metres are refused", () => {
    expect(() => keyRate(withLengths(50_000, 20))).toThrow(LimitError);
  });

  test("that do nothing are warned of", () => {
    const { warnings } = keyRate(chain(2), { ...PAPER, length: 5, attenuationLength: 9, seed: 2 });
    expect(warnings).toHaveLength(3);
  });
});

test("waiting times with restarts have the mean of the protocol", () => {
  const result = keyRate(bridge(), { generationProbability: 0.2, step: 0.5 });
  const steps = Array.from({ length: 400 }, (_, at) => at + 1);
  for (const cutoff of [3, Infinity]) {
    const { rows } = result.waitingTimes({ cutoff, steps });
    const mean = rows.reduce((sum, { time, probability }) => sum + time * probability, 0);
    expectClose(mean, result.at(cutoff).waitingTime, 1e-10);
    const firstTen = rows.slice(0, 10).reduce((sum, row) => sum + row.probability, 0);
    expectClose(rows[9].cumulative, firstTen);
    expect(result.waitingTimes({ cutoff }).rows.at(-1).cumulative).toBeGreaterThanOrEqual(0.999);
  }
});

test("running sums match a geometric series over 1e12 terms", () => {
  const sums = new RunningSums((t, terms) => void (terms[0] = Math.exp(-1e-11 * t)), {
    count: 1,
    tolerance: 1e-13,
    exhausted: ([term]) => term < 1e-16,
  });
  for (const last of [1, 29, 30, 31, 1000, 123_456_789, 1e12, Infinity]) {
    expectClose(sums.upTo(last)[0], -Math.expm1(-1e-11 * last) / Math.expm1(1e-11));
  }
});

test.each([
  [bridge().network.allTerminal(), PAPER, /two terminals.*has 4/],
  [series("a", "b"), PAPER, /block diagram/],
  [chain(2), {}, /"e1" has no length/],
  [chain(2), { generationProbability: 0.1 }, /step is missing/],
  [chain(2), { ...PAPER, generationProbability: () => 2 }, /probability of edge "e1" is 2/],
  [chain(2), { ...PAPER, coherenceTime: 0 }, /coherence time is 0/],
  [chain(2), { ...PAPER, cutoffs: [5, 1.5] }, /Cut-off 2 is 1.5/],
  [chain(2), { ...PAPER, coherence: 1 }, /"coherenceTime"/],
  [chain(2), { ...PAPER, edge: 0.9, age: 1 }, /different models/],
  [chain(2), { ...PAPER, previous: "up" }, /no break probability/],
  [bridge(), { ...PAPER, pathRule: "freshest", method: "exact" }, /no exact method/],
  [grid(7, 7), { ...PAPER, method: "exact" }, /84 edges/],
])("bad input is refused (%#)", (route, options, message) => {
  expect(() => keyRate(route, options)).toThrow(InputError);
  expect(() => keyRate(route, options)).toThrow(message);
});
