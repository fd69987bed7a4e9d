// How good fresh links are, and how well the nodes swap them.
import { checkProbability } from "../../base/checks.js";
import { assignParts, type PartValues } from "../../network/attributes/assign.js";
import type { Attribute } from "../../network/attributes/attribute.js";
import { ATTRIBUTES } from "../../network/attributes/declarations.js";
import type { Route } from "../../network/network.js";
import { describePart } from "../../network/part.js";
import type { LinkOptions } from "./options.js";
import type { Span } from "./stations.js";
import type { Survey } from "./survey.js";

export interface Noise {
  /** Per edge of the hardware, the visibility of a fresh link. */
  readonly visibilities: readonly number[];
  /** Per node of the hardware. A terminal swaps nothing, and has 1 for both. */
  readonly swapSuccess: readonly number[];
  readonly swapNoise: readonly number[];
  readonly warnings: readonly string[];
}

export function assignNoise(route: Route, { spans, nodes }: Survey, options: LinkOptions): Noise {
  const warnings: string[] = [];
  const factorsOf = (attribute: Attribute, defaults: PartValues<number>): number[] => {
    const assigned = assignParts(route, defaults, attribute);
    warnings.push(...assigned.warnings);
    return assigned.values.map((value, part) => {
      if (value === undefined) return 1;
      return checkProbability(value, `The ${attribute.name} of ${describePart(route.parts[part])}`);
    });
  };
  const atRelays = (factors: readonly number[]): number[] =>
    nodes.map((node, at) => (at < 2 ? 1 : factors[route.partOfNode(node)]));

  const { linkVisibility } = options;
  const ofFibres = factorsOf(ATTRIBUTES.linkVisibility, { edge: linkVisibility });
  const visibilityOf = ({ edges, stations }: Span): number => {
    // One number is that of a whole link, and serves only a link whose fibres have no value.
    const own = edges.filter((edge) => route.parts[edge].linkVisibility !== undefined);
    const whole = own.length > 0 ? own : edges.slice(0, 1);
    const counted = typeof linkVisibility === "number" ? whole : edges;
    const factors = [
      ...counted.map((edge) => ofFibres[edge]),
      ...stations.map((node) => route.network.nodes[node].swapNoise ?? 1),
    ];
    return factors.reduce((product, factor) => product * factor);
  };
  return {
    visibilities: spans.map(visibilityOf),
    swapSuccess: atRelays(factorsOf(ATTRIBUTES.swapSuccess, { node: options.swapSuccess })),
    swapNoise: atRelays(factorsOf(ATTRIBUTES.swapNoise, { node: options.swapNoise })),
    warnings,
  };
}
