import { describe, expect, it } from "vitest";
import { chartOf, sectionsOf } from "../../../src/display/sections.js";
import { availability } from "../../../src/models/availability/availability.js";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { bridge, chain } from "../../../src/network/built-ins.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { varied } from "./oracle.js";

const ducted = bridge()
  .network.withRisks({ duct: ["a", "c"] })
  .between("Delft", "T");
const ROUTE = availability(ducted, {
  edge: varied(ducted, 4),
  multiplicity: 2,
  node: { mtbf: 40, mttr: 6 },
  risk: { mtbf: 30, mttr: 3 },
});
const MEANS = ["unavailability", "outageFrequency", "meanOutageLength", "meanUptime"];

describe("the event simulator", () => {
  // The periods are as short as a repair, so that a wrong state at their start would show.
  it.each(["exponential", "lognormal", "fixed"])(
    "confirms the steady state with %s repair times",
    (repairLaw) => {
      const run = ROUTE.simulate({ repairLaw, period: 8, samples: 10_000 });
      for (const name of [...MEANS, "downtimeMinutesPerYear", "outagesPerYear"]) {
        expectConfirms(run[name], ROUTE[name]);
      }
      expectConfirms(run.finalUnavailability, ROUTE.unavailability);
      const exact = new Map(ROUTE.shares().rows.map(({ part, share }) => [part, share]));
      for (const { part, share, low, high } of run.shares().rows) {
        expectConfirms({ value: share, standardError: (high - low) / 3.92 }, exact.get(part));
      }
    },
  );

  it("confirms a block diagram, and the curve from a fresh start", () => {
    const system = kOutOfN(2, ..."abc");
    const model = availability(system, { edge: varied(system, 3) });
    const run = model.simulate({ period: 100, samples: 1000 });
    for (const name of MEANS) expectConfirms(run[name], model[name]);
    const fresh = model.simulate({ start: "fresh", period: 2, samples: 20_000 });
    expectConfirms(fresh.finalUnavailability, model.unavailabilityAt(2));
  });

  it("gives the closed form of a breach by one connection with fixed repairs", () => {
    // Downtime passes k repairs if failure k + 1 comes before the uptime reaches the rest of the year.
    const model = availability(chain(1), { mtbf: 4000, mttr: 12 });
    const serviceLevel = [1, "12 h", "1 day"];
    const run = model.simulate({
      repairLaw: "fixed",
      start: "fresh",
      serviceLevel,
      samples: 20_000,
    });
    run.serviceLevels.forEach(({ probability }, k) => {
      const mean = (8760 - 12 * k) / 4000;
      const terms = [1, mean, mean ** 2 / 2].slice(0, k + 1);
      expectConfirms(probability, 1 - Math.exp(-mean) * terms.reduce((a, b) => a + b));
    });
  });

  it("draws lognormal repairs with the given spread", () => {
    // With one failure in 50 years, a breach is nearly always one repair. Φ(−1) of them pass this.
    const model = availability(chain(1), { mtbf: "50 years", mttr: 1 });
    const serviceLevel = `${Math.exp(0.5 - 0.5 ** 2 / 2)} h`;
    const run = model.simulate({ repairLaw: "lognormal", repairSpread: 0.5, serviceLevel });
    expectConfirms(run.serviceLevels[0].probability, 0.158655 / 50);
  });

  it("reads service levels in three ways, and repeats itself for a seed", () => {
    const options = { serviceLevel: [0.99, "99 %", "1 h"], period: 100, samples: 300 };
    const run = ROUTE.simulate(options);
    for (const { allowedMinutes } of run.serviceLevels) expectClose(allowedMinutes, 60);
    const row = run.table().rows.find(({ minutes }) => Math.abs(minutes - 60) < 1e-9);
    expect(row.probability).toBe(run.serviceLevels[0].probability.value);
    expect(ROUTE.simulate(options)).toEqual(run);
    expect(ROUTE.simulate({ ...options, seed: 2 }).meanUptime.value).not.toBe(run.meanUptime.value);
  });

  it("withholds its means if it sees no outage, and bounds the breach", () => {
    const run = availability(bridge(), { mtbf: 1e9, mttr: 1 }).simulate({ samples: 1000 });
    expect(run.unavailability).toBeNull();
    expect(run.serviceLevels[0].probability.interval[1]).toBeGreaterThan(3e-3);
    expect(run.warnings).toEqual([expect.stringContaining("too few")]);
    expect(run.shares().rows).toEqual([]);
    expect(sectionsOf(run)).toHaveLength(5);
  });

  it("refuses a period with too many events, and names a way out that works", () => {
    const busy = availability(chain(1), { mtbf: 1e-3, mttr: 1e-3 });
    expect(() => busy.simulate()).toThrow(/shorter "period" \(--period\)\.$/);
    expectConfirms(busy.simulate({ period: 0.01, samples: 200 }).unavailability, 0.5);
    const crowded = availability(chain(9), { mtbf: 1, mttr: 1, multiplicity: 1e6 });
    expect(() => crowded.simulate()).toThrow(/fresh "start"/);
    expect(crowded.simulate({ period: 1e-4, start: "fresh", samples: 2 }).samples).toBe(2);
  });

  it.each([
    [{ serviceLevel: 99.9 }, /service level is 99.9.*"99.99%"/],
    [{ serviceLevel: "4" }, /service level is 4.*"4h"/],
    [{ serviceLevel: "4 km" }, /"4 km"/],
    [{ repairLaw: "gamma" }, /"gamma"/],
    [{ repairLaw: "lognormal", repairSpread: 12 }, /not a time/],
    [{ period: 0 }, /period is 0/],
    [{ years: 3 }, /no option "years"/],
  ])("refuses %j", (options, message) => {
    expect(() => ROUTE.simulate(options)).toThrow(message);
  });
});

it("displays the shares, the curve and the distribution of downtime", () => {
  const spec = (value, index) => JSON.stringify(chartOf(value, index).spec);
  expect(spec(ROUTE, 0)).toContain("duct");
  expect(spec(ROUTE, 1)).toContain("steady state");
  expect(spec(ROUTE.simulate({ period: 100, samples: 100 }))).toContain("Chance of more downtime");
  expect(sectionsOf(availability(chain(1), { mtbf: Infinity }))).toHaveLength(3);
});
