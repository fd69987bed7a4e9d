import type { System } from "../../network/system.js";
import type { AvailabilityOptions } from "./model.js";
import { Availability } from "./result.js";

/**
 * A system whose parts fail and are repaired in continuous time, from their MTBF and MTTR. A bare
 * time is in hours.
 */
export function availability(system: System, options: AvailabilityOptions = {}): Availability {
  return new Availability(system, options);
}
