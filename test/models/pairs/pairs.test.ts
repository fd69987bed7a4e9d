import { describe, expect, it } from "vitest";
import { Table } from "../../../src/base/table.js";
import { Chart } from "../../../src/charts/chart.js";
import { pairsHeatMap } from "../../../src/charts/models/pairs/heat-map.js";
import { pairsMap } from "../../../src/charts/models/pairs/map.js";
import { sectionsOf } from "../../../src/display/sections.js";
import { tableText } from "../../../src/display/table-text.js";
import { pairs } from "../../../src/models/pairs/pairs.js";
import { chain, delftGroningen, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { expectClose } from "../../support/close.js";

const line = new Network({
  name: "line",
  edges: [
    ["A", "B"],
    ["B", "C"],
  ],
});
const withStation = line.mapNodes(({ id }) => id === "B" && { extra: { type: "BSMNode" } });

describe("the ends of a pair", () => {
  it("take no default, but fail by a value of their own", () => {
    const result = pairs(line, { edge: 0.9, node: 0.5, parts: { C: 0.8 } });
    expectClose(result.between("A", "B").reliability, 0.9);
    expectClose(result.between("A", "C").reliability, 0.9 * 0.5 * 0.9 * 0.8);
    expect(result.warnings).toEqual([]);
  });

  it("are never midpoint stations, which still relay", () => {
    const result = pairs(withStation, { edge: 0.9, node: 0.5 });
    expect(result.sites).toEqual(["A", "C"]);
    expect(result.table().rows).toHaveLength(1);
    expectClose(result.between("A", "C").reliability, 0.405);
    expect(result.warnings).toEqual([]);
  });

  it("leave no relay for a default if there are only two nodes", () => {
    expect(pairs(chain(1).network, { edge: 0.9, node: 0.5 }).warnings[0]).toMatch(/no effect/);
  });
});

describe("the availability", () => {
  const options = { mtbf: "1 year", mttr: 12, node: { mtbf: 1e5, mttr: "1 day" } };

  it("comes with the downtime a year", () => {
    const result = pairs(line, options);
    const expected = (8760 / 8772) ** 2 * (1e5 / 100_024);
    expect(result.measure).toBe("availability");
    expectClose(result.between("A", "C").availability, expected);
    expectClose(result.between("A", "B").downtimeMinutesPerYear, (525_600 * 12) / 8772);
  });

  it("is chosen by the values of parts, or by name", () => {
    const timed = line.mapEdges(() => ({ mtbf: 99, mttr: 1 }));
    expect(() => pairs(timed)).toThrow(/measure "availability"/);
    const results = [
      pairs(timed, { measure: "availability" }),
      pairs(line, { edge: { mtbf: 99, mttr: 1 } }),
    ];
    for (const result of results) expectClose(result.between("A", "B").unavailability, 0.01);
  });
});

describe("the rankings", () => {
  const { network } = delftGroningen();
  const all = pairs(network, { edge: 0.9 });

  it("list pairs as a sort of the whole table does", () => {
    const sorted = all
      .table()
      .column("unreliability")
      .sort((a, b) => b - a);
    expect(all.worstPairs(4).column("unreliability")).toEqual(sorted.slice(0, 4));
    expect(all.worstPairs(99).rows).toHaveLength(10);
  });

  it("judge a site by the mean over its pairs", () => {
    const [worst] = all.worstServed(1).rows;
    const own = ["Delft", "R", "S", "T"].map((to) => all.between("Groningen", to).unreliability);
    expect(worst).toMatchObject({ site: "Groningen", worstPartner: "Delft" });
    expectClose(worst.unreliability, own.reduce((sum, one) => sum + one) / 4);
  });

  it("tell apart sites that are hardly ever reached", () => {
    const row = pairs(line, { edge: 1e-20, from: "A" });
    expect(row.worstServed().column("site")).toEqual(["C", "B"]);
  });
});

it("gives 0 between components, with a warning", () => {
  const network = new Network({ nodes: ["A", "B", "C"], edges: [["A", "B"]] });
  const result = pairs(network, { edge: 0.9 });
  expect(result.between("A", "C")).toEqual({ reliability: 0, unreliability: 1 });
  expect(result.warnings).toEqual([expect.stringMatching(/no path leads from "A" to "C"/)]);
});

it.each([
  [() => pairs(chain(2), { edge: 0.9 }), /route\.network/],
  [() => pairs(new Network({ nodes: ["A"], edges: [] })), /1 site, but a pair needs two/],
  [() => pairs(line, null), /options argument/],
  [() => pairs(line), /has no reliability/],
  [() => pairs(line, { edge: 0.9, to: "C" }), /no option "to"/],
  [() => pairs(line, { edge: 0.9, mtbf: 100, mttr: 1 }), /0\.9/],
  [() => pairs(line, { edge: 0.9, from: "D" }), /no node "D"/],
  [() => pairs(withStation, { edge: 0.9, from: "B" }), /midpoint station/],
  [() => pairs(chain(1500).network, { edge: 0.9 }), /1501 sites.*"from"/],
  [() => pairs(line, { edge: 0.9 }).between("A", "A"), /twice/],
  [() => pairs(line, { edge: 0.9, from: "A" }).between("B", "C"), /only the pairs from "A"/],
  [() => pairs(line, { edge: 0.9 }).worstServed(0), /is 0/],
  [() => pairsHeatMap(pairs(line, { edge: 0.9, from: "A" })), /shows all pairs/],
  [() => pairsHeatMap(pairs(line, { edge: 0.9 }), { sites: ["A"] }), /two or more/],
  [() => pairsMap(line), /a result of pairs/],
])("refuses bad input %#", (call, message) => {
  expect(call).toThrow(message);
});

describe("the display", () => {
  it("never shows nearly 1 as 1", () => {
    const sections = sectionsOf(pairs(grid(2, 2).network, { edge: { fails: 1e-20 } }));
    const tables = sections.filter((section) => section instanceof Table).map(tableText);
    expect(tables).toEqual([
      expect.stringContaining("1 − 3.33333e-40"),
      expect.stringContaining("1 − 4e-40"),
    ]);
    expect(sections.filter((section) => section instanceof Chart)).toHaveLength(2);
  });

  it.each([0, 1])("draws a network whose edges all have the chance %d", (edge) => {
    const { values } = pairsHeatMap(pairs(line, { edge })).spec.data;
    expect(values.map(({ value }) => value)).toEqual(Array(6).fill(1 - edge));
    expect(pairsMap(pairs(line, { edge, from: "A" })).warnings).toEqual([]);
  });

  it("keeps a heat map to the worst-served sites, or to those that are named", () => {
    const result = pairs(chain(59).network, { edge: 0.99 });
    expect(pairsHeatMap(result).spec.data.values).toHaveLength(50 * 49);
    const { values } = pairsHeatMap(result, { sites: [0, 1] }).spec.data;
    expect(values.map(({ value }) => value)).toEqual([0.01, 0.01]);
  });

  it("says where the colours are cut off", () => {
    const result = pairs(line, { edge: 0.9, parts: { "A–B": { fails: 1e-30 } } });
    const { title, data } = pairsHeatMap(result).spec;
    expect(JSON.stringify(title)).toContain("lower values are drawn as 1e-6");
    expect(Math.min(...data.values.map(({ value }) => value))).toBe(1e-6);
  });
});
