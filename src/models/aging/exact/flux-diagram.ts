// The maximum flow reaches the flux exactly if every cut carries it. So a scan over the edges needs to
// remember, for each way to put the frontier's nodes on the two sides, only the cheapest cut so far.
import { limitWork } from "../../../base/work.js";
import { BudgetError } from "../../../exact/budget.js";
import { FAILS, WORKS } from "../../../exact/diagram/diagram.js";
import { incidence, type Factors, type Graph } from "../../../exact/graph.js";
import { orderEdges } from "../../../exact/order/edge-order.js";
import { BandWriter, NEVER_WORKS, type BandDiagram, type BandStep } from "./band-diagram.js";
import { withRisks } from "./flux-risks.js";

/** The cut values that one diagram may compute, with each branch counted as at least BRANCH_COST. */
const MOST_WORK = 50_000_000;
const BRANCH_COST = 64;
const WIDEST_FRONTIER = 12;
const LARGEST_FLUX = 1000;

/** Entry 0 has a bit for each failed frontier node. Entry 1 + s is the cheapest cut with sides s. */
type State = number[];

type Step = BandStep<State>;

function pastLimit(flux: number): BudgetError {
  return new BudgetError(
    `a flux of ${flux} on this network is past the limit, which admits chains of any length and ` +
      "meshes up to about a 5×5 grid at flux 2",
    'Simulate instead (method "simulate").',
  );
}

/** Repeats the cuts for nodes that have just taken the highest bits. */
function widened(state: State, width: number): State {
  const wider = state.slice();
  for (let at = state.length; at <= 1 << width; at++) wider.push(wider[at - (state.length - 1)]);
  return wider;
}

/** Lets a node leave the frontier, on whichever side is cheaper. */
function without(state: State, bit: number): State {
  const low = (1 << bit) - 1;
  const narrower = [(state[0] & low) | ((state[0] >> 1) & ~low)];
  for (let sides = 0; 2 * sides < state.length - 1; sides++) {
    const at = 1 + ((sides & low) | ((sides & ~low) << 1));
    narrower.push(Math.min(state[at], state[at + (1 << bit)]));
  }
  return narrower;
}

/** The two terminals of a mesh keep to sides 0 and 1, and so need no place on the frontier. */
function stepsOf(graph: Graph<number>, flux: number, capacity: (edge: number) => number): Step[] {
  const [source, sink] = [...graph.nodes.keys()].filter((node) => graph.nodes[node].terminal);
  const undecided = incidence(graph).map((edges) => edges.length);
  const frontier: number[] = [];
  const steps: Step[] = [];
  for (const { a, b, value } of orderEdges(graph)) {
    for (const node of [a, b]) {
      if (graph.nodes[node].terminal || frontier.includes(node)) continue;
      const bit = frontier.push(node) - 1;
      const part = graph.nodes[node].value;
      if (part === undefined) continue;
      const follow = (state: State, band: number): State =>
        state.with(0, state[0] | ((1 - band) << bit));
      steps.push({ part, bands: 2, follow });
    }
    const width = frontier.length;
    if (width > WIDEST_FRONTIER) throw pastLimit(flux);
    // Bit `width` of a choice of sides is read as 1, and the bit above it is 0.
    const [bitA, bitB] = [a, b].map((node) => {
      if (node === sink) return width;
      return node === source ? width + 1 : frontier.indexOf(node);
    });
    undecided[a]--;
    undecided[b]--;
    const leaving = [a, b]
      .filter((node) => undecided[node] === 0 && !graph.nodes[node].terminal)
      .map((node) => {
        const bit = frontier.indexOf(node);
        frontier.splice(bit, 1);
        return bit;
      });
    const sourceDone = undecided[source] === 0;
    const sinkDone = undecided[sink] === 0;
    const follow: Step["follow"] = (before, band) => {
      let state = widened(before, width);
      const carried = state[0] & ((1 << bitA) | (1 << bitB)) ? 0 : band;
      for (let at = 1, sides = 1 << width; at < state.length; at++, sides++) {
        if (((sides >> bitA) ^ (sides >> bitB)) & 1) {
          state[at] = Math.min(flux, state[at] + carried);
        }
      }
      for (const bit of leaving) state = without(state, bit);
      // A cut with all that remains on one side can gain nothing more.
      if ((sourceDone && state[state.length - 1] < flux) || (sinkDone && state[1] < flux)) {
        return FAILS;
      }
      return state.every((cut, at) => at === 0 || cut === flux) ? WORKS : state;
    };
    steps.push({ part: value, bands: capacity(value) + 1, follow });
  }
  return steps;
}

function keyOf(state: State): string {
  return String.fromCharCode(...state);
}

/**
 * An edge of a mesh has the bands 0 to `capacity`; a node, a risk, and an edge that all flow must
 * cross have two. The factors are those without risks, which `risksOf` gives for each part.
 */
export function fluxDiagram(
  { graphs, required }: Factors<number>,
  flux: number,
  capacity: (edge: number) => number,
  risksOf: (part: number) => readonly number[],
): BandDiagram {
  if (flux > LARGEST_FLUX) throw pastLimit(flux);
  const writer = new BandWriter();
  const spend = limitWork(MOST_WORK, () => pastLimit(flux));
  const pay = (state: State, branches: number): void =>
    spend(branches * Math.max(BRANCH_COST, 2 * state.length));
  // All are scheduled before any is scanned, so that a mesh out of reach is refused at once.
  const meshes = graphs.map((graph) => stepsOf(graph, flux, capacity));
  let root: number = WORKS;
  for (const steps of meshes) {
    root = writer.addScan<State>({ start: [0, 0], steps, keyOf, pay }, root);
  }
  if (root === FAILS) return NEVER_WORKS;
  for (const asked of required) root = writer.add(asked, [FAILS, root]);
  const bands = new Map(meshes.flat().map((step) => [step.part, step.bands]));
  const bandsOf = (part: number): number => bands.get(part) ?? 2;
  return withRisks(writer.finish(root), risksOf, bandsOf, (branches) =>
    spend(branches * BRANCH_COST),
  );
}
