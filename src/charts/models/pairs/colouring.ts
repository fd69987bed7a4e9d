// What the figures of pairs have in common.
import { refusal } from "../../../base/checks.js";
import { MINUTES_PER_YEAR } from "../../../models/availability/figures.js";
import { Pairs } from "../../../models/pairs/result.js";
import { methodOf } from "../../../models/pairs/summary.js";
import type { Chance } from "../../../numeric/chance.js";
import { formatNumber } from "../../../numeric/format.js";
import { extent, type ScaleType } from "../../scales.js";

/** The best pairs lie many more decades below the worst, which would leave those all one colour. */
const MOST_DECADES = 5;

interface Colouring {
  readonly scale: ScaleType;
  readonly title: string;
  /** How the values were found, and where their scale is cut off. */
  readonly note: string;
  valueOf(chance: Chance): number;
}

export function checkPairs(result: unknown, caller: string): void {
  if (result instanceof Pairs) return;
  throw refusal(result, `The first argument of ${caller}`, "a result of pairs");
}

/** Colours show the small side of a chance, since the large one is near 1 everywhere. */
function badnessOf({ measure }: Pairs, chance: Chance): number {
  return measure === "reliability" ? chance.fails : chance.fails * MINUTES_PER_YEAR;
}

export function colouringOf(
  result: Pairs,
  chances: readonly Chance[],
  given?: ScaleType,
): Colouring {
  const values = chances.map((chance) => badnessOf(result, chance));
  // Sites that are never connected say nothing of the range of the others.
  const [low, high] = extent(values.filter((value, at) => value > 0 && chances[at].works > 0));
  const scale = given ?? (high > 10 * low ? "log" : "linear");
  const lowest = Number(`1e${Math.floor(Math.log10(high)) - MOST_DECADES}`);
  const floor = scale === "log" && high > 0 ? Math.max(low, lowest) : 0;
  const isCut = values.some((value) => value < floor);
  return {
    scale,
    title: result.measure === "reliability" ? "Unreliability" : "Downtime (min/year)",
    note: methodOf(result) + (isCut ? `; lower values are drawn as ${formatNumber(floor, 3)}` : ""),
    valueOf: (chance) => Math.max(floor, badnessOf(result, chance)),
  };
}
