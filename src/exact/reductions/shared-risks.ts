// Meshes that share a risk do not fail independently, so they must be scanned as one graph.
import { DisjointSets } from "../../network/disjoint-sets.js";
import { graphEdge, membersOfRisks, type Factors, type Graph, type GraphEdge } from "../graph.js";

/**
 * One graph whose terminals are connected if those of every mesh are. Each mesh hangs on the one
 * before it by a terminal, so that no path can go round it.
 */
function chained<Value>(meshes: readonly Graph<Value>[]): Graph<Value> {
  const nodes = [...meshes[0].nodes];
  const edges = [...meshes[0].edges];
  for (const mesh of meshes.slice(1)) {
    const hook = nodes.findLastIndex(({ terminal }) => terminal);
    const eye = mesh.nodes.findIndex(({ terminal }) => terminal);
    const numbers = mesh.nodes.map((node, at) => (at === eye ? hook : nodes.push(node) - 1));
    for (const { a, b, value, risks } of mesh.edges) {
      edges.push(graphEdge(numbers[a], numbers[b], value, risks));
    }
  }
  return { nodes, edges };
}

function without<Value>(mesh: Graph<Value>, settled: ReadonlyMap<number, unknown>): Graph<Value> {
  const edges = mesh.edges.map(({ a, b, value, risks = [] }) => {
    const left = risks.filter(({ id }) => !settled.has(id));
    return graphEdge(a, b, value, left);
  });
  return { nodes: mesh.nodes, edges };
}

/** Makes factors independent. The risks of the `bridges`, edges that must work, must hold too. */
export function separateRisks<Value>(
  { required, graphs }: Factors<Value>,
  bridges: readonly GraphEdge<Value>[],
): Factors<Value> {
  const needed = membersOfRisks(bridges);
  const meshes = graphs.map((mesh) => without(mesh, needed));
  const sets = new DisjointSets(meshes.length);
  const firstMesh = new Map<number, number>();
  meshes.forEach(({ edges }, mesh) => {
    for (const id of membersOfRisks(edges).keys()) {
      if (!firstMesh.has(id)) firstMesh.set(id, mesh);
      sets.union(firstMesh.get(id) as number, mesh);
    }
  });
  const groups = new Map<number, Graph<Value>[]>();
  meshes.forEach((mesh, at) => {
    const group = groups.get(sets.find(at)) ?? [];
    group.push(mesh);
    groups.set(sets.find(at), group);
  });
  return {
    required: [...required, ...[...needed.values()].map(({ value }) => value)],
    graphs: [...groups.values()].map(chained),
  };
}
