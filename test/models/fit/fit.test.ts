import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sectionsOf } from "../../../src/display/sections.js";
import {
  aging,
  block,
  bridge,
  chain,
  Chart,
  exponential,
  fitLaw,
  gompertzMakeham,
  LifetimeLaw,
  maximize,
  parseFailureLog,
  weibull,
} from "../../../src/index.js";
import { lawFrom, recipeOf } from "../../../src/models/aging/laws/recipe.js";
import { expectClose } from "../../support/close.js";
import { drawLifetimes, logLikelihoodOf } from "./support.js";

/** Half the 95th percentile of chi-squared with one degree of freedom. */
const DROP = 3.841458820694124 / 2;
const MAKERS = { exponential, weibull, "gompertz-makeham": gompertzMakeham };
const worn = drawLifetimes(gompertzMakeham(0.3, 0.03, 3), 120, 3, 1);
const working = (time, count = 1) => ({ time, failed: false, count });

it("gives the published Weibull fit of the NIST/SEMATECH handbook", async () => {
  // The data and the figures are from section 8.4.1.3 of the e-Handbook of Statistical Methods,
  // https://www.itl.nist.gov/div898/handbook/apr/section4/apr413.htm
  const failures = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386].map((time) => `${time} 0 1`);
  const log = await parseFailureLog(
    ["Time Censored Frequency", ...failures, "500 1 10"].join("\n"),
  );
  const fit = fitLaw(log, { law: "weibull" });
  expect([fit.failures, fit.censored]).toEqual([10, 10]);
  expect(fit.parameters.shape).toBeCloseTo(1.7208, 4);
  expect(fit.parameters.scale).toBeCloseTo(606.528, 3);
  expect(fit.logLikelihood).toBeCloseTo(-75.135, 3);
  expect(fit.aic).toBeCloseTo(154.27, 2);
  expect(fit.meanLife).toBeCloseTo(540.737, 2);
});

describe.each(Object.keys(MAKERS))("the %s fit", (law) => {
  const make = MAKERS[law];

  it("has the likelihood that it states, and no nearby law has more", () => {
    const logs = fc.tuple(fc.double({ min: 0.6, max: 6, noNaN: true }), fc.nat(1e6));
    const property = fc.property(logs, ([shape, seed]) => {
      const lifetimes = [...drawLifetimes(weibull(shape, 1), 30, 3, seed), working(4)];
      const fit = fitLaw(lifetimes, { law });
      expect(logLikelihoodOf(fit, lifetimes)).toBeCloseTo(fit.logLikelihood, 9);
      const best = Object.values(fit.parameters);
      for (const [at, value] of best.entries()) {
        for (const moved of [0.999 * value, 1.001 * value + 1e-6]) {
          const other = make(...best.with(at, moved));
          expect(logLikelihoodOf(other, lifetimes)).toBeLessThan(fit.logLikelihood + 1e-9);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("has the mean life of a single part that ages by it", () => {
    const fit = fitLaw(worn, { law });
    expectClose(fit.meanLife, aging(chain(1), { edge: fit }).mttf(), 1e-9);
  });

  it("does not depend on the unit of time, nor on how equal lifetimes are grouped", () => {
    const fit = fitLaw([...worn, ...worn], { law });
    const scaled = worn.map(({ time, failed }) => ({ time: 1e9 * time, failed, count: 2 }));
    const other = fitLaw(scaled, { law });
    expectClose(other.meanLife, 1e9 * fit.meanLife, 1e-6);
    expectClose(other.intervals.meanLife[0], 1e9 * fit.intervals.meanLife[0], 1e-6);
  });

  it("is a law for a model, and for another thread", () => {
    const fit = fitLaw(worn, { law });
    const plain = make(...Object.values(fit.parameters));
    const survival = (edge) => aging(bridge(), { edge: block(2, edge) }).survival(1);
    expect([fit instanceof LifetimeLaw, Object.isFrozen(fit)]).toEqual([true, true]);
    expect(survival(fit)).toBe(survival(plain));
    expect(survival(lawFrom(structuredClone(recipeOf(fit))))).toBe(survival(plain));
  });
});

describe("an interval ends where the profile likelihood has dropped by 1.92", () => {
  const highest = (f, from, to) => maximize(f, { from, to, points: 5 }).value;
  const expectEnds = (fit, name, profile) => {
    expect(fit.intervals[name][0]).toBeLessThan(fit.intervals[name][1]);
    for (const end of fit.intervals[name]) {
      expect(fit.logLikelihood - profile(end)).toBeCloseTo(DROP, 5);
    }
  };
  const likelihood = (law) => logLikelihoodOf(law, worn);

  it("for a constant rate", () => {
    const fit = fitLaw(worn, { law: "exponential" });
    expectEnds(fit, "rate", (rate) => likelihood(exponential(rate)));
    expectEnds(fit, "meanLife", (mean) => likelihood(exponential(1 / mean)));
  });

  it("for Weibull's law", () => {
    const fit = fitLaw(worn, { law: "weibull" });
    const unitMean = (shape) => aging(chain(1), { edge: weibull(shape, 1) }).mttf();
    expectEnds(fit, "shape", (k) => highest((scale) => likelihood(weibull(k, scale)), 0.5, 3));
    expectEnds(fit, "scale", (scale) => highest((k) => likelihood(weibull(k, scale)), 1, 4));
    expectEnds(fit, "meanLife", (mean) =>
      highest((k) => likelihood(weibull(k, mean / unitMean(k))), 1, 4),
    );
  });

  it("for the Gompertz–Makeham law", () => {
    const fit = fitLaw(worn, { law: "gompertz-makeham" });
    const failures = worn.filter(({ failed }) => failed);
    const value = (a, b, l) =>
      failures.reduce((sum, { time }) => sum + Math.log(a + b * Math.exp(l * time)), 0) -
      worn.reduce((sum, { time }) => sum + a * time + (b / l) * Math.expm1(l * time), 0);
    const overB = (f) => highest((logB) => f(Math.exp(logB)), -12, -0.5);
    expectEnds(fit, "lambda", (l) => highest((a) => overB((b) => value(a, b, l)), 1e-9, 1));
    expectEnds(fit, "b", (b) => highest((l) => highest((a) => value(a, b, l), 1e-9, 1), 1, 8));
    const high = fit.intervals.a[1];
    const profile = highest((l) => overB((b) => value(high, b, l)), 1, 8);
    expect(fit.logLikelihood - profile).toBeCloseTo(DROP, 5);
  });
});

describe("the comparison", () => {
  it.each([
    ["exponential", exponential(1)],
    ["weibull", weibull(0.6, 1)],
    ["gompertz-makeham", gompertzMakeham(0.3, 0.003, 5)],
  ])("finds the %s law behind a long log", (family, law) => {
    const fit = fitLaw(drawLifetimes(law, 600, 3, 2));
    const { rows } = fit.comparison();
    expect(fit.family).toBe(family);
    expect(rows.filter(({ deltaAic }) => deltaAic === 0).map((row) => row.law)).toEqual([family]);
    rows.forEach((row, at) => expectClose(row.aic, 2 * (at + 1) - 2 * row.logLikelihood));
  });

  it("sets aside wear that is a spike on the last failures", () => {
    const steady = drawLifetimes(exponential(0.5), 60, 1, 3);
    const lifetimes = [...steady, 2.97, 2.98, working(3)];
    const [, , spike] = fitLaw(lifetimes).comparison().rows;
    expect(spike.deltaAic).toBeLessThan(0);
    expect(spike.note).toMatch(/set aside: its wear rests on fewer than 3/);
    expect(fitLaw(lifetimes, { law: "gompertz-makeham" }).warnings.join()).toMatch(/Do not trust/);
  });

  it("keeps the laws that can be fitted when others cannot", () => {
    const fit = fitLaw([5, working(9, 3)]);
    expect(fit.parameters).toEqual({ rate: 1 / 32 });
    expect(fit.comparison().column("aic").slice(1)).toEqual([null, null]);
    expect(fit.warnings.join()).toMatch(/only 1 failure,/);
  });
});

describe("the Gompertz–Makeham law at its boundaries", () => {
  it("is a constant rate where failures grow rarer", () => {
    const lifetimes = [...drawLifetimes(weibull(0.4, 1), 60, 3, 4), working(6)];
    const fit = fitLaw(lifetimes, { law: "gompertz-makeham" });
    const { rate } = fitLaw(lifetimes, { law: "exponential" }).parameters;
    expect(fit.parameters).toEqual({ a: rate, b: 0, lambda: 0 });
    expect(fit.intervals.lambda).toEqual([0, Infinity]);
    expect(fit.warnings.join()).toMatch(/no wear/);
  });

  it("says that its maximum is a local one if the oldest device failed", () => {
    const fit = fitLaw([...worn.filter(({ time }) => time < 1.7), 1.7], {
      law: "gompertz-makeham",
    });
    expect(fit.warnings.join()).toMatch(/highest local maximum/);
  });
});

it("gives finite estimates within their intervals, or a refusal, on any small log", () => {
  const time = fc.oneof(fc.nat(5), fc.double({ min: 1e-6, max: 1e6, noNaN: true }));
  const lifetime = fc.record({ time, failed: fc.boolean(), count: fc.constantFrom(1, 1, 2, 5000) });
  const logs = fc.array(lifetime, { minLength: 2, maxLength: 7 });
  const property = fc.property(logs, fc.constantFrom(...Object.keys(MAKERS)), (log, law) => {
    let fit;
    try {
      fit = fitLaw(log, { law });
    } catch (error) {
      return void expect(error.message).toMatch(/cannot be fitted|Too few|longest lifetime/);
    }
    for (const { estimate, low, high } of fit.table().rows) {
      expect(estimate).toBeLessThan(Infinity);
      expect(low).toBeLessThanOrEqual(estimate * (1 + 1e-9));
      expect(high).toBeGreaterThanOrEqual(estimate * (1 - 1e-9));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it("gives the Kaplan–Meier estimate with Greenwood's interval", () => {
  const { rows } = fitLaw([1, working(2), 3, working(3), 5]).kaplanMeier();
  expect(rows.map(({ atRisk }) => atRisk)).toEqual([5, 4, 3, 1]);
  [4 / 5, 4 / 5, 8 / 15, 0].forEach((value, at) => expectClose(rows[at].survival, value));
  const spread = (1.959963984540054 * Math.sqrt(1 / 20 + 1 / 6)) / Math.log(15 / 8);
  expectClose(rows[2].low, (8 / 15) ** Math.exp(spread));
  expectClose(rows[2].high, (8 / 15) ** Math.exp(-spread));
  expect([rows[3].low, rows[3].high]).toEqual([null, null]);
});

it("gives the MTBF in hours, whatever the unit of the lifetimes", () => {
  const fit = fitLaw([1, 2, 3], { law: "exponential", timeUnit: "year" });
  expect([fit.meanLife, fit.mtbf]).toEqual([2, 17520]);
  expectClose(fit.intervals.mtbf[1], 8760 * fit.intervals.meanLife[1]);
  expect(fitLaw(Float64Array.of(1, 2, 3), { law: "exponential" }).mtbf).toBe(2);
});

it("displays its numbers and the Kaplan–Meier plot", () => {
  const [summary, chart] = sectionsOf(fitLaw(worn, { timeUnit: "day" }));
  expect(summary.column("quantity")).toContain("as an MTBF");
  expect(chart).toBeInstanceOf(Chart);
  expect(chart.description).toMatch(/\(days\), for Kaplan–Meier.*exponential; Weibull/);
  expect(chart.warnings).toEqual([]);
});

it.each([
  [[working(100, 3)], {}, /Too few failures: there are none among 3 devices.*below 0.00999 per/],
  [[5, working(9)], { law: "weibull" }, /too few failures. There is 1.*"exponential"/],
  [[5, 6], { law: "gompertz-makeham" }, /There are 2, and its 3 parameters/],
  [[7, 7, working(3)], { law: "weibull" }, /no maximum, since every failure is at the age 7/],
  [[0, 4, 7], { law: "weibull" }, /no maximum, since a failure at age 0/],
  [[7, 7, 7], { law: "gompertz-makeham" }, /no maximum, since it keeps rising/],
  [[1e-40, 1e-20, 1, 1e20], { law: "weibull" }, /below the limit of 0.05/],
  [[], {}, /no lifetimes/],
  [[0, 0], {}, /longest lifetime is 0/],
  [[1, -2], {}, /time of lifetime 2 is -2/],
  [[1, NaN], {}, /lifetime 2 is NaN/],
  [[{ time: 1, censored: true }], {}, /"failed" of lifetime 1 is missing/],
  [[{ time: 1, failed: 1, count: 0.5 }], {}, /count of lifetime 1 is 0.5/],
  [Promise.resolve(), {}, /await it first/],
  [[1, 2], { law: "lognormal" }, /"lognormal", but it must be one of/],
])("refuses %j with %j", (lifetimes, options, message) => {
  expect(() => fitLaw(lifetimes, options)).toThrow(message);
});

it("refuses to give a log another unit", async () => {
  const log = await parseFailureLog("days\n1\n2");
  expect(() => fitLaw(log, { timeUnit: "hour" })).toThrow(/the log is in days/);
});
