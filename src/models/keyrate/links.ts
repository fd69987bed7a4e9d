// From fibre lengths, or given probabilities, to how fast each edge generates links.
import { checkProbability } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { valueFor, withColumns } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import { edgeLength } from "../../network/lengths.js";
import type { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import { formatCount } from "../../numeric/format.js";
import type { KeyRateOptions } from "./options.js";
import { INSTANT } from "./problem.js";

/** The speed is in km/s. The paper's step of 2/3 ms for 100 km takes the speed in vacuum. */
const SPEED_OF_LIGHT = 299_792.458;
const ATTENUATION_LENGTH = 22;
/** That of 1,520 km of fibre. An edge below it counts as never generating a link. */
export const LEAST_GENERATION = 1e-30;

export interface Links {
  /** The intensity of each of the chosen edges: −ln(1 − P_gen). */
  readonly intensities: readonly number[];
  /** One step, in seconds. */
  readonly step: number;
  /** The first of the chosen edges whose P_gen is below the limit, though not 0. */
  readonly tooFaint?: string;
  readonly warnings: readonly string[];
}

function defaultStep(lengths: readonly (number | undefined)[], chosen: readonly number[]): number {
  const longest = lengths.reduce<number>((most, length) => Math.max(most, length ?? 0), 0);
  if (longest > 1e-20 && chosen.every((edge) => lengths[edge] !== undefined)) {
    return (2 * Math.min(longest, 1e30)) / SPEED_OF_LIGHT;
  }
  const cause = lengths.includes(undefined)
    ? "not every edge has a length"
    : "no edge is longer than 0";
  throw new InputError(
    `The step is missing, and it cannot be 2L/c for the longest edge, since ${cause}. Give the ` +
      'option "step" in seconds (--step on the command line).',
  );
}

/** `chosen` are the positions of the edges that lie on a path. Only they need a value. */
export function assignLinks(
  route: Route,
  chosen: readonly number[],
  options: KeyRateOptions,
): Links {
  const { network, parts } = route;
  const { generationProbability: given, attenuationLength = ATTENUATION_LENGTH } = options;
  const own = network.edges.map((edge) => edgeLength(network, edge));
  const lengths = own.map((length) => length ?? options.length);
  const faint: string[] = [];
  let fromLength = false;
  const intensities = chosen.map((edge) => {
    const value = valueFor(given, parts[edge]);
    const length = lengths[edge];
    if (value === undefined && length === undefined) {
      throw new InputError(
        `The ${describePart(parts[edge])} has no length, and its ends have no coordinates. Give ` +
          'the option "generationProbability" (--p-gen) or a default "length" (--length).',
      );
    }
    fromLength ||= value === undefined;
    const chance =
      value === undefined
        ? Math.exp(-(length as number) / attenuationLength)
        : checkProbability(value, `The generation probability of ${describePart(parts[edge])}`);
    if (chance >= LEAST_GENERATION) return Math.min(INSTANT, -Math.log1p(-chance));
    if (value !== 0) faint.push(describePart(parts[edge]));
    return 0;
  });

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
  }
  const lengthsUsed = fromLength || options.step === undefined;
  if (options.length !== undefined && !(lengthsUsed && own.includes(undefined))) {
    const idle = "The default length has no effect: no edge needs it";
    warnings.push(lengthsUsed ? withColumns(idle, route, ATTRIBUTES.length) : `${idle}.`);
  }
  const step = options.step ?? defaultStep(lengths, chosen);
  return { intensities, step, tooFaint: faint[0], warnings };
}
