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

/** Replaces edges of a cut by risks, wherever one risk is likelier to fail than its edges there. */
function cheapened(
  parts: readonly number[],
  risks: readonly RiskPart[],
  strengths: Float64Array,
): Cut {
  const chosen = new Set(parts);
  const strengthOf = (some: readonly number[]): number =>
    some.reduce((sum, part) => sum + strengths[part], 0);
  const saving = ({ part, members }: RiskPart): number =>
    strengthOf(members.filter((edge) => chosen.has(edge))) - strengths[part];
  for (;;) {
    const best = risks.reduce((one, other) => (saving(other) > saving(one) ? other : one));
    if (!(saving(best) > 0)) break;
    for (const edge of best.members) chosen.delete(edge);
    chosen.add(best.part);
  }
  const sorted = [...chosen].sort((a, b) => a - b);
  return { parts: sorted, strength: strengthOf(sorted) };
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
  const starts = risks.toSorted((a, b) => strengths[a.part] - strengths[b.part]);
  const sharings = [
    () => 1,
    ({ members }: RiskPart) => members.length,
    ...starts
      .slice(0, MOST_STARTS)
      .map((start) => (risk: RiskPart) => (risk === start ? Infinity : 1)),
  ];
  const found = new Map<string, Cut>();
  for (const shares of sharings) {
    const effort = (2 * MOST_EFFORT) / sharings.length;
    for (const { parts } of likelyCuts(graph, weakened(strengths, risks, shares), effort)) {
      const cut = cheapened(parts, risks, strengths);
      found.set(cut.parts.join(), cut);
    }
  }
  const cuts = [...found.values()].sort((a, b) => a.strength - b.strength).slice(0, MOST_CUTS);
  return cuts.filter(({ strength }) => strength < cuts[0].strength + STRENGTH_RANGE);
}
