import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile } from "../../src/exact/compile.js";
import { schedule } from "../../src/exact/frontier/schedule.js";
import { graphOf } from "../../src/exact/graph.js";
import { scan } from "../../src/exact/scan.js";
import { evaluate } from "../../src/exact/walk/upward.js";
import { chain, grid, Network, reliability } from "../../src/index.js";
import { structureFunction } from "../../src/network/shape.js";
import { enumerate, routesWithRisks, withChances } from "../support/systems.js";

function expectClose(found, expected) {
  for (const side of ["works", "fails"]) {
    expect(Math.abs(found[side] - expected[side])).toBeLessThanOrEqual(1e-12 * expected[side]);
  }
}

/** Three rings in a row, which meet in single nodes. */
const RINGS = new Network({
  edges: ["ab", "bc", "ac", "cd", "de", "ce", "ef", "fg", "eg"].map((name) => ({
    name,
    source: name[0],
    target: name[1],
  })),
}).between("a", "g");

describe("shared risks in the engine", () => {
  it("a failed risk does what the failure of all its members does", () => {
    const cases = routesWithRisks().chain((route) =>
      fc.tuple(fc.constant(route), fc.tuple(...route.parts.map(() => fc.nat(4)))),
    );
    const property = fc.property(cases, ([route, working]) => {
      const plain = route.network.mapEdges(() => ({ risks: [] })).mapNodes(() => ({ risks: [] }));
      const states = [...working];
      route.network.risks.forEach(({ edges, nodes }, risk) => {
        if (working[route.partOfRisk(risk)]) return;
        for (const part of [...edges, ...nodes.map((node) => route.partOfNode(node))]) {
          states[part] = 0;
        }
      });
      const ids = route.terminals.map((node) => plain.nodes[node].id);
      const expected = structureFunction(plain.connecting(ids))(states);
      expect(structureFunction(route)(working)).toBe(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("the scan and the diagram agree with enumeration", () => {
    const systems = routesWithRisks({ risks: 4, nodes: 5, edges: 8 });
    const property = fc.property(withChances(systems), ([route, chances]) => {
      const expected = enumerate(route, chances);
      const diagram = compile(route, (part) => chances[part].fails > 0);
      expectClose(scan(route, chances, 64), expected);
      expectClose(evaluate(diagram, chances), expected);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it("keeps meshes together that share a risk, also across another mesh", () => {
    const route = RINGS.withRisks({ far: ["ab", "fg"], near: ["bc", "ce"], hub: ["d", "eg"] });
    const chances = route.parts.map(({ kind }, at) => {
      const fails = kind === "node" ? 0 : 0.05 + at / 100;
      return { works: 1 - fails, fails };
    });
    const expected = enumerate(route, chances);
    const diagram = compile(route, (part) => chances[part].fails > 0);
    expectClose(scan(route, chances, 64), expected);
    expectClose(evaluate(diagram, chances), expected);
  });

  it("counts a risk once, however many edges in a row it takes down", () => {
    const line = chain(4);
    const route = line.withRisks({ duct: line.network.edges.map(({ name }) => name) });
    expect(reliability(route, { edge: 1, risk: 0.9 }).reliability).toBeCloseTo(0.9, 15);
  });

  it("holds a risk only between its first and last edge", () => {
    const ladder = grid(2, 200);
    const { edges } = ladder.network;
    const rail = (row) =>
      edges.filter(({ ends }) => ends.every((end) => end < 200 === (row === 0)));
    const [upper, lower] = [rail(0), rail(1)];
    const ducts = upper.map(({ name }, at) => [`duct ${at}`, [name, lower[at].name]]);
    const route = ladder.withRisks(Object.fromEntries(ducts));
    const found = reliability(route, { edge: 1, risk: 0.999, method: "exact", memory: 1 });
    expect(found.reliability / 0.999 ** 199).toBeCloseTo(1, 12);
  });

  it("gives one slot to risks with the same edges", () => {
    const ducts = Array.from({ length: 40 }, (_, at) => [`duct ${at}`, ["ab", "ac"]]);
    const route = RINGS.withRisks(Object.fromEntries(ducts));
    const found = reliability(route, { edge: 1, risk: 0.99, method: "exact" });
    expect(found.reliability / 0.99 ** 40).toBeCloseTo(1, 12);
  });

  it("turns the scan so that it meets the edges of a risk together", () => {
    // A scan along the rows of this grid would hold all risks at once, and one along its columns few.
    const square = grid(6, 7).network.allTerminal();
    for (const direction of [1, 7]) {
      const steps = square.network.edges.filter(({ ends }) => ends[1] - ends[0] === direction);
      const lineOf = ({ ends }) => (direction === 1 ? Math.floor(ends[0] / 7) : ends[0] % 7);
      const risks = {};
      for (const edge of steps) {
        risks[`line ${lineOf(edge)}`] = [...(risks[`line ${lineOf(edge)}`] ?? []), edge.name];
      }
      const route = square.withRisks(risks);
      const graph = graphOf(route, (part) => route.parts[part].kind === "risk");
      const peak = Math.max(...schedule(graph).map(({ expectedStates }) => expectedStates));
      expect(peak).toBeLessThan(132 * 2 ** 6);
    }
  });
});
