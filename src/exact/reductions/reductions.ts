// Rewrites that shrink a problem with known chances and keep its reliability. None subtracts.
import { DisjointSets } from "../../network/disjoint-sets.js";
import { both, either, type Chance } from "../../numeric/chance.js";
import {
  graphEdge,
  membersOfRisks,
  subgraph,
  type Factors,
  type Graph,
  type GraphEdge,
} from "../graph.js";
import { splitIntoMeshes } from "./meshes.js";

/** Drops edges that never work, and contracts those that never fail between nodes that never do. */
function settleCertainties({ nodes, edges }: Graph<Chance>): Graph<Chance> {
  const sets = new DisjointSets(nodes.length);
  for (const { a, b, value, risks } of edges) {
    if (value.fails === 0 && !risks && !nodes[a].value && !nodes[b].value) sets.union(a, b);
  }
  const terminals = new Set(nodes.flatMap((node, at) => (node.terminal ? [sets.find(at)] : [])));
  return {
    nodes: nodes.map(({ value }, node) => ({ value, terminal: terminals.has(node) })),
    edges: edges
      .map(({ a, b, value, risks }) => graphEdge(sets.find(a), sets.find(b), value, risks))
      .filter(({ a, b, value }) => a !== b && value.works > 0),
  };
}

/** A risk with one edge in a mesh is one more way for that edge to fail. */
export function absorbLoneRisks(edges: readonly GraphEdge<Chance>[]): readonly GraphEdge<Chance>[] {
  const found = membersOfRisks(edges);
  if (found.size === 0) return edges;
  return edges.map(({ a, b, value, risks = [] }) => {
    const lone = risks.filter(({ id }) => found.get(id)?.members.length === 1);
    const shared = risks.filter((risk) => !lone.includes(risk));
    const chance = lone.map((risk) => risk.value).reduce(both, value);
    return graphEdge(a, b, chance, shared);
  });
}

/**
 * Merges parallel edges and removes nodes of degree two from a mesh. `required` gains factors.
 * Edges that share a risk stay as they are, and so do their ends.
 */
function reduceMesh(mesh: Graph<Chance>, required: Chance[]): Graph<Chance> {
  const { nodes } = mesh;
  const edges = absorbLoneRisks(mesh.edges);
  const kept = edges.filter(({ risks }) => risks);
  const pinned = new Set(kept.flatMap(({ a, b }) => [a, b]));
  const links = nodes.map(() => new Map<number, Chance>());
  const link = (a: number, b: number, chance: Chance): void => {
    const twin = links[a].get(b);
    const merged = twin ? either(twin, chance) : chance;
    links[a].set(b, merged);
    links[b].set(a, merged);
  };
  for (const { a, b, value, risks } of edges) if (!risks) link(a, b, value);

  const queue = [...nodes.keys()];
  for (const node of queue) {
    if (links[node].size !== 2 || pinned.has(node)) continue;
    const [[a, first], [b, second]] = links[node];
    const { terminal, value } = nodes[node];
    if (terminal && !(nodes[a].terminal && nodes[b].terminal)) continue;
    links[node].clear();
    links[a].delete(node);
    links[b].delete(node);
    queue.push(a, b);
    if (!terminal) {
      link(a, b, both(value ? both(first, value) : first, second));
      continue;
    }
    // A terminal between terminals needs one of its edges. Given that, it links them if it has both.
    const attached = either(first, second);
    const onlyOne = first.works * second.fails + first.fails * second.works;
    const scale = attached.works || 1;
    required.push(attached);
    link(a, b, { works: (first.works / scale) * second.works, fails: onlyOne / scale });
  }

  links.forEach((neighbours, a) => {
    for (const [b, value] of neighbours) if (a < b) kept.push({ a, b, value });
  });
  return subgraph(kept, (node) => nodes[node]);
}

/** What is left for the scan. Undefined if the terminals can never be connected. */
export function reduce(graph: Graph<Chance>): Factors<Chance> | undefined {
  const factors = splitIntoMeshes(settleCertainties(graph));
  if (!factors) return undefined;
  const required = [...factors.required];
  const graphs: Graph<Chance>[] = [];
  for (const mesh of factors.graphs) {
    const reduced = reduceMesh(mesh, required);
    if (reduced.edges.length === 1) required.push(reduced.edges[0].value);
    else graphs.push(reduced);
  }
  return { required, graphs };
}
