// From a route and options to a problem.
import type { Route } from "../../network/network.js";
import { warnIfApart } from "../../network/system.js";
import { assignLinks, INSTANT } from "../hardware/links.js";
import { surveyHardware } from "../hardware/survey.js";
import type { KeyRateOptions } from "./options.js";
import type { Problem } from "./problem.js";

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

export function pose(route: Route, options: KeyRateOptions): Posed {
  const survey = surveyHardware(route, options, "keyRate");
  const { intensities, step, possible, warnings } = assignLinks(route, survey, options);
  const { nodes, ends, laws, risks, previous, memory } = survey.hardware;
  const { coherenceTime = 1, pathRule = "shortest" } = options;
  const decay = Math.min(INSTANT, step / coherenceTime);
  return {
    // A shard's fingerprint depends on the order of these keys.
    problem: { nodes, ends, intensities, laws, previous, decay, pathRule, memory, risks },
    edgeNames: survey.edgeNames,
    possible,
    step,
    coherenceTime,
    warnings: [...survey.warnings, ...warnings, ...(possible ? [] : warnIfApart(route))],
  };
}
