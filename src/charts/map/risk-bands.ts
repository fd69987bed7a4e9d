// A shared risk shows as a pale band under its edges and a halo under its nodes.
import { refusal } from "../../base/checks.js";
import { InputError, quote } from "../../base/errors.js";
import { suggestNearest } from "../../base/suggest.js";
import type { Network } from "../../network/network.js";
import type { NetworkRisk } from "../../network/risks.js";
import { formatCount } from "../../numeric/format.js";
import { shorten } from "../text-width.js";
import { COLORS } from "../theme.js";
import type { KeyEntry, Look } from "./looks.js";
import type { Paint } from "./scene.js";

export interface RiskBand {
  readonly edges: readonly number[];
  readonly nodes: readonly number[];
  readonly paint: Paint;
  readonly tip: string;
  /** Bands on the same part lie inside each other. The innermost is 1. */
  readonly ring: number;
}

const { sky, orange, green, purple, yellow, blue } = COLORS;
/** Vermilion is left out, since it means "broken". */
const HUES = [sky, orange, green, purple, yellow, blue];
const NEUTRAL = "#b0b0b0";
const MOST_RINGS = 3;
const LONGEST_NAME = 28;
export const BAND_OPACITY = 0.55;

function chosenRisks({ risks }: Network, choice: unknown): number[] {
  if (typeof choice === "boolean") return choice ? [...risks.keys()] : [];
  if (!Array.isArray(choice)) {
    throw refusal(choice, 'The option "risks"', "true, false or a list of names");
  }
  const names = risks.map(({ name }) => name);
  return [...new Set(choice)].map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    const hint = suggestNearest(String(name), names);
    throw new InputError(`The option "risks" names ${quote(name)}, which is no risk.${hint}`);
  });
}

/** Gives each risk the innermost ring that no earlier risk has on any of its members. */
function ringsOf(risks: readonly NetworkRisk[]): number[] {
  const taken = new Set<string>();
  return risks.map(({ edges, nodes }) => {
    const members = [...edges.map((edge) => `e${edge}`), ...nodes.map((node) => `n${node}`)];
    let ring = 1;
    while (ring < MOST_RINGS && members.some((member) => taken.has(`${member} ${ring}`))) ring++;
    for (const member of members) taken.add(`${member} ${ring}`);
    return ring;
  });
}

/**
 * The bands from the outermost in, and their key. `looks` are those of the network's risks. Where
 * colours mean values, or the risks are too many to tell apart, a band without a value is grey.
 */
export function riskBands(
  network: Network,
  looks: readonly Look[],
  hasValues: boolean,
  choice: unknown = true,
): { bands: RiskBand[]; key: KeyEntry[] } {
  const chosen = chosenRisks(network, choice);
  const risks = chosen.map((at) => network.risks[at]);
  const inHues = !hasValues && risks.length <= HUES.length;
  const rings = ringsOf(risks);
  const bands = risks.map(({ edges, nodes }, at) => {
    const { paint = inHues ? HUES[at] : NEUTRAL, tip } = looks[chosen[at]];
    return { edges, nodes, paint, tip, ring: rings[at] };
  });
  const entry = (text: string, paint: Paint): KeyEntry => ({
    text,
    stroke: { paint, width: 8, opacity: BAND_OPACITY },
  });
  const named = bands.map(({ paint }, at) => entry(shorten(risks[at].name, LONGEST_NAME), paint));
  const together = entry(formatCount(risks.length, "shared risk"), NEUTRAL);
  return {
    bands: bands.toSorted((a, b) => b.ring - a.ring),
    key: inHues || risks.length === 0 ? named : [together],
  };
}

/** The names of the broken parts, with the members of the risks among them. */
export function withMembers({ risks, edges, nodes }: Network, broken: readonly string[]): string[] {
  const members = risks
    .filter(({ name }) => broken.includes(name))
    .flatMap((risk) => [
      ...risk.edges.map((at) => edges[at]),
      ...risk.nodes.map((at) => nodes[at]),
    ]);
  return [...broken, ...members.map(({ name }) => name)];
}
