import { checkOptions, checkPositive } from "../../base/checks.js";
import { InputError, LimitError } from "../../base/errors.js";
import { MOST_CONNECTIONS } from "../../network/attributes/declarations.js";
import { toChance, type Chance, type ChanceInput } from "../../numeric/chance.js";
import { formatChance, formatCount, formatNumber } from "../../numeric/format.js";
import { checkAge } from "./laws/law.js";

/** No multiplicity within the limit meets the target. */
export class UnreachableTarget extends LimitError {}

/** What a multiplicity must achieve. If both `mttf` and `survival` are given, it must meet both. */
export interface LifetimeTarget {
  /** The least mean time to failure. */
  readonly mttf?: number;
  /** The least chance of working at the age `at`. */
  readonly survival?: ChanceInput;
  /** The age at which `survival` is asked. By default 0, the start. */
  readonly at?: number;
}

interface Candidate {
  mttf(): number;
  chanceAt(t: number): Chance;
}

/** A target that is met exactly must not be missed by rounding. */
const SLACK = 1e-11;

/** Returns a function that says how a candidate falls short, or nothing if it does not. */
function shortfallFrom(target: LifetimeTarget): (candidate: Candidate) => string | undefined {
  checkOptions(target, "leastMultiplicity", ["mttf", "survival", "at"]);
  if (target.survival === undefined && (target.mttf === undefined || target.at !== undefined)) {
    throw new InputError(
      'leastMultiplicity needs "mttf", or "survival" with an optional age "at".',
    );
  }
  const mttf = target.mttf === undefined ? 0 : checkPositive(target.mttf, "The target mttf");
  const wanted = toChance(target.survival ?? 0, "The target survival");
  if (wanted.fails === 0) {
    // A search would end where the chance of failing underflows, which is no answer.
    throw new InputError(
      "The target survival is 1, but no number of connections makes an uncertain system certain. " +
        "Give the chance of failing that you accept, such as { fails: 1e-12 }.",
    );
  }
  const at = checkAge(target.at ?? 0);
  return (candidate) => {
    const chance = candidate.chanceAt(at);
    const short =
      wanted.fails < 0.5
        ? chance.fails > wanted.fails * (1 + SLACK)
        : chance.works < wanted.works * (1 - SLACK);
    if (short) return `a survival of ${formatChance(chance)}, not ${formatChance(wanted)}`;
    if (mttf === 0 || candidate.mttf() >= mttf * (1 - SLACK)) return undefined;
    return `a mean time to failure of ${formatNumber(candidate.mttf())}, not ${formatNumber(mttf)}`;
  };
}

/** More connections never hurt, so doubling and then halving finds the least. */
export function leastMultiplicity(
  build: (size: number) => Candidate,
  target: LifetimeTarget,
): number {
  const shortfall = shortfallFrom(target);
  let tooFew = 0;
  let enough = 1;
  for (let short = shortfall(build(enough)); short; short = shortfall(build(enough))) {
    if (enough === MOST_CONNECTIONS) {
      throw new UnreachableTarget(
        `The target is out of reach: the limit of ${formatCount(enough, "connection")} in ` +
          `each edge gives ${short}.`,
      );
    }
    tooFew = enough;
    enough = Math.min(2 * enough, MOST_CONNECTIONS);
  }
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (shortfall(build(middle))) tooFew = middle;
    else enough = middle;
  }
  return enough;
}
