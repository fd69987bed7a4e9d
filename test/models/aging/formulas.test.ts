import { describe, expect, it } from "vitest";
import {
  aging,
  block,
  bridge,
  chain,
  delftGroningen,
  exponential,
  grid,
} from "../../../src/index.js";
import { Formula, formula, kOutOfN, LimitError, weibull } from "../../../src/index.js";
import { askNerdamer } from "../../../src/symbolic/libraries/nerdamer.js";
import { expectClose } from "../../support/close.js";
import { choose } from "./oracle.js";

const k = exponential("k");
const alpha = "exp(-k*t)";
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

const eqA10 = (N, f) =>
  Formula.sum(
    from(0, N - f).map((i) => `${choose(N, i)} * (1 - ${alpha})^${i} * ${alpha}^${N - i}`),
  );
const eqA11 = (N, f) =>
  formula(`k * ${f * choose(N, f)} * (1 - ${alpha})^${N - f} * ${alpha}^${f}`).over(eqA10(N, f));
const eqA19 = (q, f) => Formula.sum(from(f, q.length - 1).map((n) => eqA10(n, f).times(q[n])));
const eqA20 = (q, f) =>
  Formula.sum(from(f, q.length - 1).map((n) => eqA11(n, f).times(eqA10(n, f)).times(q[n]))).over(
    eqA19(q, f),
  );

describe("the formulas of blocks and chains", () => {
  it.each(from(1, 5).flatMap((N) => from(1, N).map((f) => [N, f])))(
    "are Proposition 1 for N = %d, f = %d",
    (N, flux) => {
      const life = aging(chain(1), { edge: block(N, k), flux });
      expect(life.survivalFormula().equals(eqA10(N, flux))).toBe(true);
      expect(life.hazardFormula().equals(eqA11(N, flux))).toBe(true);
      expect(life.hazardFormula().equals(eqA11(N + 1, flux))).toBe(false);
    },
  );

  it.each([1, 2, 3, 4])("are Proposition 2 for f = %d", (flux) => {
    const any = [0.1, 0.2, 0, 0.3, 0.4];
    const binomial = from(0, 4).map((n) => `${choose(4, n)} * p^${n} * (1 - p)^${4 - n}`);
    for (const [initial, q] of [
      [any, any],
      ["p", binomial],
    ]) {
      const life = aging(chain(1), { edge: block(4, k, { initial }), flux });
      expect(life.survivalFormula().equals(eqA19(q, flux))).toBe(true);
      expect(life.hazardFormula().equals(eqA20(q, flux))).toBe(true);
    }
  });

  it("are Proposition 3, for equal and for unequal blocks", () => {
    const life = aging(chain(6), { edge: block(3, k), parts: { e2: block(5, k) }, flux: 2 });
    expect(life.survivalFormula().equals(eqA10(3, 2).power(5).times(eqA10(5, 2)))).toBe(true);
    expect(life.hazardFormula().equals(eqA11(3, 2).times(5).plus(eqA11(5, 2)))).toBe(true);
    const long = aging(chain(1000), { edge: block(300, k) });
    expect(String(long.survivalFormula())).toBe("(1 - (1 - exp(-k*t))^300)^1000");
  });
});

describe("nerdamer's derivative", () => {
  const start = [0.1, 0.2, 0, 0.3, 0.4];
  const perfect = block(3, k);
  it.each([
    ["Eq. A10", aging(chain(1), { edge: block(5, k), flux: 2 }), eqA10(5, 2)],
    [
      "Eq. A19",
      aging(chain(1), { edge: block(4, k, { initial: start }), flux: 2 }),
      eqA19(start, 2),
    ],
    ["a binomial start", aging(chain(6), { edge: block(6, k, { initial: "p" }) })],
    ["Proposition 3", aging(chain(6), { edge: perfect }), eqA10(3, 1).power(6)],
    ["Eq. B9", aging(bridge(), { edge: perfect, node: exponential("m") })],
    ["Eq. B10", aging(delftGroningen(), { edge: perfect, node: exponential("m") })],
  ])("is ours, and gives the failure rate: %s", (_, life, survival = life.survivalFormula()) => {
    const inputs = [survival.tree, formula("t").tree];
    const slope = new Formula(askNerdamer(inputs, ([f, t]) => `diff(${f},${t})`));
    expect(survival.differentiate("t").equals(slope)).toBe(true);
    expect(life.hazardFormula().equals(slope.over(survival).times(-1))).toBe(true);
  });
});

describe("the formulas of other systems", () => {
  const half = exponential(0.5);
  it.each([
    ["failing nodes", aging(delftGroningen(), { edge: block(3, half), node: exponential(0.1) })],
    ["flux", aging(delftGroningen(), { edge: block(3, half, { initial: 1 / 3 }), flux: 2 })],
    [
      "any start",
      aging(bridge(), { edge: block(2, half, { initial: [0.1, 0.25, 0.65] }), flux: 2 }),
    ],
    [
      "a rate for each edge",
      aging(bridge(), { edge: ({ name }) => exponential(name.charCodeAt(0) / 100) }),
    ],
    ["a block diagram", aging(kOutOfN(2, "a", "b", "c"), { edge: block(2, half) })],
    ["a grid", aging(grid(3, 4), { edge: block(2, half) })],
    ["a large block", aging(chain(3), { edge: block(100, half, { initial: 0.05 }) })],
  ])("agree with the numbers: %s", (_, life) => {
    expectClose(life.survivalFormula().evaluate({ t: 0.7 }), life.survival(0.7), 1e-11);
    expectClose(life.hazardFormula().evaluate({ t: 0.7 }), life.hazard(0.7), 1e-10);
    expectClose(life.mttfFormula().evaluate(), life.mttf(), 1e-12);
  });

  it("are refused when they would be too long", () => {
    const life = aging(grid(4, 4), { edge: ({ name }) => exponential(`k_${name}`) });
    expect(() => life.survivalFormula()).toThrow(LimitError);
  });
});

describe("the exact mean time to failure", () => {
  it("is the paper's fraction", () => {
    const mean = (law) => aging(chain(6), { edge: block(3, law) }).mttfFormula();
    expect(mean(exponential(0.5)).fraction).toEqual({ numerator: 1704215n, denominator: 1225224n });
    expect(mean(k).equals("1704215/(2450448*k)")).toBe(true);
  });

  it("is the integral of the survival formula", () => {
    const life = aging(chain(2), { edge: block(2, k, { initial: "p" }), node: exponential("n") });
    const integral = life.survivalFormula().integrate("t", { from: 0, to: Infinity });
    expect(life.mttfFormula().equals(integral)).toBe(true);
  });

  it("needs laws of one shape, and numbers need numbers", () => {
    expect(() => aging(chain(2), { edge: weibull(2, 1), node: k }).mttfFormula()).toThrow(
      /constant rates/,
    );
    expect(() => aging(chain(1), { edge: k }).mttf()).toThrow(/symbol "k"/);
    expect(() => aging(chain(1), { edge: exponential(1), initial: "p" }).survival(1)).toThrow(
      /symbol "p"/,
    );
  });
});
