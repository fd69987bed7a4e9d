import { execFileSync } from "node:child_process";
import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { Formula, formula } from "../../src/symbolic/formula.js";
import { sectionsOf } from "../../src/display/sections.js";
import { load } from "../../src/symbolic/libraries/load.js";
import { expectClose } from "../support/close.js";
import { AWKWARD_NAMES, twins, valuesFor } from "./formulas.js";

const typeset = (latex: string) =>
  katex.renderToString(latex, { displayMode: true, strict: "ignore", output: "mathml" });

describe("LaTeX", () => {
  test.each([
    ["(t/eta)^beta", String.raw`\left(\frac{t}{\eta}\right)^{\beta}`],
    ["(a*b)^c", String.raw`\left(a b\right)^{c}`],
    ["(-2)^n", String.raw`\left(-2\right)^{n}`],
    ["(x^a)^b", String.raw`\left(x^{a}\right)^{b}`],
    ["3*2^n", String.raw`3 \cdot 2^{n}`],
    ["λ*r1/(2*k_node)", String.raw`\frac{\lambda r_{1}}{2 k_{\text{node}}}`],
    ["N'^2", String.raw`{N'}^{2}`],
    ["exp(-k*t)", String.raw`\mathrm{e}^{-k t}`],
    ["e*exp(-k*t)", String.raw`e \exp\left(-k t\right)`],
    ["-x + sqrt(1 - x)", String.raw`\sqrt{1 - x} - x`],
    ["2*'4'", String.raw`2 \, {\text{“4”}}`],
  ])("of %s", (text, latex) => expect(formula(text).toLatex()).toBe(latex));

  test("is valid", () => {
    fc.assert(fc.property(twins(AWKWARD_NAMES), (twin) => void typeset(twin.formula.toLatex())));
  });

  test("keeps a name text, with no command inside \\text, where MathJax 2 reads none", () => {
    const signs = fc.string({
      unit: fc.constantFrom(..."\\{}$%&#_^~<> -'\n\u0301éab"),
      minLength: 1,
    });
    fc.assert(
      fc.property(fc.oneof(signs, fc.constant("\\href{x}{y}")), (name) => {
        const latex = Formula.symbol(name).power("n").toLatex();
        expect(typeset(latex)).toContain("<msup>");
        expect(latex).not.toMatch(/\\text\{[^}]*[\\$]|<(?!\})|\n|\\href/);
      }),
    );
  });

  test("breaks long sums and products into lines, and loses no term", () => {
    const long = formula("(1 + x)^30").expand();
    const lines = long.toLatex().split("\\\\");
    expect(lines.length).toBeGreaterThan(3);
    expect(lines.join("").match(/\+/g)).toHaveLength(30);
    const product = Formula.product(Array.from({ length: 30 }, (_, at) => `1 - x${at}`));
    expect(product.toLatex()).toContain("\\times");
    typeset(product.over(long).toLatex());
  });
});

describe("other libraries", () => {
  const names = AWKWARD_NAMES.filter((name) => name !== "__proto__" && name !== "exp");
  const values = valuesFor(names);

  test("mathjs evaluates to the same", () => {
    fc.assert(
      fc.property(twins(names), ({ formula: made }) => {
        const expected = made.evaluate(values);
        const gap = Math.abs(made.toMathjs().evaluate(values) - expected);
        expect(gap).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(expected)));
      }),
    );
  });

  test("mathjs is refused the names that it cannot take", () => {
    expect(() => formula("start * end").toMathjs()).toThrow(/needs the name "end"/);
    expect(() => formula('"exp" * exp(x)').toMathjs()).toThrow(/needs the name "exp"/);
    expect(formula('"log" * exp(x)').toMathjs().evaluate({ log: 2, x: 0 })).toBe(2);
  });

  test("nerdamer gets variables that it cannot misread, and exact numbers", () => {
    const made = formula('e*"Den Haag" + i^2*pi - k/10^9');
    const { expression, variables } = made.toNerdamer();
    expect(variables.k).toBe("k");
    expect(expression.variables().sort()).toEqual(Object.values(variables).sort());
    expect(expression.text("fractions")).toContain("1/1000000000");
    const point = { e: 2, "Den Haag": 3, i: 5, pi: 7, k: 1e9 };
    const scope = Object.fromEntries(made.symbols.map((name) => [variables[name], point[name]]));
    expectClose(Number(expression.evaluate(scope).text()), 180);
  });

  test("formulas come back from both, with their names and Euler's number", () => {
    fc.assert(
      fc.property(twins([...names, "S", "C", "E", "r1x", "v_e"], 2), ({ formula: made }) => {
        const expected = made.evaluate(valuesFor(made.symbols));
        for (const object of [made.toNerdamer(), made.toNerdamer().expression, made.toMathjs()]) {
          expect(formula(object).evaluate(valuesFor(made.symbols))).toBeCloseTo(expected, 8);
        }
      }),
      { numRuns: 40 },
    );
  });

  test("they come back after either has worked on them, and display", () => {
    const made = formula('(e + "Den Haag"*S)^2*exp(1) + x/3');
    const expanded = made.toNerdamer().expression.expand();
    expect(formula(expanded).equals(made)).toBe(true);
    const { derivative, parse, simplify } = load.mathjs();
    expect(formula(simplify(made.toMathjs())).equals(made)).toBe(true);
    expect(formula(derivative(made.toMathjs(), "e")).equals(made.differentiate("e"))).toBe(true);
    expect(sectionsOf(expanded)).toEqual(sectionsOf(formula(expanded)));
    expect(sectionsOf(parse("x^2"))).toEqual([{ latex: "x^{2}", text: "x^2" }]);
    expect(() => formula(parse("sin(x)"))).toThrow(/"sin\(x\)", which no formula can hold/);
  });

  test("SymPy and Mathematica get names that they cannot misread", () => {
    const made = formula('N*"p↓"^(1/3) + sum(gamma(i*lambda), i, 1, n)');
    expect(made.toMathematica()).toBe('var["N"]*var["p↓"]^(1/3) + Sum[Gamma[i*lambda], {i, 1, n}]');
    expect(formula("S^(1/3)").toSympy()).toBe('Symbol("S")**(Rational(1, 3))');
  });

  test("neither loads before it is needed", () => {
    const index = new URL("../../dist/src/index.js", import.meta.url).href;
    const script = `
      const { formula } = await import(${JSON.stringify(index)});
      const { cache } = (await import("node:module")).createRequire(${JSON.stringify(index)});
      const loaded = () => Object.keys(cache).some((path) => /nerdamer|mathjs/.test(path));
      formula("x^2").differentiate("x").toLatex();
      const before = loaded();
      formula("x^2 - 1").factor();
      console.log([before, loaded()].join());`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script]);
    expect(String(output).trim()).toBe("false,true");
  });
});
