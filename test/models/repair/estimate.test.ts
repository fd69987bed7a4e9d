import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { worksWhen } from "../../../src/exact/walk/downward.js";
import { compile } from "../../../src/exact/compile.js";
import { CriticalParts } from "../../../src/models/repair/estimate/critical-parts.js";
import { planEstimates, settle } from "../../../src/models/repair/method.js";
import { ALL_QUANTITIES } from "../../../src/models/repair/quantities.js";
import { repair } from "../../../src/models/repair/repair.js";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { bridge, complete, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { structureFunction } from "../../../src/network/shape.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routesWithRisks } from "../../support/systems.js";

const hardware = (breakProbability, repairTime, more = {}) => ({
  breakProbability,
  repairTime,
  ...more,
});

test("the critical parts are those whose change alone changes the system", () => {
  fc.assert(
    fc.property(routesWithRisks(), fc.infiniteStream(fc.nat(3)), (route, draws) => {
      const works = structureFunction(route);
      const failing = (part) => !route.parts[part].terminal;
      const states = Uint8Array.from(
        route.parts,
        (_, at) => +(draws.next().value > 0 || !failing(at)),
      );
      const diagram = compile(route, failing);
      const expected = [...states.keys()].filter(
        (at) => failing(at) && works(states.with(at, 1 - states[at])) !== works(states),
      );
      expect(worksWhen(diagram, (part) => states[part] === 1)).toBe(works(states));
      expect(new Set(new CriticalParts(diagram).find(states))).toEqual(new Set(expected));
    }),
  );
});

test.each([
  ["rare outages", grid(3, 3), hardware(1e-30, 10)],
  ["long repairs", grid(3, 3), hardware(1e-12, 1e9)],
  ["rare successes", kOutOfN(2, "a", "b", "c"), hardware(0.3, 1000)],
  ["blocks", delftGroningen(), hardware(0.1, 7, { multiplicity: 3 })],
  [
    "brief outages beside long ones",
    bridge(),
    hardware(1e-8, 1e6, { parts: { Delft: hardware(1e-9, 2) } }),
  ],
  [
    "risks",
    bridge().withRisks({ duct: ["a", "c", "e"] }),
    hardware(1e-4, 9, { risk: hardware(1e-6, 30) }),
  ],
])("the estimates are close to the exact values with %s", (_, system, options) => {
  const questions = { pattern: "+*-", given: "-", lags: [4] };
  const exact = repair(system, options).measures(questions);
  const { process } = repair(system, { ...options, samples: 3000 });
  const { answers } = settle(planEstimates(process, { ...questions, standard: true }));
  const expected = {
    ...Object.fromEntries(ALL_QUANTITIES.slice(2).map((name) => [name, exact[name]])),
    ...exact.patterns,
    probability: exact.probability,
    "lag 4": exact.correlations[0].correlation,
  };
  for (const [name, value] of Object.entries(expected)) {
    const { interval } = answers[name];
    const width = interval[1] - interval[0];
    expect(Math.abs(answers[name].value - value), name).toBeLessThanOrEqual(width + 1e-15 * value);
    expect(width, name).toBeLessThan(
      (name === "d3" || name === "lag 4" ? 2 : 0.5) * Math.abs(value),
    );
  }
});

test("a pattern near certainty is estimated by its complement", () => {
  const options = hardware(1e-12, 5);
  const exact = repair(bridge(), options).measures({ pattern: "+{4}" });
  const { process } = repair(bridge(), { ...options, samples: 2000 });
  const { answers } = settle(planEstimates(process, { pattern: "+{4}", standard: false }));
  expectConfirms(answers["not probability"], exact.complement("probability"));
});

describe("past the budget", () => {
  const options = hardware(1e-5, 4);
  const exact = repair(grid(4, 4), options);
  const tight = { ...options, memory: 0.2, samples: 1000 };

  test("what fits stays exact, and the rest has intervals", () => {
    const measures = repair(grid(4, 4), tight).measures();
    expect(measures).toMatchObject({ method: "simulate", samples: 1000, seed: 1 });
    expect([measures.availability, measures.cor13]).toEqual([exact.availability, exact.cor13]);
    expectConfirms(measures.c3, exact.c3);
    expectConfirms(measures.patterns["-+-"], exact.pattern("-+-"));
    expect(measures.warnings).toEqual([expect.stringMatching(/^Some measures are estimates/)]);
  });

  test("a bare number is estimated only by a model that says so", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const model = repair(grid(4, 4), tight);
    expect([model.method, exact.method]).toEqual(["simulate", "exact"]);
    expect(model.d3).toBe(model.measures().d3.value);
    expect(model.warnings).toEqual(model.measures().warnings);
    expectClose(model.pattern("+-*+"), exact.pattern("+-*+"), 0.3);
    expect(model.patterns().columns).toEqual(["pattern", "probability", "low", "high"]);
    expect(() => exact.pattern("+-{9}+")).toThrow(/measures\(/);
    warn.mockRestore();
  });

  test("without a diagram, histories are simulated, and the availability may still be exact", () => {
    const often = hardware(0.1, 3);
    const whole = repair(grid(4, 4), often);
    const measures = repair(grid(4, 4), { ...often, memory: 0.01, samples: 20_000 }).measures();
    expectClose(measures.availability, whole.availability);
    expectConfirms(measures.cor12, whole.cor12);
    const dense = repair(complete(8), {
      ...hardware(0.3, 9),
      memory: 0.001,
      samples: 1000,
    }).measures();
    expect(dense.availability.interval).toHaveLength(2);
  });

  test("a seed fixes the estimates", () => {
    const c3 = (seed) => repair(grid(4, 4), { ...tight, samples: 256, seed }).measures().c3.value;
    expect(c3(2)).toBe(c3(2));
    expect(c3(2)).not.toBe(c3(3));
  });
});

test("lags are estimated together, and a lag of 0 needs no samples", () => {
  const options = hardware(1e-4, 6);
  const large = repair(grid(5, 5), { ...options, memory: 0.3, samples: 1000 });
  const [none, three] = large.measures({ lags: [0, 3] }).correlations;
  expect(none.correlation).toBe(1);
  expectConfirms(three.correlation, repair(grid(5, 5), options).correlation(3));
});
