// From a route and options to a problem: the part of the network that can carry a path.
import { InputError, LimitError, quote } from "../../base/errors.js";
import { graphOf } from "../../exact/graph.js";
import { splitIntoMeshes } from "../../exact/reductions/meshes.js";
import type { Route } from "../../network/network.js";
import { warnIfApart } from "../../network/system.js";
import { Repair } from "../repair/result.js";
import { assignLinks, LEAST_GENERATION } from "./links.js";
import type { KeyRateOptions } from "./options.js";
import { assignLaws } from "./parts.js";
import { edgeIntensities, INSTANT, type Problem } from "./problem.js";
import { PathSearch } from "./simulate/path-search.js";
import { checkStations, spanLaw, spanName, spansOf } from "./stations.js";

const DEFAULT_MEMORY_MB = 64;

export interface Posed {
  readonly problem: Problem;
  /** The name of each of the problem's edges. */
  readonly edgeNames: readonly string[];
  /** Whether some configuration generates links along a whole path. */
  readonly possible: boolean;
  /** The step and the coherence time are in seconds. */
  readonly step: number;
  readonly coherenceTime: number;
  readonly warnings: readonly string[];
}

/** The positions of the edges that lie on a path of parts that can work. */
function edgesOnPaths(route: Route, canWork: (part: number) => boolean): number[] {
  const { nodes, edges } = graphOf(route, () => false);
  const usable = edges.filter(({ a, b, value }) =>
    [value, route.partOfNode(a), route.partOfNode(b)].every(canWork),
  );
  const factors = splitIntoMeshes({ nodes, edges: usable });
  if (!factors) return [];
  const inMeshes = factors.graphs.flatMap((graph) => graph.edges.map(({ value }) => value));
  return factors.required.concat(inMeshes).sort((a, b) => a - b);
}

export function pose(route: Route, options: KeyRateOptions): Posed {
  const { terminals } = route;
  if (terminals.length !== 2) {
    throw new InputError(
      `A key is shared by two terminals, but ${quote(route.name)} has ${terminals.length}. ` +
        "Choose two, with .between(a, b) or --from A --to B.",
    );
  }
  const { laws, warnings } = assignLaws(route, options);
  const chosen = edgesOnPaths(route, (part) => laws[part].some((state) => state.connections > 0));
  const aboutStations = checkStations(route, chosen);
  const spans = spansOf(route, chosen);
  const links = assignLinks(route, spans, options);
  const nodes = [...new Set([...terminals, ...spans.flatMap(({ ends }) => ends)])];
  const numbers = new Map(nodes.map((node, at) => [node, at]));
  const renumber = (node: number): number => numbers.get(node) as number;
  const { coherenceTime = 1, repair } = options;
  const problem: Problem = {
    nodes: nodes.length,
    ends: spans.map(({ ends: [a, b] }) => [renumber(a), renumber(b)]),
    intensities: links.intensities,
    laws: [
      ...spans.map((span) => spanLaw(route, span, laws)),
      ...nodes.map((node) => laws[route.partOfNode(node)]),
    ],
    previous: options.previous === "down" ? "fails" : "works",
    decay: Math.min(INSTANT, links.step / coherenceTime),
    pathRule: options.pathRule ?? "shortest",
    memory:
      options.memory ??
      (repair instanceof Repair ? undefined : repair?.memory) ??
      DEFAULT_MEMORY_MB,
  };
  const everyPart = problem.laws.map(() => 1);
  const possible = new PathSearch(problem).connects(edgeIntensities(problem, everyPart));
  if (!possible && links.tooFaint) {
    throw new LimitError(
      `The generation probability of ${links.tooFaint} is below the limit of ${LEAST_GENERATION}, ` +
        "and no path avoids such edges. Are the lengths in kilometres?",
    );
  }
  return {
    problem,
    edgeNames: spans.map((span) => spanName(route, span)),
    possible,
    step: links.step,
    coherenceTime,
    warnings: [
      ...warnings,
      ...aboutStations,
      ...links.warnings,
      ...(possible ? [] : warnIfApart(route)),
    ],
  };
}
