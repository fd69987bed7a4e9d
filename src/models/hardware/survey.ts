// From a route and options to its hardware: the part of the network that can carry a path.
import { InputError, quote } from "../../base/errors.js";
import { graphOf, type Graph } from "../../exact/graph.js";
import { edgesOnPaths } from "../../exact/reductions/meshes.js";
import type { Route } from "../../network/network.js";
import { Repair } from "../repair/result.js";
import { membersOf, type Hardware } from "./hardware.js";
import type { HardwareOptions } from "./options.js";
import { assignLaws } from "./parts.js";
import { canFail, canWork, type PartLaw } from "./states.js";
import { checkStations, spanLaw, spanName, spansOf, type Span } from "./stations.js";

const DEFAULT_MEMORY_MB = 64;

/** The hardware, and where it lies in the route's network. */
export interface Survey {
  readonly hardware: Hardware;
  /** What each of the hardware's edges is made of. */
  readonly spans: readonly Span[];
  readonly edgeNames: readonly string[];
  /** The connections that each edge has when all work. */
  readonly multiplicities: readonly number[];
  /** The position in the network of each of the hardware's nodes. */
  readonly nodes: readonly number[];
  /** Whether the laws of the parts took the option "length". */
  readonly usesLength: boolean;
  readonly warnings: readonly string[];
}

/** The edges that lie on a path of parts that can work. `graph` is the route's, with its risks. */
function usefulEdges(route: Route, graph: Graph<number>, laws: readonly PartLaw[]): number[] {
  const usable = graph.edges.filter(({ a, b, value, risks = [] }) => {
    const needed = [value, route.partOfNode(a), route.partOfNode(b), ...risks.map(({ id }) => id)];
    return needed.every((part) => canWork(laws[part]));
  });
  return edgesOnPaths({ nodes: graph.nodes, edges: usable });
}

/**
 * The options must have passed `checkValues`. `caller` names the user's function in errors. Parts
 * that never work are left out, unless `withBrokenParts`.
 */
export function surveyHardware(
  route: Route,
  options: HardwareOptions,
  caller: string,
  { withBrokenParts = false }: { readonly withBrokenParts?: boolean } = {},
): Survey {
  const { terminals } = route;
  if (terminals.length !== 2) {
    throw new InputError(
      `A key is shared by two terminals, but ${quote(route.name)} has ${terminals.length}. ` +
        "Choose two, with .between(a, b) or --from A --to B.",
    );
  }
  const { laws, multiplicities, usesLength = false, warnings } = assignLaws(route, options, caller);
  const graph = graphOf(route, (part) => canFail(laws[part]));
  const chosen = withBrokenParts ? edgesOnPaths(graph) : usefulEdges(route, graph, laws);
  const aboutStations = checkStations(route, chosen);
  const spans = spansOf(route, chosen);
  const nodes = [...new Set([...terminals, ...spans.flatMap(({ ends }) => ends)])];
  const numbers = new Map(nodes.map((node, at) => [node, at]));
  const renumber = (node: number): number => numbers.get(node) as number;
  const risksOfSpan = ({ edges }: Span): number[] =>
    edges.flatMap((edge) => graph.edges[edge].risks ?? []).map(({ id }) => id);
  const risks = membersOf(spans.map(risksOfSpan));
  const { repair } = options;
  const hardware: Hardware = {
    nodes: nodes.length,
    ends: spans.map(({ ends: [a, b] }) => [renumber(a), renumber(b)]),
    laws: [
      ...spans.map((span) => spanLaw(route, span, laws)),
      ...nodes.map((node) => laws[route.partOfNode(node)]),
      ...[...risks.keys()].map((part) => laws[part]),
    ],
    risks: risks.size > 0 ? [...risks.values()] : undefined,
    previous: options.previous === "down" ? "fails" : "works",
    memory:
      options.memory ??
      (repair instanceof Repair ? undefined : repair?.memory) ??
      DEFAULT_MEMORY_MB,
  };
  return {
    hardware,
    spans,
    edgeNames: spans.map((span) => spanName(route, span)),
    multiplicities: spans.map(({ edges }) =>
      Math.min(...edges.map((edge) => multiplicities[edge])),
    ),
    nodes,
    usesLength,
    warnings: [...warnings, ...aboutStations],
  };
}
