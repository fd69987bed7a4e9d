import fc from "fast-check";
import { expect, test } from "vitest";
import { listConfigurations } from "../../../src/models/hardware/enumerate.js";
import { conditionChance, connects } from "../../../src/models/hardware/hardware.js";
import { configurationSampler } from "../../../src/models/hardware/sample.js";
import { surveyHardware } from "../../../src/models/hardware/survey.js";
import { bridge, chain, grid } from "../../../src/network/built-ins.js";
import { structureFunction } from "../../../src/network/shape.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routesWithRisks } from "../../support/systems.js";
import { pathsOf } from "../keyrate/oracle.js";
import { eachCase, NEVER_FAILS, REPAIRED, TWO_STEPS, usable } from "./oracle.js";

test.each(["up", "down"])("the list is that of all cases, after being %s", (previous) => {
  fc.assert(
    fc.property(routesWithRisks({ risks: 2, nodes: 4, edges: 4, terminals: 2 }), (route) => {
      const repair = { ...REPAIRED, risk: REPAIRED };
      const { hardware, spans } = surveyHardware(route, { repair, previous }, "test");
      const [works, paths] = [structureFunction(route), pathsOf(route)];
      fc.pre(paths.length > 0);
      const expected = new Map();
      let condition = 0;
      const states = route.parts.map(({ kind }) => (kind === "node" ? NEVER_FAILS : TWO_STEPS));
      eachCase(states, (chosen, chance) => {
        if (works(chosen.map((state) => state[2])) !== (previous === "up")) return;
        condition += chance;
        const live = usable(
          route,
          chosen.map(([now]) => now),
        );
        const onPaths = paths.filter((path) => path.every((edge) => live[edge])).flat();
        const key = spans.map(({ edges }) => Number(onPaths.includes(edges[0]))).join();
        if (onPaths.length > 0) expected.set(key, (expected.get(key) ?? 0) + chance);
      });
      expectClose(conditionChance(hardware), condition, 1e-11);
      const listed = listConfigurations(hardware, 100);
      expect(listed).toHaveLength(expected.size);
      for (const { probability, connections } of listed) {
        expectClose(probability, expected.get(connections.join()) / condition, 1e-11);
      }
    }),
    { numRuns: 25 },
  );
});

test("a long chain has one configuration, and a grid too many", () => {
  const listed = (route) =>
    listConfigurations(surveyHardware(route, { edge: 0.99 }, "test").hardware, 500);
  expectClose(listed(chain(200))[0].probability, 0.99 ** 200);
  expect(listed(grid(6, 6))).toBeUndefined();
});

test.each([64, 1e-6])("draws follow the list, with a memory of %s MB", (memory) => {
  const route = bridge().withRisks({ duct: ["a", "e"], power: ["S", "d"] });
  const repair = { ...REPAIRED, node: REPAIRED, risk: REPAIRED, multiplicity: 2 };
  const survey = (options) =>
    surveyHardware(route, { repair, previous: "down", ...options }, "test");
  const { hardware } = survey({ memory });
  const exact = listConfigurations(survey({}).hardware, 1000).reduce(
    (sum, { probability, connections }) =>
      sum + probability * Math.min(connections[0], connections[3]),
    0,
  );
  const [draw, random, samples] = [configurationSampler(hardware), randomStream(1), 5000];
  let [sum, squares] = [0, 0];
  for (let done = 0; done < samples; done++) {
    const { connections, weight } = draw(random);
    const value = connects(hardware, connections)
      ? weight * Math.min(connections[0], connections[3])
      : 0;
    sum += value;
    squares += value * value;
  }
  const standardError = Math.sqrt(squares - sum ** 2 / samples) / samples;
  expectConfirms({ value: sum / samples, standardError }, exact);
});
