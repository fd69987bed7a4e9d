import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { blockDiagram } from "../../src/network/boolean-diagram.js";
import { structureFunction } from "../../src/network/shape.js";
import { reliability } from "../../src/models/reliability/reliability.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams } from "../support/systems.js";

test.each([
  ["a or b and c", ([a, b, c]) => a || (b && c)],
  ["(a | b) & c", ([a, b, c]) => (a || b) && c],
  ["a && b || a AND c", ([a, b, c]) => a && (b || c)],
  ["atLeast(2, a, b, c or a)", ([a, b, c]) => a + b + (c || a) >= 2],
  ["a", ([a]) => a],
])("%s has its truth table", (text, expected) => {
  const works = structureFunction(blockDiagram(text));
  for (let bits = 0; bits < 8; bits++) {
    const state = [bits & 1, (bits >> 1) & 1, bits >> 2];
    expect(works(state)).toBe(Boolean(expected(state)));
  }
});

test("any block diagram can be written", () => {
  const write = (block) =>
    typeof block === "string" ? block : `atLeast(${block.needed}, ${block.inputs.map(write)})`;
  fc.assert(
    fc.property(blockDiagrams(), (made) => void expect(blockDiagram(write(made))).toEqual(made)),
  );
});

test("quotes admit any name, and analyses accept the result", () => {
  const system = blockDiagram(`"Den Haag" and (Zürich or 'not')`);
  expect(system.parts.map(({ name }) => name)).toEqual(["Den Haag", "Zürich", "not"]);
  expectClose(reliability(system, { edge: 0.9 }).reliability, 0.9 * 0.99);
});

test.each([
  ["a and not b", /character 7: "not" would let a part's failure make the system work/],
  ["!a", /failure never helps/],
  ["a xor b", /failure never helps/],
  ["Den Haag or b", /"Haag".*quotes/],
  ["a and", /at its end: expected a part's name/],
  ["a and true", /found "true"/],
  ["(a or b", /expected "and", "or" or "\)"/],
  ["atLeast(3, a, b)", /from 1 to the 2 given, but got 3/],
  ["atLeast(a, b)", /number of parts needed/],
  ["(".repeat(5000), /nested past the limit/],
  [7, /must be text/],
])("refuses case %#", (text, message) => {
  expect(() => blockDiagram(text)).toThrow(InputError);
  expect(() => blockDiagram(text)).toThrow(message);
});
