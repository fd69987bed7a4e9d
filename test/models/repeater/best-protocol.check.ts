import fc from "fast-check";
import { expect, it } from "vitest";
import { bestCutoffs, bestProtocol, chain, Network } from "../../../src/index.js";
import { allProtocols, bestMerit, meritOf, upTo } from "./enumeration.js";
import { doubling } from "./oracle.js";

const line = (lengths) =>
  new Network({
    edges: lengths.map((length, at) => ({ source: `${at}`, target: `${at + 1}`, length })),
  }).between(0, lengths.length);
const linksOf = (lengths, visibility) =>
  lengths.map((length) => ({ generationProbability: Math.exp(-length / 22), visibility }));

it.each([
  {
    lengths: [30, 45],
    visibility: 0.99,
    coherenceTime: 100,
    maxRounds: 1,
    cutoffs: [4, 12, Infinity],
  },
  { lengths: [10, 50, 25], visibility: 0.98, coherenceTime: 80, maxRounds: 0, cutoffs: upTo(18) },
  { lengths: [20], visibility: 0.8, coherenceTime: 200, maxRounds: 2, cutoffs: upTo(18) },
  {
    lengths: [5, 30, 15],
    visibility: 0.93,
    coherenceTime: Infinity,
    maxRounds: 1,
    cutoffs: [Infinity],
  },
])(
  "is as good as all listed protocols on $lengths km",
  ({ lengths, visibility, cutoffs, ...search }) => {
    const options = { ...search, step: 1, linkVisibility: visibility, swapSuccess: 0.7 };
    const all = allProtocols(
      linksOf(lengths, visibility),
      { success: 0.7 },
      search.maxRounds,
      cutoffs,
    );
    for (const leastFidelity of [undefined, 0.88]) {
      const best = bestProtocol(line(lengths), { ...options, leastFidelity });
      const enumerated = bestMerit(all, { ...options, leastFidelity });
      expect(enumerated).toBeGreaterThan(0);
      expect(meritOf(best, leastFidelity)).toBeGreaterThanOrEqual(enumerated * (1 - 1e-5));
      if (search.coherenceTime === Infinity) expect(best.optimal).toBe(true);
    }
  },
);

it("is as good as the best cut-offs of every shape, and wholly so where it claims a proof", () => {
  const cases = fc.record({
    lengths: fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 2, maxLength: 2 }),
    linkVisibility: fc.constantFrom(0.9, 0.95, 0.99, 1),
    coherenceTime: fc.constantFrom(300, 3000, Infinity),
    leastFidelity: fc.constantFrom(undefined, 0.87),
  });
  let proofs = 0;
  const property = fc.property(cases, ({ lengths, linkVisibility, ...search }) => {
    const options = { ...search, step: 1 };
    const best = bestProtocol(line(lengths), { ...options, linkVisibility, maxRounds: 1 });
    const merits = allProtocols(linksOf(lengths, linkVisibility), {}, 1, [Infinity]).map((shape) =>
      meritOf(bestCutoffs(shape, options), search.leastFidelity),
    );
    const share = best.optimal ? 1 - 1e-8 : 0.999;
    expect(meritOf(best, search.leastFidelity)).toBeGreaterThanOrEqual(share * Math.max(...merits));
    if (best.optimal) proofs++;
  });
  fc.assert(property, { numRuns: 20, seed: 17 });
  expect(proofs).toBeGreaterThan(4);
});

it("is as good on a long path as the balanced tree with its best cut-offs", () => {
  const options = { step: 1, coherenceTime: 1e6 };
  const hardware = { generationProbability: 0.1, linkVisibility: 0.998, swapSuccess: 0.5 };
  const best = bestProtocol(chain(32), { ...options, ...hardware, maxRounds: 0 });
  const balanced = bestCutoffs(doubling(0.1, new Array(5).fill(Infinity), 0.998), options);
  expect(best.protocol.links).toBe(32);
  expect(best.rate).toBeGreaterThan(0.999 * balanced.rate);
});
