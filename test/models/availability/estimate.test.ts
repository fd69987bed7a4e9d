import { describe, expect, it } from "vitest";
import { availability } from "../../../src/models/availability/availability.js";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { bridge, complete, grid } from "../../../src/network/built-ins.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { varied } from "./oracle.js";

function expectWithin(value, [low, high], exact) {
  expectConfirms({ value, standardError: (high - low) / 3.92 }, exact);
}

const ducted = bridge()
  .network.withRisks({ duct: ["a", "c"], bridge: ["c", "d", "e"] })
  .between("Delft", "T");

describe("the estimate of outages", () => {
  it.each([
    ["outages of chance 1e-19", grid(3, 3), 1e3, { multiplicity: 3 }],
    ["frequent outages", grid(3, 3).network.allTerminal(), 3, {}],
    [
      "nodes and risks",
      ducted,
      1e4,
      { node: { mtbf: 1e4, mttr: 9 }, risk: { mtbf: 1e7, mttr: 1 } },
    ],
    ["a block diagram", kOutOfN(3, ..."abcdef"), 1e5, {}],
  ])("confirms the exact figures for %s", (_, system, mtbf, more) => {
    const options = { edge: varied(system, mtbf), ...more };
    const exact = availability(system, options);
    const estimate = availability(system, { ...options, method: "simulate", samples: 700 });
    expect(estimate).toMatchObject({ method: "simulate", samples: 700, seed: 1, warnings: [] });
    expect(Object.keys(estimate.intervals)).toHaveLength(8);
    for (const [name, interval] of Object.entries(estimate.intervals)) {
      if (name !== "availability") expectWithin(estimate[name], interval, exact[name]);
    }
    const [low, high] = estimate.intervals.outageFrequency;
    expect(high / low).toBeLessThan(2);
    const shares = new Map(estimate.shares().rows.map((row) => [row.part, row]));
    for (const { part, share } of exact.shares().rows) {
      const row = shares.get(part);
      expectWithin(row.share, [row.low, row.high], share);
    }
    const [point] = estimate.curve([2]).rows;
    expectWithin(point.unavailability, [point.low, point.high], exact.unavailabilityAt(2));
  });

  it("keeps the availability exact where only the diagram is past the budget", () => {
    const options = { mtbf: 1e4, mttr: 3 };
    const exact = availability(grid(6, 6), options);
    const model = availability(grid(6, 6), { ...options, memory: 0.1, samples: 300 });
    expectClose(model.unavailability, exact.unavailability);
    expectClose(model.unavailabilityAt(1), exact.unavailabilityAt(1));
    expect(model.intervals.unavailability).toBeUndefined();
    expectWithin(model.outageFrequency, model.intervals.outageFrequency, exact.outageFrequency);
    expect(model.warnings).toEqual([expect.stringContaining("The availability is exact, but")]);
  });

  it("sees the outages of a network that no exact method reaches", () => {
    // Nearly every outage isolates one of the two terminals, which have 19 edges each.
    const model = availability(complete(20), { mtbf: 999, mttr: 1, samples: 300 });
    expectWithin(model.unavailability, model.intervals.unavailability, 2e-57);
    expectWithin(model.meanOutageLength, model.intervals.meanOutageLength, 1 / 19);
    expect(model.warnings).toEqual([expect.stringContaining("All figures are estimates")]);
  });
});
