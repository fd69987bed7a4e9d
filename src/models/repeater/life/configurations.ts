// The configurations of an exact mean, as users see them.
import type { Route } from "../../../network/network.js";
import type { Survey } from "../../hardware/survey.js";
import { namedProtocol } from "../convert.js";
import type { Protocol } from "../protocol.js";
import { hardwareAlong, namesAlong, type Repeaters } from "../route/repeaters.js";
import type { Solved } from "./exact.js";
import type { Running } from "./operator.js";

/** What runs in one configuration. The path and the protocol are null if no path meets the goal. */
export interface ProtocolInUse {
  /** In the unit of the mean. */
  readonly rate: number;
  /** The names of the terminals and the repeaters between them, in order. */
  readonly path: readonly string[] | null;
  /** Its links generate as fast as the working connections allow. */
  readonly protocol: Protocol | null;
}

/** A state of the hardware in which the terminals are connected. */
export interface ProtocolConfiguration {
  readonly probability: number;
  /** The working connections, by the name of each edge that lies on a working path. */
  readonly connections: Readonly<Record<string, number>>;
  readonly fixed: ProtocolInUse;
  readonly adapted: ProtocolInUse;
}

/** `step` is in seconds. */
export function describeConfigurations(
  solved: readonly Solved[],
  route: Route,
  survey: Survey,
  repeaters: Repeaters,
  step: number,
): readonly ProtocolConfiguration[] {
  const inUse = ({ scheme, score }: Running, connections: readonly number[]): ProtocolInUse => {
    if (!scheme) return Object.freeze({ rate: 0, path: null, protocol: null });
    const names = namesAlong(route, survey, scheme.path);
    const hardware = hardwareAlong(repeaters, connections, scheme.path);
    const protocol = namedProtocol(scheme.protocol, hardware, names);
    return Object.freeze({ rate: score / step, path: Object.freeze(names.nodes), protocol });
  };
  const described = solved.map(({ probability, connections, fixed, adapted }) => {
    const named = connections.map((count, edge) => [survey.edgeNames[edge], count] as const);
    return Object.freeze({
      probability,
      connections: Object.freeze(Object.fromEntries(named.filter(([, count]) => count > 0))),
      fixed: inUse(fixed, connections),
      adapted: inUse(adapted, connections),
    });
  });
  return Object.freeze(described);
}
