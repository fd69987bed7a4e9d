import fc from "fast-check";
import { expect, it } from "vitest";
import { anyOf, complement, either, toChance } from "../../src/numeric/chance.js";
import { proportionEstimate } from "../../src/numeric/simulation/estimate.js";
import { formatChance, formatInterval, formatNumber } from "../../src/numeric/format.js";
import { splitIntoLanes } from "../../src/numeric/simulation/lanes.js";
import { parseChance, parseNumber } from "../../src/numeric/parse.js";
import { randomStream } from "../../src/numeric/simulation/random.js";
import { expectClose } from "../support/close.js";
import { chance } from "../support/systems.js";

it("takes complements of the decimal that was written", () => {
  expect([0.9, 0.999999999, 1, 0.25].map(complement)).toEqual([0.1, 1e-9, 0, 0.75]);
  expectClose(toChance(parseChance("2999999999999/3e12", "p"), "p").fails, 1 / 3e12);
  expect(() => parseChance("1.00000000000000000001", "p")).toThrow(/probability/);
});

it("combines copies as one at a time would", () => {
  const property = fc.property(chance, fc.integer({ min: 1, max: 20 }), (one, count) => {
    const expected = Array(count).fill(one).reduce(either);
    expectClose(anyOf(one, count).works, expected.works);
    expectClose(anyOf(one, count).fails, expected.fails);
  });
  fc.assert(property);
});

it.each(["", "abc", "0x10", "1/2/3", "1e999", "1e-999", "NaN", "1,5"])(
  "refuses %j as a number",
  (text) => {
    expect(() => parseNumber(text, "The rate")).toThrow(/^The rate is/);
  },
);

it("never rounds a number to 1", () => {
  const below = fc.double({ min: 0.99, max: 1, maxExcluded: true, noNaN: true });
  fc.assert(
    fc.property(
      below,
      fc.integer({ min: 1, max: 8 }),
      (x, digits) => Number(formatNumber(x, digits)) < 1,
    ),
  );
  expect(formatNumber(0.99999987654)).toBe("0.999999877");
  expect(formatChance({ works: 1, fails: 2e-30 })).toBe("1 − 2e-30");
  expect(formatInterval([4.00011e-12, 4.00013e-12])).toBe("4.00011e-12 to 4.00013e-12");
});

it("gives Wilson's interval", () => {
  const { interval } = proportionEstimate(81, { samples: 263, seed: 1 });
  expect(interval.map((bound) => bound.toFixed(4))).toEqual(["0.2553", "0.3662"]);
});

it("starts neighbouring streams independently", () => {
  const cells = Array(16).fill(0);
  for (let seed = 0; seed < 4000; seed++) {
    const [a, b] = [randomStream(seed, seed % 7)(), randomStream(seed, 1 + (seed % 7))()];
    cells[4 * Math.floor(4 * a) + Math.floor(4 * b)]++;
  }
  // The 99.9 % point of χ² with 15 degrees of freedom.
  expect(cells.reduce((sum, count) => sum + (count - 250) ** 2 / 250, 0)).toBeLessThan(37.7);
});

it("shares out every sample", () => {
  const total = (samples) => splitIntoLanes(samples).reduce((sum, count) => sum + count);
  fc.assert(fc.property(fc.integer({ min: 1, max: 1e9 }), (samples) => total(samples) === samples));
});
