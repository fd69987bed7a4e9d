import { refusal } from "../base/checks.js";
import { InputError, quote } from "../base/errors.js";
import { BlockDiagram } from "./block-diagram.js";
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
