import fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { views } from "../../src/display/views/symbolic.js";
import { bridgeOf, series } from "../../src/network/block-diagram.js";
import { bridge, chain, delftGroningen, grid } from "../../src/network/built-ins.js";
import { Network } from "../../src/network/network.js";
import { structureFunction } from "../../src/network/shape.js";
import { Formula } from "../../src/symbolic/formula.js";
import {
  expandWithNerdamer,
  patternExpectation,
} from "../../src/symbolic/systems/indicator-algebra.js";
import { indicator } from "../../src/symbolic/systems/indicator.js";
import { minimalPaths } from "../../src/symbolic/systems/paths.js";
import { polynomial } from "../../src/symbolic/systems/polynomial.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, routes } from "../support/systems.js";

const systems = fc.oneof(routes({ nodes: 4, edges: 5 }), blockDiagrams(2));
const B8 =
  "a*R*(d + c*S*e - d*e*c*S) + b*S*(e + c*R*d - e*c*d*R) - a*b*R*S*(d*e + c*d + c*e - 2*c*e*d)";

/** Every combination of working (1) and failed (0) parts. */
const states = (count: number) =>
  Array.from({ length: 2 ** count }, (_, bits) =>
    Array.from({ length: count }, (_, at) => (bits >> at) & 1),
  );

describe("indicator", () => {
  test("derives Eqs. B7 to B10 with nerdamer", () => {
    const square = indicator(bridge());
    expect(square.derivedBy).toBe("nerdamer");
    expect(square.paths.map((path) => path.join(""))).toEqual(["aRd", "bSe", "aRcSe", "bScRd"]);
    const B7 = "1 - (1 - a*R*d)*(1 - a*R*c*S*e)*(1 - b*S*e)*(1 - b*S*c*R*d)";
    expect(square.product.equals(B7)).toBe(true);
    expect(square.expectation.equals(B8)).toBe(true);
    expect(square.steps.at(-1).text).toBe("E[1[X]] = 2*e^2*n + 2*e^3*n^2 - 5*e^4*n^2 + 2*e^5*n^2");
    expect(indicator(delftGroningen()).expectation.equals(`(${B8})*T*f`)).toBe(true);
  });

  test("treats block diagrams and the choice of nodes", () => {
    const edgesOnly = indicator(bridge(), { nodes: "none" }).expectation;
    expect(indicator(bridgeOf("a", "b", "c", "d", "e")).expectation.equals(edgesOnly)).toBe(true);
    expect(indicator(chain(2), { nodes: "all" }).paths).toEqual([["0", "e1", "1", "e2", "2"]]);
    expect(() => indicator(bridge(), { nodes: true })).toThrow(/"relays"/);
  });

  test("finds the minimal paths that enumeration finds", () => {
    fc.assert(
      fc.property(systems, (system) => {
        const works = structureFunction(system);
        const expected = states(system.parts.length)
          .filter((up) => works(up) && up.every((on, at) => !on || !works(up.with(at, 0))))
          .map((up) => up.flatMap((on, at) => (on ? [at] : [])).join());
        const found = minimalPaths(system, () => true).map((path) =>
          path.toSorted((a, b) => a - b).join(),
        );
        expect(found.sort()).toEqual(expected.sort());
      }),
    );
  });

  test("nerdamer's expansion is the engine's", () => {
    fc.assert(
      fc.property(systems, (system) => {
        const paths = minimalPaths(system, (at) => !system.parts[at].terminal);
        fc.pre(paths.length <= 6);
        const products = paths.map(
          (path) => Formula.product(path.map((at) => Formula.symbol(system.parts[at].name))).tree,
        );
        const derived = new Formula(expandWithNerdamer(products));
        expect(String(derived.minus(polynomial(system, { perComponent: true })))).toBe("0");
      }),
      { numRuns: 40 },
    );
  });

  test("goes on with the engine past nerdamer's reach, and refuses past its own", () => {
    const found = indicator(grid(3, 3));
    expect([found.derivedBy, found.paths.length]).toEqual(["engine", 12]);
    expect(() => indicator(grid(6, 6))).toThrow(/200 minimal paths.*polynomial\(system/);
  });

  test("typesets every step, whatever the names", () => {
    const apart = new Network({ nodes: ["A", "B", "C"], edges: [["A", "B"]] }).between("A", "C");
    for (const system of [grid(2, 3), series("Den Haag", "$x_1^{", "λ"), apart]) {
      for (const { latex } of indicator(system).steps)
        katex.renderToString(latex, { strict: "ignore" });
    }
    expect(indicator(apart).warnings).toEqual(["No path connects the terminals."]);
  });

  test("displays its steps, and cuts a long formula short", () => {
    const blocks = (value) => views.map((view) => view(value)).find(Boolean);
    const found = indicator(bridge());
    expect(blocks(found)).toHaveLength(10);
    expect(blocks(found.steps)).toEqual(blocks(found));
    expect(blocks(polynomial(grid(3, 4), { perComponent: true, node: 1 }))[0]).toMatch(
      /first 24 of/,
    );
  });
});

describe("indicators in time", () => {
  // Each edge of the bridge has one of these histories, all equally likely.
  const histories = ["111", "110", "011", "101", "001"];
  const moment = (_: number, steps: readonly number[]) =>
    histories.filter((history) => steps.every((step) => history[step] === "1")).length / 5;

  test.each(["+*-", "-+-", "+++", "***"])(
    "give the chance of %s, as enumeration does",
    (pattern) => {
      const wanted = [...pattern].map((sign) => (sign === "*" ? undefined : sign === "+"));
      const works = structureFunction(bridge());
      let count = 0;
      for (let code = 0; code < 5 ** 5; code++) {
        const drawn = [...code.toString(5).padStart(5, "0")].map((digit) => histories[digit]);
        const at = (step) => works([...drawn.map((history) => history[step] === "1"), 1, 1, 1, 1]);
        if (wanted.every((state, step) => state === undefined || state === at(step))) count++;
      }
      expectClose(patternExpectation(bridge(), wanted, moment).evaluate(), count / 5 ** 5);
    },
  );
});
