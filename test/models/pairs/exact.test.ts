import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pairs } from "../../../src/models/pairs/pairs.js";
import { reliability } from "../../../src/models/reliability/reliability.js";
import { partChances } from "../../../src/network/attributes/chances.js";
import { chain, complete, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { expectClose } from "../../support/close.js";
import { enumerate } from "../../support/systems.js";
import { idPairs, questions, questionsWithRisks } from "./support.js";

function byEnumeration(route, options) {
  return enumerate(route, partChances(route, options).chances);
}

function byEngine(route, options) {
  const result = reliability(route, options);
  return { works: result.reliability, fails: result.unreliability };
}

/** Holds all pairs, and the row of every site, to another way of answering one pair. */
function expectAgreement({ network, options }, solve) {
  const all = pairs(network, options);
  const rows = new Map(
    network.nodes.map(({ id }) => [id, pairs(network, { ...options, from: id })]),
  );
  for (const [a, b] of idPairs(network)) {
    const { works, fails } = solve(network.between(a, b), options);
    for (const result of [all, rows.get(a), rows.get(b)]) {
      expectClose(result.between(a, b).reliability, works, 1e-11);
      expectClose(result.between(b, a).unreliability, fails, 1e-11);
    }
  }
}

/** Puts `count(edge)` nodes into each edge, which makes strands. */
function subdivided({ nodes, edges }, count) {
  const paths = edges.map(({ source, target }, edge) => [
    source,
    ...Array.from({ length: count(edge) }, (_, at) => `e${edge}.${at}`),
    target,
  ]);
  return new Network({
    nodes: [...nodes.map(({ id }) => id), ...paths.flatMap((path) => path.slice(1, -1))],
    edges: paths.flatMap((path) => path.slice(1).map((next, at) => [path[at], next])),
  });
}

describe("every entry", () => {
  it("equals the sum over all combinations of parts", () => {
    const property = (question) => expectAgreement(question, byEnumeration);
    fc.assert(fc.property(questions({ nodes: 5, edges: 6 }), property), { numRuns: 40 });
    const risky = questionsWithRisks({ nodes: 4, edges: 5, risks: 2 });
    fc.assert(fc.property(risky, property), { numRuns: 40 });
  });

  it("equals the reliability of its pair on larger networks", () => {
    const property = (question) => expectAgreement(question, byEngine);
    fc.assert(fc.property(questions({ nodes: 9, edges: 14 }), property), { numRuns: 15 });
    const risky = questionsWithRisks({ nodes: 9, edges: 12, risks: 4 });
    fc.assert(fc.property(risky, property), { numRuns: 15 });
  });

  it.each([
    ["edges that rarely fail", { edge: { fails: 1e-30 }, node: { fails: 1e-40 } }],
    ["edges that rarely work", { edge: 1e-9, node: 0.5 }],
    ["relays that never work", { edge: 0.7, node: 0, parts: { "e2.0": 0.9 } }],
    ["multiplicities", { edge: 0.6, node: 0.9, multiplicity: ({ name }) => 1 + (name.length % 3) }],
  ])("keeps its digits inside strands, with %s", (_, options) => {
    const network = subdivided(complete(4).network, (edge) => [0, 1, 2, 4, 0, 1][edge]);
    expectAgreement({ network, options }, byEngine);
  });

  it("has the closed form on a ring", () => {
    const size = 40;
    const edges = Array.from({ length: size }, (_, at) => [`${at}`, `${(at + 1) % size}`]);
    const result = pairs(new Network({ edges }), { edge: { fails: 1e-12 } });
    const broken = (length) => -Math.expm1(length * Math.log1p(-1e-12));
    for (const [a, b] of idPairs(result.network)) {
      expectClose(result.between(a, b).unreliability, broken(b - a) * broken(size - (b - a)));
    }
  });

  it("honours a risk that spans meshes, and one that spans components", () => {
    const names = ["AB", "BC", "CA", "CD", "DE", "EF", "FD", "FG", "XY", "YZ", "ZX"];
    const edges = names.map((name) => ({ name, source: name[0], target: name[1] }));
    const network = new Network({ edges }).withRisks({
      far: ["AB", "FG"],
      wide: ["EF", "XY", "B"],
    });
    expectAgreement({ network, options: { edge: 0.9, risk: 0.7 } }, byEnumeration);
  });
});

it("answers a row of a long chain", () => {
  const { network } = chain(2000);
  const row = pairs(network, { edge: 0.999, from: network.nodes[0].id });
  expectClose(row.worstServed(1).rows[0].reliability, 0.999 ** 2000, 1e-10);
});

it("says when a chance is too small to hold, and only then", () => {
  const { network } = grid(2, 2);
  expect(pairs(network, { edge: { fails: 1e-200 } }).warnings).toEqual([
    "The unreliability of 6 pairs is not 0, but below 1e-300, and is given as 0.",
  ]);
  expect(pairs(network, { edge: 1e-200 }).warnings).toEqual([
    "The reliability of 2 pairs is not 0, but below 1e-300, and is given as 0.",
  ]);
  for (const edge of [0, 1]) expect(pairs(network, { edge }).warnings).toEqual([]);
});
