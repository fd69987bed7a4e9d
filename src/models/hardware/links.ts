// From fibre lengths, or given probabilities, to how fast each edge generates links.
import { checkProbability } from "../../base/checks.js";
import { LimitError } from "../../base/errors.js";
import { valueFor } from "../../network/attributes/assign.js";
import type { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import { Fibres } from "./fibres.js";
import { connects } from "./hardware.js";
import type { LinkOptions } from "./options.js";
import type { Span } from "./stations.js";
import type { Survey } from "./survey.js";

/** exp(−x) is 0 from here on, so a rate this large stands for an infinite one. */
export const INSTANT = 800;
/** That of 1,520 km of fibre. An edge below it counts as never generating a link. */
const LEAST_GENERATION = 1e-30;

const GENERATION = { name: "generation probability", option: '"generationProbability" (--p-gen)' };

export interface Links {
  /** Per edge of the hardware, the intensity of one connection: −ln(1 − P_gen). */
  readonly intensities: readonly number[];
  /** One step, in seconds. */
  readonly step: number;
  /** Whether some configuration generates links along a whole path. */
  readonly possible: boolean;
  readonly warnings: readonly string[];
}

/** The intensities of an edge's working connections add up. */
export function intensityOf(one: number, connections: number): number {
  return Math.min(INSTANT, one * connections);
}

export function assignLinks(route: Route, survey: Survey, options: LinkOptions): Links {
  const { parts } = route;
  const { generationProbability: given } = options;
  const fibres = new Fibres(route, survey, options, GENERATION);
  const faint: string[] = [];
  const intensityOfSpan = ({ edges, stations }: Span): number => {
    let chance = 1;
    let isSwitchedOff = false;
    // One number is that of a whole link, also of one that runs through a station.
    for (const edge of typeof given === "number" ? edges.slice(0, 1) : edges) {
      const value = valueFor(given, parts[edge]);
      isSwitchedOff ||= value === 0;
      chance *=
        value === undefined
          ? fibres.transmission(edge)
          : checkProbability(value, `The generation probability of ${describePart(parts[edge])}`);
    }
    for (const station of typeof given === "number" ? [] : stations) {
      const { swapSuccess = 1 } = route.network.nodes[station];
      isSwitchedOff ||= swapSuccess === 0;
      chance *= swapSuccess;
    }
    if (chance >= LEAST_GENERATION) return Math.min(INSTANT, -Math.log1p(-chance));
    if (!isSwitchedOff) faint.push(describePart(parts[edges[0]]));
    return 0;
  };
  const intensities = survey.spans.map(intensityOfSpan);
  const step = fibres.step(survey.spans);
  const possible = connects(survey.hardware, intensities);
  if (faint.length === 0) return { intensities, step, possible, warnings: fibres.warnings() };
  if (!possible) {
    throw new LimitError(
      `The generation probability of ${faint[0]} is below the limit of ${LEAST_GENERATION}, ` +
        "and no path avoids such edges. Are the lengths in kilometres?",
    );
  }
  const leftOut =
    `Left out ${formatCount(faint.length, "edge")} whose generation probability is below ` +
    `${LEAST_GENERATION}, the first being ${faint[0]}.`;
  return { intensities, step, possible, warnings: [leftOut, ...fibres.warnings()] };
}
