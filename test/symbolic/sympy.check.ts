// Needs Debian's python3-sympy.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chainFormulas, formula, weibull } from "../../src/index.js";
import { AWKWARD_NAMES, twins, valuesFor } from "./formulas.js";

const EVALUATE = `
import json, sys
from sympy import *
results = []
for text, values in json.load(sys.stdin):
    point = {Symbol(name): Rational(str(value)) for name, value in values}
    results.append([float(S(read(text)).subs(point).doit()) for read in (sympify, eval)])
print(json.dumps(results))`;

test("SymPy reads every name and function, and gets the same values", () => {
  const names = [...AWKWARD_NAMES, "N", "S", "lambda", "I", "gamma", "😀"];
  const random = fc.sample(twins(names), { numRuns: 80, seed: 1 }).map((twin) => twin.formula);
  const general = chainFormulas({
    length: "S",
    multiplicity: "N",
    initial: "p",
    law: weibull("lambda", 2),
  });
  const counts = { S: 2, N: 4, f: 2, p: 0.8, lambda: 1.5, k: 0.5, t: 0.7, T: 0.5 };
  const cases = [
    ...random.map((made) => [made, valuesFor(names)]),
    [formula('N*S^lambda/"p↓" + 1/3'), valuesFor(names)],
    [general.hazard, counts],
    [general.mttf, counts],
    [chainFormulas({ multiplicity: "N", flux: "f" }).hazard, counts],
    [formula("1/(1 - t)^2").integrate("t", { from: 0, to: "T" }), counts],
  ];
  const input = JSON.stringify(
    cases.map(([made, values]) => [made.toSympy(), Object.entries(values)]),
  );
  const results = JSON.parse(String(execFileSync("/usr/bin/python3", ["-c", EVALUATE], { input })));
  expect(results).toHaveLength(cases.length);
  cases.forEach(([made, values], at) => {
    const expected = made.evaluate(values);
    for (const found of results[at]) {
      expect(Math.abs(found - expected), String(made)).toBeLessThanOrEqual(
        1e-11 * Math.abs(expected),
      );
    }
  });
});
