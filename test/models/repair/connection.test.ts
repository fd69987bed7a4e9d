import { describe, expect, test } from "vitest";
import { blockOutcomes, outcomeCovariance } from "../../../src/models/repair/exact/block.js";
import { Connection } from "../../../src/models/repair/exact/connection.js";
import { exp, log, ONE, times, toNumber } from "../../../src/models/repair/exact/fixed-point.js";
import { logFactorial } from "../../../src/models/repair/exact/log-factorial.js";
import { expectClose } from "../../support/close.js";
import { blockWeights, normalised, quotient, sum } from "./oracle.js";

const outcomes = ({ p, tau, n = 1 }, steps) =>
  blockOutcomes({ connection: new Connection(p, tau), multiplicity: n }, steps);

describe("fixed point", () => {
  test("exp undoes log far below the least double", () => {
    for (const value of [ONE / 7n, ONE, 12345n * ONE, ONE >> 900n]) {
      expect(toNumber(exp(log(value)) - value)).toBe(0);
    }
    expectClose(toNumber(log(10n * ONE)), Math.LN10, 1e-15);
  });

  test.each([1024, 1025, 5000, 2 ** 52])("ln %d! grows by ln n", (n) => {
    expect(toNumber(logFactorial(n) - logFactorial(n - 1) - log(BigInt(n) * ONE))).toBe(0);
  });
});

describe("a block against exact integers", () => {
  const laws = [0, 1e-30, 1e-5, 0.2, 0.999999999, 1].flatMap((p) =>
    [1, 2, 7].flatMap((tau) => [1, 3].map((n) => ({ p, tau, n }))),
  );
  test.each([[[0, 1, 2]], [[0, 1, 2, 3, 4, 5]], [[0, 6, 8, 31]]])("at steps %j", (steps) => {
    for (const law of laws) {
      const expected = normalised(blockWeights(law, steps));
      outcomes(law, steps).forEach((chance, at) =>
        expectClose(toNumber(chance), expected[at], 1e-15),
      );
    }
  });

  test.each([
    [{ p: 0.1, tau: 7, n: 3 }, 300],
    [{ p: 0.5, tau: 7, n: 2 }, 2049],
    [{ p: 0.5, tau: 7, n: 2 }, 2050],
    [{ p: 0.9, tau: 2 }, 5000],
    [{ p: 0.001, tau: 40 }, 2500],
    [{ p: 0.3, tau: 50 }, 3000],
  ])("the covariance of %j at lag %d keeps its digits", (law, lag) => {
    const weights = blockWeights(law, [0, lag]);
    const [neither, first, second, both] = weights;
    const expected = quotient(neither * both - first * second, sum(weights) ** 2n);
    expect(expected).not.toBe(0);
    expectClose(toNumber(outcomeCovariance(outcomes(law, [0, lag]))), expected, 1e-15);
  });
});

describe("huge repair times and lags", () => {
  test.each([
    [0.1, 1e6, 1e13],
    [1e-9, 1e9, 2e10],
    [0.5, 1e15, 8e15 + 7],
    [0.999999999999, 3, 1e12],
  ])("p = %d, τ = %d obeys the renewal equation at lag %d", (p, tau, lag) => {
    const connection = new Connection(p, tau);
    const [now, before, repair] = [lag, lag - 1, lag - tau].map((n) => connection.worksAgain(n));
    const expected = times(connection.holds, before) + times(connection.breaks, repair);
    expect(toNumber(now - connection.availability)).not.toBe(0);
    expect(toNumber(now)).toBeGreaterThan(0);
    expect(toNumber(now - expected)).toBe(0);
  });

  test("the past counts as forgotten only once the full sum agrees", () => {
    for (const [p, tau] of [
      [0.5, 2],
      [0.9, 3],
      [0.01, 30],
      [1e-12, 100],
      [0.3, 1000],
    ]) {
      const connection = new Connection(p, tau);
      let steps = 2049;
      while (!connection["hasForgotten"](steps)) steps = Math.ceil(steps * 1.05);
      expect(toNumber(connection["sumOverBreaks"](steps) - connection.drawRate)).toBe(0);
    }
  });
});
