import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import {
  mostIterates,
  searchAmplitude,
} from "../../../src/models/circuit/simulate/amplitude-estimation.js";
import { reliabilityCircuit } from "../../../src/models/circuit/reliability-circuit.js";
import { bridge, chain, complete } from "../../../src/network/built-ins.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routes } from "../../support/systems.js";

const reversible = (route, edge) => reliabilityCircuit(route, { edge, reversible: true });
const amplified = (value, k) => Math.sin((2 * k + 1) * Math.asin(Math.sqrt(value))) ** 2;
const seeds = (length) => Array.from({ length }, (_, seed) => seed);

describe("Grover iterates", () => {
  it("turn the state by the reliability's angle, decomposed or not", () => {
    const threshold = fc.constantFrom(undefined, 2);
    const route = routes({ nodes: 4, edges: 5 });
    fc.assert(
      fc.property(route, threshold, fc.nat(3), fc.boolean(), (route, threshold, k, small) => {
        const circuit = reliabilityCircuit(route, { edge: 0.35, reversible: true, threshold });
        const run = (small ? circuit.decompose() : circuit).amplified(k).run();
        const expected = amplified(circuit.run().reliability, k);
        expect(run.chanceOf("label").works).toBeCloseTo(expected, 11);
        expect(run.peakAmplitudeCount).toBeLessThanOrEqual(2 * 2 ** circuit.uncertainEdges);
      }),
      { numRuns: 50 },
    );
  });

  it("are refused on the measured circuit, which has no inverse", () => {
    const circuit = reliabilityCircuit(bridge(), { edge: 0.9 });
    expect(() => circuit.amplified(1)).toThrow(/reversible: true/);
    expect(() => circuit.estimateAmplitude()).toThrow(/reversible: true/);
  });
});

describe("amplitude estimation", () => {
  it("covers the reliability in 95 % of runs or more, with an honest standard error", () => {
    const circuit = reversible(complete(3), 0.6);
    const exact = 0.6 + 0.4 * 0.36;
    const runs = seeds(300).map((seed) => circuit.estimateAmplitude({ epsilon: 0.01, seed }));
    const covering = runs.filter(({ interval: [low, high] }) => low <= exact && exact <= high);
    expect(covering.length).toBeGreaterThanOrEqual(285);
    for (const { interval, value } of runs) {
      expect(interval[1] - interval[0]).toBeLessThanOrEqual(0.02);
      expect(interval[0] <= value && value <= interval[1]).toBe(true);
    }
    const squares = runs.map(({ value, standardError }) => ((value - exact) / standardError) ** 2);
    expectClose(Math.sqrt(squares.reduce((a, b) => a + b) / runs.length), 1, 0.2);
  });

  it.each([0, 1e-6, 0.02, 0.25, 0.5, 0.75, 0.9, 0.999, 1])("covers a chance of %d", (exact) => {
    const label = (k) => ({ works: amplified(exact, k), fails: 1 - amplified(exact, k) });
    const x = Math.asin(Math.sqrt(exact)) / Math.PI;
    const last = seeds(200).map((seed) => searchAmplitude(label, 1e-3, randomStream(seed)).at(-1));
    const covering = last.filter(({ interval: [low, high] }) => low <= x && x <= high);
    expect(covering.length).toBeGreaterThanOrEqual(190);
    expect(Math.max(...last.map(({ iterates }) => iterates))).toBeLessThanOrEqual(
      mostIterates(1e-3),
    );
  });

  it("needs calls in proportion to 1/ε, where sampling needs 1/ε²", () => {
    const circuit = reversible(chain(2), 0.8);
    const calls = (epsilon) =>
      seeds(10).reduce(
        (sum, seed) => sum + circuit.estimateAmplitude({ epsilon, seed }).oracleCalls,
        0,
      );
    expectClose(Math.log(calls(2e-4) / calls(2e-2)) / Math.log(100), 1, 0.15);
  });

  it("gives the same estimate on the decomposed circuit", () => {
    const circuit = reversible(bridge(), 0.9);
    const estimate = circuit.estimateAmplitude({ epsilon: 0.002, seed: 5 });
    expectConfirms(estimate, 0.97848);
    expect(circuit.decompose().estimateAmplitude({ epsilon: 0.002, seed: 5 })).toEqual(estimate);
  });

  it.each([0, 1])("finds a certain %i", (edge) => {
    const { value, interval } = reversible(chain(2), edge).estimateAmplitude();
    expect([value, interval[edge]]).toEqual([edge, edge]);
  });

  it("refuses at once an epsilon that needs too many iterates", () => {
    const estimate = () => reversible(bridge(), 0.9).estimateAmplitude({ epsilon: 1e-20 });
    expect(estimate).toThrow(LimitError);
    expect(estimate).toThrow(/larger epsilon/);
  });
});
