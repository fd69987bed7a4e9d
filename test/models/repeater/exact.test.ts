import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  chartOf,
  distill,
  elementaryLink,
  LimitError,
  protocolRate,
  swap,
} from "../../../src/index.js";
import { treeOf } from "../../../src/models/repeater/convert.js";
import { evaluator } from "../../../src/models/repeater/exact/evaluate.js";
import { Grids } from "../../../src/models/repeater/exact/grid.js";
import { outlineOf } from "../../../src/models/repeater/summary.js";
import { expectClose } from "../../support/close.js";
import { arrivals, doubling, meansOf, protocols } from "./oracle.js";

const link = (generationProbability, visibility = 0.98) =>
  elementaryLink({ generationProbability, visibility });
const inSteps = (coherenceTime) => ({ step: 1, coherenceTime });

describe("protocolRate", () => {
  it("agrees with the sum over all pairs of arrival times", () => {
    const property = fc.property(protocols(2, 20), (protocol) => {
      const result = protocolRate(protocol, inSteps(50));
      fc.pre(result.waitingTime < 25);
      const expected = meansOf(arrivals(protocol, 50, 800));
      expectClose(result.waitingTime, expected.waitingTime, 1e-9);
      expectClose(result.visibility, expected.visibility, 1e-9);
    });
    fc.assert(property, { numRuns: 12 });
  });

  it("agrees with it on coarse grids, in the means and at every step", () => {
    const half = swap(link(0.3), link(0.02), { success: 0.8, cutoff: 701 });
    const protocol = distill(half, half, { cutoff: 333 });
    const series = arrivals(protocol, 900, 4000);
    const result = protocolRate(protocol, inSteps(900));
    expectClose(result.waitingTime, meansOf(series).waitingTime, 1e-9);
    expectClose(result.visibility, meansOf(series).visibility, 1e-9);

    const steps = Array.from({ length: 2500 }, (_, at) => at + 1);
    let cumulative = 0;
    let worst = 0;
    for (const row of result.waitingTimes({ steps }).rows) {
      cumulative += series.chance[row.step];
      const gap = Math.abs(row.probability - series.chance[row.step]) * result.waitingTime;
      worst = Math.max(worst, gap, Math.abs(row.cumulative - cumulative));
    }
    expect(worst).toBeLessThan(1e-9);
  });

  it("gives the reference values of a wait of half a million steps", () => {
    const result = protocolRate(doubling(1e-4, [17_000, 32_000, 55_000]), inSteps(400_000));
    expectClose(result.waitingTime, 500855.0486629513, 1e-10);
    expectClose(result.visibility, 0.7045615331499252, 1e-10);
    expect(result.numericalError).toBeLessThan(1e-10);
    expect(result.rate).toBe(0);
  });

  it.each([1e-3, 1e-9, 1e-25])("meets closed forms at a generation probability of %s", (p) => {
    const waits = protocolRate(doubling(p, [Infinity], 1), inSteps(1 / p));
    const held = (1 - p) * Math.exp(-p);
    expectClose(waits.waitingTime, (2 * (3 - 2 * p)) / (p * (2 - p)), 1e-10);
    expectClose(
      waits.visibility,
      ((p / (2 - p)) * (1 + held)) / -Math.expm1(Math.log1p(-p) - p),
      1e-10,
    );
    // With cut-offs of 0 a swap delivers without memory, like a link.
    const atOnce = protocolRate(doubling(p ** 0.25, [0, 0]), inSteps(1));
    expectClose(atOnce.waitingTime, 8 / p, 1e-9);
    expectClose(atOnce.visibility, 0.98 ** 4, 1e-10);
  });

  it("stays stable where every failure takes nearly the same time", () => {
    const inner = swap(link(0.9), link(1e-5), { cutoff: 930 });
    const tree = treeOf(swap(inner, link(1e-5)), inSteps(1e6));
    const [coarse, fine] = [1024, 4096].map((cells) => evaluator(new Grids(cells))(tree).steps);
    expectClose(coarse, fine, 1e-8);
  });

  it("works in seconds", () => {
    const result = protocolRate(doubling(0.01, [50]), { step: 1 / 1500, coherenceTime: 0.2 });
    expectClose(result.waitingTime, 449.97222938956463 / 1500, 1e-10);
    expectClose(result.rate, 0.0008584540745911134 * 1500, 1e-9);
    expectClose(result.fidelity, (1 + 3 * 0.8901991167147648) / 4, 1e-10);
    const { rows } = result.waitingTimes();
    expect(rows.at(-1).cumulative).toBeGreaterThan(0.999);
    expectClose(rows[0].time, rows[0].step / 1500);
  });
});

describe("refusals", () => {
  it("refuses what does not fit the memory, and takes more", () => {
    const protocol = doubling(1e-4, [100, 200, 300]);
    expect(() => protocolRate(protocol, { step: 1, memory: 0.1 })).toThrow(/budget of 0.1 MB/);
    expect(protocolRate(protocol, { step: 1, memory: 50 }).method).toBe("exact");
  });

  it("refuses an answer that fails its check, and takes the way out", () => {
    const uneven = (cutoff) => {
      const half = swap(link(0.5), doubling(1e-4, [3000]), { cutoff });
      return protocolRate(swap(half, half, { cutoff: 50 }), { ...inSteps(3000), memory: 8 });
    };
    expect(() => uneven(1000)).toThrow(/within which the error is 0.0\d+.*drop the cut-off/);
    expect(uneven(Infinity).numericalError).toBeLessThan(1e-9);
  });

  it("refuses a step at a jump that it cannot resolve, unless the tolerance allows it", () => {
    const result = protocolRate(doubling(1e-7, [1e7]), { step: 1, memory: 4 });
    expect(() => result.waitingTimes({ steps: [1e7] })).toThrow(/"tolerance"/);
    expect(result.waitingTimes({ steps: [1e7], tolerance: 0.01 }).rows).toHaveLength(1);
    expect(chartOf(result).description).toMatch(/Waiting time/);
  });

  it("refuses an endless wait", () => {
    expect(() => protocolRate(doubling(1e-20, [0, 0, 0]), { step: 1 })).toThrow(LimitError);
    expect(() => protocolRate(link(1e-300), { step: 1 })).toThrow(/past the limit of 1e\+60 steps/);
  });

  const one = link(0.1);
  it.each([
    [() => link(0), /generation probability is 0.*no pair is ever delivered/],
    [() => link(NaN), /generation probability is NaN/],
    [() => link(0.1, 1.2), /visibility of a link is 1.2/],
    [() => elementaryLink({}), /generation probability is missing/],
    [() => swap(one), /second argument of swap is missing/],
    [() => swap(one, one, one), /joins two pairs/],
    [() => swap(one, one, { success: 0 }), /success of a swap is 0/],
    [() => swap(one, one, { cutoff: 2.5 }), /cut-off of swap is 2.5/],
    [() => swap(one, one, { cutof: 2 }), /no option "cutof".*"cutoff"/],
    [() => distill(one, one, { success: 0.5 }), /distill has no option "success"/],
    [() => distill(one, one, { coherenceTime: 0 }), /coherence time is 0/],
    [() => doubling(0.1, new Array(201).fill(1)), /201 levels, past the limit/],
    [() => protocolRate(null, { step: 1 }), /first argument of protocolRate is null/],
    [() => protocolRate(one), /step is missing/],
    [() => protocolRate(one, { step: -1 }), /step is -1/],
    [() => protocolRate(one, { step: 1 }).waitingTimes({ steps: [0] }), /Step 1 is 0/],
  ])("names a bad value: %#", (call, message) => {
    expect(call).toThrow(message);
  });
});

describe("a protocol", () => {
  const pair = elementaryLink({ generationProbability: 0.1, name: "A–B" });
  const protocol = swap(distill(pair, pair, { cutoff: 20 }), link(0.2), { name: "B" });
  const textsOf = (value) =>
    chartOf(value).spec.layer.flatMap(({ data }) => data.values.flatMap(({ text }) => text ?? []));

  it("is immutable, and reads as text", () => {
    expect(Object.isFrozen(protocol) && Object.isFrozen(protocol.children)).toBe(true);
    expect(String(protocol)).toBe("swap at B(distill(2 × A–B, cut-off 20), link)");
    expect(outlineOf(protocol)).toEqual([
      "swap at B: no cut-off",
      "  distill: cut-off 20 steps",
      "    2 × A–B: P_gen 0.1",
      "  link: P_gen 0.2, visibility 0.98",
    ]);
  });

  it("draws itself, and copies only once if they are many", () => {
    expect(textsOf(protocol)).toEqual(
      expect.arrayContaining(["swap at B", "cut-off 20 steps", "A–B"]),
    );
    expect(textsOf(protocol)).not.toContain("2 copies");
    expect(textsOf(doubling(0.1, new Array(12).fill(5)))).toContain("2 copies");
  });
});
