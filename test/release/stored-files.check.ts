import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bridge, readNetwork, reliability, save, sweep, Table } from "../../src/index.js";
import { scratchFolder } from "../kernel-setup/support.js";
import { qnrJson } from "../support/qnr.js";
import { expectKept, RELEASE, stored } from "./support.js";

const folder = scratchFolder();
const wordsOf = (line) => line.split(" ").map((word) => word.replace(/^(?=networks\/)/, RELEASE));

/** The released interval of a simulated D₃ was too narrow where a pattern was rare. It may only widen. */
function expectKeptOrMended(actual, released) {
  const { d3: narrow, ...intervals } = released.intervals ?? {};
  if (!narrow) return expectKept(actual, released);
  expect(actual.intervals.d3[0]).toBeLessThanOrEqual(narrow[0]);
  expect(actual.intervals.d3[1]).toBeGreaterThanOrEqual(narrow[1]);
  expectKept(actual, { ...released, intervals });
}

it.each(Object.entries(stored("networks.json")))("reads %s as before", async (file, before) => {
  const nodes = before.table && `${RELEASE}networks/${before.table}`;
  const network = await readNetwork(`${RELEASE}networks/${file}`, { nodes });
  expect(network.nodes).toMatchObject(before.nodes);
  expect(network.edges).toMatchObject(before.edges);
  expect(network.edges.map(({ extra }) => extra)).toEqual(before.edges.map(({ extra }) => extra));
});

it.each(Object.entries(stored("results.json")))("qnr %s gives the same numbers", (line, before) => {
  expectKeptOrMended(qnrJson(...wordsOf(line)), before);
});

describe.each(Object.entries(stored("shards.json")))("qnr %s", (command, { words, result }) => {
  const paths = [1, 2].map((index) => `${RELEASE}shards/${command}-${index}.json`);

  it("merges the released shards to the released result", () => {
    expectKeptOrMended(qnrJson("merge", ...paths), result);
  });

  it("draws the same samples from the same seed", () => {
    const { shard } = qnrJson(...wordsOf(words), "--shard", "2/2");
    expectKept(shard.tallies, stored(`shards/${command}-2.json`).shard.tallies);
  });
});

it("saves a table as before, and takes the saved one back", async () => {
  const table = sweep({ edge: [0.5, 0.9], label: ["=a, b"] }, ({ edge }) => ({
    result: reliability(bridge(), { edge }),
    limit: Infinity,
    none: null,
  }));
  const { rows, columns } = stored("table.json");
  for (const value of [table, new Table(rows, columns)]) {
    for (const name of ["table.json", "table.csv"]) {
      await save(value, join(folder, name));
      expect(readFileSync(join(folder, name), "utf8")).toBe(readFileSync(RELEASE + name, "utf8"));
    }
  }
});

it("runs a released notebook to the outputs that it stores", () => {
  const { notebooks } = qnrJson("run", "--check", `${RELEASE}notebook.ipynb`);
  expect(notebooks).toMatchObject([{ ok: true, stale: [] }]);
});
