// How often the intervals hold the truth, over seeded logs from known laws. docs/fit.md quotes these shares.
import { expect, it } from "vitest";
import { outcomeOf } from "../../../src/base/errors.js";
import {
  aging,
  bridge,
  chain,
  exponential,
  fitLaw,
  FittedLaw,
  gompertzMakeham,
  survivalBand,
  weibull,
} from "../../../src/index.js";
import { drawLifetimes } from "./support.js";

const LAWS = {
  exponential: [exponential(1), 1.6],
  weibull: [weibull(1.8, 1), 1.6],
  "gompertz-makeham": [gompertzMakeham(0.3, 0.03, 3), 3],
};

function fitsOf(family, devices, logs) {
  const [law, until] = LAWS[family];
  const fits = Array.from({ length: logs }, (_, seed) =>
    outcomeOf(() => fitLaw(drawLifetimes(law, devices, until, seed), { law: family })),
  ).filter((fit) => fit instanceof FittedLaw);
  expect(fits.length).toBeGreaterThan(0.97 * logs);
  return fits;
}

/** The share must be from `least` to 95 %, give or take three standard errors. */
function expectCoverage(name, fits, intervals, truth, least) {
  const share =
    intervals.filter(([low, high]) => low <= truth && truth <= high).length / fits.length;
  const failures = fits.reduce((sum, fit) => sum + fit.failures, 0) / fits.length;
  const margin = (chance) => 3 * Math.sqrt((chance * (1 - chance)) / fits.length);
  console.log(`${name}, ${failures.toFixed(0)} failures: ${(100 * share).toFixed(1)} %`);
  expect(share, name).toBeGreaterThan(least - margin(least));
  expect(share, name).toBeLessThan(0.95 + margin(0.95));
}

it.each([
  ["exponential", 10, 1000, 0.95],
  ["exponential", 60, 1000, 0.95],
  ["weibull", 12, 1000, 0.92],
  ["weibull", 60, 1000, 0.95],
  ["gompertz-makeham", 100, 100, 0.94],
])("covers the %s law from %i devices", (family, devices, logs, least) => {
  const [law] = LAWS[family];
  const fits = fitsOf(family, devices, logs);
  const truths = { ...law.definition.parameters, meanLife: aging(chain(1), { edge: law }).mttf() };
  for (const [name, truth] of Object.entries(truths)) {
    const intervals = fits.map((fit) => fit.intervals[name]);
    expectCoverage(`${family} ${name}`, fits, intervals, truth, least);
  }
});

it.each([
  [12, 0.8],
  [60, 0.93],
])("covers the survival of a bridge from %i devices", (devices, least) => {
  const times = [0.1, 0.5, 1];
  const fits = fitsOf("weibull", devices, 400);
  const bands = fits.map((edge, seed) =>
    survivalBand(aging(bridge(), { edge }), { times, samples: 199, seed }),
  );
  times.forEach((t, at) => {
    const truth = aging(bridge(), { edge: LAWS.weibull[0] }).survival(t);
    const intervals = bands.map(({ points }) => points[at].survivalInterval);
    expectCoverage(`band at ${t}`, fits, intervals, truth, least);
  });
});
