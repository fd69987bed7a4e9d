import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { birnbaum } from "../../src/exact/walk/birnbaum.js";
import { compile } from "../../src/exact/compile.js";
import { evaluate, fold } from "../../src/exact/walk/upward.js";
import { scan } from "../../src/exact/scan.js";
import { complete, grid } from "../../src/network/built-ins.js";
import { structureFunction } from "../../src/network/shape.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, enumerate, routes, withChances } from "../support/systems.js";

function expectSame(actual, expected) {
  expectClose(actual.works, expected.works, 1e-11);
  expectClose(actual.fails, expected.fails, 1e-11);
}

const perfectNodes = (system, chances) =>
  chances.map((chance, at) => (system.parts[at].kind === "node" ? { works: 1, fails: 0 } : chance));

describe("against enumeration", () => {
  it("sweeps and compiles networks whose nodes fail", () => {
    const property = fc.property(withChances(routes()), ([route, chances]) => {
      const expected = enumerate(route, chances);
      expectSame(scan(route, chances, 100), expected);
      expectSame(
        evaluate(
          compile(route, () => true),
          chances,
        ),
        expected,
      );
    });
    fc.assert(property, { numRuns: 400 });
  });

  it("sweeps and compiles denser networks with perfect nodes", () => {
    const property = fc.property(withChances(routes({ nodes: 8, edges: 14 })), ([route, given]) => {
      const chances = perfectNodes(route, given);
      const expected = enumerate(route, chances);
      expectSame(scan(route, chances, 100), expected);
      expectSame(evaluate(compile(route), chances), expected);
    });
    fc.assert(property, { numRuns: 300 });
  });

  it("compiles block diagrams with repeated parts", () => {
    const property = fc.property(withChances(blockDiagrams()), ([system, chances]) => {
      expectSame(evaluate(compile(system), chances), enumerate(system, chances));
    });
    fc.assert(property, { numRuns: 300 });
  });

  it("gives every Birnbaum importance to full relative precision", () => {
    const systems = fc.oneof(routes({ nodes: 4, edges: 6 }), blockDiagrams());
    const property = fc.property(withChances(systems), ([system, chances]) => {
      const works = structureFunction(system);
      const critical = chances.map(() => 0);
      for (let mask = 0; mask < 2 ** chances.length; mask++) {
        const state = chances.map((_, at) => (mask >> at) & 1);
        if (!works(state)) continue;
        state.forEach((up, part) => {
          if (!up || works(state.with(part, 0))) return;
          const weights = chances.map((chance, at) =>
            at === part ? 1 : state[at] ? chance.works : chance.fails,
          );
          critical[part] += weights.reduce((product, weight) => product * weight);
        });
      }
      const result = birnbaum(
        compile(system, () => true),
        chances,
      ).birnbaum;
      critical.forEach((expected, part) => expectClose(result[part], expected, 1e-9));
    });
    fc.assert(property, { numRuns: 200 });
  });
});

describe("against counts known in closed form", () => {
  /** Working states with the fewest working edges: for all terminals, the spanning trees. */
  const smallestStates = (route) =>
    fold(
      compile(route),
      { fails: { edges: Infinity, count: 0 }, works: { edges: 0, count: 1 } },
      (_, low, high) => {
        const edges = Math.min(low.edges, high.edges + 1);
        return {
          edges,
          count:
            (low.edges === edges ? low.count : 0) + (high.edges + 1 === edges ? high.count : 0),
        };
      },
    );

  it("finds Cayley's n^(n−2) spanning trees on a frontier of ten slots", () => {
    expect(smallestStates(complete(11).network.allTerminal())).toEqual({
      edges: 10,
      count: 11 ** 9,
    });
  });

  it("finds the binomial number of shortest paths across a grid", () => {
    expect(smallestStates(grid(9, 9))).toEqual({ edges: 16, count: 12870 });
  });
});
