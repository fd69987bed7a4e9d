// The likely cuts, of which half of the samples hold one down. A cut that is missed costs precision,
// never correctness.
import { graphOf, membersOfRisks } from "../../../exact/graph.js";
import { Route } from "../../../network/network.js";
import type { System } from "../../../network/system.js";
import { randomStream } from "../../../numeric/simulation/random.js";
import type { Cut } from "../../reliability/simulate/likely-cuts.js";
import { likelyCutsWithRisks } from "../../reliability/simulate/risk-cuts.js";
import type { OutageSampler } from "./forced-outage.js";

const TRIALS = 200;
/** States that are e^3, about 20, times less likely than the likeliest cut are thinned out. */
const THINNING_RANGE = 3;

/** The strength of the likeliest cut, or undefined if none is known. */
export function weakestOf(cuts: readonly Cut[]): number | undefined {
  if (cuts.length === 0) return undefined;
  return cuts.reduce((least, { strength }) => Math.min(least, strength), Infinity);
}

export function logFloorOf(cuts: readonly Cut[]): number {
  return -(weakestOf(cuts) ?? Infinity) - THINNING_RANGE;
}

function minimumCuts(route: Route, strengths: readonly number[]): Cut[] {
  const graph = graphOf(route, (part) => strengths[part] < Infinity);
  const risks = [...membersOfRisks(graph.edges)].map(([part, { members }]) => ({ part, members }));
  return likelyCutsWithRisks(graph, Float64Array.from(strengths), risks);
}

/** A route's minimum cuts, and in any system those that some trial draws come upon. */
export function guidingCuts(
  system: System,
  strengths: readonly number[],
  sampler: OutageSampler,
): Cut[] {
  const cuts = system instanceof Route ? minimumCuts(system, strengths) : [];
  const keyOf = (parts: readonly number[]): string => parts.toSorted((a, b) => a - b).join();
  const known = new Set(cuts.map(({ parts }) => keyOf(parts)));
  // The trials have a stream of their own, so that the guide does not depend on the user's seed.
  const random = randomStream(0, -1);
  for (let trial = 0; trial < TRIALS; trial++) {
    const parts = sampler.draw(random, [], logFloorOf(cuts))?.critical;
    if (!parts || known.has(keyOf(parts)) || !sampler.isCut(parts)) continue;
    known.add(keyOf(parts));
    cuts.push({ parts, strength: parts.reduce((sum, part) => sum + strengths[part], 0) });
  }
  return cuts;
}
