import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../../src/formats/parse-network.js";
import { toGraphml } from "../../../src/formats/write/graphml.js";
import { keyRate } from "../../../src/models/keyrate/key-rate.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { Network } from "../../../src/network/network.js";
import { expectClose } from "../../support/close.js";

const MIDPOINT = JSON.stringify({
  nodes: [{ name: "A" }, { name: "B" }],
  qconnections: [
    { node1: "A", node2: "B", attenuation: 0.0002, distance: 200000, type: "meet_in_the_middle" },
  ],
});
const step = 1 / 1000;

/** Nodes whose ids start with "s" are stations. */
function build(edges, values = {}) {
  const ids = [...new Set(edges.flatMap(([a, b]) => [a, b]))];
  return new Network({
    nodes: ids.map((id) => ({
      id,
      ...(id[0] === "s" && { extra: { type: "BSMNode" } }),
      ...values[id],
    })),
    edges: edges.map(([source, target, own]) => ({ source, target, ...own })),
  });
}
const rateOf = (network, options) => keyRate(network.between("A", "B"), options).best.rate;

describe("a midpoint station", () => {
  test("needs both photons at once, with the file's attenuation, also after a conversion", async () => {
    const network = await parseNetwork(MIDPOINT);
    expect(network.edges[0]).toMatchObject({ attenuation: 0.2, extra: { attenuation: 0.0002 } });
    // 40 dB leave one pair in 10,000 steps.
    expectClose(rateOf(network, { step }), 0.1, 1e-9);
    expectClose(rateOf(await parseNetwork(toGraphml(network)), { step }), 0.1, 1e-9);
    expectClose(keyRate(network.between("A", "B")).step, 400 / 299_792.458);
    expectClose(rateOf(network, { step, generationProbability: 0.01 }), 10, 1e-9);
    expectClose(rateOf(network, { step, generationProbability: () => 0.01 }), 0.1, 1e-9);
  });

  test("can fail, and is no terminal of the whole network", async () => {
    const network = await parseNetwork(MIDPOINT);
    expect(network.allTerminal().terminals).toEqual([0, 1]);
    expectClose(reliability(network.allTerminal(), { edge: 0.9, node: 0.5 }).reliability, 0.405);
    expectClose(rateOf(network, { step, edge: 0.9, node: 0.5 }), 0.0405, 1e-9);
  });

  test("gives the rate of one edge in its place, in any mesh", () => {
    const arm = fc.record({
      length: fc.integer({ min: 5, max: 40 }),
      reliability: fc.constantFrom(0.6, 0.9, 1),
    });
    const agrees = (first, second, station) => {
      const rest = [
        ["R", "B", { length: 30 }],
        ["A", "B", { length: 90, reliability: 0.5 }],
      ];
      const whole = {
        length: first.length + second.length,
        reliability: first.reliability * second.reliability * station,
      };
      const split = build([["A", "s", first], ["R", "s", second], ...rest], {
        s: { reliability: station },
      });
      expectClose(rateOf(split), rateOf(build([["A", "R", whole], ...rest])), 1e-9);
    };
    fc.assert(fc.property(arm, arm, fc.constantFrom(0.7, 1), agrees), { numRuns: 8 });
  });

  test("has as many connections as its weaker fibre", () => {
    const network = build([
      ["A", "s", { multiplicity: 2 }],
      ["s", "B", { multiplicity: 3 }],
    ]);
    const atLeastOne = (3 / 4) * (7 / 8);
    const two = (1 / 4) * (4 / 8);
    const expected = (atLeastOne - two) * 0.1 + two * (1 - 0.9 ** 2);
    expectClose(
      rateOf(network, { step: 1, generationProbability: 0.1, edge: 0.5 }),
      expected,
      1e-9,
    );
  });

  test.each(["up", "down"])(
    "works under repair as often as a repeater, after a step that was %s",
    (previous) => {
      // With certain generation the rate is the chance of a connection, wherever the memories are.
      const repair = {
        breakProbability: 0.1,
        repairTime: 3,
        node: { breakProbability: 0.2, repairTime: 2 },
      };
      const options = { step: 1, generationProbability: 1, repair, previous };
      const through = (id) =>
        rateOf(
          build([
            ["A", id],
            [id, "B"],
            ["A", "B"],
          ]),
          options,
        );
      expectClose(through("s"), through("R"), 1e-9);
    },
  );

  test("with a choice of fibres is refused", () => {
    const network = build([
      ["A", "s"],
      ["s", "B"],
      ["s", "R"],
      ["R", "B"],
    ]);
    expect(() => rateOf(network, { length: 10 })).toThrow(/"s" has 3 fibres/);
    expectClose(
      rateOf(
        build([
          ["A", "s"],
          ["s", "B"],
          ["s", "R"],
        ]),
        { length: 22, step: 1 },
      ),
      Math.exp(-2),
      1e-9,
    );
  });
});

describe("an edge's attenuation", () => {
  const link = (column, cell, options) =>
    parseNetwork(`from,to,length,${column}\nA,B,50,${cell}\n`, options);

  test.each([
    ["attenuation", "0.2"],
    ["attenuation", "0.2 dB/km"],
    ["Attenuation (dB/m)", "0.0002"],
    ["Verlies (dB/m)", "0.0002", { columns: { attenuation: "Verlies (dB/m)" } }],
  ])("may be %s %s, and wins over the option", async (column, cell, options) => {
    const result = keyRate((await link(column, cell, options)).between("A", "B"), {
      step: 1,
      attenuationLength: 5,
    });
    expectClose(result.best.rate, 0.1, 1e-9);
    expect(result.warnings.join()).toMatch(/attenuation length has no effect/);
  });

  test("is refused if it looks like the loss of the whole link", async () => {
    const network = await link("attenuation", "11");
    expect(() => rateOf(network)).toThrow(/line 2: .*no fibre's loss/);
  });
});
