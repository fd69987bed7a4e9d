// From cuts per 1,000 km and year to an edge's MTBF.
import { InputError } from "../../base/errors.js";
import { isEdge } from "../../network/attributes/assign.js";
import { HOURS_PER_YEAR } from "../../network/attributes/durations.js";
import { edgeLength } from "../../network/lengths.js";
import { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import type { System } from "../../network/system.js";
import { checkTime } from "./connection.js";

export function ownLength(system: System, index: number): number | undefined {
  if (!(system instanceof Route)) return system.parts[index].length;
  return edgeLength(system.network, system.network.edges[index]);
}

/** `usual` is the length in km of an edge that has none. A fibre of length 0 is never cut. */
export function mtbfFromCuts(
  system: System,
  index: number,
  cutRate: number,
  usual?: number,
): number {
  const part = describePart(system.parts[index]);
  if (!isEdge(system.parts[index])) {
    throw new InputError(`The ${part} has a cut rate, which only an edge can. Give it an mtbf.`);
  }
  const length = cutRate === 0 ? 0 : (ownLength(system, index) ?? usual);
  if (length === undefined) {
    throw new InputError(
      `The ${part} has a cut rate, but no length and no ends with coordinates. Give a default ` +
        'with the option "length" (--length on the command line), or give it an mtbf.',
    );
  }
  if (length === 0) return Infinity;
  const mtbf = (1000 * HOURS_PER_YEAR) / (cutRate * length);
  return checkTime(mtbf, `The mtbf that its cut rate gives ${part}`);
}
