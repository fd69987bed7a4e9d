import { describe, expect, it } from "vitest";
import { aging, block, bridge, chain, exponential, formula } from "../../../src/index.js";
import { gompertzMakeham, InputError, lifetimeLaw, weibull } from "../../../src/index.js";
import { quickInverse } from "../../../src/models/aging/laws/inverse.js";
import { expectClose, expectConfirms } from "../../support/close.js";

/** Each law, with its cumulative hazard written out independently. */
const LAWS = [
  [exponential(0.7), (t) => 0.7 * t],
  [weibull(2.5, 3), (t) => (t / 3) ** 2.5],
  [weibull(0.5, 2), (t) => Math.sqrt(t / 2)],
  [gompertzMakeham(0.1, 0.02, 1.5), (t) => 0.1 * t + (0.02 / 1.5) * Math.expm1(1.5 * t)],
  [gompertzMakeham(0.1, 0.2, 0), (t) => 0.3 * t],
  [lifetimeLaw({ survival: "1/(1 + t^3)" }), (t) => Math.log1p(t ** 3)],
  [lifetimeLaw({ hazard: formula("1/10 + t") }), (t) => 0.1 * t + t ** 2 / 2],
  [lifetimeLaw({ cumulativeHazard: "sqrt(t) + t^2" }), (t) => Math.sqrt(t) + t ** 2],
  [lifetimeLaw({ hazard: (t) => 1 + Math.sin(t) }), (t) => t + 2 * Math.sin(t / 2) ** 2],
  [lifetimeLaw({ survival: (t) => 1 / (1 + t) ** 4 }), (t) => 4 * Math.log1p(t), 1e-6],
  [lifetimeLaw({ cumulativeHazard: (t) => t * t }), (t) => t * t],
].map(([law, wear, tolerance = 1e-11]) => ({ name: law.name, law, wear, tolerance }));

describe.each(LAWS)("the law $name", ({ name, law, wear, tolerance }) => {
  const single = aging(chain(1), { edge: law });

  it("has its survival, and its failure probability to relative precision", () => {
    expect(law.survival(0)).toBe(1);
    for (const t of [1e-15, 1e-5, 0.3, 1, 4]) {
      expectClose(law.survival(t), Math.exp(-wear(t)), 1e-11);
      expectClose(single.failureProbability(t), -Math.expm1(-wear(t)), tolerance);
    }
  });

  it("has the slope of its cumulative hazard as its failure rate", () => {
    for (const t of [1e-12, 0.3, 1, 4]) {
      expectClose(law.hazard(t), (wear(t * 1.00001) - wear(t * 0.99999)) / (2e-5 * t), 1e-6);
      expectClose(single.hazard(t), law.hazard(t));
    }
    expect(single.hazard(0)).toBeGreaterThanOrEqual(0);
  });

  it("has quantiles that invert its survival in both tails", () => {
    expectClose(wear(single.quantile(1e-20)), 1e-20, tolerance);
    expectClose(wear(single.quantile(0.5)), Math.LN2, 1e-10);
    expectClose(wear(single.quantile({ survival: 1e-250 })), 250 * Math.LN10, 1e-10);
  });

  it("gives formulas, unless it is a function", () => {
    const life = aging(bridge(), { edge: block(2, law) });
    if (name.endsWith("function"))
      return expect(() => life.survivalFormula()).toThrow(/no formula/);
    expectClose(life.survivalFormula().evaluate({ t: 1.5 }), life.survival(1.5), 1e-10);
    expectClose(life.hazardFormula().evaluate({ t: 1.5 }), life.hazard(1.5), 1e-10);
  });

  it("is confirmed by the simulator", () => {
    const life = aging(chain(2), { edge: block(2, law) });
    const t = life.quantile(0.4);
    const run = life.simulate({ samples: 3000, times: [t] });
    expectConfirms(run.mttf, life.mttf());
    expectConfirms(run.points[0].survival, 0.6);
    expectConfirms(run.points[0].hazard, life.hazard(t));
  });

  it("has a quick inverse for the simulator", () => {
    const inverse = quickInverse(law.curves);
    for (const level of [1e-4, 0.013, 0.5, 2.2, 17]) expectClose(wear(inverse(level)), level, 1e-6);
  });

  it("refuses an age that is none", () => {
    for (const t of [-1, NaN, Infinity, "1"]) expect(() => law.survival(t)).toThrow(InputError);
  });
});

describe("the parameters of a law", () => {
  it.each([
    [() => exponential(-1), /failure rate is -1/],
    [() => exponential("0.5"), /name of a symbol/],
    [() => exponential("t"), /is the age/],
    [() => weibull(0, 1), /shape is 0/],
    [() => weibull(0.01, 1), /limit of 0.05/],
    [() => weibull(2), /scale is missing/],
    [() => gompertzMakeham(0, NaN, 1), /B is NaN/],
    [() => exponential("k").survival(1), /symbol "k"/],
  ])("are checked: %s", (make, message) => expect(make).toThrow(message));
});

describe("a user's law", () => {
  const mttf = (input) => aging(chain(1), { edge: lifetimeLaw(input) }).mttf();

  it.each([
    [{}, /exactly one/],
    [{ survival: "exp(-t)", hazard: "1" }, /exactly one/],
    [{ survivl: "exp(-t)" }, /nearest is "survival"/],
    [{ survival: "0.9*exp(-t)" }, /at t = 0 is 0.9/],
    [{ survival: "1 - t" }, /from 0 to 1/],
    [{ survival: "exp(t)" }, /from 0 to 1/],
    [{ survival: "exp(-x)" }, /age "t"/],
    [{ survival: "e^(-t)" }, /exp\(x\)/],
    [{ survival: (t) => Math.cos(t) ** 2 }, /cannot come back/],
    [{ cumulativeHazard: (t) => t * Math.exp(-t) }, /cannot come back/],
    [{ survival: () => undefined }, /is missing/],
    [{ hazard: (t) => 1 - t }, /0 or more/],
    [{ hazard: () => NaN }, /is NaN/],
    [{ hazard: "1/t" }, /fail at once/],
  ])("is refused if it is none: %o", (input, message) => {
    expect(() => lifetimeLaw(input)).toThrow(message);
  });

  it("may end at a finite age, jump, or have a heavy tail", () => {
    const uniform = aging(chain(1), {
      edge: lifetimeLaw({ survival: (t) => Math.max(0, 1 - t / 10) }),
    });
    expectClose(uniform.mttf(), 5, 1e-9);
    expectClose(uniform.hazard(9.99), 100, 1e-6);
    expectClose(uniform.quantile(1), 10);
    expect([uniform.survival(11), uniform.density(11), uniform.hazard(11)]).toEqual([0, 0, null]);
    expectClose(mttf({ hazard: (t) => (t < 3 ? 0 : 2) }), 3.5, 1e-9);
    expectClose(mttf({ survival: (t) => (1 + t) ** -1.01 }), 100, 1e-8);
    expect(mttf({ survival: (t) => 1 / (1 + t) })).toBe(Infinity);
    expect(mttf({ hazard: (t) => Math.exp(-t) })).toBe(Infinity);
  });

  it("keeps its failure rate where a formula's survival underflows", () => {
    const life = aging(chain(2), { edge: lifetimeLaw({ survival: "(1 + t)*exp(-t)" }) });
    expectClose(life.hazard(2000), (2 * 2000) / 2001, 1e-10);
  });

  it("may keep symbols", () => {
    const life = aging(chain(3), { edge: lifetimeLaw({ hazard: "a*t" }) });
    expect(life.hazardFormula().equals("3*a*t")).toBe(true);
  });
});
