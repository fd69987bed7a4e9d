import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { factorsOf } from "../../src/symbolic/expression/expression.js";
import { bridge, findRoot, Formula, formula, maximize, polynomial } from "../../src/index.js";
import { expectClose } from "../support/close.js";

const whole = (min, max) => fc.integer({ min, max });
const fractions = fc.array(fc.tuple(whole(-9, 9), whole(1, 7)), { minLength: 1, maxLength: 6 });
const withRoots = (roots) =>
  Formula.product(roots.map(([top, bottom]) => `${bottom}*x - (${top})`));

describe("solve", () => {
  test("finds exactly the roots that a polynomial was built from, ends and repeats included", () => {
    fc.assert(
      fc.property(fractions, whole(-3, 0), whole(0, 3), (roots, from, to) => {
        const values = roots
          .map(([top, bottom]) => top / bottom)
          .filter((x) => x >= from && x <= to);
        const found = withRoots(roots).times("x^2 + x + 1").expand().solve("x", { from, to });
        expect(found).toEqual([...new Set(values)].sort((a, b) => a - b));
      }),
    );
  });

  test("parts roots that are close, and keeps the digits of tiny ones", () => {
    expect(formula("(x - 1)^2 - 1e-28").solve("x")).toEqual([1 - 1e-14, 1 + 1e-14]);
    expect(formula("(x - 1)^2 + 1e-40").solve("x")).toEqual([]);
    expect(formula("x^2 - 1e-200").solve("x", { from: 0 })).toEqual([1e-100]);
    expect(polynomial(bridge()).minus("e").solve("e", { from: 0, to: 1 })).toEqual([0, 0.5, 1]);
  });

  test.each([
    ["(x^2 - 1)/(x - 1)", -5, 5, [-1]],
    ["exp(-x) - 2*exp(-2*x)", 0, Infinity, [Math.LN2]],
    ["x*exp(-x) - exp(-1)", 0, 5, [1]],
    ["sqrt(1 - x) - x", 0, 3, [(Math.sqrt(5) - 1) / 2]],
    ["x*log(x)", 0, 3, [1]],
    ["sqrt(x) - 2/(x - 3)", 0, 9, [4]],
  ])("%s", (text, from, to, expected) => {
    const found = formula(text).solve("x", { from, to });
    expect(found).toHaveLength(expected.length);
    expected.forEach((root, at) => expectClose(found[at], root));
  });

  test("refuses what has no list of numbers for an answer", () => {
    expect(() => formula("x - a").solve("x")).toThrow(/"a" is left/);
    expect(() => formula("(x + 1)^2 - x^2 - 2*x - 1").solve("x")).toThrow(/0 throughout/);
    expect(() => formula("x - exp(-x)").solve("x")).toThrow(/finite range/);
    expect(() => formula("x^5000 - 2").solve("x")).toThrow(/findRoot/);
    expect(() => formula("x").solve("x", { from: 1, to: 0 })).toThrow(/"to" is 0/);
  });
});

describe("factor", () => {
  const brackets = (made) =>
    factorsOf(made.tree)
      .map((node) => (node.kind === "power" ? node.base : node))
      .filter(({ kind }) => kind !== "number");

  test("finds every rational root", () => {
    fc.assert(
      fc.property(fractions, (roots) => {
        const made = withRoots(roots).times("x^17 + x + 3").expand();
        const factored = made.factor();
        expect(factored.equals(made)).toBe(true);
        expect(brackets(factored)).toHaveLength(1 + new Set(roots.map(([a, b]) => a / b)).size);
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    ["a^2*b - a*b^2 + a - b", "(a - b)*(1 + a*b)"],
    ["e^3 - 2*e^2 + 1", "(1 - e)*(1 + e - e^2)"],
    ["(a*b + c)*(a - b*c + 2)*(a^2 + b^2 + 1)", "(c + a*b)*(2 + a - b*c)*(1 + a^2 + b^2)"],
  ])("splits %s", (text, expected) =>
    expect(String(formula(text).expand().factor())).toBe(expected),
  );
});

describe("findRoot and maximize", () => {
  test("find what was planted, at any scale", () => {
    fc.assert(
      fc.property(whole(1, 99), whole(-30, 30), (percent, decade) => {
        const to = 10 ** decade;
        const planted = (to * percent) / 100;
        expectClose(
          findRoot((x) => Math.tanh(x / planted - 1), { from: 0, to }),
          planted,
        );
        const peak = maximize((x) => 2 - (x / planted - 1) ** 2, { from: 0, to });
        expect(peak.at / planted).toBeCloseTo(1, 6);
        expectClose(peak.value, 2);
      }),
    );
  });

  test("take the first root, the highest peak, and an end", () => {
    expectClose(findRoot(Math.sin, { from: 1, to: 10 }), Math.PI);
    expectClose(findRoot(Math.tan, { from: 1, to: 4 }), Math.PI);
    expect(maximize((x) => x * Math.sin(x), { from: 0, to: 10 }).at).toBeCloseTo(7.978666, 5);
    expect(maximize(Math.exp, { from: 0, to: 1 })).toEqual({ at: 1, value: Math.E });
  });

  test("refuse a jump, no root and no number", () => {
    const range = { from: 0, to: 1 };
    expect(() => findRoot((x) => (x < 0.3 ? -1 : 1), range)).toThrow(/jumps over 0/);
    expect(() => findRoot(Math.exp, range)).toThrow(/above 0 at all 33 points/);
    expect(() => maximize(() => NaN, range)).toThrow(/value at 0 is NaN/);
    expect(() => maximize(Math.exp, { from: 0, to: Infinity })).toThrow(/"to" is Infinity/);
  });
});
