import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATALAN } from "../../src/exact/budget.js";
import { compile } from "../../src/exact/compile.js";
import { schedule, totalStates } from "../../src/exact/frontier/schedule.js";
import { orderEdges } from "../../src/exact/order/edge-order.js";
import { arrivalBlocks, tieBlocks } from "../../src/exact/planar/blocks.js";
import { BIT, tied, WIDEST_RING, withLoneNode } from "../../src/exact/planar/brackets.js";
import { chooseRing } from "../../src/exact/planar/choose-ring.js";
import { Ranking } from "../../src/exact/planar/ranking.js";
import { planRing } from "../../src/exact/planar/ring-plan.js";
import { scanRing } from "../../src/exact/planar/ring-scan.js";
import { reduce } from "../../src/exact/reductions/reductions.js";
import { scan, weightedGraph } from "../../src/exact/scan.js";
import { evaluate } from "../../src/exact/walk/upward.js";
import { reliability } from "../../src/models/reliability/reliability.js";
import { complete, grid } from "../../src/network/built-ins.js";
import { Network } from "../../src/network/network.js";
import { CERTAIN } from "../../src/numeric/chance.js";
import { randomStream } from "../../src/numeric/simulation/random.js";
import { expectClose } from "../support/close.js";
import { chance, enumerate } from "../support/systems.js";

const range = (length) => [...Array(length).keys()];
const pick = (random, list) => list[Math.floor(random() * list.length)];
const streams = fc.nat().map((seed) => randomStream(seed));

function expectSame(actual, expected) {
  expectClose(actual.works, expected.works, 1e-11);
  expectClose(actual.fails, expected.fails, 1e-11);
}

describe("words", () => {
  /** A node's first point closes if its group has an earlier node, and its second opens if a later. */
  const wordOf = (groups) =>
    groups.reduce(
      (word, group, at) =>
        word +
        Number(groups.indexOf(group) === at) * BIT[2 * at] +
        Number(groups.lastIndexOf(group) > at) * BIT[2 * at + 1],
      0,
    );

  it("follow a plain list of groups, up to the widest ring", () => {
    const property = fc.property(streams, (random) => {
      let [groups, word] = [[-1], 1];
      for (const turn of range(150)) {
        const width = groups.length;
        const place = pick(random, range(width));
        const next = (place + 1) % width;
        if (width < WIDEST_RING && random() < 0.2) {
          [groups, word] = [groups.toSpliced(place, 0, turn), withLoneNode(word, place)];
        } else if (random() < 0.5) {
          [groups, word] = [groups.with(place, turn), tied(word, 2 * place, 2 * place + 1)];
        } else {
          const [from, to] = [groups[place], groups[next]];
          groups = groups.map((group) => (group === from ? to : group));
          word = tied(word, 2 * place + 1, 2 * next);
        }
        expect(word).toBe(wordOf(groups));
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  const rank = (ranking, word) => ranking.row(word) + ranking.column(word);
  const wordsOf = ({ squares }) =>
    squares.flatMap(({ firsts, seconds }) => firsts.flatMap((x) => seconds.map((y) => x + y)));
  const ranksOf = ({ rows, columns }) => [...rows].flatMap((x) => [...columns].map((y) => x + y));
  const targets = (moves) =>
    moves
      .flatMap(({ from, to }) => {
        const ends = ranksOf(to);
        return ranksOf(from).map((start, at) => [start, ends[at]]);
      })
      .sort((x, y) => x[0] - y[0])
      .map(([, end]) => end);

  it.each([1, 2, 3, 4, 5, 6, 7])("move in blocks as one by one, on a ring of %i", (width) => {
    const [ranking, wider] = [new Ranking(width), new Ranking(width + 1)];
    const words = wordsOf(ranking);
    expect(words.map((word) => rank(ranking, word))).toEqual(range(CATALAN[width]));
    for (const point of range(2 * width)) {
      const { settled, moves } = tieBlocks(ranking, point);
      expect(targets([...moves, ...settled.map((block) => ({ from: block, to: block }))])).toEqual(
        words.map((word) => rank(ranking, tied(word, point, (point + 1) % (2 * width)))),
      );
    }
    for (const place of range(width)) {
      expect(targets(arrivalBlocks(ranking, wider, place))).toEqual(
        words.map((word) => rank(wider, withLoneNode(word, place))),
      );
    }
  });
});

/** A connected planar network, grown from its rim, with `extra` edges that may cross anything. */
function randomNetwork(random, size, extra) {
  const edges = [[0, 1]];
  let rim = [0, 1];
  for (let node = 2; node < size; node++) {
    const start = pick(random, range(rim.length));
    rim = [...rim.slice(start), ...rim.slice(0, start)];
    const covered = rim.slice(0, pick(random, [2, 2, 3, 3, 4]));
    const linked = covered.filter((_, at) => at === 0 || random() < 0.8);
    edges.push(...linked.map((other) => [other, node]));
    rim = [rim[0], node, ...rim.slice(covered.length - 1)];
  }
  for (let added = 0; added < extra; added++) {
    const a = pick(random, range(size));
    edges.push([a, (a + 1 + pick(random, range(size - 1))) % size]);
  }
  const nodes = range(size).map(String);
  return { network: new Network({ nodes, edges: edges.map((ends) => ends.map(String)) }), rim };
}

/** Any order in which each node comes after one of its neighbours. */
function randomOrder(random, { nodes, edges }) {
  const order = new Set([pick(random, range(nodes.length))]);
  while (order.size < nodes.length) {
    const { a, b } = pick(random, edges);
    if (order.has(a) || order.has(b)) order.add(a).add(b);
  }
  return [...order];
}

const chancesOf = (route, ofEdge) =>
  route.parts.map(({ kind }, at) => (kind === "edge" ? ofEdge(at) : CERTAIN));

describe.each([
  ["planar", 0],
  ["crossed", 2],
])("on random %s networks", (_, extra) => {
  const scanned = fc.record({
    random: streams,
    palette: fc.array(chance, { minLength: 4, maxLength: 8 }),
  });

  /** Checks each ring that is found, and returns how many were. */
  function compare({ size, terminals, runs, order, expected }) {
    let found = 0;
    const property = fc.property(scanned, ({ random, palette }) => {
      const { network, rim } = randomNetwork(random, size, extra);
      const chosen = new Set(rim.slice(0, 1));
      while (chosen.size < Math.min(terminals, size)) {
        chosen.add(pick(random, random() < 0.9 ? rim : range(size)));
      }
      const route = network.connecting([...chosen].map(String));
      const chances = chancesOf(route, () => pick(random, palette));
      const graph = weightedGraph(route, chances);
      const plan = planRing(graph, order(random, graph), 16);
      if (!plan || plan.widest > 10) return;
      found++;
      expectSame(scanRing(graph, plan), expected(route, chances));
    });
    fc.assert(property, { numRuns: runs, seed: 1 });
    return found;
  }

  it.each([2, 3, Infinity])("a ring with %d terminals agrees with enumeration", (terminals) => {
    const options = { size: 7 - extra / 2, runs: 40, order: randomOrder, expected: enumerate };
    expect(compare({ ...options, terminals })).toBeGreaterThan(20);
  });

  it.each([2, 4, Infinity])("a ring with %d terminals agrees with hashing", (terminals) => {
    const order = (_, graph) => [...new Set(orderEdges(graph).flatMap(({ a, b }) => [a, b]))];
    const expected = (route, chances) => evaluate(compile(route), chances);
    const options = { size: extra > 0 ? 11 : 24, runs: extra > 0 ? 100 : 40, order, expected };
    expect(compare({ ...options, terminals })).toBeGreaterThan(8);
  });
});

describe("the choice of a ring", () => {
  const uneven = (part) => ({ works: 1 - 1e-9 * (1 + (part % 7)), fails: 1e-9 * (1 + (part % 7)) });

  function ringOf(route, chances) {
    const [mesh] = reduce(weightedGraph(route, chances)).graphs;
    return chooseRing(mesh, orderEdges(mesh), totalStates(schedule(mesh)));
  }

  const { network } = grid(9, 10);
  const withEdge = (ends) =>
    new Network({ edges: [...network.edges.map((edge) => edge.ends.map(String)), ends] });
  it.each([
    ["two corners", grid(9, 10), true],
    ["three nodes of the rim", network.connecting(["0", "5", "89"]), true],
    ["all nodes", grid(9, 20).network.allTerminal(), true],
    ["an inner terminal", network.between("0", "44"), false],
    ["an edge that crosses others", withEdge(["33", "55"]).between("0", "89"), false],
  ])("leaves the result as it is for %s", (_, route, isRanked) => {
    const chances = chancesOf(route, uneven);
    expect(ringOf(route, chances) !== undefined).toBe(isRanked);
    expectSame(scan(route, chances, 100), evaluate(compile(route), chances));
  });

  it("leaves failing nodes and shared risks to hashing", () => {
    const risky = network.withRisks({ duct: [network.edges[80].name, network.edges[81].name] });
    const route = risky.between("0", "89");
    const edgesOnly = chancesOf(route, uneven);
    expect(ringOf(route, edgesOnly)).toBeDefined();
    for (const part of [route.partOfNode(44), route.partOfRisk(0)]) {
      expect(ringOf(route, edgesOnly.with(part, uneven(0)))).toBeUndefined();
    }
  });

  it("finds none for a network that is not planar", () => {
    const route = complete(5).network.allTerminal();
    const graph = weightedGraph(route, chancesOf(route, uneven));
    expect(planRing(graph, range(5), 1000)).toBeUndefined();
  });

  it("names the memory that it needs, and then fits", () => {
    const solve = (memory) => reliability(grid(11, 11), { edge: 0.9, method: "exact", memory });
    expect(() => solve(1)).toThrow("about 6 MB");
    // This is the value that reliability_tdzdd prints.
    expectClose(solve(6).reliability, 0.9756616294, 1e-9);
  });
});
