import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keyRate } from "../../../src/models/keyrate/key-rate.js";
import { bridge, chain, delftGroningen } from "../../../src/network/built-ins.js";
import { Network, Route } from "../../../src/network/network.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routes } from "../../support/systems.js";
import { binomialStates, eachCase } from "../hardware/oracle.js";
import {
  argMax,
  bb84,
  confirms,
  enumerateProtocol,
  noiseOf,
  PAPER,
  pathsOf,
  stepChain,
  withChances,
} from "./oracle.js";

/** Gives the edges and nodes these values in turn. */
function noisy(route, visibilities, successes, noises) {
  const inTurn = (values, at) => values[at % values.length];
  const network = route.network
    .mapEdges((_, at) => ({ linkVisibility: inTurn(visibilities, at) }))
    .mapNodes((_, at) => ({ swapSuccess: inTurn(successes, at), swapNoise: inTurn(noises, at) }));
  return new Route(network, route.terminals);
}

const some = (...values) => fc.array(fc.constantFrom(...values), { minLength: 6, maxLength: 6 });
const noisyRoutes = (size) =>
  fc
    .tuple(
      routes({ ...size, terminals: 2 }),
      some(1, 0.99, 0.9),
      some(1, 0.9, 0.5, 0),
      some(1, 0.98),
    )
    .map((values) => noisy(...values));

const MESH = noisy(
  delftGroningen(),
  [0.99, 0.96, 1, 0.98, 0.995],
  [1, 0.4, 0.9, 0.7],
  [1, 0.99, 0.97],
);
const CHANCES = [0.2, 0.1, 0.3, 0.15, 0.25, 0.4];

describe("exact rates", () => {
  test("agree with enumeration when every edge and node has its own noise", () => {
    fc.assert(
      fc.property(noisyRoutes({ nodes: 5, edges: 6 }), some(0.1, 0.3, 0.7), (route, all) => {
        const own = all.slice(0, route.network.edges.length);
        const result = keyRate(route, withChances(route, own, 60));
        enumerateProtocol(route, own, Math.exp(-1 / 60), 4).forEach((row, at) => {
          const point = result.at(at + 1);
          expectClose(point.rate, row.rate, 1e-9);
          if (row.success === 0) return;
          expectClose(point.successProbability, row.success, 1e-11);
          expectClose(point.visibility, row.visibility, 1e-11);
          expectClose(point.waitingTime, row.waitingTime, 1e-11);
        });
      }),
      { numRuns: 60 },
    );
  });

  test("merge only the configurations whose noise is alike", () => {
    fc.assert(
      fc.property(noisyRoutes({ nodes: 4, edges: 5 }), (route) => {
        const states = route.network.edges.map(() => binomialStates({ works: 0.6, fails: 0.4 }));
        let expected = 0;
        eachCase(states, (chosen, chance) => {
          const own = chosen.map(([works]) => 0.3 * works);
          expected += chance * enumerateProtocol(route, own, Math.exp(-1 / 60), 2)[1].rate;
        });
        const options = { generationProbability: 0.3, step: 1, coherenceTime: 60, edge: 0.6 };
        expectClose(keyRate(route, options).at(2).rate, expected, 1e-10);
      }),
      { numRuns: 30 },
    );
    const uniform = {
      ...PAPER,
      linkVisibility: 0.99,
      swapSuccess: 0.7,
      swapNoise: 0.99,
      edge: 0.8,
    };
    expect(keyRate(delftGroningen(), uniform).configurations).toHaveLength(5);
    expect(keyRate(chain(6), { ...uniform, multiplicity: 3 }).configurations).toHaveLength(28);
  });

  test("of a chain gain the factors Qⁿ⁻¹ and Wⁿ Gⁿ⁻¹, and a part's own value wins", () => {
    const route = chain(4)
      .network.mapNodes(({ id }) => id === "2" && { swapSuccess: 0.9 })
      .between(0, 4);
    const noise = { linkVisibility: 0.99, swapSuccess: 0.5, swapNoise: 0.98 };
    const [plain, point] = [{}, noise].map((more) =>
      keyRate(more === noise ? route : chain(4), { ...PAPER, ...more }).at(Infinity),
    );
    expectClose(point.successProbability, 0.25 * 0.9);
    expectClose(point.waitingTime, plain.waitingTime / (0.25 * 0.9));
    expectClose(point.visibility, plain.visibility * 0.99 ** 4 * 0.98 ** 3);
  });

  test("take a station's own swap values for its link, and no default", () => {
    const through = (station) =>
      new Network({
        nodes: ["A", { id: "M", extra: { type: "BSMNode" }, ...station }, "B"],
        edges: ["A", "B"].map((source) => ({ source, target: "M", length: 22 })),
      }).between("A", "B");
    const options = { step: 1, linkVisibility: 0.95, swapSuccess: 0.1, swapNoise: 0.1 };
    expectClose(keyRate(through({}), options).best.rate, Math.exp(-2) * bb84(0.95));
    const own = through({ swapSuccess: 0.5, swapNoise: 0.98 });
    expectClose(keyRate(own, options).best.rate, 0.5 * Math.exp(-2) * bb84(0.95 * 0.98));
  });
});

describe("the best cut-off", () => {
  test.each([0.9, 0.8, 0.785, 0.781, 0.78001])("is found when fresh pairs have %s", (quality) => {
    for (const [edges, chance, coherenceTime] of [
      [2, 0.01, 1500],
      [4, 1e-4, 1e5],
      [100, 0.002, 4e6],
    ]) {
      const options = { generationProbability: chance, coherenceTime, step: 1 };
      const { best } = keyRate(chain(edges), {
        ...options,
        linkVisibility: quality ** (1 / edges),
      });
      const rates = stepChain(new Array(edges).fill(chance), 1 / coherenceTime, 8000, quality);
      expect(best.cutoff).toBe(best.rate > 0 ? argMax(rates) : null);
      expectClose(best.rate, Math.max(...rates), 1e-6);
    }
  });

  test("is found in a window that opens late and closes soon", () => {
    // Short cut-offs meet only the noisy direct edge, and long ones let the clean detour decay.
    const edges = [
      ["s", "t", 0.7],
      ["s", "m", 1],
      ["m", "t", 1],
    ].map(([source, target, linkVisibility]) => ({ source, target, linkVisibility }));
    const route = new Network({ edges }).between("s", "t");
    const chances = [1e-4 / 30, 0.002 / 30, 0.002 / 30];
    const keyed = (coherence) => {
      const result = keyRate(route, withChances(route, chances, coherence));
      const rates = Array.from({ length: 3000 }, (_, at) => result.at(at + 1).rate);
      return { result, rates, width: rates.filter((rate) => rate > 0).length };
    };
    let [none, wide] = [300, 12_000];
    for (let halvings = 0; halvings < 30; halvings++) {
      const middle = (none + wide) / 2;
      const { result, rates, width } = keyed(middle);
      expect(result.best.cutoff).toBe(width > 0 ? argMax(rates) + 1 : null);
      if (width > 0) wide = middle;
      else none = middle;
    }
    expect(keyed(wide).width).toBe(1);
    expect(keyed(wide).result.best.cutoff).toBeGreaterThan(500);
  });

  test.each([
    [{ linkVisibility: 0.92 }, /at most 0.778688, and BB84 needs more than 0.779944/],
    [{ swapNoise: 0 }, /at most 0,/],
    [{ swapSuccess: 0 }, /a swap that never succeeds/],
  ])("is said to be none with %o", (noise, reason) => {
    for (const more of [{}, { edge: 0.9 }, { method: "simulate", samples: 500 }]) {
      const result = keyRate(delftGroningen(), { ...PAPER, ...noise, ...more });
      expect(result.best).toMatchObject({ cutoff: null, rate: 0 });
      expect(result.undefinedReason).toMatch(reason);
    }
  });
});

/** Plays the protocol step by step, with a coin for the swaps, until a pair is delivered. */
function play(route, { cutoff, keep, freshest }, random) {
  const paths = pathsOf(route).map((path) => ({ path, ...noiseOf(route, path) }));
  return () => {
    let [links, start] = [[], 0];
    for (let step = 1; ; step++) {
      links = CHANCES.map((chance, edge) => links[edge] ?? (random() < chance ? step : undefined));
      const whole = paths
        .filter(({ path }) => path.every((edge) => links[edge]))
        .map((one) => ({
          ...one,
          visibility: one.path.reduce((w, edge) => w * keep ** (step - links[edge]), one.quality),
        }));
      if (freshest) whole.sort((a, b) => b.visibility - a.visibility);
      if (whole.length > 0 && random() < whole[0].delivery) return { step, ...whole[0] };
      if (whole.length > 0 || step - start === cutoff) [links, start] = [[], step];
    }
  };
}

function meanOf(values) {
  const value = values.reduce((sum, one) => sum + one, 0) / values.length;
  const spread = values.reduce((sum, one) => sum + (one - value) ** 2, 0);
  return { value, standardError: Math.sqrt(spread) / values.length };
}

describe("simulation and waiting times", () => {
  const options = withChances(MESH, CHANCES, 150);

  test.each([
    [MESH, options],
    [MESH, { ...options, edge: 0.8, samples: 40_000 }],
    [chain(30), { ...PAPER, coherenceTime: 100, swapSuccess: 0.5, swapNoise: 0.999 }],
    [bridge(), { ...PAPER, linkVisibility: 0.98 }],
  ])("runs confirm the exact rate (%#)", (route, given) => {
    const exact = keyRate(route, { ...given, samples: undefined });
    const simulated = keyRate(route, { samples: 20_000, ...given, method: "simulate" });
    const cutoff = Math.min(exact.best.cutoff, 600);
    expect(exact.at(cutoff).rate).toBeGreaterThan(0);
    expectConfirms(confirms(simulated.at(cutoff)), exact.at(cutoff).rate);
  });

  test("the standard error is the spread over seeds", () => {
    const points = Array.from(
      { length: 100 },
      (_, seed) =>
        keyRate(MESH, { ...options, method: "simulate", samples: 500, seed, cutoffs: [6] })
          .points[0],
    );
    const spread = meanOf(points.map(({ rate }) => rate)).standardError * 10;
    expectClose(meanOf(points.map(({ standardError }) => standardError)).value, spread, 0.2);
  });

  test.each(["shortest", "freshest"])(
    "the %s path's pairs are those of playing it out",
    (pathRule) => {
      const rules = { cutoff: 5, keep: Math.exp(-1 / 150), freshest: pathRule === "freshest" };
      const pairs = Array.from({ length: 30000 }, play(MESH, rules, randomStream(3)));
      const result = keyRate(MESH, { ...options, pathRule });
      expectConfirms(meanOf(pairs.map(({ step }) => step)), result.at(5).waitingTime);
      expectConfirms(meanOf(pairs.map(({ visibility }) => visibility)), result.at(5).visibility);
      for (const { step, cumulative } of result.waitingTimes({ cutoff: 5, steps: [3, 7, 30] })
        .rows) {
        expectConfirms(meanOf(pairs.map((pair) => Number(pair.step <= step))), cumulative);
      }
    },
  );

  test.each([4, Infinity])("the waiting times at the cut-off %s have the exact mean", (cutoff) => {
    const result = keyRate(MESH, options);
    const steps = Array.from({ length: 3000 }, (_, at) => at + 1);
    const { rows } = result.waitingTimes({ cutoff, steps });
    const mean = rows.reduce((sum, { step, probability }) => sum + step * probability, 0);
    expectClose(mean, result.at(cutoff).waitingTime, 1e-10);
    expect(result.waitingTimes({ cutoff }).rows.at(-1).cumulative).toBeGreaterThan(0.9989);
  });

  test("waiting times past the limit are refused, and earlier ones listed", () => {
    const result = keyRate(chain(3), { generationProbability: 1e-5, step: 1e-3, swapSuccess: 0.5 });
    expect(() => result.waitingTimes({ cutoff: 100 })).toThrow(/option "steps"/);
    expectClose(result.waitingTimes({ cutoff: 100, steps: [1] }).rows[0].probability, 0.25e-15);
  });
});

test.each([
  [{ linkVisibility: 1.2 }, /link visibility is 1.2/],
  [{ swapSuccess: () => NaN }, /swap success of node "1" is NaN/],
  [{ swapNoise: "low" }, /swap noise is "low"/],
])("bad noise is refused (%#)", (noise, message) => {
  expect(() => keyRate(chain(2), { ...PAPER, ...noise })).toThrow(message);
});
