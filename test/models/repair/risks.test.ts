import fc from "fast-check";
import { expect, test } from "vitest";
import { patternIndicator } from "../../../src/models/repair/formulas/pattern-indicator.js";
import { ALL_QUANTITIES } from "../../../src/models/repair/quantities.js";
import { repair } from "../../../src/models/repair/repair.js";
import { bridge, chain } from "../../../src/network/built-ins.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routesWithRisks } from "../../support/systems.js";
import * as oracle from "./oracle.js";

const hardware = { breakProbability: 0.1, repairTime: 3 };
const ducted = bridge().withRisks({ duct: ["a", "b"], power: ["R", "e"] });
const options = {
  ...hardware,
  risk: { breakProbability: 0.02 },
  parts: { duct: { repairTime: 9 } },
};
const model = repair(ducted, options);

test("patterns equal the enumeration of all histories", () => {
  const laws = { edge: { p: 0.1, tau: 3 }, node: { p: 0, tau: 1 }, risk: { p: 0.03, tau: 5 } };
  const risk = { breakProbability: 0.03, repairTime: 5 };
  fc.assert(
    fc.property(routesWithRisks({ nodes: 3, edges: 3, risks: 2 }), (route) => {
      const ofParts = route.parts.map(({ kind }) => laws[kind]);
      const chances = oracle.normalised(oracle.systemWeights(route, ofParts, [0, 2]));
      ["-*-", "+*-", "-*+", "+*+"].forEach((pattern, outcome) => {
        expectClose(repair(route, { ...hardware, risk }).pattern(pattern), chances[outcome]);
      });
    }),
    { numRuns: 40 },
  );
});

test("the simulator and the formula agree with the exact values", () => {
  const run = model.simulate({ samples: 100_000 });
  for (const quantity of ALL_QUANTITIES) expectConfirms(run[quantity], model[quantity]);
  const { formula } = patternIndicator(ducted, "+-", options);
  expectClose(formula.evaluate(), model.outageFrequency, 1e-9);
});

test("a timeline shows the risks, and the system is down whenever the duct is", () => {
  const { pattern, parts } = model.timeline({ steps: 400 });
  const { working } = parts.find(({ name }) => name === "duct");
  const whileCut = [...pattern].filter((_, step) => working[step] === 0);
  expect(new Set(whileCut)).toEqual(new Set("-"));
});

test("a duct that cuts the terminals apart worked a step before the system did", () => {
  const { rows } = model.workingConnections({ previous: "up" });
  expectClose(rows.find((row) => row.part === "duct" && row.working === 0).probability, 0.02);
});

test("a risk without a value never breaks, with a warning", () => {
  const idle = repair(ducted, hardware);
  expectClose(idle.availability, repair(bridge(), hardware).availability);
  expect(idle.warnings).toEqual([expect.stringMatching(/no break probability.*--risk-break/)]);
  expect(idle.workingConnections({ previous: "up" }).column("part")).not.toContain("duct");
  const unused = repair(chain(1), { ...hardware, risk: { breakProbability: 0.1 } });
  expect(unused.warnings).toEqual([expect.stringMatching(/default risk .* has no effect/)]);
});
