import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { edgeLength } from "../../src/network/lengths.js";
import { GEXF, gnpy, GNPY, SNDLIB_NATIVE, SNDLIB_XML } from "./samples.js";
import { content, DEGREE, lengths, pairs, refusal, said } from "./support.js";

describe("GEXF", () => {
  test("has attributes with defaults, labels and places", async () => {
    const { nodes, edges } = await parseNetwork(GEXF);
    expect(nodes[0]).toMatchObject({ label: "Alton", x: 1, y: 2 });
    expect(edges).toMatchObject([
      { length: 1.5, reliability: 0.9 },
      { reliability: 0.5, extra: { weight: 2 } },
      { reliability: 0.9 },
    ]);
  });

  test("merges opposite arcs, and dissolves groups", async () => {
    const network = await parseNetwork(
      '<gexf><graph defaultedgetype="directed"><nodes><node id="g"><nodes><node id="a"/></nodes></node>' +
        '<node id="b"/></nodes><edges><edge source="a" target="b"/><edge source="b" target="a"/></edges></graph></gexf>',
    );
    expect([network.nodes.length, pairs(network)]).toEqual([2, ["a-b"]]);
  });

  test("refuses a value that nothing declares", async () => {
    expect(await refusal(GEXF.replace('for="1"', 'for="7"'))).toMatch(/line 8: .*"7"/);
  });
});

describe("SNDlib", () => {
  test("gives the same network from both of its forms, without the demands", async () => {
    const network = await parseNetwork(SNDLIB_XML);
    expect(pairs(network)).toEqual(["A-B", "B-C", "A-C"]);
    expect(edgeLength(network, network.edges[1])).toBeCloseTo(2 * DEGREE, 9);
    expect(content(await parseNetwork(SNDLIB_NATIVE))).toEqual(content(network));
  });

  test.each([SNDLIB_XML.replace("geographical", "pixel"), SNDLIB_NATIVE.replace("4.0", "400")])(
    "takes no lengths from a drawing %#",
    async (text) => {
      expect((await parseNetwork(text)).nodes[0]).toEqual({ id: "A", name: "A", x: 0, y: 1 });
    },
  );

  test("refuses a section that is cut off", async () => {
    expect(await refusal(SNDLIB_NATIVE.split("  L3")[0])).toMatch(
      /line 8: .*LINKS is never closed/,
    );
  });
});

describe("GNPy", () => {
  test("makes one edge of a run and its opposite, and one site of a Roadm and its transceiver", async () => {
    const network = await parseNetwork(GNPY);
    expect(network.nodes.map(({ id }) => id)).toEqual(["A", "B", "C"]);
    expect([pairs(network), lengths(network)]).toEqual([
      ["A-B", "B-C", "C-A"],
      [40, 5, 7],
    ]);
    expect(network.edges.map(({ attenuation }) => attenuation)).toEqual([
      0.25,
      undefined,
      undefined,
    ]);
    expect(said(network)).toMatch(/Merged 1 pair .* whose values differ/);
  });

  test("keeps transceivers that fibres join, and warns of a fibre that leads nowhere", async () => {
    const network = await parseNetwork(
      gnpy(
        [
          ["t1", "f", "t2", "f", "t1"],
          ["t2", "g"],
        ],
        { f: { length: 3 }, g: {} },
      ),
    );
    expect(pairs(network)).toEqual(["t1-t2"]);
    expect(said(network)).toMatch(/Left out 1 fibre .*"g"/);
  });

  test.each([
    [
      gnpy(
        [
          ["A", "e", "B"],
          ["e", "C"],
        ],
        {},
      ),
      /branch or join at "e"/,
    ],
    [gnpy([["A", "e1", "e2", "e3", "e1"]], {}), /branch or join at "e1"/],
    [gnpy([["A", "f", "B"]], { f: {} }), /"f" has no length/],
    [gnpy([["A", "f", "B"]], { f: { length: 1, length_units: "mi" } }), /"mi"/],
  ])("refusal %#", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});
