import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { content, exampleText, graphml, pairs, refusal, said } from "./support.js";

const csv = exampleText("metro-edges.csv");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a re-saved file gives the same network", () => {
  test.each([
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${csv.replaceAll("\n", "\r\n")}`)],
    ["CR alone", csv.replaceAll("\n", "\r")],
    ["UTF-16 with tabs", utf16(`\ufeff${csv.replaceAll(",", "\t")}`)],
    ["UTF-16, big-endian, without a mark", utf16(csv).swap16()],
    ["semicolons and decimal commas", csv.replaceAll(",", ";").replaceAll(".", ",")],
    ["quoted decimal commas", csv.replace(/(\d+)\.(\d+)/g, '"$1,$2"')],
    ["a sep line", `sep=|\n${csv.replaceAll(",", "|")}`],
    ["spaces and quotes", csv.replaceAll("Den Haag", '"Den Haag"').replaceAll(",", "  ")],
    ["a space after each comma", csv.replaceAll("Den Haag", '"Den Haag"').replaceAll(",", ", ")],
    ["other headers", csv.replace("source,target,length,rel", " From ,TO,Length (km),Edge Rel")],
    [
      "titles and empty rows",
      `Links from Delft to Leiden\n,,,\n\n${csv.replaceAll("\n", "\n,,\n")}`,
    ],
    ["a commented header", `# Links from A to B\n#${csv}`],
    ["a delimiter after each row", csv.replaceAll("\n", ",\n")],
    ["the header again", csv.replace("Den Haag,Leiden", `${csv.split("\n")[0]}\n$&`)],
    ["percentages", csv.replace("0.995", "99.5%").replaceAll("0.97,", "97 %,")],
  ])("%s", async (_, variant) => {
    expect(content(await parseNetwork(variant))).toEqual(content(await parseNetwork(csv)));
  });
});

describe("encodings", () => {
  const legacy = Buffer.from("from,to\nZ\xfcrich,A\x96B\n", "latin1");

  test("Windows-1252 is read with a warning, and others by option", async () => {
    const network = await parseNetwork(legacy);
    expect(pairs(network)).toEqual(["Zürich-A–B"]);
    expect(said(network)).toMatch(/Line 2 .* Windows-1252/);
    const cyrillic = await parseNetwork(legacy, { encoding: "windows-1251" });
    expect([pairs(cyrillic), cyrillic.warnings]).toEqual([["Zьrich-A–B"], []]);
  });

  test("a stray byte does not garble a UTF-8 file", async () => {
    const mixed = Buffer.concat([Buffer.from("from,to\nZürich,A\n"), Buffer.from([0xe9, 44, 65])]);
    expect(await refusal(mixed)).toMatch(/line 3: This line is not utf-8/);
  });

  test("composed and decomposed accents name one node", async () => {
    expect((await parseNetwork("from,to\nZürich,A\nZu\u0308rich,B")).nodes).toHaveLength(3);
  });
});

describe("numbers", () => {
  const read = async (header, cells, options?) => {
    const rows = cells.map((cell, at) => `n${at}\tn${at + 1}\t${cell}\n`);
    return parseNetwork(`from\tto\t${header}\n${rows.join("")}`, options);
  };

  test.each([
    ["length", ["1,234.5", "1 234.5", "1'234.5"], [1234.5, 1234.5, 1234.5]],
    ["length", ["1.234,5", "1\u202f234,5", "2,125"], [1234.5, 1234.5, 2.125]],
    ["length", ["1.234", "0"], [1.234, 0]],
    ["Length (m)", ["1500", "2 km"], [1.5, 2]],
    ["distance_miles", ["1"], [1.609344]],
    ["lengthInMeters", ["250"], [0.25]],
    ["Reliability [%]", ["99.9", "1%"], [0.999, 0.01]],
    ["reliability", ["1,000", "9/10", "9E-1"], [1, 0.9, 0.9]],
    ["reliability", ["99.999999999999999999%"], [{ works: 1, fails: 1e-20 }]],
    ["Failure probability", ["1e-30"], [{ works: 1, fails: 1e-30 }]],
    ["Cost (€)", ["€ 1,200.50", "3"], [1200.5, 3]],
    ["Failure rate (1/year)", ["0.5"], [0.5]],
  ])("%s: %j", async (header, cells, expected) => {
    const network = await read(header, cells);
    const values = network.edges.map(
      (edge) => edge.length ?? edge.reliability ?? edge.cost ?? edge.rate,
    );
    expect([values, network.warnings]).toEqual([expected, []]);
  });

  test("a thousands separator is never a silent guess", async () => {
    await expect(read("length", ["1,234"])).rejects.toThrow(/line 2: .*1234 .* 1\.234 .*--decimal/);
    expect(await refusal("from;to;length\nA;B;1.234")).toMatch(/--decimal/);
    await expect(read("length", ["0,5", "0.5", "1.234"])).rejects.toThrow(/line 4/);
    expect((await read("length", ["1,234"], { decimal: "comma" })).edges[0].length).toBe(1.234);
    const inferred = await read("length", ["1.234", "0,5"]);
    expect([inferred.edges[0].length, said(inferred)]).toEqual([
      1234,
      expect.stringMatching(/as 1234/),
    ]);
  });

  test.each([
    ["reliability", "99.9", /line 2: .*99\.9.*percentage/],
    ["reliability", "101%", /"101%".*0 to 100/],
    ["reliability", "1.00000000000000000001", /probability/],
    ["length", "-3", /-3.*0 or more/],
    ["length", "3 furlongs", /"3 furlongs"/],
    ["length", "0x10", /"0x10"/],
    ["length", "1,23,4", /"1,23,4"/],
    ["rate", "5%", /"5%"/],
    ["multiplicity", "2.5", /2\.5.*whole/],
  ])("%s refuses %s", async (header, cell, message) => {
    await expect(read(header, [cell])).rejects.toThrow(message);
  });

  test("an empty cell is left to the default, and NA says so", async () => {
    const network = await read("reliability", ["", "NA", "0"]);
    expect(network.edges.map((edge) => edge.reliability)).toEqual([undefined, undefined, 0]);
    expect(said(network)).toMatch(/1 value .* line 3/);
  });

  test("a unit in the file wins over the option", async () => {
    expect((await read("length", ["500"], { lengthUnit: "m" })).edges[0].length).toBe(0.5);
    const stated = await read("length_km", ["500"], { lengthUnit: "m" });
    expect([stated.edges[0].length, said(stated)]).toEqual([
      500,
      expect.stringMatching(/no effect/),
    ]);
    expect(said(await read("length", ["45000"]))).toMatch(/median length is 45000 km/);
  });

  test.each([
    "reliabilty",
    "availability",
    "lenght",
    "weight",
    "length (cm)",
    "cost per km",
    "rate (Gbps)",
    "rate_a",
  ])("the column %s is kept aside with a warning", async (header) => {
    const network = await read(header, ["0.5"]);
    expect(network.edges[0]).toEqual({
      source: "n0",
      target: "n1",
      name: "n0–n1",
      ends: [0, 1],
      extra: { [header]: 0.5 },
    });
    expect(said(network)).toContain(`"${header}" is ignored`);
  });
});

describe("columns", () => {
  const dutch = "Van;Naar;Vezel (m);rate\nA;B;1500;10 Gb/s\n";

  test("any name can be assigned, and an attribute can be left unread", async () => {
    const columns = { source: "van", target: 2, length: "Vezel (m)", rate: null };
    const { edges, warnings } = await parseNetwork(dutch, { columns });
    expect(edges[0]).toMatchObject({
      source: "A",
      target: "B",
      length: 1.5,
      extra: { rate: "10 Gb/s" },
    });
    expect(warnings).toEqual([]);
  });

  test("a column that is asked for must exist", async () => {
    expect(await refusal(csv, { columns: { length: "lengte" } })).toMatch(
      /no column "lengte".*"length"/,
    );
    expect(await refusal(dutch, { columns: { source: "Vn", target: "Naar" } })).toMatch(
      /"Vn".*"Van"/,
    );
    expect(await refusal(csv, { columns: { lenght: "x" } as never })).toMatch(
      /nearest is "length"/,
    );
  });

  test("two columns for one attribute", async () => {
    expect(await refusal("from,to,length_m,length_km\nA,B,5,7")).toMatch(/both give the length/);
    const network = await parseNetwork("from,to,distance,length\nA,B,5,7");
    expect(network.edges[0]).toMatchObject({ length: 7, extra: { distance: 5 } });
    expect(said(network)).toMatch(/"length" and "distance"/);
  });
});

describe("lists without a header", () => {
  test.each([
    ["0 1\n1 2 # last\n", ["0-1", "1-2"]],
    ["node1,node2\nnode2,node3\n", ["node1-node2", "node2-node3"]],
    ["s u\nu v\nv t\n", ["s-u", "u-v", "v-t"]],
    ["source a\nsource target\na target\n", ["source-a", "source-target", "a-target"]],
    ["A B 0,9\nB C 0,8\n", ["A-B", "B-C"]],
    ["# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", ["1-2", "2-3"]],
    ["Links from A to B\nsource target\nA B\n", ["A-B"]],
  ])("%j", async (text, expected) => {
    expect(pairs(await parseNetwork(text))).toEqual(expected);
  });

  test("a third column is used only when told what it is", async () => {
    const text = "A B 0.9\nB C 0.8\n";
    const network = await parseNetwork(text);
    expect(network.edges[0].extra).toEqual({ "column 3": 0.9 });
    expect(said(network)).toMatch(/Column 3 has no name/);
    const told = await parseNetwork(text, { columns: { reliability: 3 } });
    expect([told.edges[1].reliability, told.warnings]).toEqual([0.8, []]);
  });

  test("NetworkX's dictionaries", async () => {
    const { edges } = await parseNetwork("a b {'length': 5.5, 'kind': 'dark, leased'}\nb c {}\n");
    expect(edges[0]).toMatchObject({ length: 5.5, extra: { kind: "dark, leased" } });
    expect(edges).toHaveLength(2);
  });

  test.each([" ", "\t", ",", ";"])("several entries in every dictionary, after %j", async (gap) => {
    const rows = [
      ["1", "2", "{'length': 5, 'reliability': np.float64(0.9), 'kind': np.str_('a, b; c')}"],
      ["3", "4", "{'length': np.int64(6), 'reliability': 1e-05}"],
    ];
    const network = await parseNetwork(rows.map((row) => `${row.join(gap)}\n`).join(""));
    expect([pairs(network), network.warnings]).toEqual([["1-2", "3-4"], []]);
    expect(network.edges).toMatchObject([
      { length: 5, reliability: 0.9, extra: { kind: "a, b; c" } },
      { length: 6, reliability: 1e-5 },
    ]);
  });

  test.each([" {}", ""])("NetworkX's tuples, before %j", async (end) => {
    const network = await parseNetwork(`(0, 0) (1, 0)${end}\n(0, 0) (0, 1)${end}\n`);
    expect(pairs(network)).toEqual(["(0, 0)-(1, 0)", "(0, 0)-(0, 1)"]);
  });

  test.each([
    ["names with spaces", "New York Boston {}\nNew York Albany {}\n"],
    ["tuples between commas", "(0, 0),(1, 0)\n(0, 0),(0, 1)\n"],
    ["a multiline adjacency list", "1 2\n2 {}\n3 {}\n2 1\n3 {}\n3 0\n"],
  ])("NetworkX's %s cannot be read, and so are refused", async (_, text) => {
    expect(await refusal(text)).toMatch(/line \d: Cannot tell the ends/);
  });

  test("a node such as #1 does not turn its edges into comments", async () => {
    const text = "source,target\nA,#1\n#1,B\n#A,B\n";
    expect(await refusal(text)).toMatch(/line 3: .* comment or an edge of the node "#1"/);
    expect(pairs(await parseNetwork(text.replace("#1,", '"#1",')))).toEqual(["A-#1", "#1-B"]);
  });

  test("the option settles what the first row is", async () => {
    const text = "X,Y\nA,B\n";
    expect(pairs(await parseNetwork(text, { header: true }))).toEqual(["A-B"]);
    expect(pairs(await parseNetwork(text, { header: false }))).toEqual(["X-Y", "A-B"]);
  });
});

test.each([
  ["an unknown header", "Van,Naar\nA,B\nB,C\n", /line 1: .*--column source=/],
  ["an unknown header that names nodes", "A,B,km\nA,C,5\nB,C,6\n", /line 1: .*header/],
  [
    "a name with a space",
    "Den Haag Delft\nDelft Leiden\nDen Haag Leiden\n",
    /line 2: .*quotation marks/,
  ],
  ["numbered columns", "0,1\nA,B\nB,C\n", /line 1: .*header/],
  ["lists of neighbours", "0 1 2\n1 2 3\n2 3\n", /line 3: .*one edge in each row/],
  ["two tables", "from,to\nA,B\n\nid,rate\nA,1\n", /line 4: A table of nodes/],
  ["arrows", "a -> b\nb -> c\n", /line 1: Cannot tell the ends/],
  ["counts", "3 2\n1 2\n2 3\n", /line 1: .*count/],
  ["an unquoted decimal comma", "from,to,reliability\nA,B,0,9\n", /line 2: .*4 cells/],
  [
    "one that fills an empty cell",
    "from,to,reliability,cost\nA,B,1,2\nB,C,0,9,\n",
    /line 3: .*5 cells/,
  ],
  ["a file cut off", "from,to,length\nA,B,1\nB,C", /line 3: .*cut off/],
  ["an open quotation mark", 'from,to\nA,"B\nB,C\n', /line 2: A quotation mark/],
  ["a total", 'from,to,length\n"A\na",B,1\nTotal,,1\n', /line 4: .*no target/],
  ["a repeated column", "from,to,cost,cost\nA,B,1,2\n", /Two columns are named "cost"/],
  ["no edges", "source,target\n", /no edges/],
  ["nothing", " \n", /empty/],
  ["a damaged archive", Buffer.from("PK\x03\x04..."), /archive cannot be unpacked/],
  ["another format", "graph G {\na -- b\n}", /Graphviz/],
])("%s is refused", async (_, text, message) => {
  expect(await refusal(text)).toMatch(message);
});

test.each([
  ["from,to\nDelft,A\ndelft,B\n", /"Delft" on line 2 and "delft" on line 3/],
  ["from,to\nGroningen,A\nGroningn,B\n", /"Groningen" .* "Groningn"/],
  ["from,to\n1,2\n2.0,3\n", /"2" .* "2\.0"/],
  ["from,to\nA,B\n#B,C\n", /1 row marked as a comment, from line 3/],
  ["from,to\nA,B\nB,A\nB,C\n", /Kept 1 pair of opposite edges/],
  ["from,to,reliability (%)\nA,B,0.99\n", /as 0\.99%/],
  ["from,to\nA,B\nA,A\n", /1 self loop/],
  ["from,to,length,unit\nA,B,5,m\n", /"unit" is ignored/],
  ["from,to,length,cost\nA,B,5\nB,C,1,1\n", /fewer cells .* line 2/],
])("%j earns a warning", async (text, message) => {
  expect(said(await parseNetwork(text))).toMatch(message);
});

describe("a node table", () => {
  test("gives attributes and isolated nodes, and edges may use its labels", async () => {
    const nodes = "ID;Name;Lat;Lon;Up\n1;A;52,012;4,357;99%\n2;B;53,2° N;6,5° W;\n3;C;;;\n";
    const network = await parseNetwork("from,to\nA,2\n", {
      nodes,
      columns: { nodeReliability: "Up" },
    });
    expect(network.nodes).toEqual([
      { id: "1", label: "A", name: "A", latitude: 52.012, longitude: 4.357, reliability: 0.99 },
      { id: "2", label: "B", name: "B", latitude: 53.2, longitude: -6.5 },
      { id: "3", label: "C", name: "C" },
    ]);
    expect(pairs(network)).toEqual(["1-2"]);
  });

  test("may have one column", async () => {
    const network = await parseNetwork("from,to\nDen Haag,Den Bosch\n", {
      nodes: "name\nDen Haag\nDen Bosch\nDen Helder\n",
    });
    expect(network.nodes).toHaveLength(3);
  });

  test("adds to the nodes of a graph file", async () => {
    const text = graphml('<node id="a" rate="1"/><node id="b"/><edge source="a" target="b"/>');
    const { nodes } = await parseNetwork(text, { nodes: "id,reliability\na,0.9\n" });
    expect(nodes[0]).toMatchObject({ rate: 1, reliability: 0.9 });
  });

  test.each([
    ["id\nDelft\nLeyden\n", /The network, line 2: There is no node "Leiden".*"Leyden"/],
    ["id\nDelft\nLeiden\nDelft\n", /The node table, line 4: .*line 2/],
    ["id,lat,lon\nDelft,52,4\nLeiden,520,4\n", /The node table, line 3: The latitude .* 520/],
  ])("%j is refused", async (nodes, message) => {
    expect(await refusal("from,to\nDelft,Leiden\n", { nodes })).toMatch(message);
  });
});
