import { Route } from "../network/network.js";
import type { System } from "../network/system.js";
import { checkMemory } from "./budget.js";
import type { Diagram } from "./diagram/diagram.js";
import { gateDiagram } from "./diagram/gate-diagram.js";
import { routeDiagram } from "./diagram/route-diagram.js";

/** Analyses differ in which nodes fail: typically none, the relays, or all. */
const DIAGRAMS_PER_SYSTEM = 3;

const cache = new WeakMap<System, Map<string, Diagram>>();

/**
 * The system's decision diagram, built on first use. Every edge can fail; a node or a risk
 * can if `canFail` says so for its position in `system.parts`. Throws a `BudgetError` past
 * `memory` MB.
 */
export function compile(
  system: System,
  canFail: (part: number) => boolean = () => false,
  memory?: number,
): Diagram {
  const budget = checkMemory(memory);
  const key = system.parts.map(({ kind }, at) => (kind === "edge" ? "" : +canFail(at))).join("");
  const diagrams = cache.get(system) ?? new Map<string, Diagram>();
  const diagram =
    diagrams.get(key) ??
    (system instanceof Route ? routeDiagram(system, canFail, budget) : gateDiagram(system, budget));
  cache.set(system, diagrams.set(key, diagram));
  if (diagrams.size > DIAGRAMS_PER_SYSTEM) diagrams.delete([...diagrams.keys()][0]);
  return diagram;
}
