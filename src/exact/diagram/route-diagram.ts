// Records a scan's transitions from the top down, then merges equal nodes from the bottom up.
import { trackProgress } from "../../base/progress.js";
import type { Route } from "../../network/network.js";
import { allowance, BYTES_PER_DIAGRAM_NODE, type Allowance } from "../budget.js";
import { Level, workDone } from "../frontier/level.js";
import { schedule, totalStates, type ScheduledStep } from "../frontier/schedule.js";
import { FIRST_VALUE, StateTable, VALUE_STRIDE } from "../frontier/state-table.js";
import { graphOf } from "../graph.js";
import { splitIntoMeshes } from "../reductions/meshes.js";
import { DiagramWriter, FAILS, WORKS, type Diagram } from "./diagram.js";

/** The low and high child of each state in turn: a leaf, or 1 + the child's value on its level. */
type Layer = Int32Array;

/** A state's value is its number on its level, counted from 1. */
function recordStep(level: Level, step: ScheduledStep<number>, states: number): [Layer, number] {
  const { table } = level;
  const layer = new Int32Array(2 * states);
  let nextStates = 0;
  for (let record = 0, end = table.size; record < end; record++) {
    const state = level.take(record);
    if (state === 0) continue;
    for (let outcome = 0; outcome < 2; outcome++) {
      const target = level.follow(record, step, outcome === 1);
      if (target > WORKS && table.values[target] === 0) {
        nextStates++;
        table.values[target] = nextStates;
      }
      const child = target <= WORKS ? target : 1 + table.values[target];
      layer[2 * (state - 1) + outcome] = child;
    }
  }
  level.descend(nextStates);
  return [layer, nextStates];
}

function recordLayers(
  steps: readonly ScheduledStep<number>[],
  memory: number,
  nodes: Allowance,
): Layer[] {
  const level = new Level(steps, memory);
  const progress = trackProgress("Decision diagram");
  const done = workDone(steps);
  let states = 1;
  let total = 0;
  try {
    return steps.map((step, index) => {
      total += states;
      if (total > nodes.items) throw nodes.exceeded();
      const [layer, nextStates] = recordStep(level, step, states);
      states = nextStates;
      progress(done(index));
      return layer;
    });
  } finally {
    progress(1);
  }
}

/** Writes a mesh's diagram above `onward`, where the system goes if the mesh works. */
function writeMesh(
  writer: DiagramWriter,
  steps: readonly ScheduledStep<number>[],
  onward: number,
  memory: number,
): number {
  const nodes = allowance(memory, BYTES_PER_DIAGRAM_NODE, totalStates(steps));
  const layers = recordLayers(steps, memory, nodes);
  const unique = new StateTable(nodes);
  let below = Int32Array.of(FAILS, onward);
  for (let index = steps.length - 1; index >= 0; index--) {
    const layer = layers.pop() as Layer;
    const merged = new Int32Array(2 + layer.length / 2);
    merged[WORKS] = onward;
    unique.clear(layer.length / 2);
    for (let state = 0; 2 * state < layer.length; state++) {
      const low = below[layer[2 * state]];
      const high = below[layer[2 * state + 1]];
      if (low === high) {
        merged[2 + state] = low;
        continue;
      }
      const place = unique.find(low, high, 0) * VALUE_STRIDE + FIRST_VALUE;
      unique.values[place] ||= writer.add(steps[index].value, low, high);
      merged[2 + state] = unique.values[place];
    }
    below = merged;
  }
  return below[2];
}

export function routeDiagram(
  route: Route,
  failing: (part: number) => boolean,
  memory: number,
): Diagram {
  const writer = new DiagramWriter();
  const factors = splitIntoMeshes(graphOf(route, failing));
  if (!factors) return writer.finish(FAILS, route.parts.length);
  let root = WORKS;
  for (const steps of factors.graphs.map(schedule).reverse()) {
    root = writeMesh(writer, steps, root, memory);
  }
  for (const part of factors.required.toReversed()) root = writer.add(part, FAILS, root);
  return writer.finish(root, route.parts.length);
}
