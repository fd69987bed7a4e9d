import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, LimitError } from "../../src/base/errors.js";
import { Formula, formula } from "../../src/symbolic/formula.js";
import { twins } from "./formulas.js";

describe("limit", () => {
  test.each([
    ["(1 - exp(-k*x))/x", 0, "k"],
    ["(1 - (1 - x)^N)/x", 0, "N"],
    ["x*log(x)", 0, "0"],
    ["x^x", 0, "1"],
    ["(x^2 - 1)/(x - 1)", 1, "2"],
    ["sqrt(1 - x)", 1, "0"],
    ["(x^n - a^n)/(x - a)", "a", "n*a^(n - 1)"],
    ["(1 - a/x)^x", Infinity, "exp(-a)"],
    ["sqrt(x^2 + x) - x", Infinity, "1/2"],
    ["x^100*exp(-x)", Infinity, "0"],
    ["(3^x + 5^x)^(1/x)", Infinity, "5"],
    ["exp(x)*(exp(1/x - exp(-x)) - exp(1/x))", Infinity, "-1"],
    ["log(1 + k*x)/log(x)", Infinity, "1"],
    ["exp(-(x/s)^b)", Infinity, "0"],
    ["gamma(1 + 1/x)", Infinity, "1"],
    ["binomial(x, 2)/x^2", Infinity, "1/2"],
    ["1/(1 + exp(x))", -Infinity, "1"],
  ])("of %s at %s is %s", (text, to, expected) => {
    expect(formula(text).limit("x", to).equals(expected)).toBe(true);
  });

  test("of a difference quotient is the derivative", () => {
    fc.assert(
      fc.property(twins(["x"], 2), ({ formula: made }) => {
        const f = made.plus("x");
        const quotient = f.minus(f.substitute({ x: 2 })).over("x - 2");
        const slope = f.differentiate("x").evaluate({ x: 2 });
        expect(quotient.limit("x", 2).evaluate()).toBeCloseTo(slope, 8);
      }),
      { numRuns: 12 },
    );
  });

  test("says when it is infinite, or differs by side", () => {
    expect(() => formula("1/x").limit("x", 0)).toThrow(/is \+∞/);
    const step = formula("sqrt((x - 1)^2)/(x - 1)");
    expect(() => step.limit("x", 1)).toThrow(/1 from above and -1 from below/);
    expect(String(step.limit("x", 1, { side: "below" }))).toBe("-1");
    expect(() => formula("log(1 - x)").limit("x", 2)).toThrow(/negative number/);
  });

  test("refuses what depends on the symbols' values", () => {
    expect(() => formula("exp((a - b)*x)").limit("x", Infinity)).toThrow(/sign of "a - b"/);
    expect(() => formula("x^(b - 1)").limit("x", 0)).toThrow(LimitError);
    expect(() => formula("x").limit("y", 0)).toThrow(/no symbol "y"/);
    expect(() => formula("x").limit("x", NaN)).toThrow(InputError);
  });
});

describe("series", () => {
  test.each([
    ["1/(1 - exp(-x))", 0, 3, "1/x + 1/2 + x/12 - x^3/720"],
    ["sqrt(x + x^2)", 0, 2, "sqrt(x) + x^(3/2)/2"],
    ["x*log(x)/(1 - x)", 0, 2, "x*log(x) + x^2*log(x)"],
    ["log(x)", 1, 2, "x - 1 - (x - 1)^2/2"],
    ["x*sqrt(1 - x)", 1, 2, "sqrt(1 - x) - (1 - x)^(3/2)"],
    ["x/(1 + x)", Infinity, 2, "1 - 1/x + 1/x^2"],
    ["(1 - exp(-x))^9", 0, 8, "0"],
  ])("of %s about %s", (text, about, order, expected) => {
    expect(String(formula(text).series("x", { about, order }))).toBe(expected);
  });

  test("is Taylor's polynomial of the derivatives", () => {
    fc.assert(
      fc.property(twins(["x"], 2), ({ formula: made }) => {
        let derivative = made.plus("x");
        const found = derivative.series("x", { about: 1, order: 3 }).evaluate({ x: 1.5 });
        let expected = 0;
        for (const [order, factorial] of [1, 1, 2, 6].entries()) {
          expected += (derivative.evaluate({ x: 1 }) * 0.5 ** order) / factorial;
          derivative = derivative.differentiate("x");
        }
        expect(found).toBeCloseTo(expected, 8);
      }),
      { numRuns: 12 },
    );
  });

  test("refuses what has none, with the way out", () => {
    expect(() => formula("exp(-1/x)").series("x")).toThrow(/like no power.*evaluate the formula/);
    expect(() => formula("x^b").series("x")).toThrow(/size of "b"/);
    expect(() => formula("sqrt((x - 1)^2)").series("x", { about: 1 })).toThrow(/does not exist/);
    expect(() => formula("x").series("x", { order: 101 })).toThrow(LimitError);
  });
});

describe("sums, binomial coefficients and gamma", () => {
  test.each([
    ["gamma(1/2)^2", {}, Math.PI],
    ["gamma(x)", { x: -1.5 }, (4 * Math.sqrt(Math.PI)) / 3],
    ["gamma(x)", { x: 21 }, 2432902008176640000],
    ["binomial(n, k)", { n: 50, k: 25 }, 126410606437752],
    ["binomial(n, k)", { n: 3, k: 5 }, 0],
    ["binomial(n, k)", { n: 1, k: 0.5 }, 4 / Math.PI],
    ["sum(sum(j, j, 1, i), i, 1, n)", { n: 100 }, 171700],
    ["sum(i, i, 3, n)", { n: 1 }, 0],
  ])("%s at %j", (text, values, expected) => {
    expect(Math.abs(formula(text).evaluate(values) - expected)).toBeLessThanOrEqual(
      1e-13 * expected,
    );
  });

  test("an index is no symbol, and captures none", () => {
    const powers = formula("sum(x^i, i, 0, n)");
    expect(powers.symbols).toEqual(["n", "x"]);
    const clashing = powers.substitute({ x: "i" });
    expect(formula(String(clashing)).evaluate({ i: 2, n: 3 })).toBe(15);
    expect(String(powers.substitute({ n: 2 }))).toBe("1 + x + x^2");
  });

  test("are compared, differentiated and typeset", () => {
    const theorem = formula("sum(binomial(n, i)*x^i, i, 0, n)");
    expect(theorem.equals("(1 + x)^n")).toBe(true);
    expect(theorem.equals("1 + n*x")).toBe(false);
    expect(theorem.differentiate("x").equals("n*(1 + x)^(n - 1)")).toBe(true);
    expect(theorem.toLatex()).toBe(String.raw`\sum_{i=0}^{n} \binom{n}{i} x^{i}`);
    expect(() => theorem.differentiate("n")).toThrow(LimitError);
  });

  test("refuse bad limits and poles", () => {
    const harmonic = formula("sum(1/i, i, 1, n)");
    expect(() => harmonic.evaluate({ n: 2.5 })).toThrow(/undefined at n = 2.5/);
    expect(() => harmonic.evaluate({ n: 1e9 })).toThrow(LimitError);
    expect(() => formula("gamma(x)").evaluate({ x: -2 })).toThrow(/undefined/);
    expect(() => formula("binomial(3)")).toThrow(/takes 2 arguments/);
    expect(() => Formula.sum(["sum(1, 2, 3, 4)"])).toThrow(/must be a name/);
  });
});
