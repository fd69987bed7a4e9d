// One connection works for an exponential time, is repaired by a crew of its own, and starts again.
import { CERTAIN, type Chance } from "../../numeric/chance.js";

/** The mean times are in hours. A part that never fails has an infinite `mtbf` and an `mttr` of 0. */
export interface PartTimes {
  readonly mtbf: number;
  readonly mttr: number;
}

/** The chances in the long run, which hold for any law of the repair time. */
export function steadyChance({ mtbf, mttr }: PartTimes): Chance {
  if (mtbf === Infinity) return CERTAIN;
  return { works: mtbf / (mtbf + mttr), fails: mttr / (mtbf + mttr) };
}

/** The chances `hours` after a start at which it works, with exponential repair times. */
export function chanceAfter(times: PartTimes, hours: number): Chance {
  if (times.mtbf === Infinity) return CERTAIN;
  const { works, fails } = steadyChance(times);
  const exponent = -hours / times.mtbf - hours / times.mttr;
  return { works: works + fails * Math.exp(exponent), fails: -fails * Math.expm1(exponent) + 0 };
}

/** How soon a part that is down comes back, per hour: when the first of its connections does. */
export function returnRate({ mtbf, mttr }: PartTimes, multiplicity: number): number {
  return mtbf === Infinity ? 0 : multiplicity / mttr;
}
