import { expect, it } from "vitest";
import * as library from "../../src/index.js";
import { stored } from "./support.js";
import { libraryMembers } from "./surface.js";

// FormulaInput is a union of kinds of value. Its members are Formula's, which are checked there.
const released = Object.fromEntries(
  Object.entries(stored("members.json")).filter(([name]) => !name.startsWith("FormulaInput.")),
);

/** Why a program that was written against the released member could now fail. */
function breakOf(before, now) {
  if (!now) return "is gone";
  if (before.optional && !now.optional) return "is no longer optional";
  if (before.least === undefined) return undefined;
  return now.least <= before.least && now.most >= before.most ? undefined : "takes other arguments";
}

it("keeps every released function, member and option, and requires no new option", () => {
  const current = libraryMembers(".");
  const broken = Object.entries(released).flatMap(([name, before]) => {
    const fault = breakOf(before, current[name]);
    return fault ? [`${name} ${fault}`] : [];
  });
  expect(broken).toEqual([]);

  const owners = new Set(Object.keys(released).map((name) => name.split(".")[0]));
  const newlyRequired = Object.keys(current).filter((name) => {
    const [owner] = name.split(".");
    const isInput = /(Options|Input|Attributes|Columns)$/.test(owner) && owners.has(owner);
    return isInput && !released[name] && !current[name].optional;
  });
  expect(newlyRequired).toEqual([]);
});

const LINK = { fidelity: 0.8, repairRate: 1, scheduleRate: 1 };

it.each([
  ["reliability", "ReliabilityOptions", { edge: 0.9 }],
  ["polynomial", "PolynomialOptions", {}],
  ["aging", "AgingOptions", { edge: library.exponential(1) }],
  ["repair", "RepairOptions", { breakProbability: 0.1, repairTime: 2 }],
  ["keyRate", "KeyRateOptions", { generationProbability: 0.5, step: 1 }],
  ["purifiedNetwork", "PurifiedNetworkOptions", { ...LINK, rounds: 1 }],
  ["bestNetworkRounds", "NetworkRoundsOptions", { ...LINK, maxRounds: 1 }],
  ["reliabilityCircuit", "ReliabilityCircuitOptions", { edge: 0.9 }],
  ["importance", "PlanningOptions", { edge: 0.9 }],
  ["minimalCuts", "MinimalCutOptions", { edge: 0.9 }],
  ["planRedundancy", "RedundancyOptions", { edge: 0.9, target: 0.9 }],
  ["costCurve", "CostCurveOptions", { edge: 0.9 }],
  ["survivalSignature", "SurvivalSignatureOptions", {}],
])("%s accepts every released key of %s at run time", (name, type, needed) => {
  const keys = Object.keys(released).filter((member) => member.startsWith(`${type}.`));
  const unset = Object.fromEntries(keys.map((member) => [member.split(".")[1], undefined]));
  expect(keys).not.toEqual([]);
  expect(() => library[name](library.chain(2), { ...unset, ...needed })).not.toThrow();
});
