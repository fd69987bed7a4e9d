import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../src/exact/compile.js";
import { evaluate } from "../../src/exact/walk/upward.js";
import {
  aging,
  block,
  blockDiagram,
  bridge,
  chain,
  chartOf,
  complete,
  costCurve,
  exponential,
  grid,
  keyRate,
  lifetimeLaw,
  Network,
  planRedundancy,
  reliability,
  repair,
} from "../../src/index.js";
import { anyOf } from "../../src/numeric/chance.js";
import { branchAndBound } from "../../src/planning/design/branch-and-bound.js";
import { withRounding } from "../../src/planning/design/goal.js";
import { settle } from "../../src/planning/design/local-search.js";
import { orderedSearch } from "../../src/planning/design/ordered-search.js";
import { poseProblem } from "../../src/planning/design/problem.js";
import { expectClose } from "../support/close.js";
import { blockDiagrams, chance, routes, routesWithRisks } from "../support/systems.js";
import { byName, combinations } from "./support.js";

const usual = fc.integer({ min: 5, max: 99 }).map((n) => ({ works: n / 100, fails: 1 - n / 100 }));
const price = fc.constantFrom(0, 0.1, 0.2, 0.3, 1, 1, 2, 3, 7, Math.PI, Math.SQRT2);

/** A small problem, with all of its designs enumerated. */
const problems = fc
  .oneof(
    routes({ nodes: 5, edges: 6 }),
    routesWithRisks({ nodes: 4, edges: 5 }),
    blockDiagrams(2),
    fc.constant(bridge()),
  )
  .chain((system) =>
    fc.record({
      system: fc.constant(system),
      chances: fc.tuple(...system.parts.map(() => fc.oneof(usual, usual, usual, chance))),
      prices: fc.tuple(...system.parts.map(() => price)),
      most: fc.integer({ min: 2, max: 4 }),
      sureNodes: fc.boolean(),
    }),
  )
  .map(({ system, chances, prices, most, sureNodes }) => {
    const isNode = system.parts.map(({ kind }) => kind === "node");
    const own = chances.map((one, at) => (isNode[at] && sureNodes ? { works: 1, fails: 0 } : one));
    const priceOf = byName(system, prices);
    const options = {
      parts: byName(system, own),
      cost: ({ name }) => priceOf[name],
      maxMultiplicity: most,
    };
    return { system, options, designs: () => allDesigns(system, own, prices, most) };
  });

function allDesigns(system, chances, prices, most) {
  const diagram = compile(system, () => true);
  const range = Array.from({ length: most }, (_, at) => at + 1);
  const edges = system.parts.filter(({ kind }) => kind === "edge");
  return combinations(edges.map(() => range)).map((counts) => ({
    cost: counts.reduce((sum, count, at) => sum + count * prices[at], 0),
    ...evaluate(
      diagram,
      chances.map((one, at) => anyOf(one, counts[at] ?? 1)),
    ),
  }));
}

const odds = ({ works, fails }) => fails / works;
const least = (values) => values.reduce((a, b) => Math.min(a, b));
const expectSameOdds = (a, b) =>
  expect(a === b || Math.abs(a / b - 1) < 1e-9, `${a} against ${b}`).toBe(true);
const chanceOf = (plan) => ({ works: plan.reliability, fails: plan.unreliability });

it("finds the cheapest design for a target, as enumeration does", () => {
  fc.assert(
    fc.property(problems, fc.nat(), ({ system, options, designs }, pick) => {
      const all = designs();
      const { works, fails } = all[pick % all.length];
      const target = { works: works * (1 - 1e-6), fails: fails + works * 1e-6 };
      const tiny = { fails: fails * (1 + 1e-6) };
      const goal = fails < 0.5 ? { ...tiny, works: 1 - tiny.fails } : target;
      const cheapest = least(all.filter((one) => odds(one) <= odds(goal)).map(({ cost }) => cost));
      const plan = planRedundancy(system, { ...options, target: goal });
      expect(plan).toMatchObject({ optimal: true, feasible: true });
      expectClose(plan.cost, cheapest);
      const equals = all.filter(({ cost }) => cost <= cheapest * (1 + 1e-12));
      expectSameOdds(odds(chanceOf(plan)), least(equals.map(odds)));

      // The proof must also find it without the heuristic's help.
      const { space } = poseProblem(system, options, "test");
      const start = space.candidate(space.dearest);
      for (const prove of [branchAndBound, orderedSearch]) {
        const { best } = prove(space, withRounding({ target: goal }), start, () => true);
        expectClose(best.cost, cheapest);
      }
    }),
    { numRuns: 200 },
  );
});

it("finds the best design within a budget, as enumeration does", () => {
  fc.assert(
    fc.property(problems, fc.nat(), ({ system, options, designs }, pick) => {
      const all = designs();
      const budget = Number(all[pick % all.length].cost.toPrecision(14));
      const lowest = least(all.filter(({ cost }) => cost <= budget * (1 + 1e-12)).map(odds));
      const plan = planRedundancy(system, { ...options, budget });
      expect(plan.optimal).toBe(true);
      expect(plan.cost).toBeLessThanOrEqual(budget * (1 + 1e-12));
      expectSameOdds(odds(chanceOf(plan)), lowest);
      const again = reliability(plan.system, { parts: options.parts });
      expectSameOdds(odds(chanceOf(again)), lowest);

      const { space } = poseProblem(system, options, "test");
      const start = space.candidate(space.cheapest);
      for (const prove of [branchAndBound, orderedSearch]) {
        const { best } = prove(space, withRounding({ budget }), start, () => true);
        expectSameOdds(odds(best.chance), lowest);
      }
    }),
    { numRuns: 200 },
  );
});

it("calls a curve optimal or complete only where enumeration agrees", () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(
      problems,
      fc.integer({ min: 2, max: 40 }),
      ({ system, options, designs }, points) => {
        const all = designs();
        const curve = costCurve(system, { ...options, points });
        const bestWithin = (budget) =>
          least(all.filter(({ cost }) => cost <= budget * (1 + 1e-12)).map(odds));
        for (const plan of curve.plans.filter(({ optimal }) => optimal)) {
          expectSameOdds(odds(chanceOf(plan)), bestWithin(plan.cost));
          expectSameOdds(odds(chanceOf(plan)), bestWithin(plan.budget));
        }
        verdicts.add(curve.complete);
        if (!curve.complete) return;
        // No design may beat the dearest listed plan that its cost would pay for.
        for (const design of all) {
          const rival = curve.plans.findLast(({ cost }) => cost <= design.cost * (1 + 1e-12));
          expect(odds(chanceOf(rival))).toBeLessThanOrEqual(odds(design) * (1 + 1e-9));
        }
      },
    ),
    { numRuns: 300 },
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

it("does not call the bridge's curve complete until it holds all 46 designs", () => {
  const usual = costCurve(bridge(), { edge: 0.9 });
  expect([usual.plans.length, usual.optimal, usual.complete]).toEqual([25, true, false]);
  const fine = costCurve(bridge(), { edge: 0.9, points: 46 });
  expect([fine.plans.length, fine.complete]).toEqual([46, true]);
});

it("proves a ten-edge design, and traces its whole frontier", () => {
  const route = complete(5);
  const chances = route.parts.map((_, at) => (at < 10 ? 0.5 + 0.04 * at : 1));
  const prices = [7, 3, 4, 12, 1, 2, 5, 1, 6, 3];
  const priceOf = byName(route, prices);
  const pairs = chances.map((works) => ({ works, fails: 1 - works }));
  const frontier = [];
  for (const one of allDesigns(route, pairs, prices, 3).sort(
    (a, b) => a.cost - b.cost || a.fails - b.fails,
  )) {
    if (one.fails < (frontier.at(-1)?.fails ?? 1)) frontier.push(one);
  }
  const options = {
    parts: byName(route, pairs),
    cost: ({ name }) => priceOf[name],
    maxMultiplicity: 3,
  };
  const curve = costCurve(route, { ...options, points: 100 });
  expect(curve).toMatchObject({ optimal: true, complete: true });
  expect(curve.table().column("cost")).toEqual(frontier.map(({ cost }) => cost));
  curve.plans.forEach((plan, at) => expectClose(plan.unreliability, frontier[at].fails));

  const coarse = costCurve(route, { ...options, points: 4, budget: 100 });
  expect(coarse).toMatchObject({ optimal: true, complete: false });
  expect(coarse.table().column("cost").at(-1)).toBe(
    frontier.findLast(({ cost }) => cost <= 100).cost,
  );
  expect(JSON.stringify(chartOf(coarse).spec)).toContain("each proved optimal");
});

it("proves an even spread over a chain that seldom works", () => {
  const plan = planRedundancy(chain(10), { edge: 0.1, budget: 45 });
  expect(plan.optimal).toBe(true);
  expectClose(plan.reliability, ((1 - 0.9 ** 4) * (1 - 0.9 ** 5)) ** 5);
});

it("meets a target or a budget exactly in spite of rounding", () => {
  expect(planRedundancy(chain(1), { edge: 0.9, target: 0.999 }).multiplicities).toEqual([3]);
  expect(planRedundancy(chain(1), { edge: 0.9, cost: 0.1, budget: 0.3 }).cost).toBe(0.3);
  const tiny = planRedundancy(chain(2), { edge: { fails: 1e-9 }, target: { fails: 1e-30 } });
  expect(tiny.multiplicities).toEqual([4, 4]);
});

it("fills free edges, and buys nothing for edges that do not matter", () => {
  const edges = [
    { source: "a", target: "b", cost: 0 },
    { source: "b", target: "c" },
    { source: "b", target: "spur", cost: 0 },
    { source: "c", target: "other spur" },
  ];
  const plan = planRedundancy(new Network({ edges }).between("a", "c"), { edge: 0.5, budget: 99 });
  expect(plan).toMatchObject({ multiplicities: [10, 10, 1, 1], cost: 11 });
});

it("reports the best that can be reached", () => {
  const plan = planRedundancy(chain(2), {
    edge: 0.9,
    node: 0.99,
    target: 0.999,
    maxMultiplicity: 3,
  });
  expect(plan).toMatchObject({ feasible: false, optimal: false, multiplicities: [3, 3] });
  expect(plan.warnings.join()).toMatch(/0\.999 is out of reach.* 0\.988021/);
  const underflowing = { edge: { fails: 1e-200 }, target: 1 };
  expect(planRedundancy(chain(1), underflowing).feasible).toBe(false);
});

it("says when it has no proof, and repeats itself", () => {
  const options = { edge: 0.6, target: 0.999, effort: 0.01 };
  const plan = planRedundancy(grid(4, 5), options);
  expect(plan.optimal).toBe(false);
  expect(reliability(plan.system, { edge: 0.6 }).reliability).toBeGreaterThanOrEqual(0.999);
  expect(planRedundancy(grid(4, 5), options).multiplicities).toEqual(plan.multiplicities);
});

it("plans for an age, and hands the design to the other models", () => {
  const law = lifetimeLaw({ hazard: "t / 4" });
  const life = aging(bridge(), { edge: law, initial: 0.9, node: exponential(0.001) });
  const plan = planRedundancy(life, { age: 2, target: 0.99 });
  const fixed = { edge: 0.9 * Math.exp(-0.5), node: Math.exp(-0.002), target: 0.99 };
  expect(plan.cost).toBe(planRedundancy(bridge(), fixed).cost);
  expectClose(plan.aging.failureProbability(2), plan.unreliability, 1e-9);

  const { route } = planRedundancy(chain(2), { edge: 0.9, target: 0.99 });
  const hardware = { breakProbability: 0.1, repairTime: 3 };
  expect(repair(route, hardware).availability).toBe(
    repair(chain(2), { ...hardware, multiplicity: 3 }).availability,
  );
  const link = { generationProbability: 0.1, step: 0.001 };
  const aged = planRedundancy(aging(chain(2), { edge: law }), { age: 1, budget: 4 });
  expect(keyRate(aged.route, { ...link, aging: aged.aging, age: 0 }).best).toEqual(
    keyRate(chain(2), { ...link, multiplicity: 2 }).best,
  );
  expect(keyRate(route, link).best).toEqual(keyRate(chain(2), { ...link, multiplicity: 3 }).best);
});

it("plans a Boolean structure, and keeps connections that are in place", () => {
  const plan = planRedundancy(blockDiagram("(a | b) & c"), { edge: 0.9, budget: 4 });
  expect(plan.table().rows[2]).toEqual({ edge: "c", multiplicity: 2, price: 1, cost: 2 });
  expect(() => plan.route).toThrow(/block diagram/);
  const options = { edge: 0.9, target: 0.5 };
  expect(planRedundancy(plan.system, options).warnings.join()).toMatch(/replaces the multiplicity/);
  const minMultiplicity = (edge) => edge.multiplicity;
  expect(planRedundancy(plan.system, { ...options, minMultiplicity }).cost).toBe(4);
});

it("refuses goals that make no sense", () => {
  const plan = (options) => () => planRedundancy(bridge(), { edge: 0.9, ...options });
  expect(plan({})).toThrow(/either a "target" or a "budget"/);
  expect(plan({ budget: 4 })).toThrow(/already cost 5/);
  expect(plan({ target: 1.5 })).toThrow(/target is 1.5/);
  expect(plan({ budget: 9, cost: -1 })).toThrow(/cost is -1/);
  expect(plan({ budget: 9, minMultiplicity: 3, maxMultiplicity: 2 })).toThrow(/at least 3/);
  const listed = aging(chain(1), { edge: block(1, exponential(1), { initial: [0.5, 0.5] }) });
  expect(() => planRedundancy(listed, { age: 1, budget: 3 })).toThrow(/from a distribution/);
});

it("proves a dense mesh of ten edges that seldom works", () => {
  const mesh = complete(5).network.allTerminal();
  const plan = planRedundancy(mesh, { edge: 0.05, budget: 40, effort: 0.2 });
  expect(plan).toMatchObject({ optimal: true, multiplicities: Array(10).fill(4) });
});

it("names the risks that cap a target, and only if more connections would not do", () => {
  const route = bridge().withRisks({ duct: ["a", "b"], spur: ["c"], road: ["d"], rail: ["e"] });
  const options = { edge: 0.9, risk: 0.99, parts: { duct: 0.999 } };
  const capped = planRedundancy(route, { ...options, target: 0.9999 });
  expect(capped).toMatchObject({ feasible: false, cappedBy: ["duct", "road", "rail"] });
  expect(capped.warnings.join()).toMatch(
    /more than 0.9989, .* shared risks "duct", "road", "rail"/,
  );
  const short = planRedundancy(route, { ...options, target: 0.998, maxMultiplicity: 1 });
  expect(short).toMatchObject({ feasible: false, cappedBy: [] });
  expect(planRedundancy(route, { ...options, target: 0.998 }).feasible).toBe(true);
});

it("meets its goal in strides, and comes close to the single steps", () => {
  const route = grid(4, 4).network.allTerminal();
  for (const goal of [{ target: { works: 0.9999, fails: 1e-4 } }, { budget: 70 }]) {
    const [steps, strides] = [Infinity, 0].map((greedy) => {
      const { space } = poseProblem(route, { edge: 0.7 }, "test", greedy);
      return [space.cheapest, space.dearest].map((start) => settle(space, goal, start));
    });
    for (const { cost, chance } of strides) {
      expect(cost).toBeLessThanOrEqual(goal.budget ?? 1.03 * steps[0].cost);
      expect(chance.fails).toBeLessThanOrEqual(goal.target?.fails ?? 1.2 * steps[0].chance.fails);
    }
  }
});
