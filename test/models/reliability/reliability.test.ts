import { describe, expect, it } from "vitest";
import { compile } from "../../../src/exact/compile.js";
import { evaluate } from "../../../src/exact/walk/upward.js";
import { bridgeOf, kOutOfN, series } from "../../../src/network/block-diagram.js";
import { bridge, chain, complete, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { partChances } from "../../../src/network/attributes/chances.js";
import { Network } from "../../../src/network/network.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { expectClose } from "../../support/close.js";

const square = (e, n) => 2 * e ** 2 * n + e ** 3 * n ** 2 * (2 - 5 * e + 2 * e ** 2);

describe("closed forms", () => {
  it("gives Eqs. B9 and B10", () => {
    expectClose(reliability(bridge(), { edge: 0.8, node: 0.95 }).reliability, square(0.8, 0.95));
    const whole = reliability(delftGroningen(), { edge: 0.8, node: 0.95 });
    expectClose(whole.reliability, square(0.8, 0.95) * 0.95 * 0.8);
    expectClose(reliability(bridgeOf(..."abcde"), { edge: 0.8 }).reliability, square(0.8, 1));
  });

  it("keeps tiny chances on both sides", () => {
    const all = complete(6).network.allTerminal();
    expectClose(reliability(all, { edge: { fails: 1e-9 } }).unreliability, 6e-45, 1e-9);
    expectClose(reliability(all, { edge: 1e-12 }).reliability, 6 ** 4 * 1e-60, 1e-9);
    expectClose(reliability(chain(1), { edge: 0.999999999999 }).unreliability, 1e-12);
    expectClose(reliability(chain(1), { edge: 1e-20, multiplicity: 3 }).reliability, 3e-20);
  });

  it("gives the binomial tail for k out of n", () => {
    const names = Array.from({ length: 201 }, (_, at) => `p${at}`);
    expectClose(reliability(kOutOfN(101, ...names), { edge: 0.5 }).reliability, 0.5);
  });

  it("says when a chance is too small for floating point, and not when it is 0", () => {
    expect(reliability(chain(400), { edge: 0.1 })).toMatchObject({
      reliability: 0,
      warnings: [expect.stringMatching(/not 0/)],
    });
    expect(reliability(chain(1), { edge: 0.9, multiplicity: 400 }).warnings).toEqual([
      expect.stringMatching(/unreliability is not 0/),
    ]);
    expect(reliability(chain(4), { edge: 0 })).toMatchObject({ reliability: 0, warnings: [] });
    expect(reliability(chain(4), { edge: 1 })).toMatchObject({ unreliability: 0, warnings: [] });
  });
});

describe("large networks", () => {
  const viaDiagram = (route, options) =>
    evaluate(compile(route), partChances(route, options).chances);

  it("matches reliability_tdzdd on a 10×10 grid", () => {
    expectClose(reliability(grid(10, 10), { edge: 0.9 }).reliability, 0.975661623141557);
  });

  it("takes a long chain without overflowing the stack", () => {
    const [route, options] = [chain(30_000), { edge: { fails: 1e-9 } }];
    const expected = -Math.expm1(30_000 * Math.log1p(-1e-9));
    expectClose(reliability(route, options).unreliability, expected, 1e-10);
    expectClose(viaDiagram(route, options).fails, expected, 1e-10);
  });

  it("matches a transfer recursion on a long ladder", () => {
    const [rungs, p, q] = [10_000, 0.999, 0.001];
    // The chances that the source reaches only the top, only the bottom, or both ends of a rung.
    let [top, bottom, both] = [q, 0, p];
    for (let rung = 1; rung < rungs; rung++) {
      const [up, down] = [top * p + both * p * q, bottom * p + both * p * q];
      [top, bottom, both] = [up * q, down * q, both * p * p + (up + down) * p];
    }
    const route = grid(2, rungs);
    expectClose(reliability(route, { edge: p }).reliability, bottom + both, 1e-10);
    expectClose(viaDiagram(route, { edge: p }).works, bottom + both, 1e-10);
  });

  it("takes a hub with thousands of spokes", () => {
    const spokes = 3000;
    const edges = Array.from({ length: spokes }, (_, at) => [
      ["hub", `${at}`],
      [`${at}`, `${(at + 1) % spokes}`],
    ]);
    const wheel = new Network({ edges: edges.flat() }).allTerminal();
    // To leading order, a wheel fails by losing the three edges of one rim node.
    expectClose(
      reliability(wheel, { edge: { fails: 1e-9 }, method: "exact" }).unreliability,
      spokes * 1e-27,
      1e-8,
    );
  });
});

describe("the memory budget", () => {
  it("refuses exact work past it, and otherwise falls back and says so", () => {
    const options = { edge: 0.9, memory: 0.1, samples: 2000 };
    expect(() => reliability(grid(9, 9), { ...options, method: "exact" })).toThrow(
      /about \d+ MB.*budget of 0.1 MB/,
    );
    const estimate = reliability(grid(9, 9), options);
    expect(estimate.warnings).toEqual([expect.stringMatching(/estimate.*budget/)]);
    const exact = reliability(grid(9, 9), { edge: 0.9 });
    expect(Math.abs(estimate.unreliability - exact.unreliability)).toBeLessThan(
      4 * estimate.standardError,
    );
  });

  it("foresees every grouping of a complete network", () => {
    // The Bell number of 14 is 190,899,322, and a state takes 48 bytes.
    const route = complete(15).network.allTerminal();
    expect(() => reliability(route, { edge: 0.9, method: "exact" })).toThrow("about 8739 MB");
  });

  it("holds for diagrams too", () => {
    expect(() => compile(grid(9, 9), undefined, 1)).toThrow(/memory budget/);
  });
});

describe("values of parts", () => {
  const network = new Network({
    nodes: [{ id: "A", reliability: 0.5 }, "B", "C"],
    edges: [{ source: "A", target: "B", reliability: 0.9 }, ["B", "C"]],
  });

  it("come by name, then from the part, then from the default, which spares terminals", () => {
    const route = network.between("A", "C");
    expectClose(reliability(route, { edge: 0.8, node: 0.7 }).reliability, 0.5 * 0.9 * 0.7 * 0.8);
    expectClose(
      reliability(route, { edge: 0.8, parts: { "A–B": 0.1, C: 0.3 } }).reliability,
      0.5 * 0.1 * 0.8 * 0.3,
    );
  });

  it("warn of options without effect", () => {
    const { warnings } = reliability(network.allTerminal(), { edge: 0.8, node: 0.7, seed: 3 });
    expect(warnings).toEqual([
      expect.stringMatching(/node reliability has no effect/),
      expect.stringMatching(/"seed"/),
    ]);
  });

  it.each([
    [() => reliability(bridge(), { edge: NaN }), /edge reliability is NaN/],
    [() => reliability(bridge(), { edge: "0.9" }), /"0.9"/],
    [() => reliability(bridge(), { edges: 0.9 }), /no option "edges".*"edge"/],
    [() => reliability(bridge(), { edge: () => 2 }), /edge "a" is 2/],
    [() => reliability(bridge(), { edge: 1, parts: { Delf: 1 } }), /"Delf".*"Delft"/],
    [() => reliability(bridge(), { edge: 1, multiplicity: 2.5 }), /2.5/],
    [() => reliability(bridge(), { edge: 1, samples: -1 }), /samples is -1/],
    [() => reliability(series("a", "b")), /"a" has no reliability/],
    [
      () =>
        reliability(
          bridge()
            .network.mapEdges(() => ({ mtbf: 9 }))
            .allTerminal(),
        ),
      /has no reliability.*MTBF.*--availability/,
    ],
    [() => reliability(network, { edge: 1 }), /without terminals/],
  ])("are refused with the value and the cause: %#", (call, message) => {
    expect(call).toThrow(message);
  });
});
