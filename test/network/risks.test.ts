import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import {
  bridge,
  indicator,
  Network,
  networkMap,
  parseNetwork,
  polynomial,
  purifiedNetwork,
  readNetwork,
  reliability,
  reliabilityCircuit,
  writeNetwork,
} from "../../src/index.js";
import { expectClose } from "../support/close.js";
import { qnr, qnrJson } from "../support/qnr.js";

const TRENCHES = fileURLToPath(new URL("fixtures/trenches.csv", import.meta.url));
const ENDS = ["--from", "A", "--to", "F"];
const csv = (...lines) => parseNetwork(lines.join("\n"), { format: "csv" });
const namesOf = ({ risks }) => risks.map(({ name }) => name);
/** Both edges that leave Delft lie in one duct, so the duct is in series with the bridge. */
const DUCTED = bridge().withRisks({ duct: ["a", "b"] });

describe("risks from a file", () => {
  it("have their members", async () => {
    expect((await readNetwork(TRENCHES)).risks).toEqual([
      { name: "duct", edges: [0, 1], nodes: [] },
      { name: "power", edges: [0, 6, 7], nodes: [] },
      { name: "bridge", edges: [2, 3, 7], nodes: [] },
    ]);
  });

  it("give the reference values", () => {
    const { reliability } = qnrJson("reliability", TRENCHES, ...ENDS, "--risk", "0.97");
    expectClose(reliability, 0.9867178155323104);
    const rare = ["--multiplicity", "2", "--risk-failure", "1e-12"];
    const { unreliability } = qnrJson("reliability", TRENCHES, ...ENDS, ...rare);
    expectClose(unreliability, 0.000030281668654669794, 1e-9);
  });

  it("take values of their own on the command line", async () => {
    const route = (await readNetwork(TRENCHES)).between("A", "F");
    const expected = reliability(route, { risk: 0.97, parts: { duct: 0.5 } }).reliability;
    const flags = ["--risk", "0.97", "--part", "duct=0.5"];
    expect(qnrJson("reliability", TRENCHES, ...ENDS, ...flags).reliability).toBe(expected);
    expectClose(qnrJson("pairs", TRENCHES, "--from", "A", ...flags).reliability.A.F, expected);
    const single = ["--target", "0.5", "--max-multiplicity", "1"];
    expectClose(qnrJson("design", TRENCHES, ...ENDS, ...flags, ...single).reliability, expected);
  });

  it("never fail without a value, and say so", () => {
    const { stdout, stderr } = qnr("reliability", TRENCHES, ...ENDS, "--json");
    expectClose(JSON.parse(stdout).reliability, 0.994284066201278);
    expect(stderr).toMatch(/"duct", "power", "bridge" have no reliability.*--risk/);
  });

  it("may be numbers, which keep apart from nodes of that name", async () => {
    const network = await csv("source,target,SRLG", "1,2,1|7", "2,3,7", "1,3,none");
    expect(namesOf(network)).toEqual(["risk 1", "7"]);
    expect(network.edges[1].extra).toEqual({ SRLG: 7 });
  });

  it("may be a list in JSON, or Python's text of one", async () => {
    const links = [{ source: "a", target: "b", risks: ["x", "y z"] }];
    const json = JSON.stringify({ nodes: [{ id: "a", srlg: "['x', 'w']" }, { id: "b" }], links });
    expect(namesOf(await parseNetwork(json))).toEqual(["x", "y z", "w"]);
  });

  it("earn a warning if another separator may have been meant", async () => {
    const { warnings } = await csv("source,target,risks", "a,b,duct; power");
    expect(warnings).toEqual([expect.stringContaining('"duct; power" is read as one risk')]);
  });

  it("earn a warning if two differ only in case or spaces", async () => {
    const { warnings } = await csv("source,target,risks", "a,b,Duct 1", "b,c,duct 2|duct1");
    expect(warnings).toEqual([expect.stringContaining('"Duct 1" and "duct1" are two risks')]);
  });

  it("are those of both directions when these merge", async () => {
    const network = await parseNetwork("source,target,risks\na,b,x\nb,a,y\nb,c,\nc,b,y", {
      opposite: "merge",
    });
    expect(network.risks.map(({ edges }) => edges)).toEqual([[0], [0, 1]]);
  });

  it.each(["graphml", "json"])("survive being written as %s", async (format) => {
    const network = (await readNetwork(TRENCHES)).withRisks({ flood: ["C", "B–C", "A–E"] });
    const path = join(mkdtempSync(join(tmpdir(), "risks-")), `copy.${format}`);
    await writeNetwork(network, path);
    expect((await readNetwork(path)).risks).toEqual(network.risks);
  });

  it("are listed by qnr info", () => {
    const { risks, list } = qnrJson("info", TRENCHES, "--list");
    expect(risks).toBe(3);
    expect(list.risks[0]).toEqual({ name: "duct", members: ["A–E", "A–C"] });
  });

  it("do not let the pieces of a map's line inherit its MTBF", async () => {
    const feature = (type, coordinates, properties) => ({
      type: "Feature",
      geometry: { type, coordinates },
      properties,
    });
    const places = [
      [4, 52],
      [5, 52],
      [6, 52],
    ];
    const sites = places.map((place, at) => feature("Point", place, { name: `site ${at}` }));
    const mapWith = (properties) => {
      const features = [...sites, feature("LineString", places, properties)];
      return parseNetwork(JSON.stringify({ type: "FeatureCollection", features }));
    };
    const network = await mapWith({ name: "trunk", risks: "canal" });
    expect(network.risks).toEqual([{ name: "canal", edges: [0, 1], nodes: [] }]);
    await expect(mapWith({ mtbf: 9000 })).rejects.toThrow(/"mtbf" is ambiguous/);
  });
});

describe("risks from code", () => {
  it("stay on a changed copy, and take a value by name", () => {
    const route = DUCTED.network.mapEdges(() => ({ reliability: 1 })).between("Delft", "T");
    expect(reliability(route, { risk: 0.5, parts: { duct: 0.9 } }).reliability).toBe(0.9);
  });

  it.each([
    [{ duct: ["a", "Delf"] }, /"duct" has the member "Delf".*"Delft"/],
    [{ duct: [] }, /"duct".*one or more edges and nodes/],
    [{ "a|b": ["a"] }, /name is "a\|b"/],
    [["a", "b"], /an object of members by name/],
  ])("refuse %j", (risks, message) => {
    expect(() => bridge().withRisks(risks)).toThrow(message);
  });

  it("are suggested when two edges have one name", () => {
    const edge = { source: "a", target: "b", name: "trench" };
    expect(new Network({ edges: [edge, edge] }).warnings).toEqual([
      expect.stringMatching(/named "trench".*shared risk/),
    ]);
  });

  it("make the option without effect a warning", () => {
    expect(reliability(bridge(), { edge: 0.9, risk: 0.9 }).warnings).toEqual([
      expect.stringContaining("default risk reliability has no effect"),
    ]);
  });
});

describe("a risk in series with the bridge", () => {
  it("is a factor of the polynomial and of the indicator", () => {
    const plain = polynomial(bridge()).evaluate({ e: 0.7 });
    expectClose(polynomial(DUCTED, { risk: "r" }).evaluate({ e: 0.7, r: 0.6 }), 0.6 * plain);
    const { paths, expectation } = indicator(DUCTED, { nodes: "none" });
    expect(paths.every((path) => path.at(-1) === "duct")).toBe(true);
    const chances = { a: 0.7, b: 0.7, c: 0.7, d: 0.7, e: 0.7, duct: 0.6 };
    expectClose(expectation.evaluate(chances), 0.6 * plain);
  });

  it("gets a symbol on the command line, or else a warning", () => {
    expect(qnrJson("formula", TRENCHES, ...ENDS, "--risks").expression).toContain("r^3");
    expect(qnr("formula", TRENCHES, ...ENDS).stderr).toContain("--risks");
  });

  it("is a factor of a purified network's availability", () => {
    const links = { fidelity: 0.8, repairRate: 0.2, scheduleRate: 0.5, rounds: 2 };
    const plain = purifiedNetwork(bridge(), links).availability;
    expectClose(purifiedNetwork(DUCTED, { ...links, risk: 0.6 }).availability, 0.6 * plain);
  });

  it("is refused by the quantum algorithm", () => {
    const build = () => reliabilityCircuit(DUCTED, { edge: 0.9, risk: 0.6 });
    expect(build).toThrow(/risk "duct" fails with chance 0.4/);
  });

  it("shows on the map, and breaks its members there", () => {
    const drawn = (options) => JSON.stringify(networkMap(DUCTED, options).spec);
    expect(drawn({})).toContain('"text":"duct"');
    expect(drawn({ risks: false })).not.toContain("duct");
    expect(drawn({ broken: ["duct"] })).toBe(drawn({ broken: ["a", "b"] }));
    expect(() => drawn({ risks: ["dukt"] })).toThrow(/"dukt", which is no risk/);
  });
});
