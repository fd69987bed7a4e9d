import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  chainFormulas,
  exponential,
  formula,
  gompertzMakeham,
  lifetimeLaw,
  weibull,
} from "../../../src/index.js";
import { expectClose } from "../../support/close.js";

const whole = (min, max) => fc.integer({ min, max });
const GENERAL = { length: "M", multiplicity: "N", flux: "f" };
const LAWS = [exponential(0.5), weibull(1.5, 2), gompertzMakeham(0.1, 0.2, 0.5)];

describe("chainFormulas", () => {
  it.each(LAWS)("agrees with the numbers for $name", (law) => {
    const { survival, hazard } = chainFormulas({ ...GENERAL, initial: "p", law });
    fc.assert(
      fc.property(
        whole(1, 6),
        whole(1, 4),
        whole(0, 4),
        whole(1, 10),
        whole(0, 8),
        (M, f, spare, tenths, t) => {
          const values = { M, f, N: f + spare, p: tenths / 10, t: t / 2 };
          const life = aging(chain(M), {
            edge: block(values.N, law, { initial: values.p }),
            flux: f,
          });
          expectClose(survival.evaluate(values), life.survival(values.t));
          expectClose(hazard.evaluate(values), life.hazard(values.t));
        },
      ),
      { numRuns: 20 },
    );
  });

  it.each([
    { multiplicity: "N", flux: "f" },
    { length: "M", multiplicity: "N" },
    { length: "M", multiplicity: "N", flux: "N" },
    { length: 3, multiplicity: 4, flux: 2 },
  ])("has the mean life that quadrature gives for %j", (counts) => {
    const values = { M: 3, N: 4, f: 2, p: 0.8 };
    const {
      length = 1,
      multiplicity,
      flux = 1,
    } = Object.fromEntries(
      Object.entries(counts).map(([key, value]) => [key, values[value] ?? value]),
    );
    for (const law of LAWS.slice(0, 2)) {
      for (const initial of [1, "p"]) {
        const edge = block(multiplicity, law, { initial: values[initial] ?? 1 });
        const { mttf } = chainFormulas({ ...counts, law, initial });
        expectClose(mttf.evaluate(values), aging(chain(length), { edge, flux }).mttf(), 1e-9);
      }
    }
  });

  it("takes a distribution for the start, and the user's own names", () => {
    const initial = [0.1, 0.2, 0.3, 0.4];
    const { hazard } = chainFormulas({
      length: "i",
      multiplicity: 3,
      flux: "N",
      initial,
      law: exponential("α"),
    });
    const life = aging(chain(2), { edge: block(3, exponential(0.5), { initial }), flux: 2 });
    expectClose(hazard.evaluate({ i: 2, N: 2, α: 0.5, t: 1 }), life.hazard(1));
  });

  it("prints Eq. A10, whose derivative is Eq. A11, with both ends of life", () => {
    const { survival, hazard, mttf, steps } = chainFormulas(GENERAL);
    expect(steps[1].text).toBe("S_b = sum(binomial(N, i)*(1 - α)^i*α^(N - i), i, 0, N - f)");
    expect(survival.log().differentiate("t").times(-1).equals(hazard)).toBe(true);
    expect(String(hazard.limit("t", Infinity))).toBe("f*k*M");
    expect(hazard.over("t^(N - f)").limit("t", 0).equals("M*f*binomial(N, f)*k^(N - f + 1)")).toBe(
      true,
    );
    expect(mttf).toBeNull();
  });

  it("is where a symbol for a count is sent", () => {
    expect(() => chain("M")).toThrow(/chainFormulas\(\{ length: "M" \}\)/);
    expect(() => block(formula("N"), LAWS[0])).toThrow(/chainFormulas\(\{ multiplicity: "N"/);
    expect(() => aging(chain(1), { edge: LAWS[0], flux: "f" })).toThrow(/chainFormulas/);
    expect(() => chainFormulas({ multiplicity: 2, flux: 3 })).toThrow(/at most its multiplicity/);
    expect(() => chainFormulas({ length: "t" })).toThrow(/is the age/);
  });
});

describe("a model's formulas", () => {
  it("say truly whether nerdamer took the derivative", () => {
    const rateOf = (law) => aging(bridge(), { edge: block(2, law) }).hazardFormula();
    expect(rateOf(exponential("k")).derivedBy).toBe("nerdamer");
    // nerdamer divides by t here, which would leave the rate undefined at the start.
    const worn = rateOf(weibull("b", "s"));
    expect([worn.derivedBy, worn.evaluate({ b: 2, s: 1, t: 0 })]).toEqual(["rules", 0]);
    expect(chainFormulas({ length: "M", multiplicity: "N" }).hazard.derivedBy).toBe("nerdamer");
    expect(chainFormulas(GENERAL).hazard.derivedBy).toBe("rules");
  });

  it("include the mean life of Weibull parts", () => {
    const model = (b, s) => aging(bridge(), { edge: block(2, weibull(b, s)), node: weibull(b, 5) });
    expectClose(
      model("b", "s").mttfFormula().evaluate({ b: 2.5, s: 3 }),
      model(2.5, 3).mttf(),
      1e-9,
    );
  });
});

describe("a failure rate with seasons", () => {
  const seasonal = (period, length) => (t) => (t % period < length ? 1e-3 : 1e-5);
  const exact = (period, length, t) => {
    const high = Math.floor(t / period) * length + Math.min(t % period, length);
    return Math.exp(-1e-3 * high - 1e-5 * (t - high));
  };

  it("is integrated finely", () => {
    fc.assert(
      fc.property(whole(100, 400), whole(5, 40), whole(1, 5000), (period, length, t) => {
        const law = lifetimeLaw({ hazard: seasonal(period, length) });
        expectClose(law.survival(t), exact(period, length, t), 1e-7);
        expect(law.warnings).toEqual([]);
      }),
      { numRuns: 5 },
    );
  });

  it("may state its period and its jumps", () => {
    const law = lifetimeLaw({ hazard: seasonal(1, 1e-7), period: 1, jumps: [1e-7] });
    expectClose(law.survival(1e6 + 0.5), exact(1, 1e-7, 1e6 + 0.5), 1e-8);
    const hazard = (t) => (t > 700 && t < 700.001 ? 1000 : 1e-3);
    expectClose(
      lifetimeLaw({ hazard, jumps: [700, 700.001] }).survival(1000),
      Math.exp(-2 + 1e-6),
      1e-7,
    );
    expect(() => lifetimeLaw({ hazard: seasonal(365, 30), period: 360 })).toThrow(
      /not have the period/,
    );
    expect(() => lifetimeLaw({ survival: "exp(-t)", period: 1 })).toThrow(/describe a "hazard"/);
  });

  it("warns where its resolutions disagree", () => {
    const life = aging(chain(1), {
      edge: lifetimeLaw({ hazard: (t) => (t % 0.37 < 1e-4 ? 1 : 0.1) }),
    });
    life.survival(60);
    expect(life.warnings).toEqual([expect.stringMatching(/too quickly.*"period"/)]);
  });
});
