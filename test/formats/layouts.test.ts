import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { COUNTED, DIMACS, MATRIX, NEIGHBOURS } from "./samples.js";
import { lengths, pairs, refusal, said } from "./support.js";

const THIRD = { columns: { length: 3 } };

describe("a matrix", () => {
  test.each([
    ["names above and beside it", MATRIX, "A-B A-D B-C C-D"],
    ["columns in another order", "to,C,A,B\nA,,0,4\nB,5,4,0\nC,0,,5\n", "A-B B-C"],
    ["no corner, as R writes it", "A B C\nA 0 1 0\nB 1 0 1\nC 0 1 0\n", "A-B B-C"],
    ["names above it only", "A,B,C\n0,1,0\n1,0,1\n0,1,0\n", "A-B B-C"],
    ["names beside it only", "A 0 1 0\nB 1 0 1\nC 0 1 0\n", "A-B B-C"],
    ["pandas' numbers", "0,1,2,3\n0,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n", "0-1 0-3 1-2 2-3"],
    ["a comma after each row", "0,1,0,\n1,0,1,\n0,1,0,\n", "1-2 2-3"],
    ["ones on the diagonal", "1;0,9;0\n0,9;1;0,9\n0;0,9;1\n", "1-2 2-3"],
    ["a count, and inf for no edge", "3\n0 5 inf\n5 0 7\ninf 7 0\n", "1-2 2-3"],
    ["one triangle", ",A,B,C\nA\nB,3\nC,0,4\n", "B-A C-B"],
  ])("may have %s", async (_, text, edges) => {
    const network = await parseNetwork(text);
    expect([network.reading.format, pairs(network).join(" ")]).toEqual(["matrix", edges]);
  });

  test("gives values only once the user says what they are", async () => {
    const plain = await parseNetwork(MATRIX);
    expect(lengths(plain)).toEqual([undefined, undefined, undefined, undefined]);
    expect(said(plain)).toMatch(/--column length=entries/);
    const told = await parseNetwork(MATRIX, { columns: { length: "entries" } });
    expect([lengths(told), told.warnings]).toEqual([[40, 62, 55, 30], []]);
  });

  test("whose directions differ never doubles an edge unasked", async () => {
    const text = MATRIX.replace("B,40", "B,41");
    expect(said(await parseNetwork(text))).toMatch(/1 pair of nodes whose entries differ/);
    expect(await refusal(text, THIRD)).toMatch(/line 3: .*--opposite merge.*--opposite keep/);
    expect(lengths(await parseNetwork(text, { ...THIRD, opposite: "merge" }))).toEqual([
      40, 62, 55, 30,
    ]);
    expect((await parseNetwork(text, { ...THIRD, opposite: "keep" })).edges).toHaveLength(5);
  });

  test("that has lost a row, or has a negative entry, is refused", async () => {
    const cut = "0 5 0 0 7\n5 0 3 0 0\n0 3 0 2 0\n0 0 2 0 9\n";
    expect(await refusal(cut)).toMatch(/may be a matrix/);
    expect(await refusal(cut, { format: "matrix" })).toMatch(/4 rows and 5 columns/);
    expect(await refusal(MATRIX.replaceAll("55", "-1"))).toMatch(/line 3: .*"B" to "C" is -1/);
  });

  test.each([
    [MATRIX.replace("B,40", "B,#REF!"), /line 3: .*"#REF!", which is no number/],
    [`${MATRIX}Total,102,95,85,92\n`, /line 6: .*row "Total", but no such column/],
    [MATRIX.replace(/D,62.*/, ""), /line 1: .*column "D", but no such row/],
  ])("with names is refused for its own flaw %#", async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });

  test("whose first row may be numbers of nodes has a flag for each reading", async () => {
    const text = "0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n";
    expect(await refusal(text)).toMatch(/--format matrix --header.*--format matrix --no-header/);
    expect((await parseNetwork(text, { format: "matrix", header: true })).nodes).toHaveLength(3);
    expect((await parseNetwork(text, { format: "matrix", header: false })).nodes).toHaveLength(4);
  });

  test("of any graph gives that graph", async () => {
    const graphs = fc.tuple(
      fc.integer({ min: 3, max: 7 }),
      fc.array(fc.nat(4), { minLength: 49, maxLength: 49 }),
    );
    const comesBack = async ([size, draws], delimiter, named) => {
      const nodes = [...Array(size).keys()];
      const entry = (a, b) => (a === b ? 0 : draws[7 * Math.min(a, b) + Math.max(a, b)]);
      const rows = nodes.map((a) => [
        ...(named ? [`n${a}`] : []),
        ...nodes.map((b) => entry(a, b)),
      ]);
      if (named) rows.unshift(["", ...nodes.map((a) => `n${a}`)]);
      const expected = nodes.flatMap((a) =>
        nodes.filter((b) => b > a && entry(a, b)).map((b) => [a, b, entry(a, b)]),
      );
      fc.pre(expected.length > 0 && (named || nodes.some((b) => entry(0, b) !== b)));
      const network = await parseNetwork(
        rows.map((row) => `${row.join(delimiter)}\n`).join(""),
        THIRD,
      );
      expect(network.nodes).toHaveLength(size);
      expect(network.edges.map(({ ends, length }) => [...ends, length])).toEqual(expected);
    };
    await fc.assert(fc.asyncProperty(graphs, fc.constantFrom(..." ,;\t"), fc.boolean(), comesBack));
  });
});

describe("counts", () => {
  test.each([
    COUNTED,
    DIMACS,
    "3 3\n1 2 40\n2 3 55\n1 3 30\n",
    "3 3\n1,2,40\n2,3,55\n1,3,30\n",
    "3\n1 2 40\n2 3 55\n1 3 30\n",
    "p sp 3 6\na 1 2 40\na 2 3 55\na 1 3 30\na 2 1 40\na 3 2 55\na 3 1 30\n",
  ])("are no edge in %j", async (text) => {
    const network = await parseNetwork(text, THIRD);
    expect([pairs(network), lengths(network)]).toEqual([
      ["1-2", "2-3", "1-3"],
      [40, 55, 30],
    ]);
  });

  test("keep a node without an edge, and show a file that is cut off", async () => {
    expect(said(await parseNetwork(DIMACS.replace("edge 3", "edge 4")))).toMatch(
      /1 node without an edge, first "4"/,
    );
    for (const text of [DIMACS, COUNTED]) {
      expect(await refusal(text.replace(/.*30\n/, ""))).toMatch(/counts 3 edges, but lists 2/);
    }
    expect(await refusal("p edge 999999999 1\ne 1 2\n")).toMatch(/past the limit/);
  });
});

test("lists of neighbours give each edge once, from one end or both", async () => {
  expect(pairs(await parseNetwork(NEIGHBOURS))).toEqual(["1-2", "1-3", "2-3"]);
  const networkx = await parseNetwork("a b c\nb c\nc\nd\n", { format: "neighbours" });
  expect([pairs(networkx), networkx.nodes.length]).toEqual([["a-b", "a-c", "b-c"], 4]);
});

test.each([
  ["5 4\n1 2\n2 3\n3 4\n4 1\n", "counted", [5, 4], [5, 5]],
  ["4 5 2\n1 2 10\n2 3 10\n3 4 10\n4 1 10\n1 3 10\n", "counted", [4, 5], [5, 6]],
  ["1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "neighbours", [4, 6], [4, 4]],
  ["0 1 5\n2 0 7\n1 2 0\n", "matrix", [3, 3], [3, 3]],
])("%j has two readings, and a flag for each", async (text, format, asLayout, asEdges) => {
  expect(await refusal(text)).toMatch(new RegExp(`--format ${format}.*--no-header`));
  const sizes = ({ nodes, edges }) => [nodes.length, edges.length];
  expect(sizes(await parseNetwork(text, { format }))).toEqual(asLayout);
  expect(sizes(await parseNetwork(text, { header: false }))).toEqual(asEdges);
});

test("a list of numbered edges is read as it stands or refused, and never as something else", async () => {
  const edge = fc
    .tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 9 }))
    .filter(([a, b]) => a < b);
  const isKept = async (edges, width) => {
    const text = edges.map((row) => `${row.slice(0, width).join(" ")}\n`).join("");
    const outcome = await parseNetwork(text).then(pairs, (error) => error.message);
    if (typeof outcome === "string") expect(outcome).toMatch(/--no-header/);
    else expect(outcome).toEqual(edges.map(([a, b]) => `${a}-${b}`));
  };
  await fc.assert(
    fc.asyncProperty(fc.array(edge, { minLength: 1, maxLength: 6 }), fc.constantFrom(2, 3), isKept),
    { numRuns: 300 },
  );
});
