import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../src/exact/compile.js";
import { birnbaum } from "../../src/exact/walk/birnbaum.js";
import {
  aging,
  block,
  blockDiagram,
  bridge,
  chain,
  chartOf,
  exponential,
  grid,
  importance,
  importanceMap,
  lifetimeLaw,
  Network,
  parallel,
  series,
} from "../../src/index.js";
import { shownCell } from "../../src/numeric/shown-cell.js";
import { expectClose } from "../support/close.js";
import {
  blockDiagrams,
  enumerate,
  routes,
  routesWithRisks,
  withChances,
} from "../support/systems.js";
import { byName } from "./support.js";

const systems = fc.oneof(
  routes({ nodes: 4, edges: 6 }),
  routesWithRisks({ nodes: 4, edges: 4 }),
  blockDiagrams(),
);

it("agrees with enumeration for every edge, node, terminal and risk", () => {
  fc.assert(
    fc.property(withChances(systems), ([system, chances]) => {
      const result = importance(system, { parts: byName(system, chances) });
      const whole = enumerate(system, chances).fails;
      [...result.edges, ...result.nodes, ...result.risks].forEach((part, at) => {
        const [failed, working] = [0, 1].map(
          (works) => enumerate(system, chances.with(at, { works, fails: 1 - works })).fails,
        );
        expectClose(part.unreliabilityIfFailed, failed, 1e-9);
        expectClose(part.unreliabilityIfWorking, working, 1e-9);
        expect(Math.abs(part.birnbaum - (failed - working))).toBeLessThanOrEqual(1e-9 * failed);
        for (const [value, ratio] of [
          [part.riskAchievementWorth, failed / whole],
          [part.riskReductionWorth, whole / working],
          [part.criticality, (part.birnbaum * chances[at].fails) / whole],
        ]) {
          if (Number.isFinite(ratio)) expectClose(value, ratio, 1e-9);
          else expect(value).toBe(ratio === Infinity ? ratio : null);
        }
      });
    }),
    { numRuns: 200 },
  );
});

it("keeps the digits of a huge worth and of a tiny importance", () => {
  const parts = { a: { fails: 1e-3 }, b: { fails: 1e-40 }, c: { fails: 1e-30 } };
  const result = importance(series("a", parallel("b", "c")), { parts });
  expectClose(result.part("a").riskReductionWorth, 1e67);
  expectClose(result.part("b").birnbaum, 0.999e-30);
  expectClose(result.part("b").criticality, 0.999e-67);
});

it("tells infinity and 0/0 from underflow", () => {
  const pair = importance(parallel("a", "b"), { edge: 0.9 });
  expect(pair.part("a").riskReductionWorth).toBe(Infinity);

  const safe = importance(series("a", parallel("b", "c")), { edge: 1 });
  expect(safe.part("a")).toMatchObject({ riskAchievementWorth: Infinity, criticality: null });
  expect(safe.part("b").riskAchievementWorth).toBeNull();
  expect(safe.warnings.join()).toMatch(/never fails, so the ratio is 0\/0/);

  const lost = importance(series("a", parallel("b", "c")), { edge: { fails: 1e-200 } }).part("a");
  expect(lost.riskReductionWorth).toBeNull();
  expect(lost.undefinedReason).toMatch(/not 0, but below/);
});

it("gives a part that does not matter worths of exactly 1", () => {
  const edges = ["ab", "bc", "bd"].map((ends) => [...ends]);
  const spur = importance(new Network({ edges }).between("a", "c"), { edge: 0.7 }).part("b–d");
  expect(spur).toMatchObject({ birnbaum: 0, riskAchievementWorth: 1, riskReductionWorth: 1 });
});

it("adds up to the density of an aging model with a user's law", () => {
  const law = lifetimeLaw({ survival: "1/(1+t^2)" });
  const life = aging(bridge(), { edge: block(2, law), node: exponential(0.1) });
  const { edges, nodes } = importance(life, { age: 1 });
  // At age 1 a block fails at the rate 2 · ½ · ½.
  const density =
    edges.reduce((sum, edge) => sum + 0.5 * edge.birnbaum, 0) +
    nodes.reduce(
      (sum, node) => sum + (node.failureProbability && 0.1 * Math.exp(-0.1)) * node.birnbaum,
      0,
    );
  expectClose(density, life.density(1), 1e-9);
});

it("ranks and draws a Boolean structure", () => {
  const result = importance(blockDiagram("(a | b) & c"), { edge: 0.9 });
  expect(result.table().column("name")).toEqual(["c", "a", "b"]);
  expect(JSON.stringify(chartOf(result).spec)).toContain("Criticality");
  const worth = importanceMap(importance(chain(1), { edge: 0.9 }), {
    measure: "riskReductionWorth",
  });
  expect(JSON.stringify(worth.spec)).toContain("∞");
});

it("leaves out perfect nodes, with a warning, where they alone do not fit", () => {
  const result = importance(grid(7, 7), { edge: 0.9, memory: 3 });
  expect([result.edges.length, result.nodes.length]).toEqual([84, 0]);
  expect(result.warnings.join()).toMatch(/Nodes that never fail are left out/);
});

it("refuses options that do not fit its subject", () => {
  const life = aging(chain(2), { edge: block(3, exponential(1)) });
  expect(() => importance(life)).toThrow(/needs the option "age"/);
  expect(() => importance(life, { age: 1, edge: 0.9 })).toThrow(/already says/);
  expect(() => importance(chain(2), { age: 1, edge: 0.9 })).toThrow(/does not age/);
  const flux = aging(chain(2), { edge: block(3, exponential(1)), flux: 2 });
  expect(() => importance(flux, { age: 1 })).toThrow(/flux of 2/);
  expect(() => importance(chain(2), { edge: 0.9, samples: 0.5 })).toThrow(/number of samples/);
});

it("marks the values that lost digits, and bounds their error", () => {
  // Far from the weak edge, the values are differences of chances that agree in 20 digits.
  const chances = grid(4, 4).parts.map(({ kind }) => (kind === "edge" ? 1e-12 : 0));
  const own = chances.with(0, 0.1).map((fails) => ({ works: 1 - fails, fails }));
  const diagram = compile(grid(4, 4));
  const [rough, fine] = [false, true].map((refine) => birnbaum(diagram, own, refine));
  expect(fine.errors.every((error) => error === 0)).toBe(true);
  expect(rough.birnbaum).not.toEqual(fine.birnbaum);
  fine.birnbaum.forEach((value, part) => {
    if (rough.errors[part] === 0) expectClose(rough.birnbaum[part], value, 1e-9);
    else expect(Math.abs(rough.birnbaum[part] - value)).toBeLessThanOrEqual(rough.errors[part]);
  });
});

it("shows no chance near 1 as 1", () => {
  const parts = { a: { fails: 1e-3 }, b: { fails: 1e-40 }, c: { works: 1e-30, fails: 1 } };
  const table = importance(series("a", parallel("b", "c")), { parts }).table();
  const [a, , c] = table.rows;
  expect(shownCell(a, "birnbaum")).toBe("1 − 1e-40");
  expect(shownCell(a, "criticality")).toBe("1 − 1e-37");
  expect(shownCell(c, "failureProbability")).toBe("1 − 1e-30");
  expect(table.columns).toHaveLength(7);
});
