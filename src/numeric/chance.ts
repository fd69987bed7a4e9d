import { checkProbability, refusal } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { ignoredKeys, warnOnConsole } from "../base/ignored-keys.js";

const CHANCE_KEYS = ["works", "fails"];

/** A probability with its complement, each held to full relative precision. */
export interface Chance {
  readonly works: number;
  readonly fails: number;
}

/** The chance of working as a number, or `{ fails: 1e-20 }` where that number would round to 1. */
export type ChanceInput = number | { readonly works?: number; readonly fails: number };

/** Below this, floating point no longer holds a sum of many terms to full precision. */
export const SMALLEST_CHANCE = 1e-300;

export const CERTAIN: Chance = Object.freeze({ works: 1, fails: 0 });
export const IMPOSSIBLE: Chance = Object.freeze({ works: 0, fails: 1 });

/**
 * 1 − p for a probability that a user wrote. It subtracts the decimal digits, because in binary
 * 1 − 0.999999999 is already wrong in the eighth place.
 */
export function complement(p: number): number {
  if (p <= 0.5 || p === 1) return 1 - p;
  const digits = String(p).slice(2);
  return Number(`${10n ** BigInt(digits.length) - BigInt(digits)}e-${digits.length}`);
}

/**
 * Checks a user's probability of working and pairs it with its complement. A warning about a key
 * that it ignores goes to `warnings`, or without that list to the console.
 */
export function toChance(input: ChanceInput, what: string, warnings?: string[]): Chance {
  if (typeof input !== "object" || input === null) {
    const works = checkProbability(input, what);
    return { works, fails: complement(works) };
  }
  if (!("fails" in input)) throw refusal(input, what, "a probability, or { fails: probability }");
  for (const warning of ignoredKeys(input, what, CHANCE_KEYS)) {
    if (warnings) warnings.push(warning);
    else warnOnConsole(warning);
  }
  const fails = checkProbability(input.fails, `${what}, as a chance of failing,`);
  const works = input.works === undefined ? complement(fails) : checkProbability(input.works, what);
  if (Math.abs(works + fails - 1) > 1e-9) {
    throw new InputError(`${what} has works ${works} and fails ${fails}, which do not sum to 1.`);
  }
  return { works, fails };
}

/** Removes the rounding that long sums leave in the larger side; the smaller keeps its digits. */
export function balanced({ works, fails }: Chance): Chance {
  return works < fails ? { works, fails: 1 - works } : { works: 1 - fails, fails };
}

/** The chances of the opposite event. */
export function opposite({ works, fails }: Chance): Chance {
  return { works: fails, fails: works };
}

/** Two independent things both work. */
export function both(a: Chance, b: Chance): Chance {
  return { works: a.works * b.works, fails: a.fails + a.works * b.fails };
}

/** At least one of two independent things works. */
export function either(a: Chance, b: Chance): Chance {
  return { works: a.works + a.fails * b.works, fails: a.fails * b.fails };
}

/** At least one of `count` independent copies works. */
export function anyOf(one: Chance, count: number): Chance {
  if (count === 1) return one;
  if (count === 0) return IMPOSSIBLE;
  const logFails = count * (one.works < 0.5 ? Math.log1p(-one.works) : Math.log(one.fails));
  // Adding 0 turns the −0 of a block that never works into 0.
  return { works: -Math.expm1(logFails) + 0, fails: Math.exp(logFails) };
}

/** −ln of the chance of working, which adds up over independent parts in series. */
export function hazardOf({ works, fails }: Chance): number {
  return fails < 0.5 ? Math.abs(Math.log1p(-fails)) : -Math.log(works);
}

/** −ln of the chance of failing, which adds up over the parts of a cut. */
export function strengthOf(chance: Chance = CERTAIN): number {
  return hazardOf(opposite(chance));
}
