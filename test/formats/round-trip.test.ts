import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { toCsv } from "../../src/formats/table/csv-text.js";
import { parseNetwork } from "../../src/formats/parse-network.js";
import { readNetwork } from "../../src/formats/read-network.js";
import { toEdgeList, toNodeTable } from "../../src/formats/write/csv.js";
import { toGraphml } from "../../src/formats/write/graphml.js";
import { writeNetwork } from "../../src/formats/write-network.js";
import { toNodeLink } from "../../src/formats/write/node-link.js";
import { edgeLength } from "../../src/network/lengths.js";
import { Network } from "../../src/network/network.js";
import { toChance } from "../../src/numeric/chance.js";
import { content, example } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "qnr-formats-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TRIPS = {
  graphml: (network) => parseNetwork(toGraphml(network)),
  json: (network) => parseNetwork(toNodeLink(network)),
  csv: (network) => parseNetwork(toEdgeList(network), { nodes: toNodeTable(network) }),
};

const AWKWARD = [
  "</script>",
  "$x_1$",
  'a"b',
  "=1+1",
  "'=1",
  "-1",
  "#1",
  "%",
  "a,b;c\td",
  "a\nb",
  "&amp;",
  "NA",
  "007",
  "__proto__",
  "source",
  "id",
  "Zürich 😀",
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1, maxLength: 6 }).filter((word) => word === word.trim()),
);
const amount = fc.oneof(
  fc.double({ min: 0, max: 1e30, noNaN: true }),
  fc.nat(1e5).map((n) => n / 1000),
);
const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const extra = fc.dictionary(
  fc.constantFrom(
    "owner",
    "length",
    "dist",
    "id",
    "label",
    "source",
    "key",
    "pos",
    "extra.x",
    "__proto__",
    "=a",
  ),
  fc.constantFrom("north", "=1+1", "<b>"),
  { minKeys: 1, maxKeys: 3, noNullPrototype: true },
);
const shared = { reliability: fc.double({ min: 0, max: 1, noNaN: true }), rate: amount, extra };
const networks = fc.uniqueArray(text, { minLength: 2, maxLength: 5 }).chain((ids) => {
  const node = optional({
    ...shared,
    label: text,
    latitude: fc.double({ min: 0, max: 90, noNaN: true }),
    x: amount,
  });
  const values = optional({
    ...shared,
    name: text,
    length: amount,
    cost: amount,
    multiplicity: fc.integer({ min: 1, max: 9999 }),
  });
  const ends = fc.shuffledSubarray(ids, { minLength: 2, maxLength: 2 });
  const edge = fc
    .tuple(ends, values)
    .map(([[source, target], rest]) => ({ source, target, ...rest }));
  return fc.record({
    nodes: fc.tuple(...ids.map((id) => node.map((rest) => ({ id, ...rest })))),
    edges: fc.array(edge, { minLength: 1, maxLength: 5 }),
  });
});

describe.each(Object.entries(TRIPS))("%s", (_, trip) => {
  test("any network comes back as it was", async () => {
    await fc.assert(
      fc.asyncProperty(networks, async (input) => {
        const network = new Network(input);
        expect(content(await trip(network))).toEqual(content(network));
      }),
    );
  });

  test.each([1e-20, 1.2345678901234566e-13, 3e-300])(
    "a failure chance of %d keeps its digits",
    async (fails) => {
      const network = new Network({
        edges: [{ source: "a", target: "b", reliability: { fails } }],
      });
      expect(toChance((await trip(network)).edges[0].reliability, "It").fails).toBe(fails);
    },
  );
});

test("CSV keeps text from running as a formula, and leaves numbers alone", () => {
  const rows = [["=1+1", -1], { "@a": 'a"b', b: null }, [" +1", true]];
  expect(toCsv(["@a", "b"], rows)).toBe(`'@a,b\n'=1+1,-1\n"a""b",\n' +1,true\n`);
});

describe("writeNetwork", () => {
  test.each(["graphml", "json", "csv"])("the example survives a .%s file", async (extension) => {
    const network = await readNetwork(example("metro-edges.csv"), {
      nodes: example("metro-nodes.csv"),
    });
    const path = join(folder, `metro.${extension}`);
    const options = extension === "csv" ? { nodes: join(folder, "nodes.csv") } : {};
    await writeNetwork(network, path, options);
    expect(content(await readNetwork(path, options))).toEqual(content(network));
  });

  test("JSON is plain JSON, and safe within a script element", async () => {
    const path = join(folder, "script.json");
    await writeNetwork(new Network({ edges: [["</script>", "b"]] }), path);
    expect(readFileSync(path, "utf8")).not.toContain("<");
    expect(JSON.parse(readFileSync(path, "utf8")).edges).toEqual([
      { source: "</script>", target: "b" },
    ]);
  });

  test("an edge list alone keeps labels and lengths, or is refused", async () => {
    const nodes = ["A", "B"].map((label, at) => ({
      id: `${at}`,
      label,
      latitude: 50 + at,
      longitude: 4,
    }));
    const network = new Network({ nodes, edges: [["0", "1"]] });
    const path = join(folder, "alone.csv");
    await writeNetwork(network, path);
    const length = edgeLength(network, network.edges[0]);
    expect((await readNetwork(path)).edges).toMatchObject([{ source: "A", target: "B", length }]);
    await expect(
      writeNetwork(
        network.mapNodes(() => ({ rate: 1 })),
        path,
      ),
    ).rejects.toThrow(/lose the values/);
    const apart = new Network({ nodes: [...nodes, "C"], edges: [["0", "1"]] });
    await expect(writeNetwork(apart, path)).rejects.toThrow(/isolated node "C"/);
  });

  test("what cannot be written is refused", async () => {
    const network = new Network({ edges: [["a\x1b", "b"]] });
    await expect(writeNetwork(network, join(folder, "a.gml"))).rejects.toThrow(/which format/);
    await expect(writeNetwork(network, join(folder, "a.graphml"))).rejects.toThrow(
      /control character/,
    );
  });
});
