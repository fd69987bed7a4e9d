import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exponential } from "../../../src/models/aging/laws/exponential.js";
import { bestProtocol } from "../../../src/models/repeater/best-protocol.js";
import { meanProtocolRate } from "../../../src/models/repeater/life/mean-protocol-rate.js";
import { warnOfSearch } from "../../../src/models/repeater/life/means.js";
import { planMeanRate } from "../../../src/models/repeater/life/plan.js";
import { createSimulation, simulatedMeans } from "../../../src/models/repeater/life/simulate.js";
import { protocolRate } from "../../../src/models/repeater/protocol-rate.js";
import { distill, elementaryLink, swap } from "../../../src/models/repeater/protocol.js";
import { bridge, chain, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { expectClose, expectConfirms } from "../../support/close.js";
import { routesWithRisks } from "../../support/systems.js";
import {
  binomialStates,
  eachCase,
  NEVER_FAILS,
  REPAIRED,
  TWO_STEPS,
  usable,
} from "../hardware/oracle.js";
import { pathsOf } from "../keyrate/oracle.js";

const TIMING = { step: 0.5, coherenceTime: 50 };
const LINKS = { ...TIMING, linkVisibility: 0.99, swapSuccess: 0.9, maxRounds: 0 };

/** No two edges are alike, so that no two paths tie. */
const chanceOf = (edge) => 0.3 / (1 + 0.13 * edge);
const unequal = (route) => (part) => chanceOf(route.parts.indexOf(part));

const searched = new Map();
function bestOnChain(chances, options) {
  const key = JSON.stringify([chances, options]);
  const line = chain(chances.length);
  const generationProbability = (part) => chances[line.parts.indexOf(part)];
  if (!searched.has(key)) {
    searched.set(key, bestProtocol(line, { ...options, generationProbability }));
  }
  return searched.get(key);
}

/** The same tree and cut-offs, on links that come at other speeds. */
function onLinks(protocol, chances) {
  const { kind, name, visibility, cutoff, success, noise } = protocol;
  if (kind === "link") {
    return elementaryLink({ generationProbability: chances[name.slice(1) - 1], visibility });
  }
  const [left, right] = protocol.children.map((child) => onLinks(child, chances));
  return kind === "swap"
    ? swap(left, right, { cutoff, success, noise })
    : distill(left, right, { cutoff });
}

/** Both means from their definitions, over every state of every part. */
function enumerated(route, states, multiplicity, options = LINKS, counts = () => true) {
  const { leastFidelity } = options;
  const worth = ({ rate, fidelity, waitingTime }) => {
    if (leastFidelity === undefined) return rate;
    return fidelity >= leastFidelity - 1e-12 ? 1 / waitingTime : 0;
  };
  const chancesOn = (path, countOf) =>
    path.map((edge) => 1 - (1 - chanceOf(edge)) ** countOf(edge));
  const ranked = pathsOf(route)
    .map((path) => [path, chancesOn(path, () => multiplicity)])
    .map(([path, chances]) => ({ path, best: bestOnChain(chances, options) }))
    .filter(({ best }) => best.protocol)
    .sort((a, b) => worth(b.best) - worth(a.best));
  let [fixed, adapted, condition] = [0, 0, 0];
  eachCase(states, (chosen, chance) => {
    if (!counts(chosen)) return;
    condition += chance;
    const live = usable(
      route,
      chosen.map(([now]) => now),
    );
    const surviving = ranked.filter(({ path }) => path.every((edge) => live[edge] > 0));
    if (surviving.length === 0) return;
    const now = surviving.map(({ path }) => chancesOn(path, (edge) => live[edge]));
    fixed += chance * worth(protocolRate(onLinks(surviving[0].best.protocol, now[0]), TIMING));
    adapted += chance * Math.max(...now.map((chances) => worth(bestOnChain(chances, options))));
  });
  return { fixed: fixed / condition, adapted: adapted / condition };
}

function expectMeans(result, { fixed, adapted }) {
  expect(result.method).toBe("exact");
  expectClose(result.fixedRate, fixed, 1e-7);
  expectClose(result.adaptedRate, adapted, 1e-7);
}

const edgeStates = (route, states) =>
  route.parts.map(({ kind }) => (kind === "edge" ? states : NEVER_FAILS));

const triangle = new Network({
  edges: [
    { source: "A", target: "B" },
    { source: "B", target: "C" },
    { source: "A", target: "C" },
  ],
}).between("A", "C");
const ON_TRIANGLE = { ...LINKS, generationProbability: unequal(triangle) };

describe("an exact mean is the sum over all states", () => {
  test("with multiplexed edges, failing nodes and shared risks", () => {
    const values = { edge: 0.6, node: 0.9, risk: 0.7 };
    fc.assert(
      fc.property(routesWithRisks({ nodes: 3, edges: 4, terminals: 2 }), (route) => {
        const states = route.parts.map(({ kind, terminal }) => {
          const chance = { works: values[kind], fails: 1 - values[kind] };
          return terminal ? NEVER_FAILS : binomialStates(chance, kind === "edge" ? 2 : 1);
        });
        const generationProbability = unequal(route);
        const options = { ...LINKS, ...values, generationProbability, multiplicity: 2 };
        expectMeans(meanProtocolRate(route, options), enumerated(route, states, 2));
      }),
      { seed: 17, numRuns: 10 },
    );
  });

  test.each([
    ["aging", { aging: { edge: exponential(0.1) }, age: 5 }, Math.exp(-0.5)],
    ["repair", { repair: REPAIRED }, 4 / 7],
    ["availability", { availability: { mtbf: 30, mttr: 10 } }, 0.75],
  ])("under %s", (_, model, works) => {
    const states = edgeStates(triangle, binomialStates({ works, fails: 1 - works }, 3));
    const result = meanProtocolRate(triangle, { ...ON_TRIANGLE, ...model, multiplicity: 3 });
    expectMeans(result, enumerated(triangle, states, 3));
    expect(result.adaptedRate).toBeGreaterThan(result.fixedRate);
    expect(result).toMatchObject({ optimal: true, search: "thorough", warnings: [] });
  });

  test.each(["up", "down"])("after a step in which the network was %s", (previous) => {
    const fits = ([a, b, c]) => Boolean((a[2] && b[2]) || c[2]) === (previous === "up");
    expectMeans(
      meanProtocolRate(triangle, { ...ON_TRIANGLE, repair: REPAIRED, previous }),
      enumerated(triangle, edgeStates(triangle, TWO_STEPS), 1, LINKS, fits),
    );
  });

  test.each([
    ["with distillation", { linkVisibility: 0.87, maxRounds: 1 }, "bit/s"],
    ["of pairs with a least fidelity", { leastFidelity: 0.975 }, "pairs/s"],
  ])("%s", (_, more, unit) => {
    const line = chain(2);
    const options = { ...LINKS, ...more };
    const hardware = { generationProbability: unequal(line), edge: 0.7, multiplicity: 2 };
    const result = meanProtocolRate(line, { ...options, ...hardware });
    const states = edgeStates(line, binomialStates({ works: 0.7, fails: 0.3 }, 2));
    expectMeans(result, enumerated(line, states, 2, options));
    expect(result.unit).toBe(unit);
    expect(result.fixedRate).toBeGreaterThan(0);
  });
});

test("the fixed protocol stays on its path to the last connection, and the adapted one leaves", () => {
  const generationProbability = ({ name }) => (name === "A–C" ? 0.06 : 0.1);
  const options = { ...LINKS, generationProbability, edge: 0.5, multiplicity: 3 };
  const { configurations, best } = meanProtocolRate(triangle, options);
  expect(best.path).toEqual(["A", "C"]);
  const { fixed, adapted } = configurations.find(
    ({ connections }) => Object.values(connections).join() === "3,3,1",
  );
  expect([fixed.path.join(""), adapted.path.join("")]).toEqual(["AC", "ABC"]);
  expectClose(protocolRate(adapted.protocol, TIMING).rate, adapted.rate, 1e-9);
  const detours = configurations.filter((one) => one.fixed.path.length === 3);
  expect(new Set(detours.map((one) => String(one.fixed.protocol))).size).toBe(1);
});

test("a given path is the only one, and a tiny chance keeps its digits", () => {
  const options = { ...ON_TRIANGLE, path: ["A", "B", "C"] };
  const result = meanProtocolRate(triangle, { ...options, edge: 1e-40 });
  expectClose(result.adaptedRate, 1e-80 * bestProtocol(triangle, options).rate, 1e-9);
});

test("without failures both means are the best rate, and without key both are 0", () => {
  const { rate } = bestProtocol(triangle, ON_TRIANGLE);
  expect(meanProtocolRate(triangle, { ...ON_TRIANGLE, seed: 2 })).toMatchObject({
    ...{ fullRate: rate, fixedRate: rate, adaptedRate: rate, method: "exact" },
    warnings: ['The option "seed" has no effect: no part can fail.'],
  });
  const noisy = meanProtocolRate(triangle, { ...ON_TRIANGLE, linkVisibility: 0.5, edge: 0.9 });
  expect(noisy).toMatchObject({ fixedRate: 0, adaptedRate: 0, optimal: true });
  expect(noisy.best.undefinedReason).toMatch(/No protocol/);
  const broken = meanProtocolRate(triangle, { ...ON_TRIANGLE, edge: 0 });
  expect(broken).toMatchObject({ fullRate: rate, fixedRate: 0, adaptedRate: 0 });
});

test("the quick search comes close to the thorough one, and claims no proof", () => {
  const line = chain(3);
  const hardware = { generationProbability: unequal(line), linkVisibility: 0.95, maxRounds: 1 };
  const options = { ...LINKS, ...hardware, edge: 0.5, multiplicity: 2 };
  const [thorough, quick] = ["thorough", "quick"].map((search) =>
    meanProtocolRate(line, { ...options, search }),
  );
  expectClose(quick.adaptedRate, thorough.adaptedRate, 0.02);
  expectClose(quick.fixedRate, thorough.fixedRate);
  expect(quick).toMatchObject({ search: "quick", optimal: false });
});

describe("a simulated mean", () => {
  const aged = { ...ON_TRIANGLE, edge: 0.4, node: 0.8, multiplicity: 3 };

  test.each([
    ["fixed chances", aged],
    ["a given path after an outage", { ...ON_TRIANGLE, repair: REPAIRED, previous: "down" }],
  ])("confirms the exact one under %s", (_, model) => {
    const options = model.previous ? { ...model, path: ["C", "B", "A"] } : model;
    const exact = meanProtocolRate(triangle, options);
    const drawn = meanProtocolRate(triangle, { ...options, method: "simulate", samples: 4000 });
    expect(drawn).toMatchObject({ method: "simulate", samples: 4000, seed: 1 });
    for (const name of ["fixedRate", "adaptedRate"]) {
      expectConfirms({ value: drawn[name], standardError: drawn[`${name}Error`] }, exact[name]);
    }
  });

  test("allows for the failures that no draw has met", () => {
    const options = { ...ON_TRIANGLE, edge: 0.9999 };
    const exact = meanProtocolRate(triangle, options).fixedRate;
    const drawn = meanProtocolRate(triangle, { ...options, method: "simulate", samples: 50 });
    expect(drawn.fixedRate).toBeGreaterThan(exact);
    expect(drawn.fixedRateInterval[0]).toBeLessThan(exact);
  });

  test("has tallies that do not depend on the lanes that ran before", () => {
    const options = { ...LINKS, generationProbability: 0.2, edge: 0.6, multiplicity: 4 };
    const { answer, warnings } = planMeanRate(bridge(), { ...options, samples: 12 });
    expect(warnings).toEqual([expect.stringMatching(/simulated: .* too many configurations/)]);
    const lanes = [...answer.simulation.lanes.keys()];
    const run = (simulation, order) => order.map((lane) => simulation.runLane(lane, () => {}));
    const elsewhere = createSimulation(JSON.parse(JSON.stringify(answer.inputs)));
    expect(run(elsewhere, lanes.toReversed()).reverse()).toEqual(run(answer.simulation, lanes));
  });
});

test("warns if the only surviving path is too long for a search", () => {
  const edges = Array.from({ length: 70 }, (_, at) => ({
    source: `${at}`,
    target: `${(at + 1) % 70}`,
  }));
  const ring = new Network({ edges }).between("0", "1");
  const edge = (part) => (part === ring.parts[0] ? 0.5 : 1);
  const result = meanProtocolRate(ring, { ...LINKS, generationProbability: 0.1, edge });
  expectClose(result.adaptedRate, result.fullRate / 2);
  expect(result.warnings).toEqual([expect.stringMatching(/means are too low.*64 links/)]);
});

test("warns if a configuration beats the full rate", () => {
  const options = { ...ON_TRIANGLE, edge: 0.9, method: "simulate", samples: 2 };
  const { inputs, settings } = planMeanRate(triangle, options).answer;
  const problem = { ...inputs.problem, fullScore: inputs.problem.fullScore / 10 };
  const tally = createSimulation({ ...inputs, problem }).runLane(0, () => {});
  expect(warnOfSearch(simulatedMeans(settings, tally))).toEqual([expect.stringMatching(/beats/)]);
});

test.each([
  [grid(2, 2).network.allTerminal(), {}, /two terminals, but .* has 4/],
  [triangle, { search: "fast" }, /search is "fast"/],
  [triangle, { samples: 1 }, /number of samples is 1/],
  [triangle, { cutoffs: [1] }, /no option "cutoffs"/],
  [triangle, { edge: 0.9, age: 1 }, /different models/],
  [triangle, { path: ["A", "B"] }, /path runs from "A" to "B"/],
  [grid(5, 5), { edge: 0.9, method: "exact" }, /No exact mean.*Leave out the method/],
])("refuses bad input (%#)", (route, options, message) => {
  const links = { ...LINKS, generationProbability: 0.1 };
  expect(() => meanProtocolRate(route, { ...links, ...options })).toThrow(message);
});
