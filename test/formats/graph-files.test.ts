import { describe, expect, test } from "vitest";
import { LimitError } from "../../src/base/errors.js";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { readNetwork } from "../../src/formats/read-network.js";
import { summarizeNetwork } from "../../src/formats/summary.js";
import { edgeLength } from "../../src/network/lengths.js";
import { content, example, GML, graphml, pairs, refusal, said, SEQUENCE } from "./support.js";

const AB = '<node id="a"/><node id="b"/>';

describe("GraphML", () => {
  test("the example's fibres are a little longer than the great circle", async () => {
    const network = await readNetwork(example("dutch-backbone.graphml"));
    expect([network.nodes.length, network.edges.length, network.warnings]).toEqual([14, 20, []]);
    for (const edge of network.edges) {
      const detour = edge.length / edgeLength(network, { ...edge, length: undefined });
      expect(detour).toBeGreaterThan(1.1);
      expect(detour).toBeLessThan(1.5);
    }
  });

  test("defaults apply to their own kind, and entities and CDATA are text", async () => {
    const keys =
      '<key id="r" for="edge" attr.name="Reliability" attr.type="double"><default>0.9</default></key>' +
      '<key id="l" for="node" attr.name="label"/>';
    const body =
      '<edge source="a" target="b"/><edge source="a" target="b"><data key="r">0</data></edge>' +
      '<node id="a"><data key="l">&lt;/script&gt; <![CDATA[<&>]]></data></node><node id="b"/>';
    const { nodes, edges } = await parseNetwork(graphml(body, keys));
    expect(edges.map((edge) => edge.reliability)).toEqual([0.9, 0]);
    expect(nodes[0]).toEqual({ id: "a", label: "</script> <&>", name: "</script> <&>" });
  });

  test("a declared encoding is followed", async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-2"?>${graphml('<node id="\xa3\xf3d\xbc"/>')}`;
    expect((await parseNetwork(Buffer.from(text, "latin1"))).nodes[0].id).toBe("Łódź");
  });

  test("only ids that people chose become names", async () => {
    const names = async (...ids) => {
      const edges = ids.map((id) => `<edge id="${id}" source="a" target="b"/>`);
      return (await parseNetwork(graphml(AB + edges.join("")))).edges.map((edge) => edge.name);
    };
    expect(await names("e12", "e13")).toEqual(["a–b", "a–b #2"]);
    expect(await names("north", "south")).toEqual(["north", "south"]);
  });

  test("yEd's groups are dissolved, and its labels and places are read", async () => {
    const shape =
      '<data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/>' +
      "<y:NodeLabel>Delft<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>";
    const body = `<node id="g"><graph><node id="a">${shape}</node></graph></node><node id="b"/>`;
    const keys = '<key id="g" for="node" yfiles.type="nodegraphics"/>';
    const network = await parseNetwork(graphml(`${body}<edge source="a" target="b"/>`, keys));
    expect(network.nodes).toMatchObject([{ label: "Delft", x: 2, y: -11 }, { id: "b" }]);
    expect(said(network)).toMatch(/Dissolved 1 group/);
    expect(await refusal(graphml(`${body}<edge source="g" target="b"/>`, keys))).toMatch(/a group/);
  });

  test.each([
    [graphml(`${AB}\n<hyperedge/>`), /line 4: A hyperedge/],
    [graphml(`${AB}\n<edge source="a" target="bb"/>`), /line 4: .*"bb".*nearest is "b"/],
    [graphml(`${AB}\n<node id="a"/>`), /line 4: .*"a" is already used on line 3/],
    [graphml('<node id="a"><data key="k">1</data></node>'), /line 3: .*key "k"/],
    [graphml(`${AB}<Edge source="a" target="b"/>`), /no element "Edge"/],
    [graphml(`${AB}</graph><graph>`), /second graph/],
    [graphml(AB).slice(0, -12), /cut off/],
    ["<?xml version='1.0'?><gxl/>", /GXL file, which is not read/],
    [
      `<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.txt">]>${graphml('<node id="&x;"/>')}`,
      /undefined entity/,
    ],
  ])("refusal %#", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

describe("directed files", () => {
  const edge = (source, target, length) =>
    `<edge source="${source}" target="${target}" length="${length}"/>\n`;
  const directed = (...edges) => graphml(AB + edges.join(""), "", "directed");

  test("a link listed both ways is one edge, but parallel links stay", async () => {
    const text = directed(edge("a", "b", 1), edge("a", "b", 1), edge("b", "a", 1));
    const network = await parseNetwork(text);
    expect(pairs(network)).toEqual(["a-b", "a-b"]);
    expect(said(network)).toMatch(/read as undirected\. Merged 1 pair/);
    expect((await parseNetwork(text, { opposite: "keep" })).edges).toHaveLength(3);
  });

  test("opposite edges whose values differ merge only on request", async () => {
    const text = directed(edge("a", "b", 1), edge("b", "a", 2));
    expect(said(await parseNetwork(text))).toMatch(/Kept 1 pair .*lines 3 and 4.* values differ/);
    expect((await parseNetwork(text, { opposite: "merge" })).edges).toMatchObject([{ length: 1 }]);
  });

  test.each([
    "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]",
    '{"directed": true, "links": [{"source": 0, "target": 1}, {"source": 1, "target": 0}]}',
    '{"options": {"type": "mixed"}, "edges": [{"source": 0, "target": 1}, {"source": 1, "target": 0}]}',
    "Source,Target,Type\n0,1,Directed\n1,0,Directed\n",
  ])("in other formats %#", async (text) => {
    expect(pairs(await parseNetwork(text))).toEqual(["0-1"]);
  });
});

describe("GML", () => {
  test("labels, entities, places and every digit", async () => {
    const { name, nodes, edges, warnings } = await parseNetwork(GML);
    expect([name, warnings]).toEqual(["Triangle", []]);
    expect(nodes).toMatchObject([
      { label: "St Kitts & Nevis", latitude: 17.3, longitude: -62.7 },
      { label: "Zürich &c", extra: { Country: "CH" } },
      { x: 1.5, y: 2 },
    ]);
    expect(edges[0]).toMatchObject({
      length: 7.5,
      reliability: { fails: 1e-20 },
      extra: { id: "e0" },
    });
  });

  test("it gives the same network as GraphML that repeats ids and numbers its edges", async () => {
    const keys = '<key id="i" attr.name="id"/><key id="k" attr.name="key" attr.type="int"/>';
    const body =
      '<node id="0"><data key="i">0</data></node><node id="1"/>' +
      '<edge source="0" target="1"><data key="i">e4</data><data key="k">0</data></edge>';
    const gml = 'graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 id "e4" ] ]';
    expect(content(await parseNetwork(graphml(body, keys)))).toEqual(
      content(await parseNetwork(gml)),
    );
  });

  test.each([
    [GML.slice(0, -2), /starts on line 3\. Is it cut off/],
    [GML.replace('"e0" ', '"e0" source 2 '), /line 8: "source" appears twice/],
    [GML.replace("target 2", ""), /line 9: The edge has no "target"/],
    [GML.replace('"CH"', "CH"), /line 6: Found "CH"/],
    [`${GML}edge [ source 0 target 2 ]`, /line 11: This lies outside/],
    [GML.replace("dist 7.5", "dist 7.5 dist 8"), /line 8: .*"\[7\.5, 8\]"/],
  ])("refusal %#", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

describe("JSON", () => {
  test.each([
    [
      "NetworkX",
      '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "key": 0, "length": 2}]}',
    ],
    [
      "graphology",
      '{"nodes": [{"key": "a"}, {"key": "b", "attributes": {}}], "edges": [{"source": "a", "target": "b", "undirected": true, "attributes": {"length": 2}}]}',
    ],
    [
      "D3",
      '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "length": "2"}]}',
    ],
    [
      "Cytoscape",
      '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b", "length": 2}}]}}',
    ],
    [
      "missing values",
      '{"edges": [{"from": "a", "to": "b", "cost": NaN, "rate": null, "length": 2}]}',
    ],
  ])("%s", async (_, text) => {
    expect(content(await parseNetwork(text))).toEqual(
      content(await parseNetwork("from,to,length\na,b,2")),
    );
  });

  test("pos counts as degrees only if the lengths bear it out", async () => {
    const text = (dist) =>
      JSON.stringify({
        nodes: [
          { id: 0, pos: [4, 52] },
          { id: 1, pos: [4, 53] },
        ],
        edges: [{ source: 0, target: 1, dist }],
      });
    expect((await parseNetwork(text(111.2))).nodes[0]).toMatchObject({
      longitude: 4,
      latitude: 52,
    });
    for (const dist of [1, undefined]) {
      expect((await parseNetwork(text(dist))).nodes[0]).toEqual({
        id: "0",
        name: "0",
        x: 4,
        y: 52,
      });
    }
  });

  test("SeQUeNCe has metres, midpoint stations and no classical edges", async () => {
    const network = await parseNetwork(SEQUENCE);
    expect(network.reading.format).toBe("sequence");
    expect(pairs(network)).toEqual(["b-mid", "c-mid", "a-BSM.a.b", "b-BSM.a.b"]);
    expect(network.edges.map((edge) => edge.length)).toEqual([1.5, 0.5, 10, 10]);
  });

  test.each([
    ['{"nodes": [],\n"edges": [{"source": 1, "target": 2}', /line 2: .*cut off/],
    [
      '{"edges": [\n{"source": 1, "target": 2, "cost": 1, "cost": 2}]}',
      /line 2: "cost" is given twice/,
    ],
    ['{"nodes": [{"id": 1}], "adjacency": [[]]}', /no list "edges" or "links"/],
    ['{"edges": [], "links": []}', /both/],
    ['{"nodes": [{"id": 1},\n{"label": "b"}], "edges": []}', /line 2: The node has no "id"/],
    [SEQUENCE.replace("20000", '20000, "reliability": 0.9'), /line 3: .*two edges/],
  ])("refusal %#", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

test.each([
  ["lat 145 lon 94", "lat 348 lon 26", "", /not on Earth/],
  ["lat 52 lon 4", "lat 53 lon 4", "length 120000", /about 1100 times/],
  ["lat 52 lon 4", "lat 53 lon 4", "length 75", /about 0\.67 times/],
  ["lat 52 lon 4", "lat 0 lon 0", "", /may stand for unknown/],
  ["lat 52 lon 4", "lat 53", "", /only one of latitude and longitude/],
])("unlikely geography earns a warning %#", async (a, b, edge, message) => {
  const text = `graph [ node [ id 0 ${a} ] node [ id 1 ${b} ] edge [ source 0 target 1 ${edge} ] ]`;
  expect(said(await parseNetwork(text))).toMatch(message);
});

test("a unit for the whole graph is not passed over in silence", async () => {
  const text = '{"graph": {"units": "m"}, "edges": [{"source": 0, "target": 1, "length": 500}]}';
  expect(said(await parseNetwork(text))).toMatch(/"units" is ignored/);
});

test.each([
  ["nested JSON", `{"edges": ${"[".repeat(1e5)}`],
  ["nested GML", `graph [ ${"a [ ".repeat(1e5)}`],
  ["nested GraphML", graphml('<node id="a"><graph>'.repeat(1e4))],
  ["columns", `from,to${",x".repeat(2000)}\na,b`],
  ["characters in a line", `from,to\na,${"b".repeat(1e6)}\n`],
  ["empty lines", `from,to\na,b${"\n".repeat(3e6)}`],
  ["edges", `from,to\n${"a,b\n".repeat(260_000)}`],
  ["bytes", new Uint8Array(2 ** 27 + 1)],
])("too many: %s", async (_, text) => {
  await expect(parseNetwork(text)).rejects.toThrow(LimitError);
});

test("a missing file and a folder are bad input", async () => {
  await expect(readNetwork(example("none.csv"))).rejects.toThrow(
    /none\.csv: There is no such file/,
  );
  await expect(readNetwork(example(""))).rejects.toThrow(/folder/);
});

test("the summary counts what was read", async () => {
  const nodes = "id,label,lat,lon\n1,X,0,1\n2,X,0,2\n3,Y,,\n4,Z,,\n";
  const network = await parseNetwork("from,to,owner\n1,1,\n1,2,us\n2,1,\n2,3,\n", { nodes });
  expect(network.reading.edgeLines).toEqual([3, 4, 5]);
  const summary = summarizeNetwork(network);
  expect(summary).toMatchObject({
    ...{ format: "csv", nodes: 4, edges: 3, components: 2, isolatedNodes: 1, parallelEdges: 1 },
    ...{
      repeatedLabels: ["X"],
      lengthsFromCoordinates: 2,
      edgesWithoutLength: 1,
      totalLength: null,
    },
  });
  expect(summary.attributes.rows).toContainEqual({
    on: "edge",
    name: "owner",
    usedAs: null,
    count: 1,
  });
  expect(summary.attributes.rows).toContainEqual({
    on: "node",
    name: "lat",
    usedAs: "latitude",
    count: 2,
  });
});
