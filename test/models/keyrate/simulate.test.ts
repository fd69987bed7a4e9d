// Threads load compiled modules, so these tests import the build.
import { describe, expect, test } from "vitest";
import {
  bridge,
  chain,
  chartOf,
  delftGroningen,
  grid,
  keyRate,
  keyRateAsync,
  onProgress,
} from "../../../dist/src/index.js";
import { binOf, lastStepOf } from "../../../dist/src/models/keyrate/simulate/bins.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { bb84, confirms, PAPER, withChances } from "./oracle.js";

const SIMULATE = { method: "simulate" };
const covers = ({ interval: [low, high] }, rate) => low <= rate && rate <= high;

describe("one configuration", () => {
  test.each([
    [chain(6), { ...PAPER, multiplicity: 3 }, [40, 81, 301]],
    [delftGroningen(), PAPER, [50, 148, 1e9]],
    [
      grid(3, 3),
      withChances(grid(3, 3), [0.5, 0.1, 1, 0.3, 0, 0.2, 0.6, 0.1, 0.3, 0.4, 0.2, 0.7], 40),
      [1, 3, 9],
    ],
    [
      bridge(),
      { generationProbability: 1e-10, step: 1, coherenceTime: 1e11 },
      [4e9, 1e10, Infinity],
    ],
  ])("confirms the exact rates (%#)", (route, options, cutoffs) => {
    const [exact, simulated] = [
      keyRate(route, options),
      keyRate(route, { ...options, ...SIMULATE }),
    ];
    for (const cutoff of cutoffs)
      expectConfirms(confirms(simulated.at(cutoff)), exact.at(cutoff).rate);
    expectClose(exact.at(simulated.best.cutoff).rate, exact.best.rate, 0.01);
    expect(simulated).toMatchObject({
      method: "simulate",
      samples: 200_000,
      seed: 1,
      warnings: [],
    });
  });

  test("has intervals that cover 95 % of the time, and more with few successes", () => {
    const options = { generationProbability: 0.05, step: 1, coherenceTime: 300, cutoffs: [] };
    const exact = keyRate(chain(4), options);
    const runs = Array.from({ length: 300 }, (_, seed) =>
      keyRate(chain(4), { ...options, ...SIMULATE, samples: 2000, seed }),
    );
    const share = (cutoff) =>
      runs.filter((run) => covers(run.at(cutoff), exact.at(cutoff).rate)).length / 300;
    for (const cutoff of [30, 60]) expect(Math.abs(share(cutoff) - 0.95)).toBeLessThan(0.04);
    for (const cutoff of [1, 6]) expect(share(cutoff)).toBeGreaterThan(0.94);
  });

  test("takes no noise for an optimum", () => {
    for (let seed = 0; seed < 10; seed++) {
      expect(keyRate(chain(1), { ...PAPER, ...SIMULATE, samples: 20_000, seed }).best.cutoff).toBe(
        Infinity,
      );
    }
  });

  test("that shows no key leaves room for some", () => {
    const { best, undefinedReason } = keyRate(chain(3), {
      ...PAPER,
      ...SIMULATE,
      generationProbability: 1e-6,
      samples: 1000,
    });
    expect([best.cutoff, best.rate]).toEqual([null, 0]);
    expect(best.interval[1]).toBeGreaterThan(0);
    expect(undefinedReason).toMatch(/in the samples/);
  });

  test("with the freshest path matches a sum over all link times", () => {
    const [route, chances] = [grid(2, 2), [0.3, 0.6, 0.2, 0.7]];
    let [success, weighted, duration] = [0, 0, 0];
    // A link time of 5 stands for all past the cut-off of 4.
    for (let code = 0; code < 5 ** 4; code++) {
      const times = chances.map((_, edge) => (Math.floor(code / 5 ** edge) % 5) + 1);
      const chance = chances.reduce(
        (all, p, edge) => all * (1 - p) ** (times[edge] - 1) * (times[edge] < 5 ? p : 1),
        1,
      );
      const paths = [
        [times[0], times[2]],
        [times[1], times[3]],
      ];
      const end = Math.min(...paths.map((path) => Math.max(...path)));
      duration += chance * Math.min(end, 4);
      if (end > 4) continue;
      const ages = paths
        .filter((path) => Math.max(...path) === end)
        .map(([a, b]) => Math.abs(a - b));
      success += chance;
      weighted += chance * Math.exp(-Math.min(...ages) / 8);
    }
    const options = withChances(route, chances, 8);
    const freshest = keyRate(route, { ...options, pathRule: "freshest" }).at(4);
    expectConfirms(confirms(freshest), (bb84(weighted / success) * success) / duration);
    expect(freshest.interval[0]).toBeGreaterThan(keyRate(route, options).at(4).rate);
  });

  test("past the exact limit is simulated, says so, and is drawn with a band", () => {
    const result = keyRate(grid(6, 6), { ...PAPER, generationProbability: 0.1, samples: 3000 });
    expect(result.method).toBe("simulate");
    expect(result.warnings[0]).toMatch(/simulated: the 60 edges/);
    expect(JSON.stringify(chartOf(result).spec)).toContain('"area"');
  });

  test("falls in bins that leave no gap", () => {
    for (let bin = 0; bin < 4500; bin++) {
      expect([binOf(lastStepOf(bin)), binOf(lastStepOf(bin) + 1)]).toEqual([bin, bin + 1]);
    }
  });
});

describe("a mean over drawn configurations", () => {
  const fast = { generationProbability: 0.1, step: 1, coherenceTime: 100 };
  const repair = { breakProbability: 0.02, repairTime: 8, node: { breakProbability: 0.01 } };

  test.each([
    { edge: 0.6, node: 0.9, multiplicity: 2 },
    { edge: 1e-70 },
    { repair, previous: "up" },
    { repair, previous: "down" },
    { repair, previous: "down", memory: 1e-9 },
  ])("confirms the exact mean (%j)", ({ memory, ...parts }) => {
    const exact = keyRate(delftGroningen(), { ...fast, ...parts });
    const simulated = keyRate(delftGroningen(), {
      ...fast,
      ...parts,
      ...SIMULATE,
      samples: 100_000,
      memory,
    });
    for (const cutoff of [8, 14, Infinity])
      expectConfirms(confirms(simulated.at(cutoff)), exact.at(cutoff).rate);
    expectClose(simulated.knowledge.informed.rate, exact.knowledge.informed.rate, 0.4);
  });

  test("removes the bias of few runs, at the edge of the key", () => {
    const options = { ...fast, coherenceTime: 110, edge: 0.99 };
    const exact = keyRate(chain(4), options).at(Infinity).rate;
    const simulated = keyRate(chain(4), { ...options, ...SIMULATE, draws: 2000 }).at(Infinity);
    expect(covers(simulated, exact)).toBe(true);
  });

  test("allows for failures too rare to be drawn", () => {
    const options = { ...fast, coherenceTime: 2000, edge: 1 - 1e-6, multiplicity: 2 };
    const { best } = keyRate(grid(3, 4), { ...options, draws: 30 });
    expect(best.standardError).toBeLessThan(1e-6 * best.rate);
    expect(best.interval[0]).toBeLessThan(0.95 * best.rate);
  });

  test("uses exact rates where only the configurations are too many", () => {
    const options = { ...fast, edge: 0.7, multiplicity: 3 };
    const drawn = keyRate(grid(3, 3), options);
    expect(drawn.samples).toBe(drawn.draws);
    const simulated = keyRate(grid(3, 3), { ...options, ...SIMULATE, seed: 2 }).at(
      drawn.best.cutoff,
    );
    const standardError = Math.hypot(simulated.standardError, drawn.best.standardError);
    expectConfirms({ value: simulated.rate, standardError }, drawn.best.rate);
  });
});

describe("worker threads", () => {
  test.each([
    [delftGroningen(), { ...PAPER, pathRule: "freshest", samples: 45_678 }],
    [grid(3, 3), { ...PAPER, edge: 0.7, multiplicity: 3, draws: 35 }],
    [bridge(), { ...PAPER, ...SIMULATE, edge: 0.7, draws: 35, samples: 7000 }],
  ])("change no bit (%#)", async (route, options) => {
    const alone = keyRate(route, options);
    for (const workers of [1, 3])
      expect(await keyRateAsync(route, { ...options, workers })).toEqual(alone);
    expect(keyRate(route, { ...options, seed: 2 }).best.rate).not.toBe(alone.best.rate);
  });

  test("report progress, and stop on a signal or an interrupt", async () => {
    const endless = { ...PAPER, ...SIMULATE, samples: 1e12, workers: 1 };
    await expect(
      keyRateAsync(chain(6), { ...endless, signal: AbortSignal.timeout(50) }),
    ).rejects.toThrow(/timeout/);
    const previous = onProgress(() => {
      throw new Error("thrown");
    });
    await expect(keyRateAsync(chain(6), endless)).rejects.toThrow("thrown");
    onProgress(previous);
  });
});
