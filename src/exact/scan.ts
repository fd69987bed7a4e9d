// A single evaluation. It carries probability down the diagram and keeps only one level of it.
import { trackProgress } from "../base/progress.js";
import type { Route } from "../network/network.js";
import { balanced, both, CERTAIN, IMPOSSIBLE, type Chance } from "../numeric/chance.js";
import { FAILS, WORKS } from "./frontier/frontier.js";
import { Level, workDone } from "./frontier/level.js";
import { schedule, type ScheduledStep } from "./frontier/schedule.js";
import { graphEdge, graphOf, type Graph } from "./graph.js";
import { reduce } from "./reductions/reductions.js";

/** Adds the probability that this step decides to `decided`, by outcome. */
function scanStep(level: Level, step: ScheduledStep<Chance>, decided: Float64Array): void {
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
}

function scanMesh(steps: readonly ScheduledStep<Chance>[], memory: number): Chance {
  const level = new Level(steps, memory);
  const decided = new Float64Array(2);
  const progress = trackProgress("Exact reliability");
  const done = workDone(steps);
  try {
    steps.forEach((step, index) => {
      scanStep(level, step, decided);
      progress(done(index));
    });
  } finally {
    progress(1);
  }
  return { works: decided[WORKS], fails: decided[FAILS] };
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
  const scanned = factors.graphs.map(schedule).map((steps) => scanMesh(steps, memory));
  return balanced([...factors.required, ...scanned].reduce(both, CERTAIN));
}

/** The same for a route, with `chances` in the order of its parts. */
export function scan(route: Route, chances: readonly Chance[], memory: number): Chance {
  return scanGraph(weightedGraph(route, chances), memory);
}
