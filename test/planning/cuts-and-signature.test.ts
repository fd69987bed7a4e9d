import fc from "fast-check";
import { expect, it } from "vitest";
import { outcomeOf } from "../../src/base/errors.js";
import {
  aging,
  bridge,
  chain,
  chartOf,
  complete,
  exponential,
  grid,
  kOutOfN,
  minimalCuts,
  Network,
  reliability,
  survivalSignature,
} from "../../src/index.js";
import { structureFunction } from "../../src/network/shape.js";
import { shownCell } from "../../src/numeric/shown-cell.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, routes, routesWithRisks, withChances } from "../support/systems.js";
import { byName, combinations } from "./support.js";

const systems = fc.oneof(
  routes({ nodes: 4, edges: 6 }),
  routesWithRisks({ nodes: 4, edges: 4 }),
  blockDiagrams(),
);

function enumerateCuts(system, chances) {
  const works = structureFunction(system);
  return combinations(chances.map(({ fails }) => (fails > 0 ? [true, false] : [true])))
    .filter((state) => !works(state) && state.every((up, at) => up || works(state.with(at, true))))
    .map((state) => ({
      parts: system.parts.filter((_, at) => !state[at]).map(({ name }) => name),
      probability: state.reduce((all, up, at) => (up ? all : all * chances[at].fails), 1),
    }))
    .sort((a, b) => b.probability - a.probability);
}

it("lists the most probable minimal cuts that enumeration finds", () => {
  const counts = fc.constantFrom(1, 2, 3, 5, 1000);
  fc.assert(
    fc.property(withChances(systems), counts, ([system, chances], count) => {
      const all = enumerateCuts(system, chances);
      const { cuts, total } = minimalCuts(system, { parts: byName(system, chances), count });
      expect(total).toBe(BigInt(all.length));
      expect(new Set(cuts.map(({ parts }) => String(parts))).size).toBe(
        Math.min(count, all.length),
      );
      cuts.forEach((cut, rank) => {
        expectClose(cut.probability, all[rank].probability);
        expect(all.map(({ parts }) => parts)).toContainEqual(cut.parts);
      });
    }),
    { numRuns: 200 },
  );
});

it("finds the same cuts in the graph itself", () => {
  const graphs = fc.oneof(
    routes({ nodes: 6, edges: 11 }),
    routesWithRisks({ nodes: 6, edges: 10 }),
  );
  const counts = fc.constantFrom(1, 3, 8, 10_000);
  fc.assert(
    fc.property(withChances(graphs), counts, ([system, chances], count) => {
      const parts = byName(system, chances);
      const all = minimalCuts(system, { parts, count: 10_000 }).cuts;
      const found = minimalCuts(system, { parts, count, method: "simulate", samples: 2 });
      const names = found.cuts.map((cut) => String(cut.parts));
      expect(new Set(names).size).toBe(Math.min(count, all.length));
      expect(all.map((cut) => String(cut.parts))).toEqual(expect.arrayContaining(names));
      found.cuts.forEach((cut, rank) => expectClose(cut.probability, all[rank].probability, 1e-9));
      expect(found.total).toBe(BigInt(found.counted ? all.length : count));
      if (count > all.length) expect(found.counted).toBe(true);
    }),
    { numRuns: 300 },
  );
});

it("lists the cuts without counting them where their family does not fit", () => {
  const options = { edge: 0.9, node: 0.99, count: 40 };
  const route = grid(5, 5);
  const [counted, searched] = [1024, 2].map((memory) => minimalCuts(route, { ...options, memory }));
  expect([counted.counted, searched.counted, searched.method]).toEqual([true, false, "exact"]);
  searched.cuts.forEach(({ share }, rank) => expectClose(share, counted.cuts[rank].share));
});

it("shows no probability or share near 1 as 1", () => {
  const parts = { e1: { fails: 1e-3 }, e2: { fails: 1e-40 } };
  const [first] = minimalCuts(chain(2), { parts }).table().rows;
  expect(shownCell(first, "share")).toBe("1 − 9.99e-38");
  const [hopeless] = minimalCuts(chain(2), { edge: 1e-20 }).table().rows;
  expect(shownCell(hopeless, "probability")).toBe("1 − 1e-20");
  expect(shownCell(hopeless, "share")).toBe("1 − 1e-20");
});

it("warns of a risk that has no type", () => {
  const route = bridge().withRisks({ duct: ["a", "b"] });
  expect(survivalSignature(route).warnings.join()).toMatch(/risk "duct" has no type/);
  const signature = survivalSignature(route, { risk: "duct" });
  expect(signature.warnings).toEqual([]);
  expectClose(signature.chance({ edge: 0.9, duct: 0.5 }).works, 0.5 * 0.97848);
});

it("names the limits with which a signature succeeds", () => {
  const route = grid(4, 4);
  const ask = (limits) => survivalSignature(route, { node: "node", ...limits });
  const { entries } = ask({});
  const { message } = outcomeOf(() => ask({ memory: 0.01, effort: 1e-6 })) as Error;
  const [effort, memory] = [...message.matchAll(/\) to (\d+)/g)].map((match) => Number(match[1]));
  expect(ask({ effort, memory }).entries).toEqual(entries);
});

it("counts the cuts of a complete network, one for each split of its relays", () => {
  const { total, cuts } = minimalCuts(complete(8), { edge: 0.9, count: 3 });
  expect(total).toBe(2n ** 6n);
  expect(cuts.map(({ parts }) => parts.length)).toEqual([7, 7, 12]);
});

it("follows long strands without recursion", () => {
  const edges = Array.from({ length: 20_000 }, (_, at) => [`${at}`, `${(at + 1) % 20_000}`]);
  const ring = new Network({ edges }).between("0", "10000");
  expect(minimalCuts(ring, { edge: 0.9, count: 2 }).total).toBe(10n ** 8n);
});

it("gives the cuts of an aging model their share of its failures", () => {
  const [cut] = minimalCuts(aging(chain(2), { edge: exponential(1) }), { age: 1 }).cuts;
  expectClose(cut.share, Math.expm1(-1) / Math.expm1(-2));
});

it("counts the working states that enumeration counts, by any types", () => {
  const type = fc.constantFrom("x", "y", "z", undefined);
  const typed = systems.chain((system) =>
    fc.tuple(fc.constant(system), fc.tuple(...system.parts.map(() => type))),
  );
  fc.assert(
    fc.property(typed, ([system, given]) => {
      const signature = survivalSignature(system, { parts: byName(system, given) });
      const types = system.parts.map(({ kind }, at) => given[at] ?? (kind === "edge" && "edge"));
      const works = structureFunction(system);
      const counts = new Map();
      for (const state of combinations(types.map((name) => (name ? [true, false] : [true])))) {
        const key = String(
          signature.types.map(
            ({ name }) => types.filter((t, at) => t === name && state[at]).length,
          ),
        );
        const [all, working] = counts.get(key) ?? [0n, 0n];
        counts.set(key, [all + 1n, working + BigInt(works(state))]);
      }
      const found = signature.entries.map((e) => [String(e.working), [e.states, e.workingStates]]);
      expect(new Map(found)).toEqual(counts);
    }),
  );
});

it("knows the bridge's signature and that of k out of n", () => {
  const signature = survivalSignature(bridge());
  expect(signature.table().column("survival")).toEqual([0, 0, 0.2, 0.8, 1, 1]);
  expect(chartOf(signature).description).toMatch(/Survival signature/);
  const voting = survivalSignature(kOutOfN(2, "a", "b", "c"));
  expect(voting.table().column("survival")).toEqual([0, 0, 1, 1]);
});

it("returns from the signature to a tiny unreliability", () => {
  const [route, chances] = [grid(5, 5), { edge: { fails: 1e-20 }, node: { fails: 3e-21 } }];
  const signature = survivalSignature(route, { node: "node" });
  expectClose(signature.chance(chances).fails, reliability(route, chances).unreliability);
  expect(signature.at({ edge: 38, node: 23 })).toMatchObject({ states: 780n, workingStates: 778n });
});

it("refuses what it cannot count", () => {
  expect(() => survivalSignature(grid(5, 5), { edge: ({ name }) => name })).toThrow(/fewer types/);
  expect(() => survivalSignature(bridge()).at({ edge: 6 })).toThrow(/at most the 5/);
  expect(() => survivalSignature(bridge()).chance({})).toThrow(/type "edge" is missing/);
  expect(() => minimalCuts(bridge(), { edge: 0.9, count: 0 })).toThrow(/number of cuts is 0/);
});
