// Swapping Werner pairs multiplies their parameters w = (4f − 1)/3. The best and worst products over
// all simple paths come from a zero-suppressed diagram of the minimal path sets, so no path is listed.
import { withinBudget } from "../../../exact/budget.js";
import type { Diagram } from "../../../exact/diagram/diagram.js";
import { NO_SETS, pathFamily, type SetFamily } from "../../../exact/walk/minimal-sets.js";
import type { Chance } from "../../../numeric/chance.js";

const LARGEST_DIAGRAM = 1_000_000;
const FAMILY_MB = 400;

/** The minimal paths, or undefined if they take too long to work out. */
export function pathsToCompare(diagram: Diagram): SetFamily | undefined {
  if (diagram.size > LARGEST_DIAGRAM) return undefined;
  return withinBudget(() => pathFamily(diagram, FAMILY_MB));
}

/** The fidelities of the best and the worst path. The family must hold at least one. */
export function extremeFidelities(
  { root, part, holding, lacking }: SetFamily,
  infidelities: readonly number[],
): { readonly best: Chance; readonly worst: Chance } {
  const least = new Float64Array(part.length);
  const most = new Float64Array(part.length);
  least[NO_SETS] = Infinity;
  most[NO_SETS] = -Infinity;
  for (let node = 2; node < part.length; node++) {
    const own = infidelities[part[node]] ?? 0;
    const werner = 1 - (4 * own) / 3;
    // Below f = 1/4 the parameter is negative, and the extremes change places.
    const a = own + werner * least[holding[node]];
    const b = own + werner * most[holding[node]];
    least[node] = Math.min(least[lacking[node]], a, b);
    most[node] = Math.max(most[lacking[node]], a, b);
  }
  const fidelity = (fails: number): Chance => ({ works: 1 - fails, fails });
  return { best: fidelity(least[root]), worst: fidelity(most[root]) };
}
