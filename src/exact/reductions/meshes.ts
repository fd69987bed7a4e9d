// A mesh is a biconnected component: no single node cuts it in two.
// Every path between two meshes passes the cut nodes between them. So the meshes that
// lie between terminals are independent problems, and all others can be dropped.
import { incidence, otherEnd, subgraph, type Factors, type Graph } from "../graph.js";
import { separateRisks } from "./shared-risks.js";

/**
 * The edges of each mesh between terminals, by Hopcroft and Tarjan's search without recursion.
 * `essential` gains the terminals that were reached and the cut nodes between them.
 */
function relevantMeshes(graph: Graph<unknown>, root: number, essential: Set<number>): number[][] {
  const incident = incidence(graph);
  const size = graph.nodes.length;
  const [depth, lowest, cursor, entry, pendingBefore] = Array.from({ length: 5 }, () =>
    new Int32Array(size).fill(-1),
  );
  const leadsToTerminal = graph.nodes.map((node) => node.terminal);
  const meshes: number[][] = [];
  const pending: number[] = [];
  const path = [root];
  depth[root] = 0;
  lowest[root] = 0;
  while (path.length > 0) {
    const node = path[path.length - 1];
    cursor[node]++;
    if (cursor[node] < incident[node].length) {
      const edge = incident[node][cursor[node]];
      const next = otherEnd(graph.edges[edge], node);
      if (depth[next] < 0) {
        depth[next] = path.length;
        lowest[next] = path.length;
        path.push(next);
        entry[next] = edge;
        pendingBefore[next] = pending.push(edge) - 1;
      } else if (edge !== entry[node] && depth[next] < depth[node]) {
        lowest[node] = Math.min(lowest[node], depth[next]);
        pending.push(edge);
      }
      continue;
    }
    if (graph.nodes[node].terminal) essential.add(node);
    path.pop();
    if (node === root) break;
    const parent = path[path.length - 1];
    lowest[parent] = Math.min(lowest[parent], lowest[node]);
    leadsToTerminal[parent] ||= leadsToTerminal[node];
    if (lowest[node] < depth[parent]) continue;
    const mesh = pending.splice(pendingBefore[node]);
    if (!leadsToTerminal[node]) continue;
    meshes.push(mesh);
    essential.add(parent);
  }
  return meshes.reverse();
}

/**
 * Splits a problem at its cut nodes, as far as no risk ties the pieces together. Undefined if the
 * terminals can never be connected.
 */
export function splitIntoMeshes<Value>(graph: Graph<Value>): Factors<Value> | undefined {
  const essential = new Set<number>();
  const root = graph.nodes.findIndex((node) => node.terminal);
  const meshes = relevantMeshes(graph, root, essential);
  if (graph.nodes.some((node, index) => node.terminal && !essential.has(index))) return undefined;

  const required: Value[] = [];
  const graphs: Graph<Value>[] = [];
  for (const node of essential) {
    const { value } = graph.nodes[node];
    if (value !== undefined) required.push(value);
  }
  const terminal = { terminal: true, value: undefined };
  for (const mesh of meshes) {
    const edges = mesh.map((edge) => graph.edges[edge]);
    if (edges.length === 1) required.push(edges[0].value);
    else {
      graphs.push(subgraph(edges, (node) => (essential.has(node) ? terminal : graph.nodes[node])));
    }
  }
  if (!graph.edges.some(({ risks }) => risks)) return { required, graphs };
  const bridges = meshes.filter((mesh) => mesh.length === 1).map(([edge]) => graph.edges[edge]);
  return separateRisks({ required, graphs }, bridges);
}

/** The values of the edges that lie on a path between the terminals, ascending. */
export function edgesOnPaths({ nodes, edges }: Graph<number>): number[] {
  const factors = splitIntoMeshes({
    nodes: nodes.map(({ terminal }) => ({ terminal, value: undefined })),
    edges: edges.map(({ a, b, value }) => ({ a, b, value })),
  });
  if (!factors) return [];
  const inMeshes = factors.graphs.flatMap((graph) => graph.edges.map(({ value }) => value));
  return factors.required.concat(inMeshes).sort((a, b) => a - b);
}
