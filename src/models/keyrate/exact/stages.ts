// A network as the exact method sees it: single edges and meshes in series. The order of preference
// among paths splits at cut nodes, so each mesh chooses its own way.
import { incidence, otherEnd } from "../../../exact/graph.js";
import { orderEdges } from "../../../exact/order/edge-order.js";
import type { MeshOutline, Outline } from "../problem.js";
import { pathDiagram, type PathDiagram } from "./path-diagram.js";

export interface Mesh {
  /** The problem's edges, by level. */
  readonly edges: readonly number[];
  /** The nodes inside it, as positions among the problem's parts. */
  readonly relays: readonly number[];
  /** Each as ascending levels: fewest edges first, then by edge positions read from the source. */
  readonly paths: readonly (readonly number[])[];
  readonly diagram: PathDiagram;
}

export interface Stages {
  /** The edges and nodes that every path uses, as positions among the problem's parts. */
  readonly required: readonly number[];
  readonly meshes: readonly Mesh[];
  /** The nodes of all diagrams, which is what one evaluation costs. */
  readonly size: number;
}

/** The recursions go as deep as a mesh has edges. */
const MOST_MESH_EDGES = 1000;
const MOST_PATHS = 400;
const MOST_OPERATIONS = 400_000;

/** As the problem's edges from entry to exit. Undefined past `most` paths. */
function simplePaths({ graph, entry, exit }: MeshOutline, most: number): number[][] | undefined {
  const incident = incidence(graph);
  const visited = new Uint8Array(graph.nodes.length);
  const paths: number[][] = [];
  const trail: number[] = [];
  let steps = 1000 * most;
  const extend = (node: number): boolean => {
    if (node === exit) return paths.push([...trail]) <= most;
    visited[node] = 1;
    for (const index of incident[node]) {
      const next = otherEnd(graph.edges[index], node);
      if (visited[next]) continue;
      trail.push(graph.edges[index].value);
      if (--steps < 0 || !extend(next)) return false;
      trail.pop();
    }
    visited[node] = 0;
    return true;
  };
  return extend(entry) ? paths : undefined;
}

function byPreference(a: readonly number[], b: readonly number[]): number {
  const fork = a.findIndex((edge, at) => edge !== b[at]);
  return a.length - b.length || a[fork] - b[fork];
}

function buildMesh(mesh: MeshOutline, effort: number): Mesh | undefined {
  if (mesh.graph.edges.length > MOST_MESH_EDGES) return undefined;
  const found = simplePaths(mesh, MOST_PATHS * effort);
  if (!found) return undefined;
  const edges = orderEdges(mesh.graph).map((edge) => edge.value);
  const levels = new Map(edges.map((edge, level) => [edge, level]));
  const paths = found
    .sort(byPreference)
    .map((path) => path.map((edge) => levels.get(edge) as number).sort((a, b) => a - b));
  const diagram = pathDiagram(paths, MOST_OPERATIONS * effort);
  const relays = mesh.graph.nodes.flatMap(({ value }) => value ?? []);
  return diagram && { edges, relays, paths, diagram };
}

/** Undefined if a mesh is too large. `effort` multiplies the limits. */
export function buildStages({ required, meshes }: Outline, effort: number): Stages | undefined {
  const built: Mesh[] = [];
  let size = 0;
  for (const outline of meshes) {
    const mesh = buildMesh(outline, effort);
    size += mesh?.diagram.level.length ?? Infinity;
    if (!mesh || size > MOST_OPERATIONS * effort) return undefined;
    built.push(mesh);
  }
  return { required, meshes: built, size };
}
