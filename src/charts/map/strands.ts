// Parallel edges, and the parallel connections within an edge, are drawn side by side.
import { checkInteger, refusal } from "../../base/checks.js";
import { quote } from "../../base/errors.js";
import type { NetworkEdge } from "../../network/network.js";
import type { Spot } from "./layout.js";

/** How many connections an edge has, all working, or for each whether it works. */
export type EdgeConnections = number | readonly boolean[];

export const MOST_STRANDS = 16;

/** Whether each connection of an edge works. */
export function strandsOf(edge: NetworkEdge, given: EdgeConnections = 1): readonly boolean[] {
  const what = `The number of connections to draw in edge ${quote(edge.name)}`;
  if (!Array.isArray(given)) return Array(checkInteger(given, what, 1, MOST_STRANDS)).fill(true);
  checkInteger(given.length, what, 1, MOST_STRANDS);
  const bad = given.findIndex((works) => typeof works !== "boolean");
  if (bad < 0) return given;
  throw refusal(given[bad], `Connection ${bad + 1} of edge ${quote(edge.name)}`, "true or false");
}

/** For each edge, how far each of its strands lies to the side, in units of their spacing. */
export function strandOffsets(
  edges: readonly NetworkEdge[],
  counts: readonly number[],
): number[][] {
  const pairOf = ({ ends: [a, b] }: NetworkEdge): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const totals = new Map<string, number>();
  const firsts = edges.map((edge, index) => {
    const first = totals.get(pairOf(edge)) ?? 0;
    totals.set(pairOf(edge), first + counts[index]);
    return first;
  });
  return edges.map((edge, index) => {
    const total = totals.get(pairOf(edge)) as number;
    // A bundle of very many edges is squeezed into the room of the most that are told apart.
    const unit = Math.min(1, MOST_STRANDS / total) * (edge.ends[0] < edge.ends[1] ? 1 : -1);
    return Array.from(
      { length: counts[index] },
      (_, at) => (firsts[index] + at - (total - 1) / 2) * unit,
    );
  });
}

/** The corners of a line that leaves `from`, runs `offset` pixels to the side, and joins `to`. */
export function strandPath(from: Spot, to: Spot, offset: number): Spot[] {
  if (offset === 0) return [from, to];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const dx = (to.x - from.x) / length;
  const dy = (to.y - from.y) / length;
  const fan = Math.min(length / 4, 22);
  const corner = (along: number): Spot => ({
    x: from.x + dx * along - dy * offset,
    y: from.y + dy * along + dx * offset,
  });
  return [from, corner(fan), corner(length - fan), to];
}
