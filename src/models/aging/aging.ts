import { checkChoice, checkInteger, checkOptions } from "../../base/checks.js";
import { checkMemory } from "../../exact/budget.js";
import { MOST_CONNECTIONS } from "../../network/attributes/declarations.js";
import { refuseSymbol } from "../../network/built-ins.js";
import { checkSystem, warnIfApart, type System } from "../../network/system.js";
import { checkSampling } from "../../numeric/simulation/random.js";
import { checkFluxApplies } from "./exact/structure.js";
import { assignBlocks, type AgingParts } from "./parts.js";
import { Aging } from "./result.js";
import { MOST_LIFETIMES } from "./simulate/result.js";

/** The options of `aging`. */
export interface AgingOptions extends AgingParts {
  /** The connections that must work side by side between the two terminals. By default 1. */
  readonly flux?: number;
  /** The exact engine's memory budget in MB. By default 1024. */
  readonly memory?: number;
  /** The method is by default exact within the budget, and simulation past it. */
  readonly method?: "exact" | "simulate";
  /** The number of lifetimes behind estimated answers. By default 100,000, or fewer for a large system. */
  readonly samples?: number;
  /** The seed of estimated answers. By default 1. */
  readonly seed?: number;
}

const OPTIONS = [
  "edge",
  "node",
  "risk",
  "parts",
  "multiplicity",
  "initial",
  "flux",
  "memory",
  "method",
  "samples",
  "seed",
];

/**
 * How a system ages when its parts fail independently and for good:
 * `aging(route, { edge: block(3, exponential(0.5)) })`. Time is in the unit of the laws.
 */
export function aging(system: System, options: AgingOptions = {}): Aging {
  checkSystem(system, "aging");
  checkOptions(options, "aging", OPTIONS);
  refuseSymbol(options.flux, "The flux", "flux");
  refuseSymbol(options.multiplicity, "The multiplicity", "multiplicity");
  const flux = checkInteger(options.flux ?? 1, "The flux", 1, MOST_CONNECTIONS);
  checkFluxApplies(system, flux);
  const { blocks, warnings } = assignBlocks(system, options);
  const notes = [...warnings, ...warnIfApart(system)];
  const { method, samples, seed } = options;
  if (method !== undefined) checkChoice(method, "The method", ["exact", "simulate"]);
  checkSampling(options, MOST_LIFETIMES, { most: MOST_LIFETIMES });
  const memory = checkMemory(options.memory);
  return new Aging({ system, blocks, flux }, notes, memory, { method, samples, seed });
}
