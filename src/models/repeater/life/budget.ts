// What a mean can afford by default. Work is in the rough milliseconds that `Operator` counts.
import type { Configuration } from "../../hardware/enumerate.js";
import { hardwareAlong, type Repeaters } from "../route/repeaters.js";
import { pathsIn } from "./operator.js";
import { SEARCH_BY_NAME } from "./searches.js";

export const USUAL_WORK = 6000;
/** This share of it goes into a trial, which tells what the whole would cost. */
export const TRIAL_SHARE = 1 / 5;

/** Whether a thorough search of every path, in every state that it has, is within the usual work. */
export function affordsThoroughSearch(
  repeaters: Repeaters,
  configurations: readonly Configuration[],
): boolean {
  const seen = new Set<string>();
  let work = 0;
  for (const { connections } of configurations) {
    for (const path of pathsIn(repeaters, connections)?.paths ?? []) {
      const key = JSON.stringify(hardwareAlong(repeaters, connections, path));
      if (!seen.has(key)) work += SEARCH_BY_NAME.thorough.cost(path.edges.length);
      seen.add(key);
    }
    if (work > USUAL_WORK) return false;
  }
  return true;
}
