// A key-rate question as plain data, so that it can go to a worker thread or into a shard.
import { compile } from "../../exact/compile.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import { incidence, otherEnd, type Graph, type GraphEdge } from "../../exact/graph.js";
import { splitIntoMeshes } from "../../exact/reductions/meshes.js";
import { numberedNetwork } from "../../network/built-ins.js";
import { CERTAIN, type Chance } from "../../numeric/chance.js";

/**
 * One state of a part, with its chance split by whether the part worked a step earlier. A model
 * without a previous step puts all of it in `works`.
 */
export interface PartState extends Chance {
  /** Working connections now; 0 or 1 for a node. */
  readonly connections: number;
}

/** The states that a part can be in. None has a chance of 0. */
export type PartLaw = readonly PartState[];

export const ALWAYS_WORKING: PartLaw = [{ connections: 1, ...CERTAIN }];

/** Only edges that lie on a path appear. Node 0 is the source and node 1 the target. */
export interface Problem {
  readonly nodes: number;
  /** The ends of each edge, in the network's order. Empty if the terminals are never connected. */
  readonly ends: readonly (readonly [number, number])[];
  /** Per edge, the intensity of one connection: −ln(1 − P_gen). Those of several connections add up. */
  readonly intensities: readonly number[];
  /** The laws of the edges, and then of the nodes. */
  readonly laws: readonly PartLaw[];
  /** The side of each state's chance on which the mean is conditioned. */
  readonly previous: keyof Chance;
  /** The step over the coherence time. */
  readonly decay: number;
  readonly pathRule: "shortest" | "freshest";
  /** The exact engine's budget in MB. */
  readonly memory: number;
}

/** exp(−x) is 0 from here on, so a rate this large stands for an infinite one. */
export const INSTANT = 800;

/** A part of the network that every path crosses from `entry` to `exit`, by a choice of ways. */
export interface MeshOutline {
  readonly graph: Graph<number>;
  readonly entry: number;
  readonly exit: number;
}

/** A network as stages in series. Values are positions among a problem's `laws`. */
export interface Outline {
  /** The edges and nodes that every path uses. */
  readonly required: readonly number[];
  readonly meshes: readonly MeshOutline[];
}

function graphOfProblem({ nodes, ends }: Problem): Graph<number> {
  return {
    nodes: Array.from({ length: nodes }, (_, at) => ({
      terminal: at < 2,
      value: ends.length + at,
    })),
    edges: ends.map(([a, b], value) => ({ a, b, value })),
  };
}

/** The diagram of whether the terminals are connected, over the problem's parts. */
export function connectivity(problem: Problem): Diagram {
  const canFail = (part: number): boolean =>
    problem.laws[part].some(({ connections, fails }) => connections === 0 || fails > 0);
  return compile(
    numberedNetwork(problem.nodes, problem.ends).between(0, 1),
    canFail,
    problem.memory,
  );
}

/** Per node, the fewest edges that lead to it from node 0. */
function hopsFromSource(graph: Graph<number>): number[] {
  const incident = incidence(graph);
  const hops = graph.nodes.map((_, node): number => (node === 0 ? 0 : -1));
  const queue = [0];
  for (const node of queue) {
    for (const edge of incident[node]) {
      const next = otherEnd(graph.edges[edge], node);
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** The problem as stages in series, or undefined if the terminals are never connected. */
export function outline(problem: Problem): Outline | undefined {
  const whole = graphOfProblem(problem);
  const factors = splitIntoMeshes(whole);
  if (!factors) return undefined;
  const hops = hopsFromSource(whole);
  const meshes = factors.graphs.map((graph) => {
    const distance = (node: number): number => {
      const edge = graph.edges.find(({ a, b }) => a === node || b === node) as GraphEdge<number>;
      return hops[problem.ends[edge.value][edge.a === node ? 0 : 1]];
    };
    const gates = graph.nodes.flatMap(({ terminal }, node) => (terminal ? [node] : []));
    const [entry, exit] = gates.sort((a, b) => distance(a) - distance(b));
    return { graph, entry, exit };
  });
  return { required: factors.required, meshes };
}

/** Whether there is one configuration only. */
export function isFixed({ laws }: Problem): boolean {
  return laws.every((law) => law.length === 1);
}

/** Per edge, the intensity with these working connections of each part. It is 0 at a failed node. */
export function edgeIntensities(problem: Problem, connections: ArrayLike<number>): number[] {
  const nodesFrom = problem.ends.length;
  return problem.ends.map(([a, b], edge) =>
    connections[nodesFrom + a] && connections[nodesFrom + b]
      ? Math.min(INSTANT, problem.intensities[edge] * connections[edge])
      : 0,
  );
}

/** The chances that a part in any of these states worked, and did not, a step earlier. */
export function total(states: readonly Chance[]): Chance {
  let works = 0;
  let fails = 0;
  for (const state of states) {
    works += state.works;
    fails += state.fails;
  }
  return { works, fails };
}
