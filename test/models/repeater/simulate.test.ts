import fc from "fast-check";
import { expect, it } from "vitest";
import { elementaryLink, protocolRate, swap } from "../../../src/index.js";
import { planProtocol, simulatedProtocol } from "../../../src/models/repeater/protocol-rate.js";
import { createSimulation } from "../../../src/models/repeater/simulate/simulation.js";
import { Z_95 } from "../../../src/numeric/simulation/estimate.js";
import { addTallies } from "../../../src/numeric/simulation/lanes.js";
import { expectConfirms } from "../../support/close.js";
import { doubling, protocols } from "./oracle.js";

const timing = { step: 0.5, coherenceTime: 150 };
const simulated = (protocol, more) =>
  protocolRate(protocol, { ...timing, method: "simulate", ...more });
const estimateOf = (result, name) => ({
  value: result[name],
  standardError: (result[name] - result[`${name}Interval`][0]) / Z_95 + 1e-12,
});

it("confirms the exact means", () => {
  const property = fc.property(protocols(2, 20), (protocol) => {
    const exact = protocolRate(protocol, timing);
    fc.pre(exact.waitingTime < 30);
    const result = simulated(protocol, { samples: 4000 });
    expectConfirms(estimateOf(result, "waitingTime"), exact.waitingTime);
    expectConfirms(estimateOf(result, "fidelity"), exact.fidelity);
  });
  fc.assert(property, { numRuns: 15 });
});

it("confirms the distribution", () => {
  const protocol = doubling(0.05, [10, 60]);
  const { rows } = simulated(protocol, { samples: 10_000 }).waitingTimes();
  const exact = protocolRate(protocol, timing).waitingTimes({
    steps: rows.map(({ step }) => step),
  });
  const gaps = rows.map(({ cumulative }, at) => Math.abs(cumulative - exact.rows[at].cumulative));
  // Kolmogorov's statistic exceeds 2 once in 1,500 times.
  expect(Math.max(...gaps) * Math.sqrt(10_000)).toBeLessThan(2);
  expect(rows.at(-1).cumulative).toBe(1);
});

it("gives the rate a standard error that matches its scatter", () => {
  const protocol = doubling(0.02, [60]);
  const { rate } = protocolRate(protocol, timing);
  const squares = Array.from({ length: 100 }, (_, seed) => {
    const result = simulated(protocol, { samples: 500, seed });
    return ((result.rate - rate) / result.standardError) ** 2;
  });
  const meanSquare = squares.reduce((sum, one) => sum + one) / squares.length;
  expect(Math.abs(meanSquare - 1)).toBeLessThan(0.45);
});

it("gives the same result from lanes that ran apart, with settings that were stored", () => {
  const link = elementaryLink({ generationProbability: 0.2, coherenceTime: Infinity, name: "a" });
  const protocol = swap(link, doubling(0.3, [2]));
  const options = { step: 1, coherenceTime: Infinity, method: "simulate", samples: 1000, seed: 9 };
  const { inputs, settings } = planProtocol(protocol, options);
  const apart = createSimulation(structuredClone(inputs));
  const tallies = [...apart.lanes.keys()].reverse().map((lane) => apart.runLane(lane, () => {}));
  const merged = simulatedProtocol(
    JSON.parse(JSON.stringify(settings)),
    addTallies(tallies.reverse()),
  );
  expect(merged).toEqual(protocolRate(protocol, options));
  expect(merged.protocol).toEqual(protocol);
  expect(merged.waitingTime).not.toBe(protocolRate(protocol, { ...options, seed: 8 }).waitingTime);
});

it("refuses a delivery that takes too many links, which the exact method answers", () => {
  const protocol = doubling(1e-3, [0, 0, 0]);
  expect(() => simulated(protocol)).toThrow(/too many to simulate. Leave out the method/);
  expect(protocolRate(protocol, { ...timing, seed: 1 }).warnings).toEqual([
    'The option "seed" has no effect: the result is exact.',
  ]);
});
