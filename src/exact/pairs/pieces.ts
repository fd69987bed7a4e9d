// Every path between two meshes passes the cut nodes between them, so a pair's chance is a product
// over the meshes on its way. That needs independence, so meshes that share a risk form one piece.
import { DisjointSets } from "../../network/disjoint-sets.js";
import type { Chance } from "../../numeric/chance.js";
import { graphEdge, type Graph, type GraphEdge } from "../graph.js";
import { splitIntoMeshes } from "../reductions/meshes.js";
import { absorbLoneRisks } from "../reductions/reductions.js";

export interface Piece {
  readonly graph: Graph<Chance>;
  /** The position in the whole network of each of its nodes. */
  readonly members: readonly number[];
}

/** The value of an edge that only ties others together. */
const TIE = -1;

/** The network's edges by position, with ties that make each piece a mesh. */
function withTies({ nodes, edges }: Graph<unknown>): Graph<number> {
  const components = new DisjointSets(nodes.length);
  for (const { a, b } of edges) components.union(a, b);
  const tied: GraphEdge<number>[] = edges.map(({ a, b }, value) => ({ a, b, value }));

  // One more node joins the components, since the search for meshes needs a connected graph.
  const root = nodes.length;
  for (const node of nodes.keys()) {
    if (components.find(node) === node) tied.push({ a: root, b: node, value: TIE });
  }
  // A hub that is tied to all ends of a risk's edges leaves no cut node between them.
  const hubs = new Map<string, number>();
  for (const { a, b, risks = [] } of edges) {
    for (const { id } of risks) {
      const key = `${id} in ${components.find(a)}`;
      const hub = hubs.get(key) ?? root + 1 + hubs.size;
      hubs.set(key, hub);
      tied.push({ a: hub, b: a, value: TIE }, { a: hub, b, value: TIE });
    }
  }
  const terminal = { terminal: true, value: undefined };
  return { nodes: Array(root + 1 + hubs.size).fill(terminal), edges: tied };
}

function pieceOf({ nodes }: Graph<Chance>, edges: readonly GraphEdge<Chance>[]): Piece {
  const members = [...new Set(edges.flatMap(({ a, b }) => [a, b]))];
  const numbers = new Map(members.map((node, at) => [node, at]));
  const renumbered = absorbLoneRisks(edges).map(({ a, b, value, risks }) =>
    graphEdge(numbers.get(a) as number, numbers.get(b) as number, value, risks),
  );
  return { members, graph: { nodes: members.map((node) => nodes[node]), edges: renumbered } };
}

/** Connected pieces that fail independently. They meet at single nodes, and form no cycle. */
export function piecesOf(graph: Graph<Chance>): Piece[] {
  const factors = splitIntoMeshes(withTies(graph));
  const bridges = (factors?.required ?? []).map((edge) => [edge]);
  const meshes = (factors?.graphs ?? []).map((mesh) => mesh.edges.map(({ value }) => value));
  return [...bridges, ...meshes]
    .map((piece) => piece.filter((edge) => edge !== TIE).map((edge) => graph.edges[edge]))
    .filter((edges) => edges.length > 0)
    .map((edges) => pieceOf(graph, edges));
}
