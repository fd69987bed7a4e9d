// From fibre lengths, or given probabilities, to how fast each edge generates links.
import { checkProbability } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { valueFor, withColumns } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { edgeLength } from "../../network/lengths.js";
import type { Route } from "../../network/network.js";
import { describePart, type Part } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import type { KeyRateOptions } from "./options.js";
import { INSTANT } from "./problem.js";
import { spansOf, type Span } from "./stations.js";

/** The speed is in km/s. The paper's step of 2/3 ms for 100 km takes the speed in vacuum. */
const SPEED_OF_LIGHT = 299_792.458;
const ATTENUATION_LENGTH = 22;
/** That of 1,520 km of fibre. An edge below it counts as never generating a link. */
export const LEAST_GENERATION = 1e-30;

export interface Links {
  /** The intensity of each of the chosen spans: −ln(1 − P_gen). */
  readonly intensities: readonly number[];
  /** One step, in seconds. */
  readonly step: number;
  /** The first of the chosen edges whose P_gen is below the limit, though not 0. */
  readonly tooFaint?: string;
  readonly warnings: readonly string[];
}

type Lengths = readonly (number | undefined)[];

function defaultStep(route: Route, lengths: Lengths, chosen: readonly Span[]): number {
  const lengthOf = ({ edges }: Span): number =>
    edges.reduce((sum, edge) => sum + (lengths[edge] ?? 0), 0);
  const spans = [...spansOf(route, [...lengths.keys()]), ...chosen];
  const longest = spans.reduce((most, span) => Math.max(most, lengthOf(span)), 0);
  const known = chosen.every(({ edges }) => edges.every((edge) => lengths[edge] !== undefined));
  if (longest > 1e-20 && known) return (2 * Math.min(longest, 1e30)) / SPEED_OF_LIGHT;
  const cause = lengths.includes(undefined)
    ? "not every edge has a length"
    : "no edge is longer than 0";
  throw new InputError(
    `The step is missing, and it cannot be 2L/c for the longest edge, since ${cause}. Give the ` +
      'option "step" in seconds (--step on the command line).',
  );
}

/** The chance that a photon passes an edge's fibre. */
function transmission(part: Part, length: number | undefined, options: KeyRateOptions): number {
  if (length === undefined) {
    throw new InputError(
      `The ${describePart(part)} has no length, and its ends have no coordinates. Give ` +
        'the option "generationProbability" (--p-gen) or a default "length" (--length).',
    );
  }
  if (part.attenuation !== undefined) return 10 ** ((-part.attenuation * length) / 10);
  return Math.exp(-length / (options.attenuationLength ?? ATTENUATION_LENGTH));
}

/** `chosen` are the spans that lie on a path. Only they need a value. */
export function assignLinks(route: Route, chosen: readonly Span[], options: KeyRateOptions): Links {
  const { network, parts } = route;
  const { generationProbability: given } = options;
  const own = network.edges.map((edge) => edgeLength(network, edge));
  const lengths = own.map((length) => length ?? options.length);
  const faint: string[] = [];
  const measured: Part[] = [];
  const intensities = chosen.map(({ edges }) => {
    let chance = 1;
    let isSwitchedOff = false;
    // One number is that of a whole link, also of one that runs through a station.
    for (const edge of typeof given === "number" ? edges.slice(0, 1) : edges) {
      const part = parts[edge];
      const value = valueFor(given, part);
      if (value === undefined) measured.push(part);
      isSwitchedOff ||= value === 0;
      chance *=
        value === undefined
          ? transmission(part, lengths[edge], options)
          : checkProbability(value, `The generation probability of ${describePart(part)}`);
    }
    if (chance >= LEAST_GENERATION) return Math.min(INSTANT, -Math.log1p(-chance));
    if (!isSwitchedOff) faint.push(describePart(parts[edges[0]]));
    return 0;
  });
  const fromLength = measured.length > 0;

  const warnings: string[] = [];
  if (faint.length > 0) {
    warnings.push(
      `Left out ${formatCount(faint.length, "edge")} whose generation probability is below ` +
        `${LEAST_GENERATION}, the first being ${faint[0]}.`,
    );
  }
  if (options.attenuationLength !== undefined && !fromLength) {
    warnings.push(
      "The attenuation length has no effect: no generation probability comes from a length.",
    );
  } else if (
    options.attenuationLength !== undefined &&
    measured.every((part) => part.attenuation !== undefined)
  ) {
    const idle = "The attenuation length has no effect: every edge has its own attenuation";
    warnings.push(withColumns(idle, route, ATTRIBUTES.attenuation));
  }
  const lengthsUsed = fromLength || options.step === undefined;
  if (options.length !== undefined && !(lengthsUsed && own.includes(undefined))) {
    const idle = "The default length has no effect: no edge needs it";
    warnings.push(lengthsUsed ? withColumns(idle, route, ATTRIBUTES.length) : `${idle}.`);
  }
  const step = options.step ?? defaultStep(route, lengths, chosen);
  return { intensities, step, tooFaint: faint[0], warnings };
}
