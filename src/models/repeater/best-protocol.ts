import { checkOptions } from "../../base/checks.js";
import { isRisk } from "../../network/attributes/assign.js";
import type { Route } from "../../network/network.js";
import { checkRoute } from "../../network/system.js";
import { formatCount } from "../../numeric/format.js";
import { checkValues } from "../hardware/options.js";
import { surveyHardware, type Survey } from "../hardware/survey.js";
import { BestProtocol, shortfall } from "./best-result.js";
import { namedProtocol } from "./convert.js";
import { LONGEST_WAIT } from "./exact/evaluate.js";
import { DEFAULT_MEMORY_MB } from "./exact/solve.js";
import { BEST_PROTOCOL_OPTIONS, PROTOCOL_CHECKS, type BestProtocolOptions } from "./options.js";
import { protocolOfTree, type PathHardware, type PathProtocol } from "./path.js";
import { edgesOfGivenPath } from "./route/given-path.js";
import { candidatePaths } from "./route/paths.js";
import {
  assignRepeaters,
  hardwareAlong,
  namesAlong,
  type Path,
  type Repeaters,
} from "./route/repeaters.js";
import { proveOnPaths, searchPaths } from "./route/search.js";
import { clearestShape, highestVisibility } from "./search/bounds.js";
import { scoreFor, suffices } from "./search/goal.js";
import { DEFAULT_ROUNDS } from "./search/on-path.js";

/** All connections of every edge, or only of those on the user's path. */
export function usableConnections(
  route: Route,
  survey: Survey,
  path: BestProtocolOptions["path"],
): number[] {
  const allowed = path && edgesOfGivenPath(route, survey, path);
  return survey.spans.map((_, edge) => {
    if (allowed && !allowed.has(edge)) return 0;
    return Math.max(...survey.hardware.laws[edge].map(({ connections }) => connections));
  });
}

/** Why nothing was found, and whether that is certain for these paths. */
function explainNone(
  paths: readonly PathHardware[],
  isComplete: boolean,
  { leastFidelity, maxRounds = DEFAULT_ROUNDS }: BestProtocolOptions,
): { readonly reason: string; readonly isCertain: boolean } {
  const aim = leastFidelity === undefined ? "gives any key" : "reaches the least fidelity";
  if (paths.length === 0) {
    const reason = `No protocol ${aim}: no path of working links and repeaters joins the terminals.`;
    return { reason, isCertain: true };
  }
  const highest = Math.max(
    ...paths.map((path) => highestVisibility(clearestShape(path, maxRounds))),
  );
  if (suffices(highest, scoreFor(leastFidelity))) {
    const reason = `No protocol was found that ${aim} with a mean wait below ${LONGEST_WAIT} steps.`;
    return { reason, isCertain: false };
  }
  const range = `with up to ${formatCount(maxRounds, "round")} of distillation`;
  const where = isComplete ? "" : ` on the ${formatCount(paths.length, "path")} tried`;
  const reason = `No protocol ${range} ${aim}${where}: ${shortfall(highest, leastFidelity)}.`;
  return { reason, isCertain: isComplete };
}

/** A search's result, and the same as plain data. */
export interface RouteSearch {
  readonly best: BestProtocol;
  readonly repeaters: Repeaters;
  readonly found?: { readonly path: Path; readonly protocol: PathProtocol };
}

/** `connections` holds those of every edge of the survey. The options must have been checked. */
export function searchRoute(
  route: Route,
  survey: Survey,
  connections: readonly number[],
  options: BestProtocolOptions,
): RouteSearch {
  const { leastFidelity, maxRounds: rounds, memory = DEFAULT_MEMORY_MB } = options;
  const { repeaters, timing, warnings } = assignRepeaters(route, survey, options);
  const facts = { ...timing, system: route.name, leastFidelity, memory, warnings };

  const { paths, isComplete } = candidatePaths(repeaters, connections);
  const hardware = paths.map((path) => hardwareAlong(repeaters, connections, path));
  const search = { leastFidelity, rounds, memory };
  const first = searchPaths(hardware, search);
  if (!first) {
    const { reason, isCertain } = explainNone(hardware, isComplete, options);
    return { best: new BestProtocol({ ...facts, optimal: isCertain }, reason), repeaters };
  }
  const { best, proved } = isComplete
    ? proveOnPaths(first, hardware, search)
    : { best: first, proved: false };
  const found = { path: paths[best.path], protocol: protocolOfTree(best.tree) };
  const names = namesAlong(route, survey, found.path);
  const protocol = namedProtocol(found.protocol, hardware[best.path], names);
  const winner = { protocol, means: best.means, path: names.nodes };
  return { best: new BestProtocol({ ...facts, optimal: proved }, winner), repeaters, found };
}

/**
 * The best repeater protocol between two terminals while all parts work: its path, the order of its
 * swaps, its rounds of distillation and its cut-offs. Links and swaps get their values as in `keyRate`.
 */
export function bestProtocol(route: Route, options: BestProtocolOptions = {}): BestProtocol {
  checkRoute(route, "bestProtocol");
  checkOptions(options, "bestProtocol", BEST_PROTOCOL_OPTIONS);
  checkValues<object>(options, PROTOCOL_CHECKS);
  // All parts work here, so no warning may ask for values that this function does not take.
  const parts = Object.fromEntries(route.parts.filter(isRisk).map(({ name }) => [name, 1]));
  const working = { parts, multiplicity: options.multiplicity };
  const survey = surveyHardware(route, working, "bestProtocol");
  return searchRoute(route, survey, usableConnections(route, survey, options.path), options).best;
}
