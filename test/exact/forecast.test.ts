import { expect, it } from "vitest";
import { watchGrowth } from "../../src/exact/frontier/forecast.js";
import { schedule } from "../../src/exact/frontier/schedule.js";
import { graphOf } from "../../src/exact/graph.js";
import { splitIntoMeshes } from "../../src/exact/reductions/meshes.js";
import { reliability } from "../../src/models/reliability/reliability.js";
import { grid } from "../../src/network/built-ins.js";

const solve = (route, memory) =>
  reliability(route, { edge: 0.9, node: 0.99, method: "exact", memory });

it("suggests a budget that holds the states of failing nodes", () => {
  expect(() => solve(grid(8, 8), 1)).toThrow("about 2 MB");
  expect(solve(grid(8, 8), 2).reliability).toBe(solve(grid(8, 8)).reliability);
});

it("does not suggest a budget that no table could use", () => {
  expect(() => solve(grid(15, 15), 1)).toThrow(/at most 6144 MB.*\. Simulate instead/);
});

it("stops a scan early only if its states bear the forecast out", () => {
  const [mesh] = splitIntoMeshes(graphOf(grid(12, 12), () => true)).graphs;
  const steps = schedule(mesh);
  /** The MB held when a scan that reaches this share of the forecast is stopped. */
  const stoppedAt = (share, memory) => {
    const watch = watchGrowth(steps, memory);
    for (const step of steps) {
      const states = share * step.statesWithFailures;
      try {
        watch(step, states);
      } catch {
        return (48 * states) / 2 ** 20;
      }
    }
  };
  // That is the first width past 8 MB, since each holds under five times the states of the last.
  expect(stoppedAt(1, 100)).toBeLessThan(40);
  expect(stoppedAt(0.3, 20)).toBeUndefined();
  expect(stoppedAt(1, 1024)).toBeUndefined();
});
