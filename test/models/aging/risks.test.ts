import { expect, it } from "vitest";
import { aging, block, bridge, chain, exponential, Network, weibull } from "../../../src/index.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { enumerateAging } from "./oracle.js";

const twins = new Network({
  edges: [
    { name: "north", source: "A", target: "B", risks: "duct" },
    { name: "south", source: "A", target: "B", risks: "duct" },
  ],
}).between("A", "B");

/** Two meshes and a bridge in a row, with risks that tie them together. */
const beads = new Network({
  edges: [
    { source: "A", target: "B", risks: "duct" },
    { source: "A", target: "B", risks: "road" },
    { source: "B", target: "C", risks: "flood" },
    { source: "C", target: "D", risks: "duct|flood" },
    { source: "C", target: "E" },
    { source: "E", target: "D" },
  ],
  nodes: ["A", "B", "C", "D", { id: "E", risks: "road" }],
}).between("A", "D");

it("gives the closed forms of two fibres in one duct", () => {
  const life = aging(twins, { edge: exponential("k"), risk: exponential("d") });
  expect(life.survivalFormula().equals("exp(-d*t)*(1 - (1 - exp(-k*t))^2)")).toBe(true);
  expect(life.mttfFormula().equals("2/(k + d) - 1/(2*k + d)")).toBe(true);
  expectClose(life.hazardFormula().evaluate({ k: 1, d: 0.25, t: 0 }), 0.25);
});

it.each([1, 2, 3])("ties meshes together at a flux of %d", (flux) => {
  const parts = { road: exponential(0.4) };
  const life = aging(beads, {
    edge: block(3, exponential(0.5)),
    risk: exponential(0.1),
    parts,
    flux,
  });
  const { survival, density } = enumerateAging(life, 0.7);
  expectClose(life.survival(0.7), survival);
  expectClose(life.density(0.7), density, 1e-10);
  expectClose(life.survivalFormula().evaluate({ t: 0.7 }), survival, 1e-9);
  expectClose(life.mttfFormula().evaluate(), life.mttf(), 1e-9);
  const run = life.simulate({ samples: 4000, times: [0.7] });
  expectConfirms(run.mttf, life.mttf());
  expectConfirms(run.points[0].hazard, density / survival);
});

it("keeps a risk single when the edges get more connections", () => {
  const options = { edge: exponential(1), risk: weibull(2, 3) };
  const wider = aging(twins, options).withMultiplicity(4);
  expectClose(wider.mttf(), aging(twins, { ...options, multiplicity: 4 }).mttf());
  expectClose(wider.survival(1), Math.exp(-1 / 9) * (1 - (1 - Math.exp(-1)) ** 8));
});

it("warns of a risk without a law, and of a law without a risk", () => {
  const edge = exponential(1);
  const idle = aging(bridge().withRisks({ duct: ["a", "b"] }), { edge });
  expectClose(idle.mttf(), aging(bridge(), { edge }).mttf());
  expect(idle.warnings).toEqual([expect.stringMatching(/"duct" has no lifetime law.*--risk-rate/)]);
  expect(aging(chain(2), { edge, risk: edge }).warnings).toEqual([
    expect.stringMatching(/default risk law has no effect/),
  ]);
});
