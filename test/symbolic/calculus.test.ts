import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError } from "../../src/base/errors.js";
import { symbol } from "../../src/symbolic/expression/build.js";
import { Formula, formula } from "../../src/symbolic/formula.js";
import { solveLinearSystem } from "../../src/symbolic/algebra/linear-system.js";
import { askNerdamer } from "../../src/symbolic/libraries/nerdamer.js";
import { expectClose } from "../support/close.js";
import { twins, valuesFor } from "./formulas.js";

const FOREVER = { from: 0, to: Infinity };

describe("differentiate", () => {
  test("agrees with a difference quotient", () => {
    const values = valuesFor(["x", "y", "z"]);
    fc.assert(
      fc.property(twins(), ({ formula: made, at }) => {
        const [above, below] = [1e-6, -1e-6].map((h) => at({ ...values, x: values.x + h }));
        const slope = made.differentiate("x").evaluate(values);
        const scale = 1 + Math.abs(slope) + Math.abs(above);
        expect(Math.abs(slope - (above - below) / 2e-6)).toBeLessThan(1e-6 * scale);
      }),
    );
  });

  test.each(["1 - (1 - p*exp(-k*t))^N", "exp(-(t/eta)^beta)", "log(1 + t^2)/t"])(
    "agrees with nerdamer on %s",
    (text) => {
      const answer = askNerdamer([formula(text).tree, symbol("t")], ([f, t]) => `diff(${f},${t})`);
      expect(formula(text).differentiate("t").equals(new Formula(answer))).toBe(true);
    },
  );

  test("leaves Weibull's density defined at 0", () => {
    const slope = formula("exp(-(t/eta)^beta)").differentiate("t");
    expect(slope.evaluate({ t: 0, eta: 2, beta: 3 })).toBe(0);
  });
});

describe("integrate", () => {
  test("gives the paper's mean time to failure as a fraction", () => {
    const chain = formula("(1 - (1 - exp(-t/2))^3)^6");
    expect(String(chain.integrate("t", FOREVER))).toBe("1704215/1225224");
  });

  test.each([
    ["t^3*exp(-(a + b)*t)", FOREVER, "6/(a + b)^4"],
    ["1 - (1 - exp(-a*t))*(1 - exp(-b*t))", FOREVER, "1/a + 1/b - 1/(a + b)"],
    ["2^(-t)", FOREVER, "1/log(2)"],
    ["exp(-k*t)", { from: "s", to: Infinity }, "exp(-k*s)/k"],
    ["t^2", { from: -1, to: 2 }, "3"],
    ["1/(1 + t)", { from: 0, to: "e" }, "log(1 + e)"],
    ["1/sqrt(t)", { from: 0, to: 4 }, "4"],
  ])("%s", (text, limits, expected) => {
    expect(formula(text).integrate("t", limits).equals(expected)).toBe(true);
  });

  test.each(["t*exp(k*t)", "t*log(t)", "t^beta", "0"])("an antiderivative of %s", (text) => {
    expect(formula(text).integrate("t").differentiate("t").equals(text)).toBe(true);
  });

  test("refuses what diverges or has no closed form", () => {
    expect(() => formula("1 + exp(-t)").integrate("t", FOREVER)).toThrow(/not converge/);
    expect(() => formula("exp((a - b)*t)").integrate("t", FOREVER)).toThrow(/not converge/);
    expect(() => formula("1/t^2").integrate("t", { from: -1, to: 2 })).toThrow(
      /is 0 between the limits/,
    );
    expect(() => formula("exp(-t^2 - t)").integrate("t", FOREVER)).toThrow(LimitError);
    expect(() => formula("exp(-t^2)").integrate("t")).toThrow(/No integral/);
  });
});

describe("factor and simplify", () => {
  test.each([
    ["e^2 - pi^2", "(e - pi)*(e + pi)"],
    ["1 - 3*i + 3*i^2 - i^3", "(1 - i)^3"],
    ['"Den Haag"^2 + 2*"Den Haag"*Zürich + Zürich^2', '("Den Haag" + Zürich)^2'],
    ["1/(1 + a/b) + c/a", "(a*b + a*c + b*c)/(a*(a + b))"],
    ["x/2 + x^2/3", "x*(3 + 2*x)/6"],
    ["1 - 2*exp(-k*t) + exp(-2*k*t)", "(1 - exp(-k*t))^2"],
  ])("factors %s", (text, expected) => expect(String(formula(text).factor())).toBe(expected));

  test.each([
    ["(x^2 - 1)/(x - 1)", "1 + x"],
    ["(1 + x)^2 - x^2 - 2*x", "1"],
    ["exp((1 + x)^2 - x^2 - 1)", "exp(2*x)"],
    ["1/(1 - q) - q/(1 - q)", "1"],
  ])("simplifies %s", (text, expected) => expect(String(formula(text).simplify())).toBe(expected));

  test("both keep the value", () => {
    fc.assert(
      fc.property(twins(["x", "e"], 2), ({ formula: made }) => {
        expect(made.factor().equals(made)).toBe(true);
        expect(made.simplify().equals(made)).toBe(true);
      }),
      { numRuns: 25 },
    );
  });
});

describe("nerdamer", () => {
  test("is stopped when its time is up, and works afterwards", () => {
    const slow = formula("(a + b + c + d + f + 1)^40").tree;
    expect(askNerdamer([slow], ([text]) => `expand(${text})`, 0.05)).toBeUndefined();
    expect(String(formula("x^2 + 2*x + 1").factor())).toBe("(1 + x)^2");
  });

  test("solves a Markov chain's balance equations", () => {
    const balance = [
      ["-λ", "μ", 0],
      [0, "ν", "-e"],
      [1, 1, 1],
    ];
    const [first] = solveLinearSystem(balance, [0, 0, 1]);
    expectClose(first.evaluate({ λ: 1, μ: 2, ν: 3, e: 6 }), 4 / 7);
    const singular = [
      ["a", "b"],
      ["2*a", "2*b"],
    ];
    expect(() => solveLinearSystem(singular, [1, 2])).toThrow(/no single solution/);
  });
});
