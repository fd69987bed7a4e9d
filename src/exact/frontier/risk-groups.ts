// Risks with the same edges cannot be told apart once they are decided, so they share one slot.
import { membersOfRisks, type GraphEdge } from "../graph.js";

export interface RiskGroup<Value> {
  readonly values: Value[];
  /** The positions of its first and its last edge in the order of the scan. */
  readonly first: number;
  readonly last: number;
}

/** For each edge in the order of a scan, the groups of its risks. It has no entry if there is none. */
export function riskGroups<Value>(edges: readonly GraphEdge<Value>[]): RiskGroup<Value>[][] {
  const groups = new Map<string, RiskGroup<Value>>();
  const ofEdges: RiskGroup<Value>[][] = [];
  for (const { value, members } of membersOfRisks(edges).values()) {
    const known = groups.get(members.join());
    if (known) {
      known.values.push(value);
      continue;
    }
    const group = { values: [value], first: members[0], last: members[members.length - 1] };
    groups.set(members.join(), group);
    for (const edge of members) {
      ofEdges[edge] ??= [];
      ofEdges[edge].push(group);
    }
  }
  return ofEdges;
}
