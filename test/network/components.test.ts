import { expect, test } from "vitest";
import {
  aging,
  exponential,
  keyRate,
  Network,
  purifiedNetwork,
  reliability,
  reliabilityCircuit,
  repair,
} from "../../src/index.js";

const link = { fidelity: 0.9, repairRate: 2, scheduleRate: 0.1, rounds: 2 };
const MODELS = {
  reliability: (route) => reliability(route, { edge: 0 }),
  simulation: (route) => reliability(route, { edge: 0.9, method: "simulate", samples: 100 }),
  aging: (route) => aging(route, { edge: exponential(1) }),
  repair: (route) => repair(route, { breakProbability: 0.1, repairTime: 3 }),
  keyRate: (route) => keyRate(route, { length: 10 }),
  purification: (route) => purifiedNetwork(route, link),
  circuit: (route) => reliabilityCircuit(route, { edge: 0.9 }),
};

test.each(Object.entries(MODELS))("%s names terminals in different components", (_, model) => {
  const edges = [
    ["A", "x"],
    ["B", "y"],
  ];
  const network = new Network({ edges });
  const warningsTo = (end) => model(network.between("A", end)).warnings.join();
  expect(warningsTo("B")).toMatch(/"A" and "B" lie in different components/);
  expect(warningsTo("x")).not.toMatch(/components/);
});
