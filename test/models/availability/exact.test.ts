import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { availability } from "../../../src/models/availability/availability.js";
import { parallel, series } from "../../../src/network/block-diagram.js";
import { bridge, chain, complete } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { sweep } from "../../../src/numeric/sweep.js";
import { expectClose } from "../../support/close.js";
import { blockDiagrams, routes, routesWithRisks } from "../../support/systems.js";
import { enumerateOutages, withTimes } from "./oracle.js";

const USUAL = { mtbf: 1000, mttr: 10 };

describe.each([
  ["routes", routes({ nodes: 4, edges: 6 })],
  ["routes with risks", routesWithRisks({ nodes: 4, edges: 5 })],
  ["block diagrams", blockDiagrams()],
])("random %s", (_, systems) => {
  it("agree with enumeration in every figure, share and moment", () => {
    const property = fc.property(withTimes(systems), ({ system, options }) => {
      const model = availability(system, options);
      const { works, fails, frequency, byPart } = enumerateOutages(system, options);
      expectClose(model.availability, works, 1e-10);
      expectClose(model.unavailability, fails, 1e-10);
      expectClose(model.outageFrequency, frequency, 1e-10);
      expectClose(model.unavailabilityAt(3), enumerateOutages(system, options, 3).fails, 1e-10);
      if (frequency === 0) return void expect(model.meanOutageLength).toBeNull();
      expectClose(model.meanOutageLength, fails / frequency, 1e-10);
      expectClose(model.meanUptime, works / frequency, 1e-10);
      const shares = new Map(model.shares().rows.map(({ part, share }) => [part, share]));
      system.parts.forEach(({ name }, at) => {
        expectClose(shares.get(name) ?? 0, byPart[at] / frequency, 1e-9);
      });
    });
    fc.assert(property, { numRuns: 60, seed: 16 });
  });
});

describe("the figures", () => {
  it("are those of the data sheet for one connection", () => {
    const model = availability(chain(1), { mtbf: "9999 h", mttr: "60 min" });
    expectClose(model.nines, 4);
    expectClose(model.downtimeMinutesPerYear, 52.56);
    expectClose(model.outagesPerYear, 0.876);
    expectClose(model.meanOutageLength, 1);
    expectClose(model.meanUptime, 9999);
    expect(model).toMatchObject({ method: "exact", intervals: {}, warnings: [] });
  });

  it("keep their digits far below rounding", () => {
    const model = availability(chain(2), { mtbf: 1e10 - 1, mttr: 1, multiplicity: 20 });
    expectClose(model.unavailability, 2e-200);
    expectClose(model.meanOutageLength, 1 / 20);
    const hopeless = availability(chain(20), { mtbf: 1, mttr: 1e10 - 1 });
    expectClose(hopeless.availability, 1e-200);
    expectClose(hopeless.meanUptime, 1 / 20);
    expectClose(hopeless.nines, 1e-200 / Math.LN10);
  });

  it("count the outages of a fast part that hardly ever matters", () => {
    const system = series(parallel("fast", "spare"), "slow");
    const parts = {
      slow: { mtbf: 1e9, mttr: 1e8 },
      fast: { mtbf: 1e-12, mttr: 1e-12 },
      spare: { mtbf: 1e20, mttr: 1 },
    };
    const { frequency } = enumerateOutages(system, { parts, multiplicity: () => 1 });
    expectClose(availability(system, { parts }).outageFrequency, frequency, 1e-10);
  });

  it("give even the least share its digits", () => {
    const spares = [..."abcdefghijk"];
    const system = series(parallel(...spares), parallel(..."mnopqrstuv"), "weak");
    const model = availability(system, { mtbf: 999, mttr: 1 });
    // A spare ends one outage per hour while all eleven are down and the weak part works.
    expectClose(model.shares().rows.at(-1).outagesPerYear, 8760 * 1e-33 * 0.999, 1e-10);
    expect(model.shares().columns).not.toContain("low");
  });

  it("say why a mean is undefined", () => {
    const apart = new Network({ nodes: ["A", "B", "C"], edges: [["A", "B"]] }).between("A", "C");
    expect(availability(apart, USUAL)).toMatchObject({
      availability: 0,
      nines: 0,
      meanUptime: null,
      undefinedReason: "the system never works",
      warnings: [expect.stringContaining("never connected")],
    });
    expect(availability(chain(1), { mtbf: Infinity })).toMatchObject({
      nines: Infinity,
      outageFrequency: 0,
      undefinedReason: "the system never fails",
    });
    expect(availability(chain(1), { ...USUAL, multiplicity: 1e6 })).toMatchObject({
      unavailability: 0,
      meanOutageLength: null,
      warnings: [expect.stringContaining("not 0")],
    });
  });

  it("settle from 0 to the steady state", () => {
    const model = availability(bridge(), USUAL);
    const curve = model.curve().column("unavailability");
    expect(curve[0]).toBe(0);
    expect(curve).toEqual(curve.toSorted((a, b) => a - b));
    expectClose(curve.at(-1), model.unavailability, 0.02);
    expect(model.curve(["2 days"]).rows[0]).toMatchObject({ t: 48 });
    expectClose(model.unavailabilityAt("1 year"), model.unavailability);
  });

  it("become the columns of a sweep", () => {
    const table = sweep({ mttr: [1, 2] }, ({ mttr }) => availability(chain(1), { mtbf: 9, mttr }));
    expectClose(table.column("unavailability")[1], 2 / 11);
  });

  it("are not computed before they are asked for", () => {
    const model = availability(complete(20), { ...USUAL, method: "exact" });
    expectClose(model.model.parts.connections[0].fails, 1 / 101);
    expect(() => model.availability).toThrow(/No exact answer/);
  });
});
