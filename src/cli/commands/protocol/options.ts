import { checkInteger, refusal } from "../../../base/checks.js";
import { SEARCHES, type MeanProtocolRateOptions } from "../../../models/repeater/life/options.js";
import type { Route } from "../../../network/network.js";
import type { Arguments } from "../../arguments.js";
import type { Options } from "../../command.js";
import {
  HARDWARE_FLAGS,
  hardwareOptions,
  LINK_FLAGS,
  linkOptions,
} from "../../options/hardware.js";
import { loadNetwork, loadRoute, namesIn } from "../../options/network.js";
import { samplingOptions, simulationFlags } from "../../options/simulation.js";
import { coherenceTimeOf, KEYRATE_OPTIONS } from "../keyrate/options.js";

export const PROTOCOL_FLAGS: Options = {
  path: { value: "A,B,C", help: "the only path to use, from end to end; may be repeated" },
  "least-fidelity": { value: "F", help: "seek the most pairs of this mean fidelity, not key" },
  "max-rounds": { value: "N", help: "most rounds of distillation on any stretch (default 2)" },
  ...LINK_FLAGS,
  coherence: KEYRATE_OPTIONS.coherence,
  ...HARDWARE_FLAGS,
  memory: { value: "MB", help: "budget for connectivity (default 64) and for waiting times (128)" },
  search: {
    value: SEARCHES.join("|"),
    help: "how protocols are found once parts fail (default: thorough if few are needed)",
  },
  configurations: { help: "list the working configurations of an exact mean" },
  confirm: { help: "also play the best protocol out in the simulator" },
  deliveries: { value: "N", help: "the pairs that --confirm simulates (default 100,000 at most)" },
  method: {
    value: "exact|simulate",
    help: 'of the mean; "simulate" means --confirm if no part can fail',
  },
  ...simulationFlags("configurations drawn for a mean, or else the deliveries of --confirm"),
};

/** Without other terminals, they are the ends of the path. */
export async function loadRouteAndPath(args: Arguments): Promise<[Route, string[] | undefined]> {
  const hasTerminals = ["from", "to", "terminals", "all"].some((name) => args.has(name));
  const route = hasTerminals || !args.has("path") ? await loadRoute(args) : undefined;
  if (route && !args.has("path")) return [route, undefined];
  const network = route?.network ?? (await loadNetwork(args));
  const path = args.texts("path").flatMap((text) => namesIn(text, network));
  if (path.length < 2) {
    throw refusal(path[0], "--path", "the nodes from one terminal to the other, as in A,B,C");
  }
  return [route ?? network.between(path[0], path[path.length - 1]), path];
}

export function protocolOptions(args: Arguments, route: Route): MeanProtocolRateOptions {
  return {
    ...hardwareOptions(args, route),
    ...linkOptions(args),
    coherenceTime: coherenceTimeOf(args),
    leastFidelity: args.number("least-fidelity"),
    maxRounds: args.number("max-rounds"),
    search: args.choice("search", SEARCHES),
    method: args.choice("method", ["exact", "simulate"]),
    ...samplingOptions(args),
  };
}

export function deliveriesOf(args: Arguments): number | undefined {
  const count = args.number("deliveries");
  return count === undefined ? count : checkInteger(count, "The number of deliveries", 2, 1e12);
}
