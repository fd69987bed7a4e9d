import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { integrate } from "../../src/numeric/quadrature.js";
import {
  aging,
  block,
  bridge,
  chain,
  exponential,
  Formula,
  formula,
  importance,
  indicator,
  LimitError,
  plotFormula,
  polynomial,
  repair,
  sweep,
} from "../../src/index.js";
import { expectClose } from "../support/close.js";

const whole = (min, max) => fc.integer({ min, max });

describe("equals", () => {
  test("tells the branches of a root apart, wherever they meet", () => {
    fc.assert(
      fc.property(whole(1, 9), whole(-12, 12), (digit, decade) => {
        const c = `${digit}e${decade}`;
        const distance = formula(`sqrt((x - ${c})^2)`);
        expect([distance.equals(`${c} - x`), distance.equals(`x - ${c}`)]).toEqual([false, false]);
        expect(distance.equals(`((x - ${c})^4)^(1/4)`)).toBe(true);
      }),
      { numRuns: 8 },
    );
    const narrow = "(x - 10)*(x - 10.001)";
    expect(formula(`sqrt((${narrow})^2)`).equals(narrow)).toBe(false);
  });

  test.each([1e-20, 1e6, 1e30])("sees a difference at the rate %d", (rate) => {
    const failed = formula(`1 - exp(-${rate}*t)`);
    expect(failed.power(2).equals(failed.power(3))).toBe(false);
  });
});

describe("a definite integral", () => {
  test("agrees with quadrature on either side of a pole, and has no value across it", () => {
    const ends = fc.constantFrom(0.25, 0.75, 1.5, 2.5, 3.5, 4.5);
    fc.assert(
      fc.property(whole(1, 4), whole(1, 3), ends, ends, (pole, order, from, to) => {
        const integral = formula(`1/(t - ${pole})^${order}`).integrate("t", { from, to: "T" });
        const value = () => integral.evaluate({ T: to });
        if ((from - pole) * (to - pole) < 0) return void expect(value).toThrow(/undefined/);
        const size = integrate(
          (t) => Math.abs(t - pole) ** -order,
          Math.min(from, to),
          Math.max(from, to),
          "It",
        );
        expect(value()).toBeCloseTo(
          size * Math.sign(to - from) * Math.sign(from - pole) ** order,
          8,
        );
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    ["1/(t*(1 - t))", 0.1, 0.5, Math.log(9)],
    ["1/(t - 2)", 0, 1, -Math.LN2],
    ["-t*log(t)", 0, 1, 0.25],
    ["1/sqrt(1 - t)", 0, 1, 2],
    ["1/(1 + t)^2", 0, Infinity, 1],
    ["t^2*exp(-t^2)", 0, Infinity, Math.sqrt(Math.PI) / 4],
  ])("of %s", (text, from, to, expected) => {
    expectClose(formula(text).integrate("t", { from, to }).evaluate(), expected);
  });

  test("keeps its condition through text and substitution", () => {
    const integral = formula(String(formula("1/(1 - t)^2").integrate("t", { from: 0, to: "T" })));
    expect(String(integral.substitute({ T: 0.5 }))).toBe("1");
    expect(() => integral.substitute({ T: 2 })).toThrow(/holds only if/);
    expect(() => formula("1/t").integrate("t", { from: 0, to: 1 })).toThrow(
      /not converge at "t" = 0/,
    );
  });

  test("has an antiderivative that is defined wherever the formula is", () => {
    const logit = formula("1/(p*(1 - p))").integrate("p");
    expectClose(logit.evaluate({ p: 0.9 }), Math.log(9));
    expectClose(logit.evaluate({ p: 2 }), Math.LN2);
  });
});

test("a formula that is nested too deeply is refused, and the last one before it still prints", () => {
  let deep = formula("x");
  expect(() => {
    for (let level = 0; level < 1000; level++) deep = deep.exp();
  }).toThrow(LimitError);
  expect(String(deep).match(/exp/g)).toHaveLength(800);
  expect(deep.toLatex()).toContain("\\exp");
  expect(() => deep.toMathjs()).toThrow(LimitError);
  expect(() => deep.toNerdamer()).toThrow(LimitError);
});

describe("a symbol that has cancelled out", () => {
  const constant = aging(chain(6), { edge: block(1, exponential("k")) }).hazardFormula();

  test("can be substituted and plotted", () => {
    expect(String(constant.substitute({ t: 0 }))).toBe("6*k");
    expect(String(formula("x*y/x").differentiate("y").substitute({ x: 1, y: 2 }))).toBe("1");
    expect(String(polynomial(bridge(), { edge: 1, node: "n" }).times(0).substitute({ n: 1 }))).toBe(
      "0",
    );
    const flat = plotFormula(constant.substitute({ k: 2 }), { x: "t", xDomain: [0, 1] });
    expect(JSON.stringify(flat.spec)).toContain("12");
  });

  test("is not mistaken for a misspelt one", () => {
    expect(() => constant.substitute({ K: 1 })).toThrow(/no symbol "K"/);
    expect(() => plotFormula(constant, { x: "T", xDomain: [0, 1] })).toThrow(/no symbol "T"/);
  });
});

test("methods of results can be passed to map", () => {
  const life = aging(chain(1), { edge: exponential(1) });
  expect([0, 1].map(life.survival)).toEqual([1, Math.exp(-1)]);
  expect([...Float64Array.of(1, 2).map(exponential(3).hazard)]).toEqual([3, 3]);
  const model = repair(chain(1), { breakProbability: 0.1, repairTime: 2 });
  expect(["+", "-"].map(model.pattern)).toEqual([model.pattern("+"), model.pattern("-")]);
  expect(["c"].map(importance(bridge(), { edge: 0.9 }).part)[0].name).toBe("c");
  expect([{ x: 3 }].map(formula("x^2").evaluate)).toEqual([9]);
  expect(["x"].map(Formula.symbol("x").compile)[0](4)).toBe(4);
  expect(["a"].map(sweep({ a: [1, 2] }, ({ a }) => a).column)).toEqual([[1, 2]]);
});

test("nerdamer expands the indicator of a long chain", () => {
  expect(indicator(chain(8)).derivedBy).toBe("nerdamer");
});
