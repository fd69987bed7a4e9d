// A midpoint station has no memory: the photons of both its fibres must arrive in the same step.
// So the fibres and the station are one link, which works while all three do.
import { LimitError, quote } from "../../base/errors.js";
import { DisjointSets } from "../../network/disjoint-sets.js";
import type { Route } from "../../network/network.js";
import { isStation } from "../../network/part.js";
import { asGate, smallerOf, type PartLaw } from "./states.js";

/** What lies between two memories: usually one edge. All members are positions in the network. */
export interface Span {
  readonly edges: number[];
  readonly stations: number[];
  readonly ends: number[];
}

/** For each station that is no terminal, the positions in `edges` of its fibres. */
function fibresAtStations(
  { network, terminals }: Route,
  edges: readonly number[],
): Map<number, number[]> {
  const fibres = new Map<number, number[]>();
  edges.forEach((edge, at) => {
    for (const node of network.edges[edge].ends) {
      if (!isStation(network.nodes[node]) || terminals.includes(node)) continue;
      if (!fibres.has(node)) fibres.set(node, []);
      fibres.get(node)?.push(at);
    }
  });
  return fibres;
}

/** Joins these edges at the stations where two of them meet. The spans keep the edges' order. */
export function spansOf(route: Route, edges: readonly number[]): Span[] {
  const midpoints = new Map(
    [...fibresAtStations(route, edges)].filter(([, at]) => at.length === 2),
  );
  const joined = new DisjointSets(edges.length);
  for (const [first, second] of midpoints.values()) joined.union(first, second);

  const spans = new Map<number, Span>();
  edges.forEach((edge, at) => {
    const span = spans.get(joined.find(at)) ?? { edges: [], stations: [], ends: [] };
    spans.set(joined.find(at), span);
    span.edges.push(edge);
    for (const node of route.network.edges[edge].ends) {
      const fibres = midpoints.get(node);
      if (!fibres) span.ends.push(node);
      else if (fibres[0] === at) span.stations.push(node);
    }
  });
  return [...spans.values()];
}

/** Refuses a station with a choice of fibres, and warns of one that is a terminal. */
export function checkStations(route: Route, edges: readonly number[]): string[] {
  const { nodes } = route.network;
  for (const [node, fibres] of fibresAtStations(route, edges)) {
    if (fibres.length <= 2) continue;
    throw new LimitError(
      `The midpoint station ${quote(nodes[node].name)} has ${fibres.length} fibres that lead to ` +
        "the terminals, but a key rate allows it two. Give each pair of fibres its own station.",
    );
  }
  return route.terminals
    .filter((node) => isStation(nodes[node]))
    .map(
      (node) =>
        `The terminal ${quote(nodes[node].name)} is a midpoint station, but is taken to have a memory.`,
    );
}

export function spanName({ network }: Route, { edges, stations, ends }: Span): string {
  if (stations.length === 0) return network.edges[edges[0]].name;
  const named = (nodes: number[]): string[] => nodes.map((node) => network.nodes[node].name);
  return `${named(ends).join("–")} via ${named(stations).join(", ")}`;
}

/** A span has as many connections as its weaker fibre, and none while a station is broken. */
export function spanLaw(
  route: Route,
  { edges, stations }: Span,
  laws: readonly PartLaw[],
): PartLaw {
  const gates = stations.map((node) => asGate(laws[route.partOfNode(node)]));
  return [...edges.map((edge) => laws[edge]), ...gates].reduce(smallerOf);
}
