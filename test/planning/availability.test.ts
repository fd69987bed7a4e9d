import { expect, it } from "vitest";
import { bridge, costCurve, importance, minimalCuts, planRedundancy } from "../../src/index.js";
import { availability } from "../../src/models/availability/availability.js";
import { planSummary } from "../../src/planning/summary.js";
import { expectClose } from "../support/close.js";

const route = bridge().withRisks({ duct: ["a", "b"] });
const service = availability(route, { mtbf: 990, mttr: 10, risk: { mtbf: 999_999, mttr: 1 } });
const fixed = { edge: 0.99, risk: 0.999999 };

it("takes the long-run availability of every part", () => {
  const [ranked, expected] = [importance(service), importance(route, fixed)];
  for (const { name, birnbaum } of expected.ranked())
    expectClose(ranked.part(name).birnbaum, birnbaum);
  expect(ranked.risks.map(({ name }) => name)).toEqual(["duct"]);
  expectClose(minimalCuts(service).cuts[0].probability, 1e-4);
  expect(() => importance(service, { edge: 0.9 })).toThrow(/availability model and the option/);
  expect(() => minimalCuts(service, { age: 1 })).toThrow(/Leave the age out/);
});

it("plans for a service level, however it is written", () => {
  const { multiplicities, unreliability } = planRedundancy(route, { ...fixed, target: 0.99999 });
  for (const target of [0.99999, "99.999 %", "5.256 min"]) {
    const plan = planRedundancy(service, { target });
    expect(plan).toMatchObject({ multiplicities, optimal: true });
    expectClose(plan.downtimeMinutesPerYear, unreliability * 525_600);
    expectClose(importance(plan.service).unreliability, unreliability);
    expect(Object.fromEntries(planSummary(plan)).downtime).toMatch(/minutes a year/);
  }
  expect(planRedundancy(service, { target: "10 s" }).cappedBy).toEqual(["duct"]);
  expect(() => planRedundancy(route, { ...fixed, target: "5 min" })).toThrow(/The target is/);
});

it("gives a cost curve in downtime", () => {
  const { columns } = costCurve(service, { budget: 8 }).table();
  expect(columns).toEqual([
    "cost",
    "availability",
    "unavailability",
    "downtimeMinutesPerYear",
    "optimal",
  ]);
});
