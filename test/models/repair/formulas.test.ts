import katex from "katex";
import { expect, test } from "vitest";
import { LimitError } from "../../../src/base/errors.js";
import { kOutOfN, series } from "../../../src/network/block-diagram.js";
import { bridge, chain, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { repairFormulas } from "../../../src/models/repair/formulas/published.js";
import { patternIndicator } from "../../../src/models/repair/formulas/pattern-indicator.js";
import { repair } from "../../../src/models/repair/repair.js";
import { expectClose } from "../../support/close.js";

const paper = repairFormulas();
const connection = (pattern) => patternIndicator(chain(1), pattern).formula;

test("the derivation gives Eq. 3 and Propositions 4 to 6", () => {
  expect(connection("-").equals(paper.broken)).toBe(true);
  for (const t of [2, 3, 6]) {
    expect(connection(`-{${t}}`).equals(paper.brokenThroughout.substitute({ t }))).toBe(true);
  }
  expect(connection("-+-").equals(paper.brokenWorkingBroken)).toBe(true);
  const { formula } = patternIndicator(chain(6), "+", { multiplicity: "N" });
  expect(formula.equals(paper.chainAvailability.substitute({ M: 6 }))).toBe(true);
  expect(connection("+-+").toString()).toBe("0");
});

test("a block is broken only while all of its connections are, as in Eq. C9", () => {
  const { formula } = patternIndicator(chain(1), "-*-", { multiplicity: "N" });
  expect(formula.equals(connection("-*-").power("N"))).toBe(true);
});

test("the expectation keeps each part's steps together, as in Eq. C20", () => {
  const { expectation, leastRepairTime } = patternIndicator(series("A", "B"), "+*-");
  expect(expectation.equals('"A[+]" * "B[+]" - "A[+*+]" * "B[+*+]"')).toBe(true);
  expect(leastRepairTime).toBe(2);
});

test.each([
  [delftGroningen(), "-+-", 7],
  [kOutOfN(2, "a", "b", "c"), "+*--", 3],
  [bridge(), "+**-", 3],
  [chain(2), "***", 1],
])("a formula in p↓, τ and N agrees with the numbers (%#)", (system, pattern, τ) => {
  const { formula, leastRepairTime } = patternIndicator(system, pattern, { multiplicity: "N" });
  expect(leastRepairTime).toBeLessThanOrEqual(τ);
  for (const p of [0.15, 1e-5]) {
    const model = repair(system, { breakProbability: p, repairTime: τ, multiplicity: 2 });
    expectClose(formula.evaluate({ "p↓": p, τ, N: 2 }), model.pattern(pattern), 1e-11);
  }
});

test("a number for τ lets the pattern outlast a repair, and parts may differ", () => {
  const options = (p, r) => ({
    breakProbability: p,
    repairTime: 2,
    node: { breakProbability: r, repairTime: 3 },
    parts: { e1: { breakProbability: 0.25 } },
  });
  const derived = patternIndicator(chain(2), "+-*{7}+", options("tau", "p"));
  const expected = repair(chain(2), options(0.1, 0.3)).pattern("+-*{7}+");
  expectClose(derived.formula.evaluate({ tau: 0.1, p: 0.3 }), expected, 1e-11);
  expect(derived.leastRepairTime).toBe(1);
});

test("every step is valid LaTeX, whatever the parts are called", () => {
  const { steps } = patternIndicator(series("Den Haag", "e", "$\\x_1^"), "+*-");
  for (const { latex } of steps) katex.renderToString(latex, { displayMode: true });
  expect(steps[1].text).toBe("1[+*-] = 1[X,1] * 1 * (1 - 1[X,3])");
});

test("bad values and large formulas are refused", () => {
  expect(() => patternIndicator(chain(1), "+", { repairTime: "5/2" })).toThrow(
    /repair time is 2.5/,
  );
  expect(() => patternIndicator(chain(1), "+", { multiplicity: 0 })).toThrow(/multiplicity/);
  expect(() => patternIndicator(chain(1), "+{7}")).toThrow(LimitError);
  expect(() => patternIndicator(grid(3, 3), "+-+")).toThrow(LimitError);
});
