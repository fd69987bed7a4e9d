// A node has two chances here: one as a relay, and one as an end of a pair, which takes no default.
import { checkChoice } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import {
  CHANCE_OPTIONS,
  partChances,
  type ChanceOptions,
  type PartChances,
} from "../../network/attributes/chances.js";
import { Route, type Network } from "../../network/network.js";
import type { Chance } from "../../numeric/chance.js";
import {
  AVAILABILITY_VALUES,
  availabilityParts,
  type AvailabilityValues,
} from "../availability/parts.js";
import { OpenRoute } from "./open-route.js";

const MEASURES = ["reliability", "availability"] as const;
export type Measure = (typeof MEASURES)[number];

export const VALUE_OPTIONS: Readonly<Record<Measure, readonly string[]>> = {
  reliability: CHANCE_OPTIONS,
  availability: AVAILABILITY_VALUES,
};

type Values = (ChanceOptions | AvailabilityValues) & { readonly measure?: Measure };

export interface PairParts {
  /** Its terminals mean nothing. It gives the order of `chances`. */
  readonly route: Route;
  /** The chance of each part, with every node as a relay. */
  readonly chances: readonly Chance[];
  /** The chance of each site as an end of a pair. */
  readonly ends: readonly Chance[];
  readonly warnings: readonly string[];
}

function hasTimes(values: unknown): boolean {
  return ["mtbf", "mttr", "cutRate"].some((key) => Object(values)[key] !== undefined);
}

/** What the options ask for: the availability if they give any time of failure or repair. */
export function measureOf(options: Values): Measure {
  const { measure, edge, node, risk, parts } = Object(options) as Values;
  if (measure !== undefined) return checkChoice(measure, "The measure", MEASURES);
  const given = [options, edge, node, risk, ...Object.values(parts ?? {})];
  return given.some(hasTimes) ? "availability" : "reliability";
}

function refuseTimesAlone({ name, edges }: Network, { edge, parts }: ChanceOptions): void {
  const hasChances = edges.some(({ reliability }) => reliability !== undefined);
  if (hasChances || edge !== undefined || parts !== undefined || !edges.some(hasTimes)) return;
  throw new InputError(
    `The edges of ${quote(name)} have times of failure or repair, but no reliability. Ask for the ` +
      'measure "availability" (--availability), or give the option "edge" (--edge).',
  );
}

/** `sites` are positions in the network's nodes. */
export function pairParts(
  network: Network,
  sites: readonly number[],
  measure: Measure,
  options: Values,
): PairParts {
  if (measure === "reliability") refuseTimesAlone(network, options as ChanceOptions);
  const assign = (route: Route): PartChances =>
    measure === "reliability"
      ? partChances(route, options as ChanceOptions)
      : availabilityParts(route, options as AvailabilityValues);
  const route = new Route(network, sites);
  const asRelays = assign(new OpenRoute(network));
  const asEnds = assign(route);
  return {
    route,
    chances: asRelays.chances,
    ends: sites.map((node) => asEnds.chances[route.partOfNode(node)]),
    // Of two sites, neither is ever a relay.
    warnings: sites.length === 2 ? asEnds.warnings : asRelays.warnings,
  };
}
