import { listPaths } from "../../exact/paths.js";
import type { System } from "../../network/system.js";
import { smallDiagram, tooLarge } from "./engine-polynomial.js";

const MOST_PATHS = 200;
const MOST_PARTS = 500;

/**
 * The smallest sets of parts whose working keeps the system working, as positions in
 * `system.parts`. Between more than two terminals they are trees.
 */
export function minimalPaths(system: System, canFail: (part: number) => boolean): number[][] {
  const diagram = smallDiagram(system, canFail);
  if (diagram.order.length > MOST_PARTS) {
    throw tooLarge(`it has ${diagram.order.length} parts, past the limit of ${MOST_PARTS}`, true);
  }
  const paths = listPaths(system, diagram, MOST_PATHS);
  if (paths) return paths;
  throw tooLarge(`the system has more than the limit of ${MOST_PATHS} minimal paths`, true);
}
