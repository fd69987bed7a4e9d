// What the searches on a link and on a network share.
import { MOST_ROUNDS } from "../../../network/attributes/declarations.js";
import type { Chance, ChanceInput } from "../../../numeric/chance.js";
import { formatChance } from "../../../numeric/format.js";
import { moreAvailable } from "../exact/states.js";
import { checkFidelity, checkRounds } from "../recursion.js";

/** The range and the constraint of a search for the best rounds. */
export interface RoundLimits {
  /** Every number of rounds from 0 to this is tried. By default 30, and at most 1000. */
  readonly maxRounds?: number;
  /** Only rounds that reach this fidelity count. */
  readonly minFidelity?: ChanceInput;
}

export interface Limits {
  readonly maxRounds: number;
  readonly minimum: Chance | undefined;
}

export const ROUND_LIMITS: readonly string[] = ["maxRounds", "minFidelity"];

const USUAL_MAX_ROUNDS = 30;
/** A fidelity that equals the minimum must not miss it by rounding. */
const SLACK = 1 + 1e-12;
const PROBE_GROWTH = 1.15;

export function checkLimits({ maxRounds, minFidelity }: RoundLimits): Limits {
  return {
    maxRounds: checkRounds(maxRounds ?? USUAL_MAX_ROUNDS, "The most rounds"),
    minimum:
      minFidelity === undefined ? undefined : checkFidelity(minFidelity, "The minimum fidelity"),
  };
}

export function reaches(infidelity: number, { minimum }: Limits): boolean {
  return minimum === undefined || infidelity <= minimum.fails * SLACK;
}

export function unreachable({ minimum, maxRounds }: Limits): string {
  return `No choice of 0 to ${maxRounds} rounds reaches the minimum fidelity of ${formatChance(minimum as Chance)}.`;
}

/**
 * Says why the range may have cut off the optimum, if it may. Downtime can rise and fall again, so
 * rounds past the range are sampled too, unless a user's function would have to be called there.
 * `chanceWith` gives null for rounds that miss the minimum fidelity.
 */
export function cutOff(
  best: { readonly rounds: number | null; readonly chance: Chance },
  { maxRounds }: Limits,
  chanceWith: (rounds: number) => Chance | null,
  custom: boolean,
): string | null {
  if (best.rounds === maxRounds) return `${maxRounds} rounds is the end of the range`;
  if (custom) {
    const before = chanceWith(maxRounds - 1);
    const last = chanceWith(maxRounds);
    const falling = before && last && moreAvailable(last, before);
    return falling
      ? `downtime is still falling at ${maxRounds} rounds, the end of the range`
      : null;
  }
  for (
    let rounds = maxRounds + 1;
    rounds <= MOST_ROUNDS;
    rounds = Math.ceil(rounds * PROBE_GROWTH)
  ) {
    const chance = chanceWith(rounds);
    if (chance && moreAvailable(chance, best.chance)) {
      return `${rounds} rounds, past the end of the range at ${maxRounds}, are better`;
    }
  }
  return null;
}

/** `what` is the choice in question: "The best number of rounds". */
export function cutOffWarning(what: string, reason: string | null): string[] {
  if (reason === null) return [];
  return [
    `${what} is only the best within the range: ${reason}. Raise "maxRounds" (--max-rounds) to look further.`,
  ];
}
