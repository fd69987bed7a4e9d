import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { BlockDiagram } from "./block-diagram.js";
import { DisjointSets } from "./disjoint-sets.js";
import { Network, Route } from "./network.js";

/** What must keep working: a network with terminals, or a block diagram. */
export type System = Route | BlockDiagram;

export function checkSystem(system: unknown, caller: string): System {
  if (system instanceof Route || system instanceof BlockDiagram) return system;
  if (system instanceof Network) {
    throw new InputError(
      `${caller} got the network ${quote(system.name)} without terminals. Say what must stay ` +
        "connected, with .between(a, b), .connecting([a, b, c]) or .allTerminal().",
    );
  }
  const rule = system instanceof Promise ? "awaited first" : "a route or a block diagram";
  throw refusal(system, `The first argument of ${caller}`, rule);
}

/** Checks the system of a model that needs real edges and nodes. */
export function checkRoute(system: unknown, caller: string): Route {
  const checked = checkSystem(system, caller);
  if (checked instanceof Route) return checked;
  throw new InputError(`${caller} needs a network with terminals, but got a block diagram.`);
}

/** The warning, if one is due, that the system cannot work even with every part working. */
export function warnIfApart(system: System): string[] {
  if (!(system instanceof Route)) return [];
  const { nodes, edges } = system.network;
  const components = new DisjointSets(nodes.length);
  for (const { ends } of edges) components.union(ends[0], ends[1]);
  const [first] = system.terminals;
  const apart = system.terminals.find((node) => components.find(node) !== components.find(first));
  if (apart === undefined) return [];
  return [
    `The terminals ${quote(nodes[first].name)} and ${quote(nodes[apart].name)} lie in different ` +
      "components of the network, so they are never connected, whichever parts work.",
  ];
}
