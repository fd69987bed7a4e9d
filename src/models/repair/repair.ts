import type { System } from "../../network/system.js";
import type { RepairOptions } from "./parts.js";
import { Repair } from "./result.js";

/**
 * A system whose connections break with the chance `breakProbability` per step, and then stay broken
 * for `repairTime` steps (Weinbrenner et al., Section V).
 */
export function repair(system: System, options: RepairOptions = {}): Repair {
  return new Repair(system, options);
}
