import fc from "fast-check";
import { expect, it } from "vitest";
import { bestCutoffs, distill, elementaryLink, protocolRate, swap } from "../../../src/index.js";
import { expectClose } from "../../support/close.js";
import { bestMerit, meritOf, upTo } from "./enumeration.js";
import { doubling, protocols } from "./oracle.js";

const joined = ({ kind, children: [a, b], success, noise }, cutoff) =>
  kind === "swap" ? swap(a, b, { success, noise, cutoff }) : distill(a, b, { cutoff });

it("proves the best cut-off of two links, as enumeration finds it", () => {
  const goals = fc.constantFrom(undefined, 0.75, 0.85);
  const property = fc.property(protocols(1, 10), goals, (protocol, leastFidelity) => {
    const options = { step: 1, coherenceTime: 30, leastFidelity };
    const best = bestCutoffs(protocol, options);
    const all = upTo(120).map((cutoff) => joined(protocol, cutoff));
    expect(best.optimal).toBe(true);
    expectClose(meritOf(best, leastFidelity), bestMerit(all, options), 1e-5);
  });
  fc.assert(property, { numRuns: 20 });
});

it.each([undefined, 0.9])(
  "finds the best two cut-offs, with a least fidelity of %s",
  (leastFidelity) => {
    const options = { step: 1, coherenceTime: 100, leastFidelity };
    const best = bestCutoffs(doubling(0.15, [Infinity, Infinity]), options);
    const all = upTo(20).flatMap((a) => upTo(30).map((b) => doubling(0.15, [a, b])));
    expectClose(meritOf(best, leastFidelity), bestMerit(all, options), 1e-5);
    expect(best.optimal).toBe(false);
    expect(best.protocol.children[0]).toBe(best.protocol.children[1]);
    expect(protocolRate(best.protocol, { step: 1, coherenceTime: 100 }).rate).toBe(best.rate);
  },
);

it("finds key that only a corner of the range gives", () => {
  const options = { step: 1, coherenceTime: 400 };
  expect(protocolRate(doubling(0.1, [20, 30, 50]), options).rate).toBe(0);
  const best = bestCutoffs(doubling(0.1, [Infinity, Infinity, Infinity]), options);
  expect(best.rate).toBeGreaterThanOrEqual(8.80454446009278e-6);
  const fleeting = bestCutoffs(doubling(0.001, [5, 5]), { step: 1, coherenceTime: 0.1 });
  expect(String(fleeting.protocol)).toBe("swap(2 × swap(2 × link, cut-off 0), cut-off 0)");
});

it("proves that perfect memories need no cut-offs", () => {
  const build = (a, b) => {
    const pair = swap(...[0.6, 0.1].map((p) => doubling(p, [])), { success: 0.5, cutoff: a });
    return distill(pair, pair, { cutoff: b });
  };
  const options = { step: 1, coherenceTime: Infinity };
  const best = bestCutoffs(build(3, 3), options);
  expect(best).toMatchObject({ optimal: true, protocol: build(Infinity, Infinity) });
  const all = upTo(12).flatMap((a) => upTo(12).map((b) => build(a, b)));
  expectClose(best.rate, bestMerit(all, options), 1e-5);
});

it("keeps the names and coherence times of subtrees", () => {
  const link = elementaryLink({ generationProbability: 0.1, coherenceTime: 20, name: "a" });
  const best = bestCutoffs(swap(link, link, { name: "M", coherenceTime: 3 }), { step: 1 });
  expect(best.protocol).toMatchObject({ name: "M", coherenceTime: 3, children: [link, link] });
  expect(best.protocol.cutoff).toBeGreaterThan(0);
});

it("says so where there is no key, or the fidelity is out of reach", () => {
  const noKey = bestCutoffs(doubling(0.1, [1, 1], 0.9), { step: 1 });
  expect(noKey).toMatchObject({ protocol: null, rate: 0, waitingTime: null, optimal: true });
  expect(noKey.undefinedReason).toMatch(/No cut-offs give any key.*at most 0.742075/);
  expect(() => noKey.waitingTimes()).toThrow(/No cut-offs give any key/);
  const tooHigh = bestCutoffs(doubling(0.1, [1]), { step: 1, leastFidelity: 0.99 });
  expect(tooHigh.undefinedReason).toMatch(/0.99 is asked for/);
  const tooSlow = bestCutoffs(doubling(1e-12, [1, 1, 1]), { step: 1 });
  expect(tooSlow).toMatchObject({ protocol: null, optimal: false });
  expect(() => bestCutoffs(doubling(0.1, [1]), { step: 1, leastFidelity: 90 })).toThrow(/is 90/);
});
