// Chooses between the two ways to the most probable cuts: the family of all, which also counts
// them, and the search of the graph, which needs no diagram.
import { TRIAL_MB, withinBudget } from "../../exact/budget.js";
import type { Diagram } from "../../exact/diagram/diagram.js";
import { countSets, cutFamily, cutsMayFit } from "../../exact/walk/minimal-sets.js";
import { Route } from "../../network/network.js";
import { routeShape } from "../../network/shape.js";
import { formatCount } from "../../numeric/format.js";
import type { Subject } from "../subject.js";
import { Wiring } from "../wiring.js";
import { lightestSets } from "./lightest-sets.js";
import { SEARCH_WORK, searchCuts } from "./search.js";

/** So few nodes have too few cuts to fill the memory, however wide the diagram is. */
const FEW_NODES = 12;

export interface Likeliest {
  readonly sets: readonly (readonly number[])[];
  /** The number of all cuts, if it is known. */
  readonly total: bigint | undefined;
  readonly warnings: readonly string[];
}

export function cutsOfFamily(
  { chances, memory }: Pick<Subject, "chances" | "memory">,
  diagram: Diagram,
  count: number,
): Likeliest {
  const family = cutFamily(diagram, (part) => chances[part].fails > 0, memory);
  const weights = chances.map(({ fails }) => -Math.log(fails));
  return { sets: lightestSets(family, weights, count), total: countSets(family), warnings: [] };
}

function cutsOfGraph(route: Route, { chances }: Subject, count: number): Likeliest {
  // One more than is asked for tells whether these are all.
  const found = searchCuts(new Wiring(routeShape(route)), chances, count + 1, 2 * SEARCH_WORK);
  const stopped =
    `The search reached its limit of work after the ${formatCount(found.cuts.length, "cut")} ` +
    "listed. No other is more probable than these.";
  return {
    sets: found.cuts.slice(0, count),
    total: found.complete ? BigInt(found.cuts.length) : undefined,
    warnings: found.complete || found.cuts.length >= count ? [] : [stopped],
  };
}

export function likeliestCuts(
  route: Route,
  subject: Subject,
  diagram: Diagram | undefined,
  count: number,
): Likeliest {
  const { chances, memory } = subject;
  const counted =
    diagram &&
    withinBudget(() => {
      const fits = route.network.nodes.length <= FEW_NODES || cutsMayFit(diagram, memory);
      // A family that is not expected to fit gets a short trial, since the expectation can be wrong.
      const granted = fits ? memory : Math.min(memory, TRIAL_MB);
      return cutsOfFamily({ chances, memory: granted }, diagram, count);
    });
  return counted ?? cutsOfGraph(route, subject, count);
}
