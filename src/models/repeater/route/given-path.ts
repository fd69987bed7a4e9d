// The path that a user names, as the edges that a search may use.
import { InputError, quote } from "../../../base/errors.js";
import type { Route } from "../../../network/network.js";
import { isStation } from "../../../network/part.js";
import type { Survey } from "../../hardware/survey.js";

/** The positions in the network of the named nodes, from the source to the target. */
function nodesOf({ network, terminals }: Route, names: readonly (string | number)[]): number[] {
  const nodes = Array.from(names, (name) => network.indexOf(name));
  const nameOf = (node: number): string => quote(network.nodes[node].name);
  const repeated = nodes.find((node, at) => nodes.indexOf(node) !== at);
  if (repeated !== undefined) throw new InputError(`The path visits ${nameOf(repeated)} twice.`);
  const ends = [nodes[0], nodes[nodes.length - 1]];
  if (!ends.every((node) => terminals.includes(node))) {
    throw new InputError(
      `The path runs from ${ends.map(nameOf).join(" to ")}, but the terminals are ` +
        `${terminals.map(nameOf).join(" and ")}.`,
    );
  }
  return ends[0] === terminals[0] ? nodes : nodes.reverse();
}

/**
 * The survey's edges that join consecutive nodes of the path, parallel ones too. Midpoint stations
 * may be named or left out.
 */
export function edgesOfGivenPath(
  route: Route,
  { spans }: Survey,
  names: readonly (string | number)[],
): Set<number> {
  const { network, terminals } = route;
  const [source, ...others] = nodesOf(route, names);
  const edges = new Set<number>();
  let from = source;
  let stations: number[] = [];
  for (const node of others) {
    if (isStation(network.nodes[node]) && !terminals.includes(node)) {
      stations.push(node);
      continue;
    }
    const before = edges.size;
    spans.forEach((span, edge) => {
      const joins = span.ends.includes(from) && span.ends.includes(node);
      if (joins && stations.every((station) => span.stations.includes(station))) edges.add(edge);
    });
    if (edges.size === before) {
      const stops = [from, ...stations, node].map((one) => quote(network.nodes[one].name));
      throw new InputError(
        `The path goes from ${stops.join(" to ")}, but no working edge that leads to the ` +
          "terminals does.",
      );
    }
    from = node;
    stations = [];
  }
  return edges;
}
