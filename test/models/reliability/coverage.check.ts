import { describe, expect, it } from "vitest";
import { kOutOfN } from "../../../src/network/block-diagram.js";
import { complete, grid } from "../../../src/network/built-ins.js";
import { Network } from "../../../src/network/network.js";
import { reliability } from "../../../src/models/reliability/reliability.js";

/** A grid whose left and right sides are each tied to a terminal: its smallest cuts are long. */
function sideToSide(size) {
  const edges = grid(size, size).network.edges.map(({ source, target }) => ({ source, target }));
  for (let row = 0; row < size; row++) {
    edges.push({ source: "left", target: String(row * size), reliability: 1 });
    edges.push({ source: "right", target: String(row * size + size - 1), reliability: 1 });
  }
  return new Network({ edges }).between("left", "right");
}

/** Every third edge shares a duct with the next but one. */
function inDucts(route) {
  const names = route.network.edges.map(({ name }) => name);
  const ducts = names.slice(2).map((name, at) => [`duct ${at}`, [names[at], name]]);
  return route.withRisks(Object.fromEntries(ducts.filter((_, at) => at % 3 === 0)));
}

const rare = { fails: 1e-6 };
const uneven = (part) => ({ fails: 10 ** -(2 + (Number(part.name.slice(1)) % 5)) });

describe("the 95 % interval", () => {
  it.each([
    ["common failures", grid(4, 4), { edge: 0.6 }],
    ["rare failures", grid(5, 5), { edge: rare }],
    ["rare failures, all terminals", grid(4, 4).network.allTerminal(), { edge: rare }],
    ["rare failures of edges and nodes", grid(4, 4), { edge: rare, node: rare }],
    ["uneven edges", grid(4, 5).network.connecting([0, 7, 19]), { edge: uneven }],
    ["long cuts", sideToSide(5), { edge: { fails: 1e-3 } }],
    ["rare shared risks", inDucts(grid(4, 4)), { edge: rare, risk: { fails: 1e-8 } }],
    ["a dense network", complete(6), { edge: 0.99 }],
    ["a block diagram", kOutOfN(2, "a", "b", "c"), { edge: 0.7 }],
  ])("covers the exact value with %s", (_, system, options) => {
    const exact = reliability(system, options).unreliability;
    const covered = Array.from({ length: 100 }, (_, seed) =>
      reliability(system, { ...options, method: "simulate", samples: 200, seed }),
    ).filter(({ unreliabilityInterval: [low, high], unreliability }) => {
      expect(high - low).toBeLessThan(2 * unreliability);
      return low <= exact && exact <= high;
    });
    // 95 of 100, less three binomial standard deviations.
    expect(covered.length).toBeGreaterThanOrEqual(88);
  });
});
