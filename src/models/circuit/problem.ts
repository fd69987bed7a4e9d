import { checkInteger, checkOptions, refusal } from "../../base/checks.js";
import { InputError, LimitError, quote } from "../../base/errors.js";
import { isEdge } from "../../network/attributes/assign.js";
import {
  CHANCE_OPTIONS,
  partChances,
  type ChanceOptions,
} from "../../network/attributes/chances.js";
import type { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import { checkRoute, warnIfApart } from "../../network/system.js";
import { formatNumber } from "../../numeric/format.js";
import type { Problem } from "./gates/algorithm.js";

/** The options of `reliabilityCircuit`. Nodes and risks must be perfect, and an edge is one qubit. */
export interface ReliabilityCircuitOptions extends ChanceOptions {
  /**
   * Whether each qc-OR keeps an ancilla of its own, as amplitude estimation needs. By default
   * there is one ancilla, measured and reset each time.
   */
  readonly reversible?: boolean;
  /**
   * The T of Eq. 12: the system works if the first terminal reaches this many nodes, itself
   * included, whichever they are. By default it must reach the other terminals.
   */
  readonly threshold?: number;
}

const DEFAULT_EPSILON = 0.01;
const LEAST_EPSILON = 1e-30;

export function checkEpsilon(epsilon: unknown = DEFAULT_EPSILON): number {
  if (typeof epsilon !== "number" || !(epsilon > 0 && epsilon < 0.5)) {
    throw refusal(epsilon, "The error epsilon", "above 0 and below 0.5");
  }
  if (epsilon >= LEAST_EPSILON) return epsilon;
  throw new LimitError(`The error epsilon is ${epsilon}, below the limit of ${LEAST_EPSILON}.`);
}

function checkThreshold(threshold: unknown, nodes: number): number | null {
  if (threshold === undefined) return null;
  const count = checkInteger(threshold, "The threshold", 1);
  if (count <= nodes) return count;
  throw refusal(count, "The threshold", `at most ${nodes}, the number of nodes`);
}

export function checkProblem(
  route: Route,
  options: ReliabilityCircuitOptions,
): Problem & { readonly warnings: readonly string[] } {
  const { edges, nodes, name } = checkRoute(route, "reliabilityCircuit").network;
  checkOptions(options, "reliabilityCircuit", [...CHANCE_OPTIONS, "reversible", "threshold"]);
  const { reversible = false } = options;
  if (typeof reversible !== "boolean") {
    throw refusal(reversible, 'The option "reversible"', "true or false");
  }
  if (edges.length === 0) {
    throw new InputError(`The network ${quote(name)} has no edges to make a circuit from.`);
  }
  const { chances, warnings } = partChances(route, options);
  const failing = chances.findIndex(({ fails }, at) => at >= edges.length && fails > 0);
  if (failing >= 0) {
    const { kind } = route.parts[failing];
    throw new InputError(
      `The ${describePart(route.parts[failing])} fails with chance ` +
        `${formatNumber(chances[failing].fails)}, but the quantum algorithm models failing edges ` +
        `only. Give every ${kind} the reliability 1, or use reliability, which models failing ${kind}s.`,
    );
  }
  const threshold = checkThreshold(options.threshold, nodes.length);
  return {
    route,
    chances: chances.filter((_, at) => isEdge(route.parts[at])),
    reversible,
    threshold,
    warnings: [...warnings, ...warnIfApart(route)],
  };
}

export function describeProblem({ route, threshold }: Problem): string {
  if (threshold === null) return route.name;
  const { name, nodes } = route.network;
  return `${name}, ${threshold} or more nodes reached from ${nodes[route.terminals[0]].name}`;
}
