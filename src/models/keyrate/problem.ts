// A key-rate question as plain data, so that it can go to a worker thread or into a shard.
import { incidence, otherEnd, type Graph, type GraphEdge } from "../../exact/graph.js";
import { splitIntoMeshes } from "../../exact/reductions/meshes.js";
import { graphOfHardware, type Hardware } from "../hardware/hardware.js";
import { intensityOf } from "../hardware/links.js";
import type { EdgeNoise } from "./noise.js";

export interface Problem extends Hardware {
  /** Per edge, the intensity of one connection: −ln(1 − P_gen). Those of several connections add up. */
  readonly intensities: readonly number[];
  /** The step over the coherence time. */
  readonly decay: number;
  readonly pathRule: "shortest" | "freshest";
  /** Absent if links and swaps are perfect. */
  readonly noise?: EdgeNoise;
}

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
  const whole = graphOfHardware(problem);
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

/** Per edge, the intensity with these working connections. */
export function edgeIntensities(problem: Problem, connections: readonly number[]): number[] {
  return problem.intensities.map((one, edge) => intensityOf(one, connections[edge]));
}
