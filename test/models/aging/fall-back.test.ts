import { afterAll, expect, it, vi } from "vitest";
import { chartOf, sectionsOf, tableOf } from "../../../src/display/sections.js";
import { aging, block, exponential, grid, LimitError } from "../../../src/index.js";
import { binnedAges, binOf, BINS } from "../../../src/models/aging/simulate/quantiles.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { qnr } from "../../support/qnr.js";

const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
afterAll(() => warn.mockRestore());

const edge = block(2, exponential(1));
const exact = aging(grid(4, 4), { edge });
const tight = { edge, memory: 0.001, samples: 3000 };
// A route of its own, since a route keeps a diagram that it once had.
const life = aging(grid(4, 4), tight);

it("estimates past the budget, and says so", () => {
  expect([exact.method, exact.estimates, life.method]).toEqual(["exact", undefined, "simulate"]);
  expect(life.warnings).toEqual([expect.stringMatching(/is an estimate.*memory budget/)]);
  expectConfirms(life.estimates.mttf, exact.mttf());
  expect(life.mttf()).toBe(life.estimates.mttf.value);
  expectConfirms(life.estimates.quantile(0.5), exact.quantile(0.5));
  expect(life.quantile({ survival: 0.5 })).toBe(life.estimates.quantile(0.5).value);
});

it("gives a curve with intervals, from the same lifetimes as its single values", () => {
  const [row] = life.curve({ times: [1] }).rows;
  for (const name of ["survival", "density", "hazard"]) {
    expect(life[name](1)).toBe(row[name]);
    const standardError = (row[`${name}High`] - row[`${name}Low`]) / 4;
    expectConfirms({ value: row[name], standardError }, exact[name](1));
  }
  expect(life.failureProbability(1)).toBe(row.failureProbability);
});

it("displays its intervals and the reason", () => {
  expect(JSON.stringify(tableOf(life).rows)).toMatch(/estimated from 3000 samples/);
  expect(JSON.stringify(chartOf(life).spec)).toContain('"high"');
  expect(sectionsOf(life).at(-1)).toMatch(/out of reach/);
});

it("obeys the option method", () => {
  expect(() => aging(grid(4, 4), { ...tight, method: "exact" }).mttf()).toThrow(LimitError);
  const asked = aging(grid(4, 4), { edge, method: "simulate", samples: 3000 });
  expect([asked.mttf(), asked.warnings]).toEqual([life.mttf(), []]);
});

it("falls back on the command line to the same estimates", () => {
  const words = "aging grid:4x4 --rate 1 --multiplicity 2 --memory 0.001 --samples 3000";
  const { stdout, stderr } = qnr(...words.split(" "), "--quantiles", "0.5", "--json");
  const { method, interval, quantiles } = JSON.parse(stdout);
  expect([method, interval]).toEqual(["simulate", life.estimates.mttf.interval]);
  expect(stderr).toMatch(/is an estimate/);
  const [low, high] = life.estimates.quantile(0.5).interval;
  expectClose(quantiles[0].t, life.quantile(0.5), 0.006);
  expect(quantiles[0].interval[0]).toBeLessThanOrEqual(low);
  expect(quantiles[0].interval[1]).toBeGreaterThanOrEqual(high);
});

it("bounds every lifetime by its bin, also 0 and infinity", () => {
  const lifetimes = [0, 1e-30, 1e-5, 0.3, 1, 7, 1e30, Infinity];
  const counts = new Array(BINS).fill(0);
  for (const lifetime of lifetimes) counts[binOf(lifetime / 2)]++;
  lifetimes.forEach((lifetime, at) => {
    const [least, , most] = binnedAges(counts, 2)(at + 1);
    expect(least <= lifetime && lifetime <= most).toBe(true);
  });
});
