// The key rate of one connection of each edge: a given one, or else the repeaterless bound of
// Pirandola, Laurenza, Ottaviani and Banchi, −log₂(1 − η) bits for each use of the fibre.
import { checkNonNegative } from "../../base/checks.js";
import { idleOptions } from "../../base/ignored-keys.js";
import { assignParts } from "../../network/attributes/assign.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import { Fibres } from "../hardware/fibres.js";
import type { Span } from "../hardware/stations.js";
import type { Survey } from "../hardware/survey.js";
import type { TrustedRelayOptions } from "./options.js";

const KEY_RATE = { name: "key rate", option: '"keyRate" (--key-rate)' };

export interface KeyRates {
  /** Per span, in bit/s. A fibre without loss has no limit, and its rate is Infinity. */
  readonly rates: readonly number[];
  /** One step in seconds, if some rate comes from a length. */
  readonly step?: number;
  readonly warnings: readonly string[];
}

export function assignKeyRates(
  route: Route,
  survey: Survey,
  options: TrustedRelayOptions,
): KeyRates {
  const { parts } = route;
  const { spans } = survey;
  const { values, warnings } = assignParts(route, { edge: options.keyRate }, ATTRIBUTES.keyRate);
  // A link through a station has the least rate of its fibres, and their own win over a default.
  const givenRate = ({ edges }: Span): number | undefined => {
    const own = edges.filter((edge) => parts[edge].keyRate !== undefined);
    const rates = (own.length > 0 ? own : edges)
      .filter((edge) => values[edge] !== undefined)
      .map((edge) =>
        checkNonNegative(values[edge], `The key rate of ${describePart(parts[edge])}`),
      );
    return rates.length > 0 ? Math.min(...rates) : undefined;
  };
  const given = spans.map(givenRate);
  const measured = spans.filter((_, at) => given[at] === undefined);
  const fibres = new Fibres(route, survey, options, KEY_RATE);
  if (measured.length === 0) {
    const idle = idleOptions(options, ["step"], "no key rate comes from a length");
    return { rates: given as number[], warnings: [...warnings, ...idle, ...fibres.warnings()] };
  }

  const bitsPerStep = ({ edges }: Span): number => {
    const transmission = edges.reduce((product, edge) => product * fibres.transmission(edge), 1);
    return -Math.log1p(-transmission) / Math.LN2;
  };
  const bits = new Map(measured.map((span) => [span, bitsPerStep(span)]));
  const step = fibres.step(measured);
  const rates = spans.map((span, at) => given[at] ?? (bits.get(span) as number) / step);
  return { rates, step, warnings: [...warnings, ...fibres.warnings()] };
}
