// Likely cuts where edges share risks. The likeliest is then hard to find, so several minimum-cut
// problems each propose sets of edges, and each set is taken down as cheaply as a greedy choice can.
import type { Graph } from "../../../exact/graph.js";
import { likelyCuts, MOST_EFFORT, STRENGTH_RANGE, type Cut } from "./likely-cuts.js";

/** A risk by its place among the strengths, which is after the edges and the nodes. */
export interface RiskPart {
  readonly part: number;
  readonly members: readonly number[];
}

/** Each cut costs time in every sample. */
const MOST_CUTS = 400;
/** Only the weakest risks are each tried as the start of a cut. */
const MOST_STARTS = 60;

function totalStrength(parts: readonly number[], strengths: Float64Array): number {
  return parts.reduce((sum, part) => sum + strengths[part], 0);
}

/** Replaces edges of a cut by risks, wherever one risk is likelier to fail than its edges there. */
function cheapened(
  parts: readonly number[],
  risks: readonly RiskPart[],
  strengths: Float64Array,
): number[] {
  const chosen = new Set(parts);
  const saving = ({ part, members }: RiskPart): number => {
    const covered = members.filter((edge) => chosen.has(edge));
    return totalStrength(covered, strengths) - (chosen.has(part) ? 0 : strengths[part]);
  };
  for (;;) {
    const savings = risks.map(saving);
    const most = savings.reduce((one, other) => Math.max(one, other));
    if (!(most > 0)) return [...chosen];
    const best = risks[savings.indexOf(most)];
    for (const edge of best.members) chosen.delete(edge);
    chosen.add(best.part);
  }
}

/** The strengths with each edge as weak as its weakest risk, whose strength is cut into `shares`. */
function weakened(
  strengths: Float64Array,
  risks: readonly RiskPart[],
  shares: (risk: RiskPart) => number,
): Float64Array {
  const result = strengths.slice();
  for (const risk of risks) {
    const share = strengths[risk.part] / shares(risk);
    for (const edge of risk.members) result[edge] = Math.min(result[edge], share);
  }
  return result;
}

export function likelyCutsWithRisks(
  graph: Graph<unknown>,
  strengths: Float64Array,
  risks: readonly RiskPart[],
): Cut[] {
  if (risks.length === 0) return likelyCuts(graph, strengths);
  const starts = risks
    .toSorted((a, b) => strengths[a.part] - strengths[b.part])
    .slice(0, MOST_STARTS);
  const effort = (2 * MOST_EFFORT) / (starts.length + 3);
  const propose = (weights: Float64Array): (readonly number[])[] =>
    likelyCuts(graph, weights, effort).map(({ parts }) => parts);
  const proposeWith = (start: RiskPart): number[][] => {
    const weights = weakened(strengths, risks, (risk) => (risk === start ? Infinity : 1));
    const isOutside = (part: number): boolean => !start.members.includes(part);
    return propose(weights).map((parts) => [start.part, ...parts.filter(isOutside)]);
  };
  const proposals = [
    ...propose(strengths),
    ...propose(weakened(strengths, risks, () => 1)),
    ...propose(weakened(strengths, risks, ({ members }) => members.length)),
    ...starts.flatMap(proposeWith),
  ];
  const found = new Map<string, Cut>();
  for (const proposal of proposals.flatMap((parts) => [
    parts,
    cheapened(parts, risks, strengths),
  ])) {
    const parts = proposal.toSorted((a, b) => a - b);
    found.set(parts.join(), { parts, strength: totalStrength(parts, strengths) });
  }
  const cuts = [...found.values()].sort((a, b) => a.strength - b.strength).slice(0, MOST_CUTS);
  return cuts.filter(({ strength }) => strength < cuts[0].strength + STRENGTH_RANGE);
}
