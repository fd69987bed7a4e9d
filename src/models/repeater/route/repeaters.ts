// A route's links and repeaters, by the rules of `keyRate`, and the hardware along one path of them.
import type { Route } from "../../../network/network.js";
import { assignLinks, intensityOf } from "../../hardware/links.js";
import { assignNoise } from "../../hardware/noise.js";
import type { LinkOptions } from "../../hardware/options.js";
import type { Survey } from "../../hardware/survey.js";
import { decayOf, type PathNames, type Timing } from "../convert.js";
import type { PathHardware } from "../path.js";

/** Plain data. The edges and nodes are those of a survey's hardware: node 0 is the source, 1 the target. */
export interface Repeaters {
  readonly ends: readonly (readonly [number, number])[];
  /** Per edge, of one connection. */
  readonly intensities: readonly number[];
  readonly visibilities: readonly number[];
  /** Per node. */
  readonly swapSuccess: readonly number[];
  readonly swapNoise: readonly number[];
  readonly decay: number;
}

/** A path from the source to the target. It has one more node than edges. */
export interface Path {
  readonly nodes: readonly number[];
  readonly edges: readonly number[];
}

export function assignRepeaters(
  route: Route,
  survey: Survey,
  options: LinkOptions & { readonly coherenceTime?: number },
): { readonly repeaters: Repeaters; readonly timing: Timing; readonly warnings: string[] } {
  const { intensities, step, warnings } = assignLinks(route, survey, options);
  const {
    visibilities,
    swapSuccess,
    swapNoise,
    warnings: ofNoise,
  } = assignNoise(route, survey, options);
  const timing = { step, coherenceTime: options.coherenceTime ?? 1 };
  const { ends } = survey.hardware;
  return {
    repeaters: { ends, intensities, visibilities, swapSuccess, swapNoise, decay: decayOf(timing) },
    timing,
    warnings: [...survey.warnings, ...warnings, ...ofNoise],
  };
}

/** The chance that any of an edge's working connections generates a link in a step. */
export function generationOf(
  repeaters: Repeaters,
  connections: readonly number[],
  edge: number,
): number {
  return -Math.expm1(-intensityOf(repeaters.intensities[edge], connections[edge]));
}

/** `connections` holds the working connections of every edge. */
export function hardwareAlong(
  repeaters: Repeaters,
  connections: readonly number[],
  path: Path,
): PathHardware {
  return {
    links: path.edges.map((edge) => ({
      generation: generationOf(repeaters, connections, edge),
      visibility: repeaters.visibilities[edge],
    })),
    repeaters: path.nodes.slice(1, -1).map((node) => ({
      success: repeaters.swapSuccess[node],
      noise: repeaters.swapNoise[node],
    })),
    decay: repeaters.decay,
  };
}

/** `nodes` also has the terminals. */
export function namesAlong(
  route: Route,
  survey: Survey,
  path: Path,
): PathNames & { nodes: string[] } {
  const nodes = path.nodes.map((node) => route.network.nodes[survey.nodes[node]].name);
  const links = path.edges.map((edge) => survey.edgeNames[edge]);
  return { nodes, links, repeaters: nodes.slice(1, -1) };
}
