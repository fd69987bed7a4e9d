// A network as the exact method sees it: single edges and meshes in series. The order of preference
// among paths splits at cut nodes, so each mesh chooses its own way.
import { withinBudget } from "../../../exact/budget.js";
import { compile } from "../../../exact/compile.js";
import { orderEdges } from "../../../exact/order/edge-order.js";
import { comparePaths, listPaths } from "../../../exact/paths.js";
import { numberedNetwork } from "../../../network/built-ins.js";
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

/** The diagram of a mesh with few enough paths is far smaller than this. */
const MESH_DIAGRAM_MB = 4;

/** The paths from entry to exit, as the problem's edges, by preference. Undefined past `most`. */
function pathsThrough({ graph, entry, exit }: MeshOutline, most: number): number[][] | undefined {
  // Each independent circle adds a path, which rules out a large mesh without any search.
  if (graph.edges.length - graph.nodes.length + 2 > most) return undefined;
  const ends = graph.edges.map(({ a, b }) => [a, b] as const);
  const route = numberedNetwork(graph.nodes.length, ends).between(entry, exit);
  const diagram = withinBudget(() => compile(route, undefined, MESH_DIAGRAM_MB));
  const paths = diagram && listPaths(route, diagram, most);
  return paths?.map((path) => path.map((edge) => graph.edges[edge].value)).sort(comparePaths);
}

function buildMesh(mesh: MeshOutline, effort: number): Mesh | undefined {
  if (mesh.graph.edges.length > MOST_MESH_EDGES) return undefined;
  const found = pathsThrough(mesh, MOST_PATHS * effort);
  if (!found) return undefined;
  const edges = orderEdges(mesh.graph).map((edge) => edge.value);
  const levels = new Map(edges.map((edge, level) => [edge, level]));
  const paths = found.map((path) =>
    path.map((edge) => levels.get(edge) as number).sort((a, b) => a - b),
  );
  const diagram = pathDiagram(paths, MOST_OPERATIONS * effort);
  const relays = mesh.graph.nodes.flatMap(({ value }) => value ?? []);
  return diagram && { edges, relays, paths, diagram };
}

/** The stages, or undefined if a mesh is too large. `effort` multiplies the limits. */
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
