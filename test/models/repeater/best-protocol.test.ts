import { describe, expect, it } from "vitest";
import { bestProtocol, chain, grid, keyRate, Network, protocolRate } from "../../../src/index.js";
import { protocolOfTree, treeOnPath } from "../../../src/models/repeater/path.js";
import { allShapes, neighbours, shapeOf } from "../../../src/models/repeater/search/shapes.js";
import { expectClose } from "../../support/close.js";

const networkOf = (edges, nodes) =>
  new Network({
    nodes,
    edges: edges.map(([source, target, length, more]) => ({ source, target, length, ...more })),
  });
const line = (lengths) =>
  networkOf(lengths.map((length, at) => [`${at}`, `${at + 1}`, length])).between(0, lengths.length);

describe("on a network", () => {
  const hardware = { linkVisibility: 0.99, swapSuccess: 0.8, maxRounds: 0 };
  const twoWays = networkOf([
    ["A", "B", 150],
    ["A", "M", 80],
    ["M", "B", 80],
  ]).between("A", "B");

  it("chooses the path, or takes the user's in either direction", () => {
    const best = bestProtocol(twoWays, hardware);
    expect(best).toMatchObject({ path: ["A", "M", "B"], optimal: true, system: twoWays.name });
    expect(best.protocol).toMatchObject({ name: "M", success: 0.8 });
    expect(protocolRate(best.protocol, { step: best.step }).rate).toBe(best.rate);
    const direct = bestProtocol(twoWays, { ...hardware, path: ["B", "A"] });
    expect(direct.path).toEqual(["A", "B"]);
    expect(direct.rate).toBeLessThan(best.rate);
    expect(bestProtocol(twoWays, { ...hardware, swapSuccess: 0 }).path).toEqual(["A", "B"]);
  });

  it("finds the one short way through a grid, without a proof", () => {
    const { network, terminals } = grid(4, 4);
    const way = [0, 1, 5, 6, 10, 11, 15];
    const lengths = network.mapEdges(({ ends }) => ({
      length: ends.every((end) => way.includes(end)) ? 10 : 90,
    }));
    const route = lengths.between(...terminals.map((node) => network.nodes[node].id));
    const best = bestProtocol(route, { ...hardware, coherenceTime: Infinity });
    expect(best.path).toEqual(way.map((node) => network.nodes[node].name));
    expect(best.optimal).toBe(false);
  });

  it("gives a link the values that keyRate gives it", () => {
    const station = { id: "M", extra: { type: "BSMNode" } };
    const fibres = [
      ["A", "M", 30, { attenuation: 0.2, linkVisibility: 0.97 }],
      ["M", "B", 40],
    ];
    const route = networkOf(fibres, ["A", station, "B"]).between("A", "B");
    const options = { multiplicity: 3, attenuationLength: 25 };
    for (const path of [undefined, ["A", "M", "B"], ["A", "B"]]) {
      const best = bestProtocol(route, { ...options, path });
      expect(best.protocol.kind).toBe("link");
      expectClose(best.rate, keyRate(route, options).best.rate, 1e-9);
    }
  });

  it("distils where that is the only way to key, and says so where there is none", () => {
    const noisy = { linkVisibility: 0.87, coherenceTime: 10 };
    expect(String(bestProtocol(line([20, 20]), noisy).protocol)).toMatch(/distill/);
    const none = bestProtocol(line([20, 20]), { ...noisy, maxRounds: 0 });
    expect(none).toMatchObject({ protocol: null, path: null, rate: 0, optimal: true });
    expect(none.undefinedReason).toMatch(/0 rounds of distillation gives any key.*0.817675/);
    const apart = networkOf([["A", "B", 1]], ["A", "B", "C"]).between("A", "C");
    expect(bestProtocol(apart).undefinedReason).toMatch(/no path/);
  });

  it.each([
    [{ path: ["A", "M"] }, /runs from "A" to "M", but the terminals are "A" and "B"/],
    [{ path: ["A", "M", "A", "B"] }, /visits "A" twice/],
    [{ path: ["A", "X", "B"] }, /no node "X"/],
    [{ path: "A,B" }, /list of the nodes/],
    [{ maxRounds: 9 }, /past the limit of 4/],
    [{ edge: 0.9 }, /no option "edge"/],
  ])("refuses %j", (options, message) => {
    expect(() => bestProtocol(twoWays, options)).toThrow(message);
  });

  it("refuses a gap in the path, and a path that is too long", () => {
    expect(() => bestProtocol(line([1, 1, 1]), { path: [0, 2, 3] })).toThrow(/from "0" to "2"/);
    expect(() => bestProtocol(chain(65), { length: 10 })).toThrow(/more than 64 links/);
  });
});

it("keeps every link and repeater in its place when it changes a shape", () => {
  const path = {
    links: [0.1, 0.2, 0.3, 0.4].map((generation) => ({ generation, visibility: 1 })),
    repeaters: [0.5, 0.6, 0.7].map((success) => ({ success, noise: success })),
    decay: 0.1,
  };
  const shapes = allShapes(path, 1);
  const known = new Set(shapes.map(shapeOf));
  expect(known.size).toBe(5 * 2 ** 7);
  for (const tree of shapes
    .filter((_, at) => at % 97 === 0)
    .flatMap((one) => neighbours(one, 1, 5))) {
    expect(known.has(shapeOf(tree))).toBe(true);
    expect(treeOnPath(JSON.parse(JSON.stringify(protocolOfTree(tree))), path)).toEqual(tree);
  }
});

it("asks for no values of failure, since it takes none", () => {
  const edges = [{ source: "A", target: "B", length: 30, mtbf: 9, risks: ["duct"] }];
  expect(bestProtocol(new Network({ edges }).between("A", "B")).warnings).toEqual([]);
});
