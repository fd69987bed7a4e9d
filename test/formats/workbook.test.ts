import { describe, expect, test } from "vitest";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { readNetwork } from "../../src/formats/read-network.js";
import { openWorkbook } from "../../src/formats/workbook/workbook.js";
import { workbook, workbookParts, zip } from "./samples.js";
import { content, example, lengths, pairs, refusal, said } from "./support.js";

const EDGES = [
  ["From", "To", "Length"],
  ["A", "B", 1.234],
  ["B", "C", 20],
];
const NODES = [["Site", "Reliability"], ["A"], ["B", 0.999], ["C"]];
const SHEET = "xl/worksheets/sheet0.xml";
const oneCell = (column, cell) =>
  workbook({
    Links: [
      ["From", "To", column],
      ["A", "B", cell],
    ],
  });

test("the example workbook holds what the example tables hold", async () => {
  const tables = await readNetwork(example("metro-edges.csv"), {
    nodes: example("metro-nodes.csv"),
  });
  const network = await readNetwork(example("metro.xlsx"));
  expect([content(network), network.warnings]).toEqual([content(tables), []]);
  const mixed = await readNetwork(example("metro-edges.csv"), { nodes: example("metro.xlsx") });
  expect(content(mixed)).toEqual(content(tables));
});

test.each([
  ["on two sheets", { One: NODES, Two: EDGES, _Old: EDGES }],
  ["one above the other", { Net: [["Name", "Ring"], [], ...EDGES, [], ["Nodes"], ...NODES] }],
  ["with the nodes first", { Net: [...NODES, [], ["Links"], ...EDGES] }],
  [
    "side by side",
    { Net: [[], ...NODES.map(([id, value], at) => [null, id, value, null, ...(EDGES[at] ?? [])])] },
  ],
])("edges and nodes may stand %s", async (_, sheets) => {
  const network = await parseNetwork(workbook(sheets));
  expect([pairs(network), lengths(network)]).toEqual([
    ["A-B", "B-C"],
    [1.234, 20],
  ]);
  expect(network.nodes.map(({ reliability }) => reliability)).toEqual([
    undefined,
    0.999,
    undefined,
  ]);
});

test("a second table is not taken for edges, whatever its other columns", async () => {
  const network = await parseNetwork(
    workbook({ Net: [...EDGES, [], ["Node", "Owner"], ["A", "us"], ["B"], ["C"]] }),
  );
  expect([pairs(network), network.nodes[0].extra]).toEqual([["A-B", "B-C"], { Owner: "us" }]);
});

test("the user chooses between sheets", async () => {
  const book = workbook({ Now: EDGES, Later: [...EDGES, ["A", "C"]], Sites: NODES });
  expect(await refusal(book)).toMatch(/"Now", "Later"\. Choose with --sheet/);
  for (const sheet of ["later", 2])
    expect((await parseNetwork(book, { sheet })).edges).toHaveLength(3);
  expect(
    (await parseNetwork(book, { sheet: 1, nodeSheet: null })).nodes[1].reliability,
  ).toBeUndefined();
  expect(await refusal(book, { sheet: "Soon" })).toMatch(/no sheet "Soon".*"Now"/);
  expect(said(await parseNetwork(workbook({ Notes: [["Checked"]], Net: EDGES })))).toMatch(
    /left "Notes" unread/,
  );
  expect(said(await parseNetwork("from to\na b\n", { sheet: 1 }))).toMatch(/sheet has no effect/);
});

test("a sheet may hold a matrix", async () => {
  const book = workbook({
    km: [
      [null, "A", "B", "C"],
      ["A", null, 4],
      ["B", 4, null, 5],
      ["C", null, 5],
    ],
  });
  expect(lengths(await parseNetwork(book, { columns: { length: "entries" } }))).toEqual([4, 5]);
});

describe("a cell", () => {
  test.each([
    ["Reliability (%)", { percent: 0.999 }, { reliability: 0.999 }],
    ["Reliability (%)", 99.9, { reliability: 0.999 }],
    ["Length", { metres: 1500 }, { length: 1.5 }],
    ["Length", "12,5 km", { length: 12.5 }],
    ["Length", { xml: "><f>3+4</f><v>7</v>" }, { length: 7 }],
    [
      "Name",
      { xml: 't="inlineStr"><is><r><t>No</t></r><r><t>rth</t></r><rPh><t>n</t></rPh></is>' },
      { name: "North" },
    ],
    ["Built", { date: 45352 }, { extra: { Built: "2024-03-01" } }],
  ])("under %s may be %j", async (column, cell, edge) => {
    expect((await parseNetwork(oneCell(column, cell))).edges).toMatchObject([edge]);
  });

  test.each([
    [{ date: 45352 }, /sheet "Links", line 2: .*"2024-03-01"/],
    [{ xml: "><f>3+4</f><v/>" }, /never calculated/],
    [{ xml: 't="e"><v>#REF!</v>' }, /#REF!/],
  ])("is no length if it is %j", async (cell, message) => {
    expect(await refusal(oneCell("Length", cell))).toMatch(message);
  });

  test("that is a number keeps its point beside text with a decimal comma", async () => {
    expect(lengths(await parseNetwork(workbook({ Net: [...EDGES, ["A", "C", "0,5"]] })))).toEqual([
      1.234, 20, 0.5,
    ]);
  });

  test("that is merged downward holds for each row", async () => {
    const parts = workbookParts({
      Net: [
        ["From", "To"],
        ["A", "B"],
        [null, "C"],
      ],
    });
    parts[SHEET] = parts[SHEET].replace(
      "</sheetData>",
      '$&<mergeCells><mergeCell ref="A2:A3"/></mergeCells>',
    );
    expect(pairs(await parseNetwork(zip(parts)))).toEqual(["A-B", "A-C"]);
  });
});

test("the sheets can be read without a graph", async () => {
  const [sheet] = await openWorkbook(
    workbook({ Log: [[], [null, "time", "failed"], [null, 1.5, 1]] }),
  );
  expect(await sheet.rows()).toMatchObject([
    { line: 2, cells: ["time", "failed"] },
    { line: 3, cells: ["1.5", "1"] },
  ]);
});

test.each([
  [2 ** 30, /Unpacked, the file is larger than the limit/],
  [10, /larger than it claims/],
  [10_000, /incomplete/],
])("a sheet that claims %i bytes is refused", async (size, message) => {
  const book = Buffer.from(zip(workbookParts({ Net: EDGES }), size > 2 ** 20 ? 0 : 6));
  // The unpacked size lies 24 bytes into the first entry of the archive's directory.
  book.writeUInt32LE(size, book.indexOf("PK\x01\x02") + 24);
  expect(await refusal(book)).toMatch(message);
});

test("a cell far to the right is past the limit", async () => {
  const parts = workbookParts({ Net: EDGES });
  parts[SHEET] = parts[SHEET].replace('"C3"', '"XFD3"');
  expect(await refusal(zip(parts))).toMatch(/limit of 1,000 columns/);
});
