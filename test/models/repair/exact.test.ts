import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bridge, chain, delftGroningen } from "../../../src/network/built-ins.js";
import { structureFunction } from "../../../src/network/shape.js";
import { blockStep } from "../../../src/models/repair/exact/previous-step.js";
import { RepairProcess } from "../../../src/models/repair/process.js";
import { expectClose } from "../../support/close.js";
import { blockDiagrams, enumerate, routes } from "../../support/systems.js";
import * as oracle from "./oracle.js";

const law = fc.record({
  p: fc.constantFrom(0, 1e-9, 1e-4, 0.1, 0.1, 0.3, 0.3, 0.999, 1),
  tau: fc.constantFrom(1, 2, 3, 7),
  n: fc.constantFrom(1, 2, 3),
});
const small = fc
  .oneof(routes({ nodes: 4, edges: 4 }), blockDiagrams(2))
  .filter((system) => system.parts.filter(({ kind }) => kind === "edge").length <= 4)
  .chain((system) => {
    const firstNode = system.parts.findIndex(({ kind }) => kind === "node");
    const laws = system.parts.map(({ kind }, at) =>
      kind === "edge" ? law : law.map(({ p, tau }) => ({ p: at === firstNode ? p : 0, tau, n: 1 })),
    );
    return fc.tuple(fc.constant(system), fc.tuple(...laws));
  });

function processOf(system, laws) {
  const named = system.parts.map(({ name }, at) => [
    name,
    { breakProbability: laws[at].p, repairTime: laws[at].tau },
  ]);
  const multiplicity = (part) => laws[system.parts.indexOf(part)].n;
  return new RepairProcess(system, { parts: Object.fromEntries(named), multiplicity });
}

const uniform = (system, law) =>
  system.parts.map(({ kind }) => (kind === "edge" ? law : { p: 0, tau: 1, n: 1 }));

function expectThreeSteps(system, laws) {
  const process = processOf(system, laws);
  const weights = oracle.systemWeights(system, laws, [0, 1, 2]);
  oracle.normalised(weights).forEach((chance, at) => expectClose(process.threeSteps()[at], chance));
  expectClose(process.c3(), oracle.exactC3(weights), 1e-9);
  expectClose(process.d3(), oracle.exactD3(weights), 1e-9);
}

describe("against exact integers", () => {
  test("patterns with gaps, and correlations", () => {
    const gaps = fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 9 }));
    fc.assert(
      fc.property(small, gaps, ([system, laws], [lag, more]) => {
        const process = processOf(system, laws);
        const steps = [0, more, more + 2];
        oracle.normalised(oracle.systemWeights(system, laws, steps)).forEach((chance, outcome) => {
          const works = steps.map((_, at) => Boolean((outcome >> at) & 1));
          expectClose(process.probability({ steps, works }), chance);
        });
        const pairs = oracle.systemWeights(system, laws, [0, lag]);
        const constant = pairs.filter((weight) => weight > 0n).length === 1;
        expect(process.constancy() !== null).toBe(constant);
        if (!constant) expectClose(process.correlation(lag), oracle.exactCorrelation(pairs), 1e-11);
      }),
      { numRuns: 60 },
    );
  });

  test("three steps, C₃ and D₃", () => {
    fc.assert(
      fc.property(small, ([system, laws]) => expectThreeSteps(system, laws)),
      { numRuns: 60 },
    );
  });

  test.each([
    { p: 1e-6, tau: 7, n: 3 },
    { p: 1e-20, tau: 2, n: 3 },
    { p: 0.999999999, tau: 2, n: 2 },
    { p: 0.9, tau: 2, n: 40 },
    { p: 0.01, tau: 1, n: 2 },
  ])("C₃ and D₃ of a chain with %j", (law) => expectThreeSteps(chain(3), uniform(chain(3), law)));

  test("C₃ and D₃ of a nearly memoryless system, which floating point cannot resolve", () => {
    const laws = uniform(chain(2), { p: 0.3, tau: 1, n: 1 }).with(1, { p: 1e-25, tau: 3, n: 2 });
    expectThreeSteps(chain(2), laws);
    expect(processOf(chain(2), laws).d3()).toBeGreaterThan(0);
    expect(processOf(chain(2), laws).d3()).toBeLessThan(1e-90);
  });

  test.each([1e-8, 0.1, 0.9])("the bridge's correlation at lag 200 for p = %d", (p) => {
    const laws = uniform(bridge(), { p, tau: 7, n: 2 });
    const expected = oracle.exactCorrelation(oracle.systemWeights(bridge(), laws, [0, 200]));
    expectClose(processOf(bridge(), laws).correlation(200), expected);
  });
});

describe("connections given the previous step", () => {
  /** Enumerates two steps of every single connection. Keys are the counts of all parts. */
  function configurations(system, laws, previous) {
    const works = structureFunction(system);
    const owners = laws.flatMap(({ n }, part) => Array(n).fill(part));
    const pairs = laws.map(({ p, tau }) =>
      oracle.normalised(oracle.connectionWeights(p, tau, [0, 1])),
    );
    const chances = new Map();
    const visit = (at, before, now, chance) => {
      if (chance === 0) return;
      if (at === owners.length) {
        if (works(before) !== (previous === "up")) return;
        return void chances.set(now.join(), (chances.get(now.join()) ?? 0) + chance);
      }
      const part = owners[at];
      pairs[part].forEach((share, outcome) => {
        const count = now.with(part, now[part] + (outcome >> 1));
        visit(at + 1, before.with(part, before[part] | (outcome & 1)), count, chance * share);
      });
    };
    visit(
      0,
      laws.map(() => 0),
      laws.map(() => 0),
      1,
    );
    const total = [...chances.values()].reduce((a, b) => a + b, 0);
    return [total, new Map([...chances].map(([key, chance]) => [key, chance / total]))];
  }

  test("each part's distribution matches enumeration", () => {
    const few = small.filter(([, laws]) => laws.reduce((n, law) => n + (law.p && law.n), 0) <= 6);
    fc.assert(
      fc.property(few, fc.constantFrom("up", "down"), ([system, laws], previous) => {
        const [total, joint] = configurations(system, laws, previous);
        const step = processOf(system, laws).after(previous);
        expectClose(step.probability, total);
        if (total === 0) return;
        const expected = laws.map(({ n }) => Array(n + 1).fill(0));
        for (const [key, chance] of joint) {
          key.split(",").forEach((count, part) => (expected[part][count] += chance));
        }
        const actual = step.marginals();
        expected.forEach((chances, part) =>
          chances.forEach((chance, count) => expectClose(actual[part][count], chance, 1e-11)),
        );
      }),
    );
  });

  test.each(["up", "down"])(
    "the parts' joint laws give whole configurations after %s",
    (previous) => {
      const system = delftGroningen();
      const laws = uniform(system, { p: 0.2, tau: 3, n: 1 }).with(5, { p: 0.2, tau: 4, n: 2 });
      const [, joint] = configurations(system, laws, previous);
      const process = processOf(system, laws);
      const { probability } = process.after(previous);
      const parts = process.blocks.map((block) => blockStep(block));
      expect(joint.size).toBe(96);
      for (const [key, chance] of joint) {
        const earlier = key
          .split(",")
          .map((n, at) => ({ works: parts[at].worked[n], fails: parts[at].broken[n] }));
        expectClose(
          enumerate(system, earlier)[previous === "up" ? "works" : "fails"] / probability,
          chance,
        );
      }
    },
  );
});
