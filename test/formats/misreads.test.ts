import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { toEdgeList, toNodeTable } from "../../src/formats/write/csv.js";
import { toGraphml } from "../../src/formats/write/graphml.js";
import { toNodeLink } from "../../src/formats/write/node-link.js";
import { Network } from "../../src/network/network.js";
import { zip } from "./samples.js";
import { content, graphml, lengths, pairs, refusal, said } from "./support.js";

describe("lengths in metres", () => {
  const keys = '<key id="crs" for="graph"/><key id="created_with" for="graph"/>';
  const street = (about) =>
    graphml(
      `${about}<node id="1" x="4.36" y="52.01"/><node id="2" x="4.362" y="52.01"/><edge source="1" target="2" length="150"/>`,
      keys,
    );

  test("show in the coordinates, unless the user gives the unit", async () => {
    const text = street('<data key="crs">epsg:4326</data>');
    const network = await parseNetwork(text);
    expect(lengths(network)).toEqual([0.15]);
    expect(network.nodes[0]).toMatchObject({ x: 4.36, longitude: 4.36, latitude: 52.01 });
    expect(said(network)).toMatch(/as metres.*--length-unit/);
    expect(lengths(await parseNetwork(text, { lengthUnit: "km" }))).toEqual([150]);
  });

  test("are those of OSMnx in any projection, but not of any drawing", async () => {
    expect(
      lengths(await parseNetwork(street('<data key="created_with">OSMnx 2.0</data>'))),
    ).toEqual([0.15]);
    expect(lengths(await parseNetwork(street("")))).toEqual([150]);
  });
});

describe("a link that is listed twice", () => {
  test.each([
    "1\t2\t40\n2\t1\t40\n2\t3\t55\n3\t2\t55\n",
    "from,to\n1,2\n2,3\n2,1\n3,2\n",
    "source,target,distance\n1,2,4\n2,3,5\n2,1,4\n3,2,5\n",
    '{"links": [["1", "2"], ["2", "3"], ["3", "2"], ["2", "1"]]}',
  ])("is one edge where all are: %j", async (text) => {
    const network = await parseNetwork(text);
    expect(pairs(network)).toEqual(["1-2", "2-3"]);
    expect(said(network)).toMatch(/both directions.*--opposite keep/);
    expect((await parseNetwork(text, { opposite: "keep" })).edges).toHaveLength(4);
  });

  test("stays two edges where the values differ", async () => {
    expect(said(await parseNetwork("a b 40\nb a 55\n"))).toMatch(/Kept 1 pair.*values differ/);
  });

  test.each([
    ["length", "0.3", "0.30000000000000004", 1],
    ["length", "1.2345678949999999", "1.234567895000001", 1],
    ["length", "0.3", "0.3001", 2],
    ["reliability", "0.999999999999", "0.9999999999999", 2],
  ])("with the %s %s and %s gives %i", async (name, forth, back, count) => {
    const edges = `<edge source="a" target="b" ${name}="${forth}"/><edge source="b" target="a" ${name}="${back}"/>`;
    expect((await parseNetwork(graphml(edges, "", "directed"))).edges).toHaveLength(count);
  });

  test.each([true, false])(
    "is one edge in a file that is no multigraph, directed: %s",
    async (directed) => {
      const links = [
        [1, 2],
        [2, 1],
        [1, 2],
        [2, 1],
      ].map(([source, target]) => ({ source, target }));
      const network = await parseNetwork(JSON.stringify({ directed, multigraph: false, links }));
      expect(pairs(network)).toEqual(["1-2"]);
      expect(said(network)).toMatch(/repeated edges/);
    },
  );
});

test("what we write means what it says, however unlikely", async () => {
  const nodes = [
    { id: "a", latitude: 52, longitude: 4 },
    { id: "b", latitude: 53, longitude: 4 },
  ];
  const comesBack = async (length, attenuation) => {
    const edges = [
      ["a", "b"],
      ["b", "a"],
    ].map(([source, target]) => ({ source, target, length, attenuation }));
    const network = new Network({ nodes, edges });
    for (const back of [
      await parseNetwork(toGraphml(network)),
      await parseNetwork(toNodeLink(network)),
      await parseNetwork(toEdgeList(network), { nodes: toNodeTable(network) }),
    ]) {
      expect(content(back)).toMatchObject({ nodes, edges });
    }
  };
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 100_000, max: 300_000 }),
      fc.constantFrom(0, 0.001, 0.2, 30),
      comesBack,
    ),
    { numRuns: 12 },
  );
});

describe("a comma", () => {
  test.each([
    ["Alton,N1 Brill,N2 7\nBrill,N2 Corby,N3 5\n", "Alton,N1-Brill,N2"],
    ["Perth,+WA1 Darwin 7\nDarwin,+NT Perth,+WA1 5\n", "Perth,+WA1-Darwin"],
    ["New York,New Haven\nNew Haven,New London\n", "New York-New Haven"],
    ["A,Den Haag,5\nB,Den Haag,6\n", "A-Den Haag"],
  ])("in %j is told from the delimiter", async (text, first) => {
    expect(pairs(await parseNetwork(text))[0]).toBe(first);
  });

  test("that may be either has a flag for each", async () => {
    const text = "a,b c,d\na,b e,f\n";
    expect(await refusal(text)).toMatch(/--delimiter comma.*--delimiter space/);
    expect(pairs(await parseNetwork(text, { delimiter: "space" }))).toEqual(["a,b-c,d", "a,b-e,f"]);
    expect(pairs(await parseNetwork(text, { delimiter: "comma" }))).toEqual(["a-b c", "a-b e"]);
  });
});

describe("links in JSON", () => {
  const file = (graph, ...links) =>
    JSON.stringify({
      graph,
      nodes: [2, 0, 1].map((id) => ({ id })),
      links: links.map(([source, target]) => ({ source, target })),
    });

  test("are positions in early NetworkX, and ids in later ones", async () => {
    expect(pairs(await parseNetwork(file([], [0, 1], [0, 2])))).toEqual(["2-0", "2-1"]);
    const later = await parseNetwork(file({}, [2, 0], [0, 1]));
    expect([pairs(later), later.warnings]).toEqual([["2-0", "0-1"], []]);
    expect(said(await parseNetwork(file({}, [0, 1], [2, 1])))).toMatch(/may mean positions/);
  });

  test("have their ends in the usual fields, or in those that are given", async () => {
    expect(pairs(await parseNetwork('{"links": [{"node1": "A", "node2": "B"}]}'))).toEqual(["A-B"]);
    const text = '{"nodes": [{"code": "A"}, {"code": "B"}], "links": [{"van": "A", "naar": "B"}]}';
    expect(await refusal(text)).toMatch(/--column source=NAME/);
    const network = await parseNetwork(text, {
      columns: { source: "van", target: "naar", id: "code" },
    });
    expect([pairs(network), network.warnings]).toEqual([["A-B"], []]);
  });
});

test.each([
  "Node A,Node Z,Distance (km),Distance (km)\nA,B,12,\n",
  "graph [ edge [ source A target B id e0 length 12 ] ]",
  graphml(
    '<edge source="A" target="B"><data key="k">12</data></edge>',
    '<key id="k" for="node" attr.name="size"/><key id="k" for="node" attr.name="size"/><key id="k" for="edge" attr.name="length"/>',
  ),
])("%j is read", async (text) => {
  expect((await parseNetwork(text)).edges).toMatchObject([
    { source: "A", target: "B", length: 12 },
  ]);
});

test.each([
  ["YAML", "stacks:\n  - name: A\n"],
  ["OMNeT++", "network Pair\n{\n  submodules:\n}\n"],
  ["TSPLIB", "NAME: a\nNODE_COORD_SECTION\n1 0 0\n"],
  ["TOML", '[[links]]\nfrom = "a"\n'],
  ["OpenStreetMap", '<?xml version="1.0"?><!-- <graphml> --><osm/>'],
  ["<network>", '<?xml version="1.0"?><network><links/></network>'],
  ["TopoJSON", '{"type": "Topology", "arcs": []}'],
  ["shapefile", Uint8Array.of(0, 0, 0x27, 0x0a, 0)],
  ["OpenDocument", zip({ "content.xml": "<a/>" })],
  ["ZIP archive", zip({ "edges.csv": "a,b" })],
])("%s is refused by name", async (name, text) => {
  expect(await refusal(text)).toContain(name);
});
