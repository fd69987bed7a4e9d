import { expect, it } from "vitest";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

it("adds importance, cuts and the signature to a reliability", () => {
  const extras = ["--importance", "--cuts", "2", "--signature"];
  const result = qnrJson("reliability", "bridge", "--edge", "0.9", ...extras);
  expect(result.importance.edges[2]).toMatchObject({ name: "c", source: "R", target: "S" });
  expectClose(result.importance.edges[2].birnbaum, 2 * 0.09 ** 2);
  expectClose(result.importance.nodes[0].riskAchievementWorth, 1 / 0.02152);
  expect(result.minimalCuts.total).toBe("4");
  expect(result.minimalCuts.cuts.map(({ parts }) => parts.join("")).sort()).toEqual(["ab", "de"]);
  expect(result.signature.entries[3]).toMatchObject({ workingStates: "8", survival: 0.8 });
});

it("answers at an age, and writes an infinite worth as infinite", () => {
  const words = ["reliability", "chain:1", "--age", "1", "--rate", "1", "--multiplicity", "2"];
  const result = qnrJson(...words, "--importance");
  expectClose(result.unreliability, Math.expm1(-1) ** 2);
  expectClose(result.importance.edges[0].failureProbability, result.unreliability);
  expect(result.importance.edges[0].riskReductionWorth).toBe("Infinity");
});

it("refuses to simulate the signature, and names an unknown attribute", () => {
  const words = ["reliability", "bridge", "--edge", "0.9"];
  expect(qnr(...words, "--signature", "--method", "simulate").stderr).toMatch(/exactly/);
  expect(qnr(...words, "--signature", "--types", "make").stderr).toMatch(/"make", but no part/);
});

it("ranks the parts of an availability model, and speaks of downtime", () => {
  const words = ["reliability", "chain:2", "--mtbf", "99", "--mttr", "60 min", "--importance"];
  const result = qnrJson(...words, "--cuts", "1");
  expectClose(result.downtimeMinutesPerYear, 0.0199 * 525_600);
  expectClose(result.importance.edges[0].birnbaum, 0.99);
  expectClose(result.minimalCuts.cuts[0].probability, 0.01);
  expect(qnr(...words).stdout).toMatch(/unavailability +0.0199\ndowntime +10460 minutes a year/);
  expect(qnr(...words, "--age", "1").stderr).toMatch(/--age and --mtbf exclude each other/);
});
