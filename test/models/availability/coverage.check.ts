import { expect, it } from "vitest";
import { availability } from "../../../src/models/availability/availability.js";
import { bridge, grid } from "../../../src/network/built-ins.js";
import { varied } from "./oracle.js";

const SEEDS = Array.from({ length: 100 }, (_, seed) => seed);
/** Intervals that cover 95 % of the time fall below this once in 2,000 tries. */
const FEWEST_COVERED = 87;

function expectCoverage(intervals, exact) {
  const covered = intervals.filter(([low, high]) => low <= exact && exact <= high);
  expect(covered.length).toBeGreaterThanOrEqual(FEWEST_COVERED);
}

it("covers the exact figures of rare outages with the intervals of the estimate", () => {
  const system = grid(3, 3);
  const options = { edge: varied(system, 1e4), node: { mtbf: 1e6, mttr: 20 } };
  const exact = availability(system, options);
  const estimates = SEEDS.map((seed) =>
    availability(system, { ...options, method: "simulate", samples: 400, seed }),
  );
  for (const name of ["unavailability", "outageFrequency", "meanOutageLength", "meanUptime"]) {
    const intervals = estimates.map((estimate) => estimate.intervals[name]);
    expectCoverage(intervals, exact[name]);
  }
  const [{ part, share }] = exact.shares().rows;
  const rows = estimates.map((one) => one.shares().rows.find((row) => row.part === part));
  const intervals = rows.map(({ low, high }) => [low, high]);
  expectCoverage(intervals, share);
});

it("covers them with the intervals of the event simulator", () => {
  const system = bridge();
  const exact = availability(system, { edge: varied(system, 30) });
  const runs = SEEDS.map((seed) => exact.simulate({ period: 200, samples: 300, seed }));
  for (const name of ["unavailability", "outageFrequency", "meanOutageLength", "meanUptime"]) {
    const intervals = runs.map((run) => run[name].interval);
    expectCoverage(intervals, exact[name]);
  }
});
