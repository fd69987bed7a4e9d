import { expect, it } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  chartOf,
  complete,
  exponential,
  fitLaw,
  survivalBand,
  weibull,
} from "../../../src/index.js";
import { planBand } from "../../../src/models/fit/band/band.js";
import { totalWeight } from "../../../src/models/fit/band/bootstrap.js";
import { intervalEnds } from "../../../src/models/fit/band/ranks.js";
import { runPlan } from "../../../src/numeric/simulation/plan.js";
import { randomStream } from "../../../src/numeric/simulation/random.js";
import { expectClose } from "../../support/close.js";
import { drawLifetimes } from "./support.js";

const fitted = (seed, options) =>
  fitLaw(drawLifetimes(weibull(2, 5), 40, 12, seed), { law: "weibull", ...options });
const fibre = fitted(1);
const station = fitted(2);

/** The band's ends from a whole new model for each resample. */
function byRebuilding(build, fits, t, options) {
  const life = build(...fits);
  const totals = runPlan(planBand(life, options).plan);
  const failures = Array.from({ length: options.samples }, (_, sample) => {
    const starts = fits.map((_, at) => 2 * (sample * fits.length + at));
    return build(...starts.map((at) => weibull(totals[at], totals[at + 1]))).failureProbability(t);
  });
  return intervalEnds(failures, life.failureProbability(t)).map((at) => failures[at]);
}

it.each([
  ["one fit", [fibre], (edge) => aging(bridge(), { edge, node: exponential(0.01) })],
  ["blocks and flux", [fibre], (law) => aging(bridge(), { edge: block(3, law), flux: 2 })],
  ["two fits", [fibre, station], (edge, node) => aging(bridge(), { edge, node, initial: 0.9 })],
])("equals the model rebuilt for every resample, with %s", (_, fits, build) => {
  const options = { times: [1e-4, 3], samples: 39, seed: 5 };
  for (const point of survivalBand(build(...fits), options).points) {
    const ends = byRebuilding(build, fits, point.t, options);
    ends.forEach((end, at) => expectClose(point.failureProbabilityInterval[at], end));
    expectClose(point.survivalInterval[0] + ends[1], 1);
    expect(point.survival).toBe(build(...fits).survival(point.t));
  }
});

it("nears the profile-likelihood interval on a long log", () => {
  const fit = fitLaw(drawLifetimes(exponential(1), 300, 3, 3), { law: "exponential" });
  const [point] = survivalBand(aging(chain(2), { edge: fit }), { times: [1] }).points;
  const rates = point.survivalInterval.toReversed().map((survival) => -Math.log(survival) / 2);
  rates.forEach((rate, at) => expectClose(rate, fit.intervals.rate[at], 0.025));
});

it("takes the plain percentiles without bias, and moves them toward the estimate with it", () => {
  const values = Array.from({ length: 999 }, (_, at) => 999 - at);
  const ends = (estimate) => intervalEnds(values, estimate).map((at) => values[at]);
  expect(ends(500)).toEqual([25, 975]);
  // The share below is Φ(0.5), so the ends are Φ(1 − 1.96) and Φ(1 + 1.96).
  expect(ends(691.5)).toEqual([169, 998]);
});

it.each([1, 2, 500])("weighs %i equal devices as that many single ones", (count) => {
  const random = randomStream(count);
  const draws = 20_000;
  const gaps = Array.from({ length: draws }, () => totalWeight(count, random) - count);
  const moment = (power) => gaps.reduce((sum, gap) => sum + gap ** power, 0) / draws;
  expect(Math.abs(moment(1))).toBeLessThan(4 * Math.sqrt(count / draws));
  expect(Math.abs(moment(2) - count)).toBeLessThan(
    4 * Math.sqrt((2 * count * (count + 3)) / draws),
  );
});

it("repeats with its seed, and differs with another", () => {
  const life = aging(bridge(), { edge: fibre });
  const band = (seed) => survivalBand(life, { points: 3, samples: 50, seed });
  expect(band(7)).toEqual(band(7));
  expect(band(7).points).not.toEqual(band(8).points);
  expect(band(7)).toMatchObject({ method: "simulate", samples: 50, seed: 7 });
});

it("survives resamples of the shortest logs", () => {
  const lifetimes = [1, 5, 6, { time: 9, failed: false, count: 40 }];
  for (const law of ["exponential", "weibull", "gompertz-makeham"]) {
    const life = aging(bridge(), { edge: fitLaw(lifetimes, { law }) });
    const { rows } = survivalBand(life, { points: 5, samples: 100 }).table();
    expect(rows.every(({ low, survival, high }) => low <= survival && survival <= high)).toBe(true);
  }
});

it("takes ages with units, and marks where the log ends", () => {
  const life = aging(bridge(), { edge: fitted(1, { timeUnit: "month" }) });
  expect(
    survivalBand(life, { times: ["1 year", "3", 2] })
      .table()
      .column("t"),
  ).toEqual([12, 3, 2]);
  const chart = chartOf(survivalBand(life, { until: "2 years", samples: 50 }));
  expect(chart.description).toMatch(/months/);
  expect(JSON.stringify(chart.spec)).toContain("oldest device");
});

it("refuses what has no band", () => {
  const band = (parts, options) => () => survivalBand(aging(bridge(), parts), options);
  const [edge, node] = ["day", "year"].map((timeUnit) => fitted(1, { timeUnit }));
  expect(band({ edge: weibull(2, 5) })).toThrow(/has a fitted law/);
  expect(band({ edge, node })).toThrow(/in days and another in years/);
  expect(band({ edge }, { samples: 10 })).toThrow(/39 or more/);
  expect(band({ edge }, { times: [1], until: 2 })).toThrow(/excludes/);
  expect(band({ edge }, { times: ["soon"] })).toThrow(/Item 1 of the times is "soon"/);
  expect(() => survivalBand(aging(complete(20), { edge }))).toThrow(/A band needs that answer/);
  expect(() => survivalBand(fibre)).toThrow(/a result of aging/);
});
