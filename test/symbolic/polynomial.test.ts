import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError } from "../../src/base/errors.js";
import { kOutOfN, series } from "../../src/network/block-diagram.js";
import { bridge, chain, complete, grid } from "../../src/network/built-ins.js";
import { Network } from "../../src/network/network.js";
import { reliability } from "../../src/models/reliability/reliability.js";
import { formula } from "../../src/symbolic/formula.js";
import { polynomial } from "../../src/symbolic/systems/polynomial.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, enumerate, routes } from "../support/systems.js";

const systems = fc.oneof(routes({ nodes: 5, edges: 7 }), blockDiagrams());
const pair = (works: number) => ({ works, fails: 1 - works });

describe("polynomial", () => {
  test("is Eq. B9 for the bridge", () => {
    const found = polynomial(bridge(), { edge: "e", node: "n" });
    expect(String(found)).toBe("2*e^2*n + 2*e^3*n^2 - 5*e^4*n^2 + 2*e^5*n^2");
    expect(found.equals("2*e^2*n + e^3*n^2*(2 - 5*e + 2*e^2)")).toBe(true);
  });

  test("per component, equals enumeration", () => {
    fc.assert(
      fc.property(systems, (system) => {
        const chances = system.parts.map((part, at) => (part.terminal ? 1 : (at + 1) / 16));
        const values = Object.fromEntries(system.parts.map(({ name }, at) => [name, chances[at]]));
        const found = polynomial(system, { perComponent: true }).evaluate(values);
        expectClose(found, enumerate(system, chances.map(pair)).works);
      }),
    );
  });

  test("with numbers, formulas and multiplicities mixed, equals enumeration", () => {
    const choices = [
      ["e", 0.3],
      ["1 - q/3", 0.8],
      ["exp(-q)", Math.exp(-0.6)],
      ["e/(1 + q)", 0.3 / 1.6],
      [0.25, 0.25],
      [{ fails: 0.1 }, 0.9],
      [0, 0],
      [1, 1],
    ] as const;
    const picks = fc.array(fc.constantFrom(...choices), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(
        systems,
        picks,
        fc.integer({ min: 1, max: 2 }),
        (system, chosen, multiplicity) => {
          const parts = Object.fromEntries(
            system.parts.map(({ name }, at) => [name, chosen[at][0]]),
          );
          const chances = system.parts.map(({ kind }, at) =>
            pair(1 - (1 - chosen[at][1]) ** (kind === "edge" ? multiplicity : 1)),
          );
          const found = polynomial(system, { parts, multiplicity }).evaluate({ e: 0.3, q: 0.6 });
          expectClose(found, enumerate(system, chances).works);
        },
      ),
      { numRuns: 60 },
    );
  });

  test("counts the spanning trees of a complete network, as Cayley did", () => {
    const coefficients = polynomial(complete(9).network.allTerminal()).coefficients("e");
    expect(coefficients[8].fraction.numerator).toBe(9n ** 7n);
  });

  test("of a 6 by 6 grid keeps full precision, also in its complement", () => {
    const system = grid(6, 6);
    const found = polynomial(system);
    expect(String(found.coefficients("e")[10])).toBe("252");
    for (const e of [1e-6, 0.5, 0.9, 0.999999999]) {
      const exact = reliability(system, { edge: e });
      expectClose(found.evaluate({ e }), exact.reliability);
      expectClose(formula(1).minus(found).evaluate({ e }), exact.unreliability);
    }
  });

  test("takes any part's name as its symbol", () => {
    const system = series("e", "Den Haag", "Zürich", "pump-1");
    const expected = '"Den Haag"*e*"pump-1"*Zürich';
    expect(String(polynomial(system, { perComponent: true }))).toBe(expected);
    expect(String(polynomial(system, { edge: (part) => part.name }))).toBe(expected);
  });

  test("keeps a part's own reliability, and says so", () => {
    const system = kOutOfN(1, { name: "a", reliability: 0.5 }, "b");
    expect(String(polynomial(system))).toBe("1/2 + e/2");
    expect(polynomial(system).warnings).toEqual([expect.stringContaining("ownReliabilities")]);
    expect(String(polynomial(system, { ownReliabilities: false }))).toBe("2*e - e^2");
    expect(polynomial(chain(1), { node: "n" }).warnings[0]).toMatch(/no effect/);
  });

  test("is 0 where the terminals are apart", () => {
    const apart = new Network({ nodes: ["A", "B", "C"], edges: [["A", "B"]] }).between("A", "C");
    expect(polynomial(apart).coefficients("e")).toEqual([]);
  });

  test("refuses bad values", () => {
    expect(() => polynomial(bridge(), { edge: 1.5 })).toThrow(/edge reliability is 1.5/);
    expect(() => polynomial(bridge(), { parts: { c: "3/2" } })).toThrow(/edge "c" is 1.5/);
    expect(() => polynomial(bridge(), { edges: "e" })).toThrow(/nearest is "edge"/);
    expect(() => polynomial(bridge(), { edge: () => undefined })).toThrow(/no reliability/);
    expect(() => polynomial(bridge().network)).toThrow(/without terminals/);
  });

  test("refuses what is too large, and names the alternative", () => {
    for (const side of [6, 12]) {
      expect(() => polynomial(grid(side, side), { perComponent: true })).toThrow(/edge: "e"/);
    }
    expect(() => polynomial(grid(10, 10))).toThrow(/takes too long/);
    expect(() => polynomial(grid(20, 20))).toThrow(/reliability\(system\)/);
    expect(() => polynomial(bridge(), { multiplicity: 1e6 })).toThrow(LimitError);
  });
});
