// A single evaluation. It carries probability down the diagram and keeps only one level of it.
import { trackProgress } from "../base/progress.js";
import type { Route } from "../network/network.js";
import { balanced, both, CERTAIN, IMPOSSIBLE, type Chance } from "../numeric/chance.js";
import { MOST_HASHED_MB, overBudget, withinBudget } from "./budget.js";
import { hashedMegabytes, watchGrowth } from "./frontier/forecast.js";
import { FAILS, WORKS } from "./frontier/frontier.js";
import { Level, workDone } from "./frontier/level.js";
import { scheduleInOrder, totalStates, type ScheduledStep } from "./frontier/schedule.js";
import { graphEdge, graphOf, type Graph } from "./graph.js";
import { orderEdges } from "./order/edge-order.js";
import { chooseRing } from "./planar/choose-ring.js";
import { ringMegabytes, scanRing } from "./planar/ring-scan.js";
import { reduce } from "./reductions/reductions.js";

/** Adds the probability that this step decides to `decided`, by outcome. Returns the states left. */
function scanStep(level: Level, step: ScheduledStep<Chance>, decided: Float64Array): number {
  const { table } = level;
  const { works, fails } = step.value;
  const sums = new Float64Array(2);
  let states = 0;
  for (let record = 0, end = table.size; record < end; record++) {
    const weight = level.take(record);
    if (weight === 0) continue;
    for (let outcome = 0; outcome < 2; outcome++) {
      const target = level.follow(record, step, outcome === 1);
      const share = weight * (outcome === 1 ? works : fails);
      if (target <= WORKS) {
        sums[target] += share;
        continue;
      }
      if (table.values[target] === 0) states++;
      table.values[target] += share;
    }
  }
  decided[FAILS] += sums[FAILS];
  decided[WORKS] += sums[WORKS];
  level.descend(states);
  return states;
}

function scanHashed(steps: readonly ScheduledStep<Chance>[], memory: number): Chance {
  const level = new Level(steps, memory);
  const decided = new Float64Array(2);
  const progress = trackProgress("Exact reliability");
  const done = workDone(steps);
  const watch = watchGrowth(steps, memory);
  try {
    steps.forEach((step, index) => {
      watch(step, scanStep(level, step, decided));
      progress(done(index));
    });
  } finally {
    progress(1);
  }
  return { works: decided[WORKS], fails: decided[FAILS] };
}

/** Returns the scan of a mesh: on a ring if that is quicker and fits, and else with a hash table. */
function prepareScan(mesh: Graph<Chance>, memory: number): () => Chance {
  const order = orderEdges(mesh);
  const steps = scheduleInOrder(mesh, order);
  const ring = chooseRing(mesh, order, totalStates(steps));
  if (ring && ringMegabytes(ring) <= memory) return () => scanRing(mesh, ring);
  return () => {
    // A table holds only the states that occur, so it may fit where a ring does not.
    const chance = withinBudget(() => scanHashed(steps, memory));
    if (chance) return chance;
    if (ring) throw overBudget(memory, ringMegabytes(ring));
    throw overBudget(memory, hashedMegabytes(steps), MOST_HASHED_MB);
  };
}

/** The route with the given chances, in the order of its parts. */
export function weightedGraph(route: Route, chances: readonly Chance[]): Graph<Chance> {
  const { nodes, edges } = graphOf(route, (part) => chances[part].fails > 0);
  return {
    edges: edges.map(({ a, b, value, risks }) =>
      graphEdge(
        a,
        b,
        chances[value],
        risks?.map(({ id }) => ({ id, value: chances[id] })),
      ),
    ),
    nodes: nodes.map(({ terminal, value }) => ({
      terminal,
      value: value === undefined ? undefined : chances[value],
    })),
  };
}

/** The chance that the terminals are connected. Throws a `BudgetError` past `memory` MB. */
export function scanGraph(graph: Graph<Chance>, memory: number): Chance {
  const factors = reduce(graph);
  if (!factors) return IMPOSSIBLE;
  // All are scheduled before any is scanned, so that a mesh out of reach is refused at once.
  const scans = factors.graphs.map((mesh) => prepareScan(mesh, memory));
  const scanned = scans.map((run) => run());
  return balanced([...factors.required, ...scanned].reduce(both, CERTAIN));
}

/** The same for a route, with `chances` in the order of its parts. */
export function scan(route: Route, chances: readonly Chance[], memory: number): Chance {
  return scanGraph(weightedGraph(route, chances), memory);
}
