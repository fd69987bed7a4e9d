import fc from "fast-check";
import { expect, test } from "vitest";
import { Labeller } from "../../src/charts/map/labels.js";
import { emptyScene, labelBox } from "../../src/charts/map/scene.js";
import { textWidth } from "../../src/charts/text-width.js";
import { toBundles } from "../../src/display/bundles.js";
import {
  bridge,
  chain,
  grid,
  integers,
  LimitError,
  Network,
  networkMap,
  parallel,
  series,
} from "../../src/index.js";
import { HOSTILE, itemsOf, run, textsOf } from "./support.js";

async function drawn(subject, options = {}) {
  const view = await run(networkMap(subject, { key: false, ...options }).spec);
  const byName = (kind) =>
    Object.fromEntries(itemsOf(view, kind).map((item) => [item.datum.tip?.split(":")[0], item]));
  return { view, nodes: byName("symbol"), edges: byName("rule") };
}

const pairsOf = (items) => items.flatMap((a, at) => items.slice(at + 1).map((b) => [a, b]));
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

test("north is up, and the date line does not tear a network apart", async () => {
  const nodes = [
    { id: "Auckland", latitude: -37, longitude: 175 },
    { id: "Fiji", latitude: -18, longitude: 178 },
    { id: "Samoa", latitude: -14, longitude: -172 },
  ];
  const { Auckland, Fiji, Samoa } = (
    await drawn(new Network({ nodes, edges: [["Fiji", "Samoa"]] }))
  ).nodes;
  expect(Auckland.y).toBeGreaterThan(Fiji.y);
  expect(Samoa.x).toBeGreaterThan(Fiji.x);
  expect(distance(Fiji, Samoa)).toBeLessThan(distance(Fiji, Auckland));
});

test("no node hides another and no label covers another, however coordinates are given", async () => {
  const place = fc.option(fc.record({ x: fc.nat(4), y: fc.nat(4) }), { freq: 3 });
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 40 });
  const property = fc.asyncProperty(
    fc.array(place, { minLength: 1, maxLength: 30, size: "max" }),
    pairs,
    async (places, ends) => {
      const nodes = places.map((spot, at) => ({ id: `Station ${at}`, ...spot }));
      const edges = ends.map((pair) => pair.map((end) => nodes[end % nodes.length].id));
      const { view } = await drawn(new Network({ nodes, edges }));
      const dots = itemsOf(view, "symbol");
      expect(dots).toHaveLength(nodes.length);
      expect(pairsOf(dots).filter(([a, b]) => !(distance(a, b) > Math.sqrt(a.size) / 2))).toEqual(
        [],
      );
      const labels = itemsOf(view, "text").filter(({ stroke }) => !stroke);
      const boxes = labels.map(({ x, y, text, fontSize, align }) => {
        const width = textWidth(text, fontSize);
        return { x: x + width * { left: 0.5, center: 0, right: -0.5 }[align], y, width, fontSize };
      });
      const covers = ([a, b]) =>
        Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < a.fontSize;
      expect(pairsOf(boxes).filter(covers)).toEqual([]);
      expect(labels.length).toBeGreaterThanOrEqual(nodes.length / 2);
    },
  );
  await fc.assert(property, { numRuns: 20 });
});

test("a node without coordinates goes between its neighbours", async () => {
  const network = chain(6).network.mapNodes(({ id }) =>
    id === "3" ? { x: undefined, y: undefined } : {},
  );
  const { nodes } = await drawn(network);
  expect(nodes[3].x).toBeGreaterThan(nodes[2].x);
  expect(nodes[3].x).toBeLessThan(nodes[4].x);
});

test("the force layout repeats with its seed, and unfolds a grid", async () => {
  const spec = (seed) => networkMap(grid(4, 4), { coordinates: false, seed }).spec;
  expect(spec(1)).toEqual(spec(1));
  expect(spec(1)).not.toEqual(spec(2));
  const { nodes } = await drawn(grid(4, 4), { coordinates: false });
  expect(distance(nodes[0], nodes[15])).toBeGreaterThan(3 * distance(nodes[0], nodes[1]));
});

test("parallel edges and connections lie apart, whichever way they point, and dead ones are dashed", async () => {
  const nodes = [
    { id: "a", x: 0, y: 0 },
    { id: "b", x: 1, y: 0 },
  ];
  const network = new Network({
    nodes,
    edges: [
      ["a", "b"],
      ["b", "a"],
    ],
  });
  const { view } = await drawn(network, { connections: (_, at) => (at === 0 ? [true, false] : 2) });
  const level = itemsOf(view, "rule").filter(({ y, y2 }) => y === y2);
  expect(new Set(level.map(({ y }) => y)).size).toBe(4);
  expect(level.filter(({ strokeDash }) => strokeDash)).toHaveLength(1);
});

test("values over many decades get a log scale, with 0 and infinity set apart", async () => {
  const options = {
    values: { a: 1e-12, b: 1e-6, c: 1, d: 0, e: Infinity, R: 1e-6 },
    valueTitle: "worth",
  };
  const { edges, nodes } = await drawn(bridge(), options);
  expect(edges.b.strokeWidth).toBeCloseTo((edges.a.strokeWidth + edges.c.strokeWidth) / 2);
  expect(new Set([..."abcde"].map((name) => edges[name].stroke)).size).toBe(5);
  expect(nodes.R.fill).toBe(edges.b.stroke);
  expect(await textsOf(networkMap(bridge(), options))).toEqual(
    expect.arrayContaining(["worth", "10⁻⁶", "worth infinite", "worth 0", "terminal"]),
  );
});

test("a few whole values are listed, in the same colours for edges and nodes", async () => {
  const { view, edges, nodes } = await drawn(bridge(), {
    values: { a: 1, b: 2, c: 5, R: 5, S: 1 },
  });
  expect(itemsOf(view, "legend-label").map(({ text }) => String(text))).toEqual(["1", "2", "5"]);
  expect([nodes.R.fill, nodes.S.fill]).toEqual([edges.c.stroke, edges.a.stroke]);
});

test("names stay text on maps and in block diagrams", async () => {
  const edges = HOSTILE.slice(1).map((target, at) => ({ source: HOSTILE[at], target }));
  for (const subject of [new Network({ edges }), series(...HOSTILE)]) {
    const texts = await textsOf(networkMap(subject, { values: { [HOSTILE[0]]: 1 } }));
    expect(texts).toEqual(expect.arrayContaining(HOSTILE));
  }
});

test("what is too large to draw is refused, and displays as a sentence", async () => {
  const doubled = integers(1, 60).reduce((inner) => parallel(inner, inner), series("a"));
  for (const subject of [chain(2000), doubled]) {
    expect(() => networkMap(subject)).toThrow(LimitError);
    expect(await toBundles(subject)).toEqual([
      expect.objectContaining({ "text/plain": expect.stringMatching(/has at most/) }),
    ]);
  }
});

test("labels that were asked for and found no room are counted", () => {
  expect(networkMap(grid(6, 6), { edgeLabels: true, width: 80 }).warnings[0]).toMatch(
    /no room for \d+ labels/,
  );
});

test.each([
  [{ broken: ["z"] }, /"broken" names "z", which is no part/],
  [{ values: { a: NaN } }, /value of edge "a" is NaN/],
  [{ values: [1, 2] }, /numbers by part name/],
  [{ values: { a: -1 }, valueScale: "log" }, /cannot show the value -1/],
  [{ connections: 17 }, /past the limit of 16/],
  [{ edgeLabels: "all" }, /true, false or a function/],
])("the options %j are refused", (options, message) => {
  expect(() => networkMap(bridge(), options)).toThrow(message);
});

test("the key shows a value that only nodes have as a node", async () => {
  const dots = async (values) =>
    itemsOf(await run(networkMap(bridge(), { values, valueScale: "log" }).spec), "symbol").length;
  expect(await dots({ a: 0.1, b: 0.5, R: 0 })).toBe((await dots({ a: 0.1, b: 0.5, c: 0 })) + 1);
});

test("no label comes between a node and the label that a line joins it to", () => {
  const scene = emptyScene();
  const dot = (x, y) => ({ x, y, radius: 3, shape: "circle", paint: "black", outline: "white" });
  const random = fc.sample(fc.tuple(fc.nat(300), fc.nat(200)), { seed: 1, numRuns: 120 });
  scene.dots.push(...random.map(([x, y]) => dot(x, y)));
  const labeller = new Labeller(scene);
  scene.dots.forEach((each, at) => labeller.node(each, `N${at}`, 9));
  expect(scene.strokes.length).toBeGreaterThan(5);
  const covered = scene.strokes.filter(({ from, to }) => {
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    const boxes = scene.labels.map(labelBox);
    return boxes.some((box) => box.left < x && x < box.right && box.top < y && y < box.bottom);
  });
  expect(covered).toEqual([]);
});
