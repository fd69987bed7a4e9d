// From a route and options to a problem.
import type { Route } from "../../network/network.js";
import { warnIfApart } from "../../network/system.js";
import { assignLinks, INSTANT } from "../hardware/links.js";
import { assignNoise } from "../hardware/noise.js";
import { surveyHardware } from "../hardware/survey.js";
import { along, edgeNoise, type EdgeNoise } from "./noise.js";
import type { KeyRateOptions } from "./options.js";
import type { Problem } from "./problem.js";
import { PathSearch } from "./simulate/path-search.js";

export interface Posed {
  readonly problem: Problem;
  /** The name of each of the problem's edges. */
  readonly edgeNames: readonly string[];
  /** Whether some configuration generates links along a whole path. */
  readonly possible: boolean;
  /** The step and the coherence time are in seconds. */
  readonly step: number;
  readonly coherenceTime: number;
  /** With noise: the highest visibility that fresh links give on a path, or null if no path delivers. */
  readonly purest?: number | null;
  readonly warnings: readonly string[];
}

function purestPair(problem: Problem, noise: EdgeNoise): number | null {
  const delivers = (edge: number): boolean =>
    problem.intensities[edge] > 0 && noise[edge].delivery > 0;
  const times = Float64Array.from(noise, (_, edge) => (delivers(edge) ? 1 : Infinity));
  const search = new PathSearch(problem);
  if (search.completion(times) === Infinity) return null;
  search.freshestAge(times, 1);
  return along(noise, search.path()).quality;
}

export function pose(route: Route, options: KeyRateOptions): Posed {
  const survey = surveyHardware(route, options, "keyRate");
  const { intensities, step, possible, warnings } = assignLinks(route, survey, options);
  const given = assignNoise(route, survey, options);
  const noise = edgeNoise(survey.hardware, given);
  const { nodes, ends, laws, risks, previous, memory } = survey.hardware;
  const { coherenceTime = 1, pathRule = "shortest" } = options;
  const decay = Math.min(INSTANT, step / coherenceTime);
  // A shard's fingerprint depends on the order of these keys.
  const problem = {
    nodes,
    ends,
    intensities,
    laws,
    previous,
    decay,
    pathRule,
    memory,
    risks,
    noise,
  };
  return {
    problem,
    purest: noise && purestPair(problem, noise),
    edgeNames: survey.edgeNames,
    possible,
    step,
    coherenceTime,
    warnings: [
      ...survey.warnings,
      ...warnings,
      ...given.warnings,
      ...(possible ? [] : warnIfApart(route)),
    ],
  };
}
