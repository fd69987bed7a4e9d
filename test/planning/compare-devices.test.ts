import { expect, it } from "vitest";
import {
  aging,
  block,
  blockDiagram,
  chain,
  chartOf,
  compareDevices,
  exponential,
  lifetimeLaw,
  Network,
} from "../../src/index.js";
import { leastDevices, livesOf } from "../../src/planning/least-devices.js";
import { expectClose } from "../support/close.js";

const law = exponential(0.5);
const perfect = { law, price: 10, multiplicity: 3 };

/** The mean life of the paper's chain of six edges, by the midpoint rule. */
function chainLife(size, initial) {
  let sum = 0;
  for (let t = 0.0005; t < 20; t += 0.001)
    sum += (1 - (1 - initial * Math.exp(-t / 2)) ** size) ** 6;
  return sum / 1000;
}

it("needs more cheap devices than N/p, as the paper finds", () => {
  const result = compareDevices(chain(6), { perfect, cheap: { law, price: 4.5, initial: 0.5 } });
  const needed = result.cheap.multiplicity;
  expect(chainLife(needed, 0.5)).toBeGreaterThan(chainLife(3, 1));
  expect(chainLife(needed - 1, 0.5)).toBeLessThan(chainLife(3, 1));
  expect(result.naive).toMatchObject({ multiplicity: 6, cost: 162 });
  expect(result.perfect.cost).toBe(180);
  expect(result.cheaper).toBe("perfect");
  expect(JSON.stringify(chartOf(result).spec)).toContain("6 cheap (naive)");
});

it("changes its verdict at the break-even price", () => {
  const at = (price) => compareDevices(chain(6), { perfect, cheap: { law, price, initial: 0.5 } });
  const even = at(1).breakEvenPrice;
  const verdicts = [0.999, 1, 1.001].map((factor) => at(factor * even).cheaper);
  expect(verdicts).toEqual(["cheap", "equal", "perfect"]);
});

it("lets the start decide for long-lived cheap devices", () => {
  const cheap = { law: exponential(0.01), price: 1, initial: 0.2 };
  const result = compareDevices(chain(6), { perfect, cheap, target: { survival: 0.9 } });
  expect(result.cheap.multiplicity).toBe(Math.ceil(Math.log(1 - 0.9 ** (1 / 6)) / Math.log(0.8)));
});

it("sizes both kinds for a target, on a user's structure with a user's law", () => {
  const [system, own] = [blockDiagram("a & b"), lifetimeLaw({ survival: "1/(1+t^2)" })];
  const result = compareDevices(system, {
    perfect: { law: own, price: 3 },
    cheap: { law: own, price: 1, initial: 0.5 },
    target: { survival: 0.99, at: 1 },
  });
  const needed = (fails) => Math.ceil(Math.log(1 - Math.sqrt(0.99)) / Math.log(fails));
  expect(result.table().column("multiplicity").slice(0, 2)).toEqual([needed(0.5), needed(0.75)]);
});

it("puts the devices' laws in place of a file's rates", () => {
  const edges = [{ source: "a", target: "b", rate: 100, multiplicity: 9, initial: 0.1 }];
  const route = new Network({ edges }).between("a", "b");
  const result = compareDevices(route, { perfect, cheap: { law, price: 1 } });
  expectClose(result.perfect.mttf, aging(chain(1), { edge: block(3, law) }).mttf());
  expect(result.cheap.multiplicity).toBe(3);
  expect(result.warnings.join()).toMatch(
    /replace the edges' own "rate", "initial", "multiplicity"/,
  );
});

it("says when no number of devices will do", () => {
  const result = compareDevices(chain(2), { perfect, cheap: { law, price: 1, initial: 0 } });
  expect(result).toMatchObject({
    cheap: null,
    naive: null,
    breakEvenPrice: null,
    cheaper: "perfect",
  });
  expect(result.warnings.join()).toMatch(/No number of cheap devices will do/);
  const cheap = { law, price: 1 };
  expect(() => compareDevices(chain(2), { perfect: cheap, cheap })).toThrow(/"multiplicity"/);
  expect(() => compareDevices(chain(2), { perfect, cheap: { law } })).toThrow(/price of the cheap/);
});

it("counts shared risks, and names those that no number of devices makes up for", () => {
  const route = chain(2).withRisks({ duct: ["e1", "e2"] });
  const offers = { perfect: { law, price: 10 }, cheap: { law, price: 3, initial: 0.5 } };
  const options = { ...offers, risk: exponential(0.1) };
  const survival = (size, initial) =>
    Math.exp(-0.1) * (1 - (1 - initial * Math.exp(-0.5)) ** size) ** 2;
  const met = compareDevices(route, { ...options, target: { survival: 0.89, at: 1 } });
  for (const [{ multiplicity }, initial] of [
    [met.perfect, 1],
    [met.cheap, 0.5],
  ]) {
    expect(survival(multiplicity, initial)).toBeGreaterThan(0.89);
    expect(survival(multiplicity - 1, initial)).toBeLessThan(0.89);
  }
  const missed = compareDevices(route, { ...options, target: { survival: 0.91, at: 1 } });
  expect(missed.cheaper).toBe(null);
  expect(missed.warnings.join()).toMatch(/do not help against the shared risk "duct"/);
});

it("finds the number that doubling and halving finds, from any guess", () => {
  const single = aging(chain(3), { edge: block(1, law, { initial: 0.7 }) });
  for (const target of [{ mttf: 0.1 }, { mttf: 9 }, { mttf: 3, survival: 0.9, at: 4 }]) {
    const least = single.leastMultiplicity(target);
    for (const guess of [1, 40, 5000])
      expect(leastDevices(livesOf(single), target, guess)).toBe(least);
  }
});
